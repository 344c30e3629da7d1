//! Certificates: the claims about a colength, with the evidence that [`super::check`] tests.

use super::cover::AlgebraicCover;
use super::reason::Reason;
use super::witness::Witness;
use crate::polynomial::{Polynomial, Ring};

/// The evidence for bounds on a Gorenstein colength.
#[derive(Clone, PartialEq, Eq)]
pub struct Certificate {
    pub(crate) ring: Ring,
    pub(crate) ideal: Vec<Polynomial>,
    /// Its ring starts with the dual variables, in order.
    pub(crate) cover: Polynomial,
    /// A smaller cover, over an extension.
    pub(crate) extension: Option<AlgebraicCover>,
    pub(crate) lower: usize,
    pub(crate) upper: usize,
    pub(crate) exact: bool,
    pub(crate) reason: Reason,
    /// Generators of two submodules of I^⊥ that every symmetric balanced form pairs to zero.
    pub(crate) orthogonal: [Vec<Polynomial>; 2],
    /// The evidence for a higher bound than theirs.
    pub(crate) further: Option<Witness>,
}

/// The bounds that [`Certificate::check`] has confirmed from the definitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// The confirmed lower bound.
    pub lower: usize,
    /// The confirmed colength of the cover over the ground field.
    pub upper: usize,
    /// That of the cover over an extension, if there is one.
    pub algebraic_upper: Option<usize>,
    /// The lower bound that the certificate claims. It is more than `lower` where it rests on a
    /// computation for which no witness was found: random forms, or a long exact test.
    pub claimed_lower: usize,
}

impl Verified {
    /// The best upper bound that was confirmed.
    pub(crate) fn least_upper(&self) -> usize {
        self.algebraic_upper.map_or(self.upper, |algebraic| algebraic.min(self.upper))
    }
}

impl Certificate {
    /// The generators of I.
    pub fn relations(&self) -> Vec<Polynomial> {
        self.ideal.clone()
    }

    /// The dual generator F of the cover.
    pub fn cover(&self) -> Polynomial {
        self.cover.clone()
    }

    /// A cover over an extension, if it is claimed to be smaller than [`Self::cover`].
    ///
    /// ```
    /// let certificate = gorenstein::algebra("x^2, x*y, y^2")?.gcl().certificate();
    /// assert!(certificate.algebraic_cover().is_none());
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn algebraic_cover(&self) -> Option<AlgebraicCover> {
        self.extension.clone()
    }

    /// The claimed lower bound.
    pub fn lower(&self) -> usize {
        self.lower
    }

    /// The claimed colength of the cover.
    pub fn upper(&self) -> usize {
        self.upper
    }

    /// Whether the lower bound is claimed to be proved, rather than probabilistic.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// Whether its reason is one that always has a witness.
    pub(crate) fn promises_witness(&self) -> bool {
        !matches!(self.reason, Reason::GenericRank | Reason::RandomForms | Reason::Exhaustion)
    }

    /// The claimed reason for the lower bound.
    pub fn reason(&self) -> Reason {
        self.reason
    }
}
