//! Seeded random numbers. The stream of a seed is the same on every machine.

use super::{Field, Number};

pub(crate) struct Random(oorandom::Rand64);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(oorandom::Rand64::new(u128::from(seed)))
    }

    /// Uniform in `0..bound`.
    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        self.0.rand_range(0..bound)
    }

    pub(crate) fn index(&mut self, length: usize) -> usize {
        self.below(length as u64) as usize
    }

    /// The image in `field` of a uniform integer in `-height..=height`.
    pub(crate) fn small(&mut self, field: Field, height: u64) -> Number {
        field.integer(self.below(2 * height + 1) as i64 - height as i64)
    }

    /// Uniform in a finite field, and an integer of at most 20 bits in Q.
    pub(crate) fn element(&mut self, field: Field) -> Number {
        let mut part = || match field.characteristic() {
            0 => self.small(field, 1 << 20),
            p => Number::from_word(self.below(p)),
        };
        if field.degree() == 1 { part() } else { Number::from_parts((0..field.degree()).map(|_| part()).collect()) }
    }
}
