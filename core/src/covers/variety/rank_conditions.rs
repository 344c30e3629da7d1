//! MGC(A) by matrices of linear forms, with no determinant expanded.

use std::sync::Arc;

use super::ambient::Variety;
use super::components::maximal_sets;
use super::conditions::Degeneracy;
use super::linear_span::LinearSpan;
use crate::control::attempt;
use crate::duality::Matrix;
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};

/// Minors with no more terms than this in all are easier to read than their matrix.
const SHORT_MINORS: usize = 12;
/// Such minors and their components take far fewer steps than this.
const STEPS_FOR_SHORT_MINORS: u64 = 5_000_000;

/// MGC(A) as the points of a linear space at which some matrices have small or large rank.
///
/// The entry of a matrix in row r and column c is the constant term of rc∘H. Cloning is cheap.
///
/// ```
/// let conditions = gorenstein::algebra("(x, y, z)^3")?.mgc_in(3)?.rank_conditions()?;
/// let [(catalecticant, rank)] = &conditions.at_least()[..] else { panic!() };
/// assert_eq!((conditions.basis().len(), catalecticant.shape(), *rank), (25, (6, 6), 6));
/// assert!(conditions.at_most().is_none());
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone)]
pub struct RankConditions(pub(crate) Arc<Ranks>);

pub(crate) struct Ranks {
    pub(crate) span: LinearSpan,
    pub(crate) dimension: isize,
    at_most: Option<(Matrix, usize)>,
    /// The lower bounds whose minors are long, and then the others.
    pub(crate) long: Vec<(Matrix, usize)>,
    short: Vec<(Matrix, usize)>,
    /// The components of the set that the short ones exclude.
    pub(crate) short_components: Vec<Ideal>,
}

impl Variety {
    /// The variety by the ranks of small matrices. This needs little more work than the dimension,
    /// and so is at hand where [`Self::description`] is not.
    ///
    /// # Errors
    /// If the variety is empty, or the budget runs out: see [`Self::with_budget`].
    pub fn rank_conditions(&self) -> Result<RankConditions> {
        let dimension = self.dimension()?;
        if dimension < 0 {
            return Err(Error::invalid("the variety is empty"));
        }
        self.budgeted("description of the variety", || RankConditions(Arc::new(self.ranks(dimension))))
    }

    fn ranks(&self, dimension: isize) -> Ranks {
        let conditions = self.conditions();
        let zero = self.hull().zero();
        let components = |set: &Degeneracy| {
            let minors = set.minors(&zero);
            let is_short = minors.iter().map(Polynomial::term_count).sum::<usize>() <= SHORT_MINORS;
            is_short.then(|| zero.plus(&minors).primes())
        };
        let mut long = Vec::new();
        let mut short = Vec::new();
        let mut primes = Vec::new();
        for set in &conditions.excluded {
            match attempt(STEPS_FOR_SHORT_MINORS, || components(set)).flatten() {
                Some(found) => {
                    primes.extend(found);
                    short.push(set);
                }
                None => long.push(set),
            }
        }
        let matrix = |name: &str, set: &Degeneracy| {
            let rows = set.matrix.rows.iter().cloned().zip(set.matrix.entries.iter().cloned()).collect();
            Matrix::of_images(name, "H", zero.ring(), rows, set.matrix.columns.clone())
        };
        let bounds = |sets: &[&Degeneracy], first: usize| {
            let name = |i: usize| if conditions.excluded.len() == 1 { "C".to_owned() } else { format!("C_{{{i}}}") };
            sets.iter().zip(first..).map(|(set, i)| (matrix(&name(i), set), set.size)).collect()
        };
        Ranks {
            span: self.linear_span(),
            dimension,
            at_most: conditions.closed.as_ref().map(|set| (matrix("B", set), set.size - 1)),
            long: bounds(&long, 1),
            short: bounds(&short, long.len() + 1),
            short_components: maximal_sets(primes),
        }
    }
}

impl RankConditions {
    /// The coordinates that are free on the linear space, as in a description.
    pub fn parameters(&self) -> Ring {
        self.0.span.parameters.clone()
    }

    /// The dual polynomial that goes with each of those coordinates.
    pub fn basis(&self) -> Vec<Polynomial> {
        self.0.span.basis.clone()
    }

    /// A matrix and the greatest rank that it may have, unless the variety is open in the linear space.
    pub fn at_most(&self) -> Option<(Matrix, usize)> {
        self.0.at_most.clone()
    }

    /// Matrices, each with the least rank that it may have.
    pub fn at_least(&self) -> Vec<(Matrix, usize)> {
        [&self.0.long[..], &self.0.short].concat()
    }
}
