//! Products of dense matrices modulo a prime: in blocks, with the processor's widest vectors, on all cores.
//!
//! The entries are cut into limbs so short that [`DEPTH`] products of two add up within a word.
//! So the inner loop has no division, and is the same for every prime.

use super::tiles::{self, Tile};
use crate::control::{parallel_map, tick};
use crate::number::Modulus;

/// So many products are added before a reduction. A panel of that depth stays in the first cache.
const DEPTH: usize = 256;
/// Residues of so many bits need no cutting. Longer ones are cut into limbs of the other two sizes.
const WHOLE_BITS: u32 = 28;
const LEFT_BITS: u32 = 21;
const RIGHT_BITS: u32 = 31;
/// A job for one core has at least so many rows and products, which outweigh its packing and its start.
const JOB_ROWS: usize = 96;
const JOB_PRODUCTS: usize = 2_000_000;
/// Vector instructions do at least so many products in the time of one step.
const PRODUCTS_PER_STEP: usize = 16;

/// A matrix of residues, row after row.
#[derive(Clone)]
pub(super) struct Block {
    pub(super) height: usize,
    pub(super) width: usize,
    pub(super) entries: Vec<u64>,
}

impl Block {
    pub(super) fn empty(width: usize) -> Self {
        Self { height: 0, width, entries: Vec::new() }
    }

    pub(super) fn row(&self, i: usize) -> &[u64] {
        &self.entries[i * self.width..(i + 1) * self.width]
    }

    /// The matrix of some columns, in the order given.
    pub(super) fn columns(&self, chosen: &[usize]) -> Self {
        tick(20 + self.height * chosen.len());
        let mut entries = Vec::with_capacity(self.height * chosen.len());
        for row in (0..self.height).map(|i| self.row(i)) {
            entries.extend(chosen.iter().map(|&j| row[j]));
        }
        Self { height: self.height, width: chosen.len(), entries }
    }

    pub(super) fn rows(&self, range: std::ops::Range<usize>) -> Self {
        let entries = self.entries[range.start * self.width..range.end * self.width].to_vec();
        Self { height: range.len(), width: self.width, entries }
    }

    pub(super) fn append(&mut self, below: &Self) {
        self.height += below.height;
        self.entries.extend(&below.entries);
    }

    /// This matrix minus `left` times `right`.
    pub(super) fn minus_product(self, modulus: Modulus, left: &Self, right: &Self) -> Self {
        let rows = JOB_ROWS.max(JOB_PRODUCTS / (1 + right.entries.len()));
        let jobs = self.height / rows;
        if jobs < 2 {
            return self.minus_product_here(modulus, left, right);
        }
        let ranges: Vec<_> = (0..jobs).map(|job| job * self.height / jobs..(job + 1) * self.height / jobs).collect();
        let parts = parallel_map(&ranges, |range| {
            self.rows(range.clone()).minus_product_here(modulus, &left.rows(range.clone()), right)
        });
        let mut whole = Self { height: 0, ..self };
        whole.entries.clear();
        parts.iter().for_each(|part| whole.append(part));
        whole
    }

    fn minus_product_here(mut self, modulus: Modulus, left: &Self, right: &Self) -> Self {
        let bits = modulus.0.ilog2() + 1;
        let left_bits = if bits <= WHOLE_BITS { WHOLE_BITS } else { LEFT_BITS };
        for left_shift in (0..bits).step_by(left_bits as usize) {
            for right_shift in (0..bits).step_by(RIGHT_BITS as usize) {
                let weight = modulus.neg(modulus.pow(2 % modulus.0, u64::from(left_shift + right_shift)));
                let pass = Pass {
                    modulus,
                    weight,
                    left: Limb { of: left, shift: left_shift, bits: left_bits },
                    right: Limb { of: right, shift: right_shift, bits: RIGHT_BITS },
                };
                pass.add_to(&mut self);
            }
        }
        self
    }
}

/// Some of the bits of each entry of a matrix.
struct Limb<'a> {
    of: &'a Block,
    shift: u32,
    bits: u32,
}

impl Limb<'_> {
    #[inline(always)]
    fn cut(&self, entry: u64) -> u32 {
        (entry >> self.shift & ((1 << self.bits) - 1)) as u32
    }
}

/// The product of two limbs, times the weight that their places give it.
struct Pass<'a> {
    modulus: Modulus,
    weight: u64,
    left: Limb<'a>,
    right: Limb<'a>,
}

impl Pass<'_> {
    /// Chooses tiles that fill the vector registers of this processor.
    fn add_to(&self, sum: &mut Block) {
        #[cfg(target_arch = "x86_64")]
        if std::is_x86_feature_detected!("avx512f") {
            // SAFETY: the processor has the feature, as just checked.
            return self.add_tiles(sum, |strip, panel| unsafe { tiles::x86::avx512(strip, panel) });
        } else if std::is_x86_feature_detected!("avx2") {
            // SAFETY: likewise.
            return self.add_tiles(sum, |strip, panel| unsafe { tiles::x86::avx2(strip, panel) });
        }
        self.add_tiles(sum, tiles::portable);
    }

    fn add_tiles<const ROWS: usize, const COLUMNS: usize>(
        &self,
        sum: &mut Block,
        tile: impl Fn(&[[u32; ROWS]], &[[u32; COLUMNS]]) -> Tile<ROWS, COLUMNS>,
    ) {
        let Self { modulus, left, right, .. } = self;
        let times_weight = modulus.multiplier(self.weight);
        for start in (0..left.of.width).step_by(DEPTH) {
            let depth = DEPTH.min(left.of.width - start);
            let mut strips = vec![[0; ROWS]; sum.height.div_ceil(ROWS) * depth];
            for i in 0..sum.height {
                for (packed, &entry) in strips[i / ROWS * depth..].iter_mut().zip(&left.of.row(i)[start..][..depth]) {
                    packed[i % ROWS] = left.cut(entry);
                }
            }
            let mut panel = vec![[0; COLUMNS]; depth];
            for first in (0..sum.width).step_by(COLUMNS) {
                let width = COLUMNS.min(sum.width - first);
                tick(width * (depth + sum.height * (2 + depth / PRODUCTS_PER_STEP)));
                for (k, packed) in panel.iter_mut().enumerate() {
                    let entries = &right.of.row(start + k)[first..][..width];
                    packed.iter_mut().zip(entries).for_each(|(limb, &entry)| *limb = right.cut(entry));
                }
                for (strip, rows) in strips.chunks(depth).zip(sum.entries.chunks_mut(ROWS * sum.width)) {
                    for (products, row) in tile(strip, &panel).iter().zip(rows.chunks_mut(sum.width)) {
                        for (entry, &product) in row[first..][..width].iter_mut().zip(products) {
                            *entry = modulus.add(*entry, times_weight(product));
                        }
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_residues_overflow_nothing_in_any_tile() {
        let depth = DEPTH + 3;
        for p in [2, 32_003, (1 << 28) - 57, (1 << 28) + 3, (1 << 31) - 1, (1 << 62) - 57] {
            let filled = |height, width, entry| Block { height, width, entries: vec![entry; height * width] };
            let left = filled(7, depth, p - 1);
            let right = filled(depth, 35, p - 1);
            let difference = filled(7, 35, depth as u64 % p).minus_product(Modulus(p), &left, &right);
            assert!(difference.entries.iter().all(|&entry| entry == 0), "{p}");
        }
    }
}
