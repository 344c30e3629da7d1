//! Arithmetic modulo a prime below 2⁶², on bare words.

use std::sync::LazyLock;

use super::representation::{Number, Repr};

/// A prime modulus. Arguments and results are in `0..p` unless a method says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Modulus(pub(crate) u64);

impl Modulus {
    /// Below this bound, products fit in 62 bits and sums of them need no division.
    pub(crate) const HALF_WORD: u64 = 1 << 31;

    #[inline]
    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.0))
    }

    #[inline]
    pub(crate) fn neg(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.0 - a }
    }

    #[inline]
    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        self.add(a, self.neg(b))
    }

    #[inline]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        if self.0 < Self::HALF_WORD {
            a * b % self.0
        } else {
            (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
        }
    }

    /// Shoup's multiplication of any word by one residue: one division serves all the products.
    #[inline(always)]
    pub(crate) fn multiplier(self, factor: u64) -> impl Fn(u64) -> u64 {
        let quotient = ((u128::from(factor) << 64) / u128::from(self.0)) as u64;
        move |value| {
            let estimate = ((u128::from(quotient) * u128::from(value)) >> 64) as u64;
            let product = factor.wrapping_mul(value).wrapping_sub(estimate.wrapping_mul(self.0));
            product.min(product.wrapping_sub(self.0))
        }
    }

    pub(crate) fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The inverse of a residue that is not zero.
    pub(crate) fn inv(self, a: u64) -> u64 {
        let mut r = self.0 as i64;
        let mut next_r = a as i64;
        let mut s = 0;
        let mut next_s = 1;
        while next_r != 0 {
            let q = r / next_r;
            (r, next_r, s, next_s) = (next_r, r - q * next_r, next_s, s - q * next_s);
        }
        s.rem_euclid(self.0 as i64) as u64
    }

    /// The image of a rational number, unless p divides its denominator.
    pub(crate) fn reduce(self, q: &Number) -> Option<u64> {
        let (top, bottom) = match &q.0 {
            Repr::Small(n, d) => (n.rem_euclid(self.0 as i64) as u64, u64::from(*d) % self.0),
            _ => {
                let q = q.to_big();
                let (sign, words) = q.numerator().as_sign_words();
                let top = dashu_int::UBig::from_words(words) % self.0;
                (if sign == dashu_base::Sign::Negative { self.neg(top) } else { top }, q.denominator() % self.0)
            }
        };
        match bottom {
            0 => None,
            1 => Some(top),
            _ => Some(self.mul(top, self.inv(bottom))),
        }
    }

    /// Adds `factor * values[i]` to `sums[columns[i]]`, for increasing `columns`.
    ///
    /// The sums are left unreduced, below 2⁶³: take them modulo p to read them.
    #[inline]
    pub(crate) fn scatter(self, sums: &mut [u64], factor: u64, columns: &[u32], values: &[u64]) {
        let (Some(&first), Some(&last)) = (columns.first(), columns.last()) else { return };
        if self.0 >= Self::HALF_WORD {
            let times = self.multiplier(factor);
            for (&column, &value) in columns.iter().zip(values) {
                let sum = &mut sums[column as usize];
                *sum = self.add(*sum, times(value));
            }
            return;
        }
        let wrap = self.0 << (self.0.leading_zeros() - 1);
        if (last - first) as usize + 1 == columns.len() {
            return add_run(&mut sums[first as usize..=last as usize], factor as u32, values, wrap);
        }
        for (&column, &value) in columns.iter().zip(values) {
            let sum = &mut sums[column as usize];
            *sum = lazy_add(*sum, factor * value, wrap);
        }
    }
}

/// `wrap` is a multiple of p between 2⁶² and 2⁶³, so the result stays below 2⁶³.
#[inline(always)]
fn lazy_add(sum: u64, product: u64, wrap: u64) -> u64 {
    let sum = sum + product;
    if (sum as i64) < 0 { sum - wrap } else { sum }
}

fn add_run(sums: &mut [u64], factor: u32, values: &[u64], wrap: u64) {
    #[inline(always)]
    fn portable(sums: &mut [u64], factor: u32, values: &[u64], wrap: u64) {
        for (sum, &value) in sums.iter_mut().zip(values) {
            *sum = lazy_add(*sum, u64::from(factor) * u64::from(value as u32), wrap);
        }
    }
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2")]
        fn wide(sums: &mut [u64], factor: u32, values: &[u64], wrap: u64) {
            portable(sums, factor, values, wrap);
        }
        if std::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2, as just checked.
            return unsafe { wide(sums, factor, values, wrap) };
        }
    }
    portable(sums, factor, values, wrap);
}

/// Miller and Rabin's test. The first twelve primes as bases make it exact on 64 bits.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&p| n.is_multiple_of(p)) {
        return BASES.contains(&n);
    }
    let ring = Modulus(n);
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let start = ring.pow(base, (n - 1) >> twos);
        let mut squares = std::iter::successors(Some(start), |&x| Some(ring.mul(x, x))).take(twos as usize);
        start == 1 || squares.any(|x| x == n - 1)
    })
}

/// The primes below `bound`, from the largest down.
pub(crate) fn primes_below(bound: u64) -> impl Iterator<Item = Modulus> {
    (2..bound).rev().filter(|&n| is_prime(n)).map(Modulus)
}

/// The primes for modular methods: those of 31 bits, the largest whose products need no division.
pub(crate) fn large_primes() -> impl Iterator<Item = Modulus> {
    /// Most computations need no more than these, so they are found once.
    static FIRST: LazyLock<Vec<Modulus>> = LazyLock::new(|| primes_below(Modulus::HALF_WORD).take(4).collect());
    FIRST.iter().copied().chain(primes_below(FIRST[FIRST.len() - 1].0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strong_pseudoprimes_are_composite() {
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051) && !is_prime(1));
        assert!(is_prime(2) && is_prime((1 << 61) - 1));
        assert_eq!(primes_below(100).count(), 25);
    }

    #[test]
    fn long_sums_of_the_largest_products_do_not_overflow() {
        for p in [2, 3, 65_521, (1 << 31) - 1, (1 << 31) + 11, (1 << 62) - 57] {
            for columns in [[0, 1, 2, 3, 4], [0, 2, 3, 4, 5]] {
                let mut sums = [0; 6];
                (0..100).for_each(|_| Modulus(p).scatter(&mut sums, p - 1, &columns, &[p - 1; 5]));
                assert!(columns.iter().all(|&c| sums[c as usize] % p == 100 % p));
            }
        }
    }
}
