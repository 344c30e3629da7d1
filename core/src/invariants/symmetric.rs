//! Iarrobino's symmetric decomposition of the Hilbert function of a Gorenstein algebra.
//!
//! H(a) counts, in degree i, the elements of order i whose contraction of the dual generator has
//! degree s − a − i. So it is read off the Hilbert functions of the modules mⁱ∘F.

use super::staircase::{degrees, places};
use crate::control::catch;
use crate::duality::Algebra;
use crate::error::{Error, Result};
use crate::linear::{Accumulator, Subspace, Vector};

/// The symmetric decomposition H = Σ H(a) of the Hilbert function of a Gorenstein algebra.
///
/// ```
/// let a = gorenstein::dual_algebra("X^4 + X^2*Y")?;
/// assert_eq!(a.symmetric_decomposition()?.rows(), [vec![1, 1, 1, 1, 1], vec![0, 0, 0, 0], vec![0, 1, 0]]);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct SymmetricDecomposition {
    /// H(0), and those that follow up to H(s − 2).
    pub(crate) all_rows: Vec<Vec<usize>>,
    pub(crate) hilbert_function: Vec<usize>,
}

impl SymmetricDecomposition {
    /// H(0), …, H(s − 2), for socle degree s. Row a has s − a + 1 entries, and reads the same backwards.
    /// Below socle degree 2 the list is empty, and the Hilbert function is its own decomposition.
    pub fn rows(&self) -> Vec<Vec<usize>> {
        self.all_rows[..self.hilbert_function.len().saturating_sub(2)].to_vec()
    }
}

impl Algebra {
    /// The symmetric decomposition of the Hilbert function.
    ///
    /// # Errors
    /// If A is not Gorenstein.
    pub fn symmetric_decomposition(&self) -> Result<SymmetricDecomposition> {
        if !self.is_gorenstein() {
            let socle_type = self.socle_type();
            return Err(Error::invalid(format!(
                "only a Gorenstein algebra has a symmetric decomposition, and this one has type {socle_type}"
            )));
        }
        catch(|| self.decomposed())
    }

    pub(super) fn decomposed(&self) -> SymmetricDecomposition {
        let hilbert_function = self.hilbert_function();
        let top = self.socle_degree();
        let mut all_rows: Vec<_> = (0..top.max(2) - 1).map(|a| vec![0; top - a + 1]).collect();
        // The rows are symmetric about different centres, so a symmetric sum has only the first.
        if hilbert_function.iter().eq(hilbert_function.iter().rev()) {
            all_rows[0].clone_from(&hilbert_function);
            return SymmetricDecomposition { all_rows, hilbert_function };
        }
        let module = self.minimal_module();
        let degrees = degrees(module);
        let last = module.length() - 1;
        let orbit = module.action().orbit(&Vector::unit(last), &mut Accumulator::new(self.field()));
        let mut deeper = Subspace::span(self.field(), []);
        for order in (0..=top).rev() {
            // Reversed, so that pivots fall on leading terms.
            let new = orbit[places(&degrees, order..order + 1)].iter().map(|u| u.moved(|i| Some(last - i)));
            let span = Subspace::span(self.field(), deeper.basis().iter().rev().cloned().chain(new));
            let known: Vec<_> = deeper.pivots().collect();
            for pivot in span.pivots().filter(|pivot| known.binary_search(pivot).is_err()) {
                all_rows[top - order - degrees[last - pivot]][order] += 1;
            }
            deeper = span;
        }
        SymmetricDecomposition { all_rows, hilbert_function }
    }
}
