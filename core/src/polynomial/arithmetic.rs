//! Sums, products, derivatives and substitution.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::monomial::INLINE_VARIABLES;
use super::{Monomial, Polynomial, Ring, Term};
use crate::control::tick;
use crate::error::{Error, Result};
use crate::number::{Field, Number};

impl Polynomial {
    /// c·self, for an element c of the field.
    pub(crate) fn scaled(&self, c: &Number) -> Self {
        if c.is_one() { self.clone() } else { self.times_term(&Monomial::one(self.ring().arity()), c) }
    }

    pub(crate) fn times_term(&self, m: &Monomial, c: &Number) -> Self {
        if c.is_zero() {
            return self.ring().zero();
        }
        tick(60 + self.ring().steps_per_term() * self.term_count());
        Self::from_sorted(self.ring(), self.raw().iter().map(|(n, d)| (n.times(m), self.field().mul(c, d))).collect())
    }

    /// self + c·other, in one ring.
    pub(crate) fn plus_multiple(&self, c: &Number, other: &Self) -> Self {
        if c.is_zero() || other.is_zero() {
            return self.clone();
        }
        let field = self.field();
        let mut left = self.raw();
        let mut right = other.raw();
        tick(60 + self.ring().steps_per_term() * (left.len() + right.len()));
        let mut terms = Vec::with_capacity(left.len() + right.len());
        while let [(m, b), rest @ ..] = right {
            match left.first().map_or(Ordering::Less, |(n, _)| n.cmp(m)) {
                Ordering::Greater => {
                    terms.push(left[0].clone());
                    left = &left[1..];
                }
                Ordering::Less => {
                    terms.push((m.clone(), field.mul(c, b)));
                    right = rest;
                }
                Ordering::Equal => {
                    let sum = field.add(&left[0].1, &field.mul(c, b));
                    terms.extend((!sum.is_zero()).then(|| (m.clone(), sum)));
                    (left, right) = (&left[1..], rest);
                }
            }
        }
        terms.extend_from_slice(left);
        Self::from_sorted(self.ring(), terms)
    }

