//! Seeded random numbers. The stream of a seed is the same on every machine.

use super::{Field, Number, Univariate};

/// The bound on a random integer.
const HEIGHT: u64 = 1 << 20;

/// Over F_q(t), a random element is one of at least this many. Each power of t that it needs makes all later numbers longer.
const FUNCTIONS: f64 = 1000.0;

impl Field {
    /// How many coefficients in the base field a random element has. With one, it lies there.
    fn random_parts(self) -> usize {
        match self.minimal_polynomial() {
            Some(minimal) if self.is_finite() => minimal.degree(),
            None if self.base().is_finite() => (FUNCTIONS.ln() / self.base().size().ln()).ceil() as usize,
            _ => 1,
        }
    }

    /// The number of elements from which [`Random::element`] draws, each with the same chance.
    pub(crate) fn sample_size(self) -> f64 {
        match self.characteristic() {
            0 => (2 * HEIGHT + 1) as f64,
            p if self.is_prime_field() => p as f64,
            _ => self.base().sample_size().powi(self.random_parts() as i32),
        }
    }
}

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

    /// Uniform in a finite field. It is an integer of at most 20 bits in characteristic 0, and a
    /// short polynomial in F_q(t).
    pub(crate) fn element(&mut self, field: Field) -> Number {
        match field.characteristic() {
            0 => self.small(field, HEIGHT),
            p if field.is_prime_field() => Number::from_word(self.below(p)),
            _ => {
                let parts = (0..field.random_parts()).map(|_| self.element(field.base()));
                field.at_generator(Univariate::new(field.base(), parts.collect()))
            }
        }
    }
}
