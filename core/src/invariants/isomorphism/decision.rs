//! From the cheapest argument to the dearest: invariants, permutations, the classification, and equations.

use std::borrow::Borrow;

use super::comparison::{COMPARISONS, Comparison};
use super::permutation::permutation;
use super::poonen::Class;
use crate::control::{Budget, Task, attempt, catch, spent};
use crate::duality::Algebra;
use crate::error::{Error, ErrorKind, Result};
use crate::invariants::maps::{Ansatz, Equations};
use crate::linear::Accumulator;
use crate::number::Random;
use crate::polynomial::Polynomial;

const DEFAULT_BUDGET: i32 = 10;
/// Each invariant, the permutations, and each search for an explicit map may take one part in this many of the budget.
const SMALL_SHARE: u64 = 30;
/// Each system of equations may take one part in this many.
const LARGE_SHARE: u64 = 6;
/// The number of slices that are tried.
const SLICES: usize = 2;

/// Whether two algebras are isomorphic over the algebraic closure, and why.
///
/// ```
/// use gorenstein::algebra;
/// let a = algebra("x^2, y^2")?;
/// assert_eq!(a.is_isomorphic(algebra("u*v, u^2 + v^2")?)?.answer(), Some(true));
/// assert_eq!(a.is_isomorphic(algebra("x^2, x*y, y^3")?)?.answer(), Some(false));
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone)]
pub struct Isomorphism(pub(crate) Ground);

#[derive(Clone)]
pub(crate) enum Ground {
    /// Each variable of the first algebra, with its image in the second.
    Map(Vec<(Polynomial, Polynomial)>),
    /// The equations of an isomorphism have a solution.
    Solvable,
    SameClass(Class),
    /// The name of an invariant, and its two values.
    Differ(&'static str, [String; 2]),
    /// Both ideals are monomial, and no permutation takes one to the other.
    NoPermutation,
    /// The equations of a linear isomorphism of the associated graded algebras have no solution.
    NoLinearPart,
    /// The equations of an isomorphism have no solution.
    Unsolvable,
    Undecided,
}

impl Isomorphism {
    /// Whether they are isomorphic, or `None` if that is undecided. An answer is always proved.
    pub fn answer(&self) -> Option<bool> {
        match self.0 {
            Ground::Map(_) | Ground::Solvable | Ground::SameClass(_) => Some(true),
            Ground::Differ(..) | Ground::NoPermutation | Ground::NoLinearPart | Ground::Unsolvable => Some(false),
            Ground::Undecided => None,
        }
    }

    /// The images in the second algebra of the variables of the first, if an isomorphism over the ground field was found.
    pub fn map(&self) -> Option<Vec<Polynomial>> {
        let Ground::Map(map) = &self.0 else { return None };
        Some(map.iter().map(|(_, image)| image.clone()).collect())
    }
}

impl Algebra {
    /// Whether A and B are isomorphic over the algebraic closure. Their variables may differ in name and number.
    ///
    /// # Errors
    /// If their fields differ.
    pub fn is_isomorphic(&self, other: impl Borrow<Self>) -> Result<Isomorphism> {
        self.is_isomorphic_with(other, DEFAULT_BUDGET)
    }

    /// [`Self::is_isomorphic`] with another budget. The default is 10.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn is_isomorphic_with(&self, other: impl Borrow<Self>, budget: impl Into<Budget>) -> Result<Isomorphism> {
        self.compared(other.borrow(), budget.into())
    }

    fn compared(&self, other: &Self, budget: Budget) -> Result<Isomorphism> {
        if self.field() != other.field() {
            return Err(Error::invalid(format!(
                "cannot compare algebras over {} and over {}",
                self.field(),
                other.field()
            )));
        }
        let _task = Task::new("isomorphism", None);
        let minimal = || [self, other].map(Self::minimal_presentation);
        catch(|| Pair { given: [self, other], minimal: minimal(), steps: budget.steps() }.decide())?.map(Isomorphism)
    }
}

struct Pair<'a> {
    given: [&'a Algebra; 2],
    minimal: [Algebra; 2],
    steps: u64,
}

