//! The parts of MGC(A) on which the covers have one Hilbert function.

use std::ops::Deref;
use std::sync::Arc;

use super::components::{generators_modulo, intersection};
use super::linear_span::LinearSpan;
use crate::covers::cover::Cover;
use crate::ideal::Ideal;

/// The Hilbert functions of the covers in a variety, and where each occurs. Cloning is cheap.
///
/// It is used as a list of [`HilbertStratum`]. General strata come before special ones, and a cover
/// belongs to the last stratum whose equations it satisfies.
///
/// ```
/// let strata = gorenstein::algebra("x^2, x*y^2, y^4")?.mgc()?.hilbert_strata()?;
/// let [general, special] = &strata[..] else { panic!() };
/// assert_eq!((general.hilbert_function(), general.dimension()), (vec![1, 2, 2, 1, 1, 1], 5));
/// assert_eq!((special.hilbert_function(), special.dimension()), (vec![1, 2, 2, 2, 1], 4));
/// assert_eq!(special.equations().to_string(), "(b4)");
/// assert_eq!(special.sample().unwrap().polynomial().to_string(), "X*Y^3");
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone)]
pub struct HilbertStrata {
    pub(crate) span: Arc<LinearSpan>,
    pub(super) strata: Arc<[HilbertStratum]>,
}

/// The covers in a variety that have one Hilbert function. It is meant over the algebraic closure.
#[derive(Clone)]
pub struct HilbertStratum {
    pub(crate) span: Arc<LinearSpan>,
    pub(super) hilbert_function: Vec<usize>,
    /// The ideal of the variety's closure.
    pub(super) closure: Ideal,
    pub(super) primes: Vec<Ideal>,
    pub(super) components: Vec<Ideal>,
    pub(super) dimension: usize,
    pub(super) sample: Option<Cover>,
}

impl Deref for HilbertStrata {
    type Target = [HilbertStratum];

    fn deref(&self) -> &[HilbertStratum] {
        &self.strata
    }
}

impl IntoIterator for HilbertStrata {
    type Item = HilbertStratum;
    type IntoIter = std::vec::IntoIter<HilbertStratum>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from(&*self).into_iter()
    }
}

impl<'a> IntoIterator for &'a HilbertStrata {
    type Item = &'a HilbertStratum;
    type IntoIter = std::slice::Iter<'a, HilbertStratum>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl HilbertStratum {
    /// The Hilbert function of its covers.
    pub fn hilbert_function(&self) -> Vec<usize> {
        self.hilbert_function.clone()
    }

    /// The dimension.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The irreducible components of its closure, from the largest down, each by generators modulo
    /// the ideal of the variety's closure. They are in the coordinates of the variety's description.
    /// A stratum that is dense in the variety has the zero ideal alone.
    pub fn components(&self) -> Vec<Ideal> {
        self.components.clone()
    }

    /// In all coordinates, generators of the radical ideal of its closure, modulo that of the variety's.
    pub fn equations(&self) -> Ideal {
        let all = intersection(&self.span.parameters, self.primes.iter());
        self.span.extended(&generators_modulo(&all, &self.closure))
    }

    /// One of its covers, with few terms, if one was found over the ground field.
    pub fn sample(&self) -> Option<Cover> {
        self.sample.clone()
    }
}
