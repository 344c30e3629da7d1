//! The coordinates in which a variety is described.

use crate::duality::LocalIdeal;
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};

/// The linear span of a variety, as its reader sees it.
#[derive(Clone)]
pub(crate) struct LinearSpan {
    pub(crate) colength: usize,
    /// The number of variables of the covers, if it is not the paper's.
    pub(crate) chosen_variables: Option<usize>,
    pub(crate) all_parameters: Ring,
    /// The coordinates that remain, and the dual polynomial that goes with each.
    pub(crate) parameters: Ring,
    pub(crate) basis: Vec<Polynomial>,
    pub(super) dual: Ring,
    /// Each other coordinate, with its value.
    pub(crate) removed: Vec<(Polynomial, Polynomial)>,
    /// The ideal K_H, if it is the same for all covers.
    pub(crate) common_ideal: Option<LocalIdeal>,
}

impl LinearSpan {
    /// Its equations in the ambient space.
    pub(crate) fn equations(&self) -> Vec<Polynomial> {
        self.removed.iter().map(|(variable, value)| variable - value.restricted(&self.all_parameters)).collect()
    }

    /// The ideal with the same generators in all coordinates.
    pub(super) fn extended(&self, ideal: &Ideal) -> Ideal {
        let ring = &self.all_parameters;
        Ideal::from_vec(ring, ideal.generators().iter().map(|f| f.restricted(ring)).collect())
    }
}
