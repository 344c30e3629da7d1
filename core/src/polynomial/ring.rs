//! Polynomial rings: a field and named variables.

use std::fmt;
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::number::{Field, Plain};

/// A polynomial ring k[x1, …, xn]. Cloning is cheap.
///
/// ```
/// use gorenstein::{Field, Ring};
/// let ring = Ring::new(Field::Q, ["x1", "x2"])?;
/// assert_eq!(ring.dual().variables(), ["y1", "y2"]);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Ring {
    field: Field,
    names: Arc<[String]>,
}

impl Ring {
    /// The ring over `field` in these variables.
    ///
    /// # Errors
    /// If a name repeats, or is not an ASCII letter followed by letters and digits, with single
    /// underscores between them.
    pub fn new<S: AsRef<str>>(field: Field, variables: impl IntoIterator<Item = S>) -> Result<Self> {
        let names: Vec<String> = variables.into_iter().map(|name| name.as_ref().to_owned()).collect();
        let mut seen = rustc_hash::FxHashSet::default();
        for name in &names {
            if !name.starts_with(|c: char| c.is_ascii_alphabetic())
                || !name.split('_').all(|part| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric()))
            {
                return Err(Error::invalid(format!("{name:?} cannot name a variable"))
                    .with_help("a name is a letter, then letters and digits, with single underscores between them"));
            }
            if field.has_generator(name) {
                return Err(Error::invalid(format!("{name} cannot be a variable, and a generator of {field} too")));
            }
            if !seen.insert(name) {
                return Err(Error::invalid(format!("the variable {name} is listed twice")));
            }
        }
        Ok(Self::named(field, names))
    }

    /// The ring on names that are known to be valid and distinct.
    pub(crate) fn named(field: Field, names: impl IntoIterator<Item = String>) -> Self {
        Self { field, names: names.into_iter().collect() }
    }

    /// The ring in `stem`1, …, `stem`n.
    pub(crate) fn indexed(field: Field, stem: &str, n: usize) -> Self {
        Self::named(field, (1..=n).map(|k| format!("{stem}{k}")))
    }

    /// The field of coefficients.
    #[inline]
    pub fn field(&self) -> Field {
        self.field
    }

    /// The names of the variables, in order.
    pub fn variables(&self) -> &[String] {
        &self.names
    }

    /// The number of variables.
    #[inline]
    pub(crate) fn arity(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known == name)
    }

    pub(crate) fn over(&self, field: Field) -> Self {
        Self { field, names: self.names.clone() }
    }

    /// A name for one more generator of the field.
    pub(crate) fn unused_name(&self) -> String {
        self.field.unused_name(&[self.variables(), self.dual().variables()].concat())
    }

    /// The ring of the variables at these positions.
    pub(crate) fn select(&self, positions: &[usize]) -> Self {
        Self::named(self.field, positions.iter().map(|&k| self.names[k].clone()))
    }

    /// This ring with `count` more variables at the end: `stem`1, `stem`2, …, where these are free.
    pub(crate) fn extended(&self, stem: &str, count: usize) -> Self {
        let fresh = (1..).map(|k| format!("{stem}{k}")).filter(|name| self.position(name).is_none());
        Self::named(self.field, self.names.iter().cloned().chain(fresh.take(count)))
    }

    /// The ring in this ring's variables, followed by those that only `other` has, over the larger field.
    pub(crate) fn join(&self, other: &Self) -> Result<Self> {
        let field = if other.field.extends(self.field) { other.field } else { self.field };
        if !field.extends(other.field) {
            return Err(Error::invalid(format!(
                "cannot combine polynomials over {} and over {}",
                self.field, other.field
            )));
        }
        let more = other.names.iter().filter(|name| self.position(name).is_none());
        Ok(Self::named(field, self.names.iter().chain(more).cloned()))
    }

    /// Like [`Self::join`], where Q without variables stands for rational numbers, which any field takes.
    pub(crate) fn common(&self, other: &Self) -> Result<Self> {
        let is_rationals = |ring: &Self| ring.field == Field::Q && ring.arity() == 0;
        if is_rationals(self) {
            return Ok(other.clone());
        }
        if self == other || is_rationals(other) { Ok(self.clone()) } else { self.join(other) }
    }

    /// The ring S that this ring acts on by contraction.
    ///
    /// The duals of x1, x2, … are y1, y2, …; other names change the case of their first letter.
    /// Where that would give a name of this ring, all duals are the names after a `D`.
    pub fn dual(&self) -> Self {
        self.opposite(('x', 'y'))
    }

    /// The ring whose [`Self::dual`] has these names, if there is a natural one.
    pub(crate) fn primal(&self) -> Self {
        self.opposite(('y', 'x'))
    }

    fn opposite(&self, (from, to): (char, char)) -> Self {
        let indexed = |name: &String| {
            name.strip_prefix(from).is_some_and(|k| !k.is_empty() && k.bytes().all(|b| b.is_ascii_digit()))
        };
        let all_indexed = self.names.iter().all(indexed);
        let swap = |name: &String| {
            let first = name.as_bytes()[0];
            format!("{}{}", if all_indexed { to } else { char::from(first ^ b'a' ^ b'A') }, &name[1..])
        };
        let mut names: Vec<_> = self.names.iter().map(swap).collect();
        let mut prefix = String::new();
        while names.iter().any(|name| self.position(name).is_some()) {
            prefix.push('D');
            names = self.names.iter().map(|name| format!("{prefix}{name}")).collect();
        }
        Self::named(self.field, names)
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.field.spelled_as_base(&Plain), self.names.join(", "))
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
