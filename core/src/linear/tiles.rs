//! The inner loop of a product of matrices, for each width of vector instructions.
//!
//! Each takes a strip of rows, given by columns, and a panel of columns, given by rows. Its sums fill the
//! processor's registers. Left to itself, the compiler would vectorize along the sums and gather the entries.

pub(super) type Tile<const ROWS: usize, const COLUMNS: usize> = [[u64; COLUMNS]; ROWS];

pub(super) fn portable(strip: &[[u32; 2]], panel: &[[u32; 4]]) -> Tile<2, 4> {
    let mut sums = [[0; 4]; 2];
    for (factors, values) in strip.iter().zip(panel) {
        for (row, &factor) in sums.iter_mut().zip(factors) {
            row.iter_mut().zip(values).for_each(|(sum, &value)| *sum += u64::from(factor) * u64::from(value));
        }
    }
    sums
}

#[cfg(target_arch = "x86_64")]
pub(super) mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::Tile;

    macro_rules! tile {
        ($name:ident, $feature:literal, $rows:literal, $columns:literal, $half:ty, $whole:ty,
         $zero:ident, $widen:ident, $spread:ident, $add:ident, $multiply:ident) => {
            #[target_feature(enable = $feature)]
            pub(in crate::linear) fn $name(strip: &[[u32; $rows]], panel: &[[u32; $columns]]) -> Tile<$rows, $columns> {
                let mut sums = [[$zero(); 4]; $rows];
                for (factors, values) in strip.iter().zip(panel) {
                    // SAFETY: both types are plain integers of the same total size.
                    let halves = unsafe { transmute::<[u32; $columns], [$half; 4]>(*values) };
                    for (row, &factor) in sums.iter_mut().zip(factors) {
                        for (sum, half) in row.iter_mut().zip(halves) {
                            *sum = $add(*sum, $multiply($spread(factor as i32), $widen(half)));
                        }
                    }
                }
                // SAFETY: as above.
                unsafe { transmute::<[[$whole; 4]; $rows], Tile<$rows, $columns>>(sums) }
            }
        };
    }

    tile! {
        avx512, "avx512f", 6, 32, __m256i, __m512i,
        _mm512_setzero_si512, _mm512_cvtepu32_epi64, _mm512_set1_epi32, _mm512_add_epi64, _mm512_mul_epu32
    }
    tile! {
        avx2, "avx2", 3, 16, __m128i, __m256i,
        _mm256_setzero_si256, _mm256_cvtepu32_epi64, _mm256_set1_epi32, _mm256_add_epi64, _mm256_mul_epu32
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    fn check<const ROWS: usize, const COLUMNS: usize>(
        tile: impl Fn(&[[u32; ROWS]], &[[u32; COLUMNS]]) -> Tile<ROWS, COLUMNS>,
    ) {
        let mut random = Random::new(0);
        let strip: [[u32; ROWS]; 9] = std::array::from_fn(|_| std::array::from_fn(|_| random.below(1 << 28) as u32));
        let panel: [[u32; COLUMNS]; 9] = std::array::from_fn(|_| std::array::from_fn(|_| random.below(1 << 31) as u32));
        let entry = |i: usize, j: usize| (0..9).map(|k| u64::from(strip[k][i]) * u64::from(panel[k][j])).sum::<u64>();
        assert_eq!(tile(&strip, &panel), std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j))));
    }

    #[test]
    fn each_tile_that_this_processor_has_is_the_product() {
        check(portable);
        #[cfg(target_arch = "x86_64")]
        {
            // SAFETY: each runs only where its feature is detected.
            if std::is_x86_feature_detected!("avx2") {
                check(|strip, panel| unsafe { x86::avx2(strip, panel) });
            }
            if std::is_x86_feature_detected!("avx512f") {
                check(|strip, panel| unsafe { x86::avx512(strip, panel) });
            }
        }
    }
}
