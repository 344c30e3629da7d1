//! Factoring in one variable, by the method for the field.

use super::{algebraic, finite, rational};
use crate::number::{Field, Univariate};

impl Univariate {
    /// The monic irreducible factors of a separable polynomial, over a number field or a finite field.
    pub(crate) fn factors(&self) -> Vec<Self> {
        assert!(!self.field.has_parameter(), "over k(t), the parameter is factored as one more variable");
        match self.degree() {
            0 => Vec::new(),
            1 => vec![self.monic()],
            _ if self.field == Field::Q => rational::factors(self),
            _ if self.field.is_finite() => finite::factors(self),
            _ => algebraic::factors(self, Self::factors),
        }
    }

    /// The distinct monic irreducible factors of any polynomial over such a field, by rising degree.
    pub(crate) fn distinct_factors(&self) -> Vec<Self> {
        if self.degree() == 0 {
            return Vec::new();
        }
        let derivative = self.derivative();
        if derivative.is_zero() {
            let p = self.field.characteristic() as usize;
            let roots = self.coefficients.iter().step_by(p).map(|c| self.field.frobenius_root(c));
            return Self::new(self.field, roots.collect()).distinct_factors();
        }
        let repeated = self.gcd(&derivative);
        let mut factors = self.over(&repeated).factors();
        // Those whose multiplicity the characteristic divides are still missing.
        let rest = factors.iter().fold(repeated, |rest, factor| rest.without(factor));
        factors.extend(rest.distinct_factors());
        factors.sort_by_key(Self::degree);
        factors
    }

    /// The greatest divisor that is prime to `other`, for a polynomial that is not zero.
    pub(crate) fn without(mut self, other: &Self) -> Self {
        let mut common = self.gcd(other);
        while common.degree() > 0 {
            self = self.over(&common);
            common = self.gcd(&common);
        }
        self
    }
}