    /// Σ cᵢ·fᵢ, for polynomials of `ring`.
    pub(crate) fn combination<'a>(ring: &Ring, parts: impl IntoIterator<Item = (&'a Number, &'a Self)>) -> Self {
        let parts = parts.into_iter().filter(|(c, _)| !c.is_zero());
        Self::collected(
            ring,
            parts.flat_map(|(c, f)| f.raw().iter().map(move |(m, d)| (m.clone(), ring.field().mul(c, d)))),
        )
    }

    /// Like [`Self::from_terms`], in memory bounded by the result when monomials repeat often.
    pub(crate) fn collected(ring: &Ring, terms: impl Iterator<Item = Term>) -> Self {
        let mut sums = FxHashMap::<Monomial, Number>::default();
        for (m, c) in terms {
            tick(2 * ring.steps_per_term());
            let sum = sums.entry(m).or_default();
            *sum = ring.field().add(sum, &c);
        }
        Self::from_terms(ring, sums)
    }

    pub(super) fn product(&self, other: &Self) -> Self {
        match (self.raw(), other.raw()) {
            ([], _) | (_, []) => self.ring().zero(),
            ([(m, c)], _) => other.times_term(m, c),
            (_, [(m, c)]) => self.times_term(m, c),
            (left, right) => {
                let field = self.field();
                let terms =
                    left.iter().flat_map(|(m, c)| right.iter().map(move |(n, d)| (m.times(n), field.mul(c, d))));
                Self::collected(self.ring(), terms)
            }
        }
    }

    /// The polynomial to a power.
    pub fn pow(&self, exponent: u32) -> Self {
        if self.term_count() > 1 {
            // For sparse polynomials, repeated multiplication costs less than squaring.
            return (0..exponent).fold(self.ring().one(), |power, _| power.product(self));
        }
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(self.ring().one(), |power, bit| {
            let square = power.product(&power);
            if exponent >> bit & 1 == 1 { square.product(self) } else { square }
        })
    }

    pub(crate) fn monic(&self) -> Self {
        self.raw().first().map_or_else(|| self.clone(), |(_, c)| self.scaled(&self.field().inv(c)))
    }

    /// The multiple that a person would write: over Q with coprime integer coefficients and a
    /// positive leading one, over k(t) with coprime polynomials as coefficients, and otherwise monic.
    pub(crate) fn normalized(&self) -> Self {
        if self.field().is_function_field() && !self.is_zero() {
            return self.scaled(&self.field().clearing_factor(self.raw().iter().map(|(_, c)| c)));
        }
        if self.field() != Field::Q || self.is_zero() {
            return self.monic();
        }
        let scale = Number::content(self.raw().iter().map(|(_, c)| c)).recip();
        self.scaled(&if self.leading_number().is_negative() { -&scale } else { scale })
    }

    /// The partial derivative by variable `k`.
    pub(crate) fn partial(&self, k: usize) -> Self {
        let field = self.field();
        let derive = |(m, c): &Term| Some((m.over_variable(k)?, field.mul(c, &field.integer(m.exponents()[k].into()))));
        Self::from_terms(self.ring(), self.raw().iter().filter_map(derive))
    }

    /// The value at a point whose coordinates are elements of `field`, which contains the coefficients.
    pub(crate) fn value_in(&self, field: Field, point: &[Number]) -> Number {
        tick(40 * self.term_count());
        self.raw().iter().fold(Number::ZERO, |sum, (m, c)| {
            let term =
                m.support().fold(c.clone(), |term, k| field.mul(&term, &field.pow(&point[k], m.exponents()[k].into())));
            field.add(&sum, &term)
        })
    }

    /// The value at a point, with one coordinate for each variable of the ring.
    ///
    /// # Errors
    /// If the number of coordinates is wrong, or one divides by the characteristic.
    pub fn evaluate<N: Into<Number>>(&self, point: impl IntoIterator<Item = N>) -> Result<Number> {
        Ok(self.value_in(self.field(), &self.ring().point(point.into_iter().map(Into::into).collect())?))
    }

    /// Replaces variable k by `images[k]`, a polynomial of `ring`.
    pub(crate) fn compose(&self, ring: &Ring, images: &[Self]) -> Self {
        let mut powers: Vec<Vec<Self>> = vec![vec![ring.one()]; images.len()];
        let expand = |(m, c): &Term| {
            let product = m.support().fold(ring.constant(c.clone()), |product, k| {
                let exponent = usize::from(m.exponents()[k]);
                while powers[k].len() <= exponent {
                    let next = powers[k][powers[k].len() - 1].product(&images[k]);
                    powers[k].push(next);
                }
                product.product(&powers[k][exponent])
            });
            product.raw().to_vec()
        };
        Self::collected(ring, self.raw().iter().flat_map(expand))
    }

    /// The coefficients of 1, x, x², … for x the variable `k`, as polynomials of the same ring.
    pub(crate) fn coefficients_in(&self, k: usize) -> Vec<Self> {
        let mut parts = vec![Vec::new(); self.degree_in(k) + 1];
        tick(30 * self.term_count());
        for (m, c) in self.raw() {
            parts[usize::from(m.exponents()[k])].push((m.with(k, 0), c.clone()));
        }
        parts.into_iter().map(|terms| Self::from_sorted(self.ring(), terms)).collect()
    }

    /// Replaces variable `k` by `image`, a polynomial of the same ring.
    pub(crate) fn substituted(&self, k: usize, image: &Self) -> Self {
        if self.degree_in(k) == 0 {
            return self.clone();
        }
        let horner = |sum: Self, c: &Self| sum.product(image).plus_multiple(&Number::ONE, c);
        self.coefficients_in(k).iter().rev().fold(self.ring().zero(), horner)
    }
}

impl Ring {
    /// The work of making one term. With many variables it is mostly memory, which budgets should limit too.
    fn steps_per_term(&self) -> usize {
        30 + 4 * self.arity().saturating_sub(INLINE_VARIABLES)
    }

    /// Checks a user's point, and maps it into the field.
    pub(crate) fn point(&self, coordinates: Vec<Number>) -> Result<Vec<Number>> {
        if coordinates.len() != self.arity() {
            let given = coordinates.len();
            let names = self.variables().join(", ");
            return Err(Error::invalid(format!(
                "the point has {given} coordinates, but needs {}: {names}",
                self.arity()
            )));
        }
        coordinates.iter().map(|c| self.field().element(c)).collect()
    }
}
