//! Clearing the denominators of functions of a parameter.

use super::{Field, Number, Univariate};

impl Field {
    /// Over k(t), the factor that makes coprime polynomials of some numbers, the first of which is not
    /// zero. Over Q their coefficients become coprime integers, and otherwise the first becomes monic.
    pub(crate) fn clearing_factor<'a>(self, numbers: impl Iterator<Item = &'a Number> + Clone) -> Number {
        let base = self.base();
        let mut common = Univariate::zero(base);
        let mut multiple = Univariate::constant(base, Number::ONE);
        for c in numbers.clone() {
            common = common.gcd(&self.numerator(c));
            multiple = self.denominator(c).map_or(multiple.clone(), |g| multiple.times(&g.over(&g.gcd(&multiple))));
        }
        let factor = self.div(&self.at_generator(multiple), &self.at_generator(common));
        let cleared: Vec<_> = numbers.map(|c| self.numerator(&self.mul(c, &factor)).into_owned()).collect();
        let lead = cleared[0].lead();
        let content = || Number::content(cleared.iter().flat_map(|f| &f.coefficients));
        let unit = match base {
            Self::Q if lead.is_negative() => -content(),
            Self::Q => content(),
            _ => lead,
        };
        self.div(&factor, &unit)
    }
}
