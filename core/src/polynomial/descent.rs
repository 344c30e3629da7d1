//! Polynomials over an extension, as polynomials over its base field with the generator as one more variable.

use super::{Monomial, Polynomial, Ring, Term};
use crate::number::{Field, Number, Univariate};

impl Field {
    /// Adjoins a root of a polynomial in one variable, if that is irreducible and of degree at least 2.
    pub(crate) fn adjoin_root(self, name: &str, minimal: &Polynomial) -> Option<Self> {
        let is_irreducible = minimal.degree() > 1 && matches!(minimal.factors()[..], [(_, 1)]);
        is_irreducible.then(|| self.adjoin_as(name, Univariate::at(minimal, 0, &[]).monic()))
    }
}

impl Ring {
    /// The ring over the base field, with the generator as its last variable.
    pub(crate) fn descended(&self) -> Self {
        self.over(self.field().base()).extended("generator", 1)
    }
}

impl Polynomial {
    /// The polynomial in `wide`, whose last variable is the generator. No coefficient may have a denominator.
    pub(crate) fn descended(&self, wide: &Ring) -> Self {
        let expand = |(m, c): &Term| {
            let m = Monomial::new(m.exponents().iter().copied().chain([0]));
            self.field().numerator(c).in_variable(wide, wide.arity() - 1).times_term(&m, &Number::ONE).raw().to_vec()
        };
        Self::from_terms(wide, self.raw().iter().flat_map(expand))
    }

    /// The inverse of [`Self::descended`]: the polynomial of `ring` that this is at the generator.
    pub(crate) fn ascended(&self, ring: &Ring) -> Self {
        let field = ring.field();
        let n = ring.arity();
        let gather = |(m, c): &Term| {
            let power = vec![Number::ZERO; m.exponents()[n].into()].into_iter().chain([c.clone()]).collect();
            (
                Monomial::new(m.exponents()[..n].iter().copied()),
                field.at_generator(Univariate::new(field.base(), power)),
            )
        };
        Self::from_terms(ring, self.raw().iter().map(gather))
    }
}
