//! Numbers and fields as text, in the plain notation or another.

use std::fmt;

use super::representation::Repr;
use super::{Field, Number, Univariate};

/// The parts of a notation that differ between plain text, TeX and the like.
pub(crate) trait Spelling {
    /// Q or F_p.
    fn prime_field(&self, field: Field) -> String;
    /// A rational number that is not negative.
    fn rational(&self, q: &Number) -> String;
    /// The last generator of a field.
    fn generator(&self, field: Field) -> String;
    fn power(&self, base: &str, exponent: usize) -> String;
    fn product(&self, left: &str, right: &str) -> String;
    fn quotient(&self, top: &Sum, bottom: &Sum) -> String;
}

/// Terms, each with whether it is subtracted.
pub(crate) struct Sum(Vec<(bool, String)>);

impl Sum {
    /// Whether it begins with a minus sign, and the sum without that sign.
    fn unsigned(mut self) -> (bool, Self) {
        let is_negative = self.0.first().is_some_and(|term| term.0);
        self.0.iter_mut().for_each(|term| term.0 ^= is_negative);
        (is_negative, self)
    }

    /// In brackets, if it has several terms.
    pub(crate) fn factor(&self) -> String {
        if self.0.len() > 1 { format!("({self})") } else { self.to_string() }
    }
}

impl fmt::Display for Sum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(i, (is_negative, term))| {
            write!(f, "{}{term}", [["", "-"], [" + ", " - "]][usize::from(i > 0)][usize::from(*is_negative)])
        })
    }
}

/// The notation that this crate reads.
pub(crate) struct Plain;

impl Spelling for Plain {
    fn prime_field(&self, field: Field) -> String {
        match field.characteristic() {
            0 => "Q".into(),
            p => format!("F_{p}"),
        }
    }

    fn rational(&self, q: &Number) -> String {
        q.to_string()
    }

    fn generator(&self, field: Field) -> String {
        field.generator_name().into()
    }

    fn power(&self, base: &str, exponent: usize) -> String {
        if base.contains('^') { format!("({base})^{exponent}") } else { format!("{base}^{exponent}") }
    }

    fn product(&self, left: &str, right: &str) -> String {
        format!("{left}*{right}")
    }

    fn quotient(&self, top: &Sum, bottom: &Sum) -> String {
        let bottom = bottom.to_string();
        let top = top.factor();
        if bottom.contains([' ', '*']) { format!("{top}/({bottom})") } else { format!("{top}/{bottom}") }
    }
}

impl Univariate {
    /// As plain text in a variable of this name.
    pub(crate) fn written_in(&self, variable: &str) -> String {
        if self.is_zero() { "0".into() } else { self.spelled(variable, &Plain).to_string() }
    }

    /// As a polynomial in a variable of this name.
    pub(crate) fn spelled(&self, variable: &str, spelling: &dyn Spelling) -> Sum {
        let mut terms = Vec::new();
        for (exponent, c) in self.coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let coefficient = self.field.balanced(c).spelled(spelling);
            if exponent == 0 {
                terms.extend(coefficient.0);
                continue;
            }
            let (is_negative, size) = coefficient.unsigned();
            let size = size.factor();
            let power = if exponent == 1 { variable.to_owned() } else { spelling.power(variable, exponent) };
            terms.push((is_negative, if size == "1" { power } else { spelling.product(&size, &power) }));
        }
        Sum(terms)
    }
}

impl Number {
    pub(crate) fn spelled(&self, spelling: &dyn Spelling) -> Sum {
        let Repr::Element(element) = &self.0 else {
            let size = if self.is_negative() { -self } else { self.clone() };
            return Sum(vec![(self.is_negative(), spelling.rational(&size))]);
        };
        let name = spelling.generator(element.field);
        let Some(denominator) = &element.denominator else { return element.numerator.spelled(&name, spelling) };
        // Over Q, a person writes integers above and below.
        let all = element.numerator.coefficients.iter().chain(&denominator.coefficients);
        let scale = if denominator.field == Field::Q { Self::content(all).recip() } else { Self::ONE };
        let (is_negative, top) = element.numerator.scaled(&scale).spelled(&name, spelling).unsigned();
        Sum(vec![(is_negative, spelling.quotient(&top, &denominator.scaled(&scale).spelled(&name, spelling)))])
    }
}

impl Field {
    /// Whether the name of the last generator says all about it, as `t` and `sqrt(2)` do.
    fn is_named_in_full(self) -> bool {
        self.minimal_polynomial().is_none() || self.root().is_some()
    }

    /// Such as `Q(sqrt(2), t)` or `Q[a]/(a^2 + 1)`.
    pub(crate) fn spelled(self, spelling: &dyn Spelling) -> String {
        if self.is_prime_field() {
            return spelling.prime_field(self);
        }
        let name = spelling.generator(self);
        let base = self.base().spelled_as_base(spelling);
        match self.minimal_polynomial().filter(|_| !self.is_named_in_full()) {
            Some(minimal) => format!("{base}[{name}]/({})", minimal.spelled(&name, spelling)),
            None if self.base().is_prime_field() || !self.base().is_named_in_full() => format!("{base}({name})"),
            None => format!("{}, {name})", &base[..base.len() - 1]),
        }
    }

    /// The same, in brackets if it could not stand before a list of variables without them.
    pub(crate) fn spelled_as_base(self, spelling: &dyn Spelling) -> String {
        if self.is_named_in_full() { self.spelled(spelling) } else { format!("({})", self.spelled(spelling)) }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(&Plain))
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(n, 1) => n.fmt(f),
            Repr::Small(n, d) => f.pad(&format!("{n}/{d}")),
            Repr::Big(q) => f.pad(&q.to_string()),
            Repr::Element(_) => f.pad(&self.spelled(&Plain).to_string()),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
