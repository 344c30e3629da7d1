//! How numbers and fields are held. Each is made of the other, so their types stand together.
//!
//! A field is a tower: a prime field, with one generator after another. An element of a lower
//! field has the same representation in every higher one.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_ratio::RBig;

/// An exact number: a rational, or an element of a larger [`Field`]. An element of F_p is its residue in `0..p`.
///
/// The operators are those of Q, or of the larger field, and take values, references and `i32`.
/// It converts to and from [`BigRational`](num_rational::BigRational). Where a number has to be rational, as
/// there or in a comparison by size, any other one stops with the reason: see [`catch`](crate::control::catch).
///
/// ```
/// use gorenstein::Number;
/// let half = Number::ratio(1, 2)?;
/// assert_eq!(&half + &half, Number::from(1));
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(pub(super) Repr);

/// Each value has one representation, so equality is structural.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Repr {
    /// Numerator and denominator, in lowest terms. The numerator is never `i64::MIN`.
    Small(i64, u32),
    Big(Box<RBig>),
    Element(Arc<Element>),
}

/// An element of an extension that its base field lacks, as a function of the generator.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Element {
    pub(super) field: Field,
    /// Of lower degree than the minimal polynomial, if there is one.
    pub(super) numerator: Univariate,
    /// Monic, not constant, and prime to the numerator. Only a function of a parameter has one.
    pub(super) denominator: Option<Univariate>,
}

/// A field of coefficients: Q, F_p for a prime p < 2⁶², a finite extension of either, or the
/// rational functions in one parameter over any of these.
///
/// ```
/// use gorenstein::Field;
/// assert_eq!(Field::new(7)?.characteristic(), 7);
/// assert!(Field::new(4).is_err());
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Field {
    pub(super) characteristic: u64,
    pub(super) extension: Option<&'static Extension>,
}

/// The last step of a tower.
pub(super) struct Extension {
    pub(super) base: Field,
    /// The generator, as text that reads back.
    pub(super) name: String,
    /// Monic and irreducible, of degree at least 2. A parameter has none.
    pub(super) minimal: Option<Univariate>,
    /// What the name spells out, if it is more than a name.
    pub(super) root: Option<Root>,
}

/// An algebraic number that needs no minimal polynomial to be understood.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Root {
    Radical {
        radicand: Number,
        index: usize,
    },
    /// The primitive root of unity e^(2πi/order).
    Unity(usize),
}

/// A dense polynomial in one variable.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Univariate {
    pub(crate) field: Field,
    /// The constant term first, and the last not zero.
    pub(crate) coefficients: Vec<Number>,
}

impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.name == other.name && self.base == other.base && self.minimal == other.minimal)
    }
}

impl Eq for Extension {}

impl Hash for Extension {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}
