//! To and from dense polynomials in one variable.

use super::{Monomial, Polynomial, Ring};
use crate::control::tick;
use crate::number::{Number, Univariate};

impl Univariate {
    /// f as a polynomial in variable `x`, with the others at `point`.
    pub(crate) fn at(f: &Polynomial, x: usize, point: &[Number]) -> Self {
        let field = f.field();
        let mut coefficients = vec![Number::ZERO; f.degree_in(x) + 1];
        for (m, c) in f.raw() {
            tick(40 + 10 * m.degree());
            let others = m.support().filter(|&k| k != x);
            let value = others.fold(c.clone(), |c, k| field.mul(&c, &field.pow(&point[k], m.exponents()[k].into())));
            let sum = &mut coefficients[usize::from(m.exponents()[x])];
            *sum = field.add(sum, &value);
        }
        Self::new(field, coefficients)
    }

    pub(crate) fn in_variable(&self, ring: &Ring, x: usize) -> Polynomial {
        let terms = self.coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        Polynomial::from_sorted(ring, terms.map(|(e, c)| (Monomial::power(ring.arity(), x, e), c.clone())).collect())
    }
}