impl Pair<'_> {
    fn decide(&self) -> Result<Ground> {
        let [source, target] = &self.minimal;
        let start = spent();
        // Every later step takes the Hilbert functions to agree, so the budget does not apply to them.
        let (free, costly) = COMPARISONS.split_at(2);
        if let Some(ground) = self.difference(free, u64::MAX) {
            return Ok(ground);
        }
        if source.length() == 1 {
            return Ok(self.map(&[]));
        }
        let permuted = attempt(self.steps / SMALL_SHARE, || permutation(source, target));
        if let Some(Some(images)) = &permuted {
            return Ok(self.map(images));
        }
        if let Some(ground) = self.difference(costly, self.steps / SMALL_SHARE) {
            return Ok(ground);
        }
        // Maximal tori are conjugate, so isomorphic monomial algebras are so by a permutation.
        if permuted.is_some() && source.is_monomial() && target.is_monomial() {
            return Ok(Ground::NoPermutation);
        }
        let class = match [source, target].map(Algebra::identify) {
            [Ok(class), Ok(other)] => (class == other).then_some(class),
            [Err(error), _] | [_, Err(error)] if error.kind() == ErrorKind::Interrupted => return Err(error),
            _ => None,
        };
        let steps = self.steps / if class.is_some() { SMALL_SHARE } else { LARGE_SHARE };
        let left = self.steps.saturating_sub(spent() - start);
        let ground = attempt(left, || self.by_equations(steps)).unwrap_or(Ground::Undecided);
        Ok(match (ground, class) {
            (Ground::Solvable | Ground::Undecided, Some(class)) => Ground::SameClass(class),
            (ground, _) => ground,
        })
    }

    fn difference(&self, comparisons: &[Comparison], steps: u64) -> Option<Ground> {
        comparisons.iter().find_map(|&(name, invariant)| {
            let values = attempt(steps, || Some([invariant(&self.minimal[0])?, invariant(&self.minimal[1])?]))??;
            (values[0] != values[1]).then_some(Ground::Differ(name, values))
        })
    }

    /// Tries systems of equations, with `steps` for each. One that holds only some maps can prove only a yes.
    fn by_equations(&self, steps: u64) -> Ground {
        let [source, target] = &self.minimal;
        let solve = |source: &Algebra, target: &Algebra, ansatz: &dyn Fn() -> Ansatz| {
            attempt(steps, || Some(Equations::new(source, target, &ansatz())).filter(Equations::are_solvable))
        };
        let solved = |equations: Equations| {
            let images = attempt(self.steps / SMALL_SHARE, || equations.map()).flatten();
            images.map_or(Ground::Solvable, |images| self.map(&images))
        };
        let is_homogeneous = source.is_homogeneous() && target.is_homogeneous();
        if !is_homogeneous && let Some(Some(equations)) = solve(source, target, &|| Ansatz::tangent_to_identity(target))
        {
            return solved(equations);
        }
        let graded = self.minimal.each_ref().map(Algebra::associated_graded);
        let linear = Ansatz::linear(target);
        let are_graded = || attempt(steps, || self.minimal.iter().all(|a| a.grading() == Some(true))) == Some(true);
        let slices = |source: &Algebra, target: &Algebra, ansatz: &Ansatz| {
            let sliced = |seed| solve(source, target, &|| ansatz.sliced(target, &mut Random::new(seed as u64)));
            // A slice that is too hard is not followed by another.
            (0..SLICES).map_while(sliced).flatten().next()
        };
        let between_graded = match solve(&graded[0], &graded[1], &|| linear.clone()) {
            Some(None) => return Ground::NoLinearPart,
            whole => whole.flatten().or_else(|| slices(&graded[0], &graded[1], &linear)),
        };
        match between_graded {
            Some(equations) if is_homogeneous => return solved(equations),
            None => return Ground::Undecided,
            Some(_) if are_graded() => return Ground::Solvable,
            Some(_) => {}
        }
        let general = Ansatz::general(target);
        match slices(source, target, &general).map(Some).or_else(|| solve(source, target, &|| general.clone())) {
            Some(Some(equations)) => solved(equations),
            Some(None) => Ground::Unsolvable,
            None => Ground::Undecided,
        }
    }

    /// The map in the given presentations, from the images of the variables of the minimal one.
    fn map(&self, images: &[Polynomial]) -> Ground {
        let [source, target] = self.given;
        let images: Vec<_> = images.iter().map(|f| f.restricted(target.ring())).collect();
        let eliminated = source.eliminated();
        let entry = |k: usize| {
            let x = source.ring().variable(k);
            let value = eliminated.iter().find(|(variable, _)| *variable == x).map_or(&x, |(_, value)| value);
            let image = value.restricted(self.minimal[0].ring()).compose(target.ring(), &images);
            let class = target.module().normal_form(&image, &mut Accumulator::new(target.field()));
            (x, target.module().vector_to_operator(&class))
        };
        Ground::Map((0..source.ring().arity()).map(entry).collect())
    }
}
