//! The Milnor and Tjurina algebras of a hypersurface singularity.

use std::borrow::Borrow;

use super::Algebra;
use crate::error::{Error, ErrorKind, Result};
use crate::number::Number;
use crate::polynomial::Polynomial;

/// Which algebra of a singularity is meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Singularity {
    /// The quotient by the partial derivatives.
    Milnor,
    /// The quotient by those and the equation.
    Tjurina,
}

impl Singularity {
    pub(super) fn generators(self, f: &Polynomial) -> Vec<Polynomial> {
        let equation = (self == Self::Tjurina).then(|| f.clone());
        equation.into_iter().chain((0..f.ring().arity()).map(|k| f.partial(k))).collect()
    }
}

impl Algebra {
    /// The Milnor algebra R/(∂f/∂x₁, …, ∂f/∂xₙ) at the origin.
    ///
    /// # Errors
    /// If the origin is not an isolated critical point of f.
    pub fn milnor(f: impl Borrow<Polynomial>) -> Result<Self> {
        Self::of_singularity(f.borrow(), Singularity::Milnor, None)
    }

    /// The Tjurina algebra R/(f, ∂f/∂x₁, …, ∂f/∂xₙ) at the origin.
    ///
    /// # Errors
    /// If the origin is not an isolated singular point of the hypersurface f = 0.
    pub fn tjurina(f: impl Borrow<Polynomial>) -> Result<Self> {
        Self::of_singularity(f.borrow(), Singularity::Tjurina, None)
    }

    /// The Milnor or Tjurina algebra at the origin or at `point`.
    pub(crate) fn of_singularity(f: &Polynomial, kind: Singularity, point: Option<Vec<Number>>) -> Result<Self> {
        let ring = f.ring();
        Self::local(ring, kind.generators(f), point.map(|point| ring.point(point)).transpose()?).map_err(|error| {
            let what = match kind {
                Singularity::Milnor => "critical point",
                Singularity::Tjurina => "singular point",
            };
            let message = match error.kind() {
                ErrorKind::NotAZero => format!("this is not a {what}, since {}", error.message()),
                ErrorKind::NotIsolated => format!("the {what} is not isolated, since {}", error.message()),
                _ => return error,
            };
            Error::new(error.kind(), message)
        })
    }
}
