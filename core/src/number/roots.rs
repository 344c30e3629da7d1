//! Radicals and roots of unity, as elements of a field or of an extension by them.
//!
//! Each stands for its principal complex value, so √2·√3 is √6 and never −√6. Where there is no such
//! value to go by, as in characteristic p, a root is taken only if all choices of it are conjugate.

use super::ball::Ball;
use super::representation::Root;
use super::{Field, Number, Univariate};
use crate::error::{Error, ErrorKind, Result};

impl Root {
    /// The root of unity that people call by this name: `i`, or `zeta5` for e^(2πi/5).
    pub(crate) fn named(name: &str) -> Option<Self> {
        let order = if name == "i" { 4 } else { name.strip_prefix("zeta")?.parse().ok()? };
        (order > 0).then_some(Self::Unity(order))
    }

    /// Text that reads back as this root.
    pub(crate) fn name(&self, field: Field) -> String {
        match self {
            Self::Unity(4) => "i".into(),
            Self::Unity(order) => format!("zeta{order}"),
            Self::Radical { radicand, index: 2 } => format!("sqrt({})", field.balanced(radicand)),
            Self::Radical { radicand, index } => match field.balanced(radicand) {
                natural if natural.is_integer() && !natural.is_negative() => format!("{natural}^(1/{index})"),
                other => format!("({other})^(1/{index})"),
            },
        }
    }

    /// The polynomial whose roots are all the choices of this one.
    pub(crate) fn polynomial(&self, field: Field) -> Univariate {
        let binomial = |degree: usize, c: &Number| {
            let zeros = std::iter::repeat_n(Number::ZERO, degree - 1);
            Univariate::new(field, [field.neg(c)].into_iter().chain(zeros).chain([Number::ONE]).collect())
        };
        match *self {
            Self::Radical { ref radicand, index } => binomial(index, radicand),
            Self::Unity(order) => {
                let divisors = (1..order).filter(|&d| order.is_multiple_of(d));
                divisors.fold(binomial(order, &Number::ONE), |f, d| f.without(&binomial(d, &Number::ONE)))
            }
        }
    }

    fn approximate(&self) -> Option<Ball> {
        match self {
            Self::Radical { radicand, index } => radicand.approximate()?.root(*index),
            Self::Unity(order) => Some(Ball::root_of_unity(*order)),
        }
    }
}

impl Number {
    /// Its complex value in characteristic 0, if all generators that it needs have one.
    fn approximate(&self) -> Option<Ball> {
        match self.extension() {
            None => Some(Ball::real(self.to_f64())),
            Some(field) => field.numerator(self).approximate(field.root()?.approximate()?),
        }
    }
}

impl Univariate {
    fn approximate(&self, point: Ball) -> Option<Ball> {
        self.coefficients.iter().rev().try_fold(Ball::real(0.0), |sum, c| Some(sum.times_plus(point, c.approximate()?)))
    }
}

impl Field {
    /// The root as an element of this field or, if it is none, as the generator of an extension. The
    /// field has no parameter.
    ///
    /// # Errors
    /// If there is no such root, or there are several that the field tells apart.
    pub(crate) fn find_root(self, root: &Root) -> Result<Number> {
        if let Some(step) = self.tower().into_iter().find(|step| step.root() == Some(root)) {
            return Ok(step.generator());
        }
        let name = root.name(self);
        let mut factors = root.polynomial(self).distinct_factors();
        if let Some(value) = root.approximate().filter(|_| self.characteristic() == 0 && factors.len() > 1) {
            factors.retain(|factor| !factor.approximate(value).is_some_and(Ball::excludes_zero));
        }
        match &factors[..] {
            [] => Err(Error::invalid(format!("{name} does not exist in characteristic {}", self.characteristic()))),
            [linear] if linear.degree() == 1 => Ok(self.neg(&linear.coefficient(0))),
            [_] if self.has_generator(&name) => Err(Error::invalid(format!("{name} already names another number"))),
            [minimal] => Ok(self.extended(name, Some(minimal.clone()), Some(root.clone())).generator()),
            [first, second, ..] => {
                let choice = |factor: &Univariate| match factor.degree() {
                    1 => self.balanced(&self.neg(&factor.coefficient(0))).to_string(),
                    _ => format!("a root of {}", factor.written_in("z")),
                };
                let message = format!("over {self}, {name} may be {} or {}", choice(first), choice(second));
                Err(Error::new(ErrorKind::Ambiguous, message).with_help("write the one that you mean"))
            }
        }
    }

    /// Adjoins a root of a monic irreducible polynomial, under a name that no generator has.
    /// A name such as `i` keeps its usual complex value, if that is such a root.
    pub(crate) fn adjoin_as(self, name: &str, minimal: Univariate) -> Self {
        let is_small =
            |root: &Root| matches!(root, Root::Unity(order) if *order <= (minimal.degree() * self.degree()).pow(2) + 2);
        let usual = Root::named(name).filter(|root| is_small(root) && !self.has_parameter());
        let usual = usual.and_then(|root| self.find_root(&root).ok()?.extension());
        let plain = self.extended(name.into(), Some(minimal), None);
        usual.filter(|usual| *usual == plain).unwrap_or(plain)
    }
}
