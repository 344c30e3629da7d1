//! Arithmetic in the last step of a tower: `k[θ]/(f)`, or the rational functions k(t).

use std::borrow::Cow;
use std::sync::Arc;

use super::assumptions::assume_nonzero;
use super::representation::{Element, Repr};
use super::{Field, Number, Univariate};
use crate::control::tick;

/// The work of making an element, beside the arithmetic on its coefficients.
const STEPS_PER_ELEMENT: usize = 60;

/// A monic denominator, or `None` for 1.
type Denominator<'a> = Option<&'a Univariate>;

/// Both without their common factor.
fn cancelled<'a>(f: Cow<'a, Univariate>, g: Denominator<'a>) -> (Cow<'a, Univariate>, Option<Cow<'a, Univariate>>) {
    let common = g.filter(|_| f.degree() > 0).map(|g| f.gcd(g)).filter(|common| common.degree() > 0);
    match common.zip(g) {
        Some((common, g)) => (Cow::Owned(f.over(&common)), Some(Cow::Owned(g.over(&common)))),
        None => (f, g.map(Cow::Borrowed)),
    }
}

fn times(f: &Univariate, g: Denominator) -> Univariate {
    g.map_or_else(|| f.clone(), |g| f.times(g))
}

impl Field {
    /// The element, if the base field lacks it.
    fn own(self, a: &Number) -> Option<&Element> {
        match &a.0 {
            Repr::Element(element) if element.field == self => Some(element),
            _ => None,
        }
    }

    /// An element as a polynomial in the generator over the base field, but for its denominator.
    pub(crate) fn numerator(self, a: &Number) -> Cow<'_, Univariate> {
        match self.own(a) {
            Some(element) => Cow::Borrowed(&element.numerator),
            None => Cow::Owned(Univariate::constant(self.base(), a.clone())),
        }
    }

    /// The monic denominator of a function of the parameter, unless it is 1.
    pub(crate) fn denominator(self, a: &Number) -> Denominator<'_> {
        self.own(a)?.denominator.as_ref()
    }

    /// The value at the generator of a polynomial over the base field.
    pub(crate) fn at_generator(self, f: Univariate) -> Number {
        match self.minimal_polynomial() {
            Some(minimal) if f.degree() >= minimal.degree() => self.fraction(f.modulo(minimal), None),
            _ => self.fraction(f, None),
        }
    }

    /// An element with `value` in place of the generator, unless its denominator vanishes there.
    /// The value lies in `target`, which extends the base field.
    pub(crate) fn substitute(self, a: &Number, target: Self, value: &Number) -> Option<Number> {
        let at = |f: &Univariate| Univariate::new(target, f.coefficients.clone()).value(value);
        let bottom = self.denominator(a).map_or(Number::ONE, at);
        (!bottom.is_zero()).then(|| target.div(&at(&self.numerator(a)), &bottom))
    }

    /// The quotient of coprime polynomials, of which the second is monic.
    fn fraction(self, mut numerator: Univariate, denominator: Option<Univariate>) -> Number {
        tick(STEPS_PER_ELEMENT);
        let denominator = denominator.filter(|g| g.degree() > 0 && !numerator.is_zero());
        if denominator.is_none() && numerator.degree() == 0 {
            return numerator.coefficients.pop().unwrap_or_default();
        }
        Number(Repr::Element(Arc::new(Element { field: self, numerator, denominator })))
    }

    pub(super) fn extended_add(self, a: &Number, b: &Number) -> Number {
        if a.is_zero() || b.is_zero() {
            return if a.is_zero() { b.clone() } else { a.clone() };
        }
        if self.own(a).is_none() && self.own(b).is_none() {
            return self.base().add(a, b);
        }
        let (Some(left), Some(right)) = (self.denominator(a), self.denominator(b)) else {
            let mut sum = times(&self.numerator(a), self.denominator(b));
            sum.add(&times(&self.numerator(b), self.denominator(a)));
            return self.fraction(sum, self.denominator(a).or(self.denominator(b)).cloned());
        };
        // Henrici: only a factor that the denominators share can cancel.
        let shared = if left == right { left.clone() } else { left.gcd(right) };
        let left_rest = left.over(&shared);
        let right_rest = right.over(&shared);
        let mut sum = self.numerator(a).times(&right_rest);
        sum.add(&self.numerator(b).times(&left_rest));
        let (sum, shared) = cancelled(Cow::Owned(sum), Some(&shared));
        self.fraction(sum.into_owned(), Some(times(&left_rest.times(&right_rest), shared.as_deref())))
    }

    pub(super) fn extended_mul(self, a: &Number, b: &Number) -> Number {
        let (left, right) = match (self.own(a), self.own(b)) {
            (None, None) => return self.base().mul(a, b),
            (None, Some(_)) if a.is_one() => return b.clone(),
            (None, Some(element)) => return self.fraction(element.numerator.scaled(a), element.denominator.clone()),
            (Some(_), None) => return self.extended_mul(b, a),
            (Some(left), Some(right)) => (left, right),
        };
        let (left_top, right_bottom) = cancelled(Cow::Borrowed(&left.numerator), right.denominator.as_ref());
        let (right_top, left_bottom) = cancelled(Cow::Borrowed(&right.numerator), left.denominator.as_ref());
        let product = left_top.times(&right_top);
        match (left_bottom, right_bottom) {
            (None, None) => self.at_generator(product),
            (Some(f), g) | (g, Some(f)) => self.fraction(product, Some(times(&f, g.as_deref()))),
        }
    }

    pub(super) fn extended_inv(self, a: &Number) -> Number {
        let Some(Element { numerator, denominator, .. }) = self.own(a) else { return self.base().inv(a) };
        if let Some(minimal) = self.minimal_polynomial() {
            return self
                .fraction(numerator.inverse_modulo(minimal).expect("the minimal polynomial is irreducible"), None);
        }
        let unit = self.base().inv(&numerator.lead());
        let monic = numerator.scaled(&unit);
        assume_nonzero(&monic);
        self.fraction(times(&Univariate::constant(self.base(), unit), denominator.as_ref()), Some(monic))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn towers_obey_the_laws_of_a_field() {
        let mut random = Random::new(2);
        let cubic = Field::Q.adjoin([-2, 0, 0, 1].map(Number::from).into());
        let sextic = cubic.adjoin([1, 1, 1].map(Number::from).into());
        let functions = Field::new(3).unwrap().with_parameter("t");
        let curve = functions.adjoin(vec![functions.generator(), Number::ZERO, Number::ONE]);
        for field in [sextic, Field::Q.with_parameter("t"), cubic.with_parameter("t"), functions, curve] {
            let mut number = || {
                let terms = field.tower().into_iter().flat_map(|step| [step.generator(), step.generator()]);
                terms.fold(Number::ONE, |sum, x| field.add(&field.mul(&sum, &x), &random.small(field, 2)))
            };
            for _ in 0..10 {
                let [a, b, c] = [(); 3].map(|()| field.div(&number(), &number()));
                assert!(field.mul(&a, &field.inv(&a)).is_one());
                assert_eq!(field.sub(&field.add(&a, &b), &a), b);
                assert_eq!(field.mul(&field.add(&a, &b), &c), field.add(&field.mul(&a, &c), &field.mul(&b, &c)));
            }
        }
    }
}
