//! The action of R on S by contraction: x^α ∘ y^β is y^(β−α), or zero.

use super::{Polynomial, Term};
use crate::control::tick;
use crate::error::{Error, Result};
use crate::number::{Field, Number};

impl Polynomial {
    /// f∘self, pairing variables by position.
    pub(crate) fn contracted_by(&self, f: &Self) -> Self {
        let field = self.field();
        tick(5 * self.term_count() * f.term_count());
        let terms = f
            .raw()
            .iter()
            .flat_map(|(a, c)| self.raw().iter().filter_map(move |(b, d)| Some((b.over(a)?, field.mul(c, d)))));
        Self::collected(self.ring(), terms)
    }

    /// (f∘self)(0).
    pub(crate) fn paired_with(&self, f: &Self) -> Number {
        let field = self.field();
        tick(20 + 30 * f.term_count());
        f.raw().iter().fold(Number::ZERO, |sum, (m, c)| field.add(&sum, &field.mul(c, &self.coefficient_at(m))))
    }

    /// x_k∘self.
    pub(crate) fn contracted_by_variable(&self, k: usize) -> Self {
        tick(60 + 20 * self.term_count());
        Self::from_sorted(
            self.ring(),
            self.raw().iter().filter_map(|(m, c)| Some((m.over_variable(k)?, c.clone()))).collect(),
        )
    }

    /// The polynomial on which contraction acts as differentiation does on this one: y^α ↦ α!·y^α.
    ///
    /// # Errors
    /// In characteristic p, if an exponent is p or more, since α! is then zero.
    pub fn to_contraction(&self) -> Result<Self> {
        self.with_factorials(Field::mul)
    }

    /// The inverse of [`Self::to_contraction`]: y^α ↦ y^α/α!.
    ///
    /// # Errors
    /// In characteristic p, if an exponent is p or more.
    pub fn to_differentiation(&self) -> Result<Self> {
        self.with_factorials(Field::div)
    }

    /// Replaces the coefficient c of each y^α by `combine` of c and α!.
    fn with_factorials(&self, combine: fn(Field, &Number, &Number) -> Number) -> Result<Self> {
        let field = self.field();
        let rescale = |(m, c): &Term| {
            let factors = m.exponents().iter().flat_map(|&e| 2..=i64::from(e));
            let factorial = factors.fold(Number::ONE, |product, i| field.mul(&product, &field.integer(i)));
            if factorial.is_zero() {
                let term = self.ring().monomial(m.clone());
                let p = field.characteristic();
                return Err(Error::invalid(format!(
                    "differentiation does not match contraction on {term} in characteristic {p}"
                ))
                .with_help("use contraction, or a characteristic above every exponent"));
            }
            Ok((m.clone(), combine(field, c, &factorial)))
        };
        Ok(Self::from_sorted(self.ring(), self.raw().iter().map(rescale).collect::<Result<_>>()?))
    }
}
