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

    /// In characteristic p, the element that has the digits of `index` as its coefficients.
    fn numbered(self, index: u64) -> Number {
        if self.is_prime_field() {
            return Number::from_word(index % self.characteristic());
        }
        // The size of an infinite field saturates, and leaves one digit.
        let radix = self.base().size() as u64;
        let shifts = std::iter::successors(Some(index), |&rest| (rest >= radix).then_some(rest / radix));
        let digits = shifts.map(|rest| self.base().numbered(rest % radix));
        self.at_generator(Univariate::new(self.base(), digits.collect()))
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

#[derive(Clone)]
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

    /// The image in `field` of a uniform integer in `-height..=height`. Once the height has reached
    /// the characteristic, a field that is not prime gives as many of its simplest elements instead.
    pub(crate) fn small(&mut self, field: Field, height: u64) -> Number {
        let index = self.below(2 * height + 1);
        if field.is_prime_field() || !(1..=height).contains(&field.characteristic()) {
            return field.integer(index as i64 - height as i64);
        }
        field.numbered(index)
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

#[cfg(test)]
mod tests {
    use rustc_hash::FxHashSet;

    use super::*;

    #[test]
    fn small_elements_leave_a_small_prime_field() {
        for (name, height, count) in [("F_2(t)", 1, 2), ("F_2(t)", 5, 11), ("GF(9)", 6, 9), ("GF(4)(t)", 8, 17)] {
            let field = crate::notation::input("x").over(name).poly().unwrap().field();
            let mut random = Random::new(0);
            let drawn: FxHashSet<_> = (0..300).map(|_| random.small(field, height)).collect();
            assert_eq!(drawn.len(), count, "{name}");
        }
    }
}
