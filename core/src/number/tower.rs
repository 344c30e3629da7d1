//! What a field is made of.

use super::representation::{Repr, Root};
use super::{Field, Number, Univariate};

impl Field {
    /// The field that the last generator was adjoined to. That of a prime field is itself.
    pub(crate) fn base(self) -> Self {
        self.extension.map_or(self, |extension| extension.base)
    }

    /// Q or F_p.
    pub(crate) fn prime_subfield(self) -> Self {
        Self { extension: None, ..self }
    }

    #[inline]
    pub(crate) fn is_prime_field(self) -> bool {
        self.extension.is_none()
    }

    pub(crate) fn is_finite(self) -> bool {
        self.characteristic != 0 && !self.has_parameter()
    }

    /// Whether this is k(t), so that the last generator is the parameter.
    pub(crate) fn is_function_field(self) -> bool {
        self.extension.is_some_and(|extension| extension.minimal.is_none())
    }

    /// Whether this is k(t), or an extension of it.
    pub(crate) fn has_parameter(self) -> bool {
        self.downwards().any(Self::is_function_field)
    }

    /// The name of the parameter, if there is one.
    pub(crate) fn parameter(self) -> Option<&'static str> {
        self.downwards().find(|step| step.is_function_field()).map(Self::generator_name)
    }

    /// The field k of k(t), and any other field itself.
    pub(crate) fn constants(self) -> Self {
        if self.is_function_field() { self.base() } else { self }
    }

    /// Whether this has all the generators of `other`, though perhaps with more constants under the parameter.
    pub(crate) fn includes(self, other: Self) -> bool {
        self.extends(other)
            || (self.is_function_field() && self.parameter() == other.parameter() && self.base().extends(other.base()))
    }

    /// Whether polynomials are factored over it directly. Over an extension of k(t), that takes a decomposition.
    pub(crate) fn can_factor(self) -> bool {
        !self.constants().has_parameter()
    }

    fn downwards(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |field| Some(field.base())).take_while(|field| !field.is_prime_field())
    }

    /// The field after each generator, from the first to this one.
    pub(crate) fn tower(self) -> Vec<Self> {
        let mut steps: Vec<_> = self.downwards().collect();
        steps.reverse();
        steps
    }

    /// Whether this was made from `other` by any number of steps.
    pub(crate) fn extends(self, other: Self) -> bool {
        other == self.prime_subfield() || self.downwards().any(|step| step == other)
    }

    /// Whether a number of this field or of an extension lies in this one.
    pub(crate) fn contains(self, a: &Number) -> bool {
        a.extension().is_none_or(|own| self.extends(own))
    }

    /// The last generator of a field that is not prime.
    pub(crate) fn generator(self) -> Number {
        self.at_generator(Univariate::new(self.base(), vec![Number::ZERO, Number::ONE]))
    }

    /// The name of the last generator. That of a prime field is empty.
    pub(crate) fn generator_name(self) -> &'static str {
        self.extension.map_or("", |extension| &extension.name)
    }

    /// Whether some generator has this name.
    pub(crate) fn has_generator(self, name: &str) -> bool {
        self.downwards().any(|step| step.generator_name() == name)
    }

    /// The root that the last generator stands for, if it was given as one.
    pub(crate) fn root(self) -> Option<&'static Root> {
        self.extension?.root.as_ref()
    }

    /// That of the last generator over the base field, if it is algebraic.
    pub(crate) fn minimal_polynomial(self) -> Option<&'static Univariate> {
        self.extension?.minimal.as_ref()
    }

    /// The degree over the prime field, where a parameter counts for nothing.
    pub(crate) fn degree(self) -> usize {
        self.downwards().filter_map(Self::minimal_polynomial).map(Univariate::degree).product()
    }

    /// The number of elements.
    pub(crate) fn size(self) -> f64 {
        if self.is_finite() { (self.characteristic as f64).powi(self.degree() as i32) } else { f64::INFINITY }
    }

    /// The p-th root, in a finite field.
    pub(crate) fn frobenius_root(self, a: &Number) -> Number {
        (1..self.degree()).fold(a.clone(), |power, _| self.pow(&power, self.characteristic))
    }
}

impl Number {
    /// The least field of its tower that holds it, unless that is the prime field.
    #[inline]
    pub(crate) fn extension(&self) -> Option<Field> {
        if let Repr::Element(element) = &self.0 { Some(element.field) } else { None }
    }
}
