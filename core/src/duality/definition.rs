//! What an algebra is defined by, before anything is computed. A family specializes this.

use std::sync::Arc;

use super::Algebra;
use super::singularity::Singularity;
use crate::control::catch;
use crate::error::Result;
use crate::number::Number;
use crate::polynomial::{Polynomial, Ring};

/// What some polynomials stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Presented {
    /// Generators of the ideal.
    Ideal,
    /// Generators of the inverse system.
    Dual,
    /// The one equation of a hypersurface.
    Singularity(Singularity),
}

#[derive(Clone)]
pub(crate) struct Definition {
    /// The ring R, even for dual generators.
    pub(crate) ring: Ring,
    pub(crate) polynomials: Vec<Polynomial>,
    pub(crate) presented: Presented,
    /// The point at which to localize, if one was named.
    pub(crate) centre: Option<Vec<Number>>,
}

impl Definition {
    pub(crate) fn algebra(&self) -> Result<Algebra> {
        let Self { ring, polynomials, presented, centre } = self;
        let algebra = match *presented {
            Presented::Ideal => Algebra::local(ring, polynomials.clone(), centre.clone()),
            Presented::Dual => catch(|| Algebra::from_dual(ring, polynomials))?,
            Presented::Singularity(kind) => Algebra::of_singularity(&polynomials[0], kind, centre.clone()),
        }?;
        if ring.field().is_function_field() {
            algebra.remember(Arc::new(self.clone()));
        }
        Ok(algebra)
    }
}
