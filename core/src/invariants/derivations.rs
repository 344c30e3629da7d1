//! Der(A): the v ∈ Aⁿ with Σ vₖ·∂f/∂xₖ = 0 for each generator f of I.

use super::graded_space::{GradedSpace, Subject};
use super::homomorphisms::Homomorphisms;
use super::staircase::{degrees, standard_basis};
use crate::duality::{Algebra, Module};
use crate::linear::{Accumulator, Vector};

/// For each element f of the standard basis, the class of ∂f/∂xₖ for each k.
pub(super) fn jacobian(module: &Module) -> Vec<Vec<(usize, Vector)>> {
    let mut sum = Accumulator::new(module.field());
    let mut rows = Vec::new();
    for f in standard_basis(module) {
        let f = f.normalized();
        rows.push((0..module.arity()).map(|k| (k, module.normal_form(&f.partial(k), &mut sum))).collect());
    }
    rows
}

/// The derivations, by their values on the variables.
pub(super) fn derivations(module: &Module) -> Homomorphisms {
    Homomorphisms::new(module, module.arity(), &jacobian(module))
}

impl Algebra {
    /// The derivations of A over its field. For a Tjurina algebra, their dimension is the Yau number.
    ///
    /// ```
    /// assert_eq!(gorenstein::algebra("x^2, y^3")?.derivations().dimension(), 7);
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn derivations(&self) -> GradedSpace {
        let module = self.minimal_module();
        let degrees = degrees(module);
        GradedSpace {
            pieces: derivations(module).leading().map(|(_, step)| degrees[step] as isize - 1).collect(),
            subject: Subject::Derivations,
            is_homogeneous: self.is_homogeneous(),
        }
    }
}
