//! The Jordan type of multiplication by an element of m.

use super::general_rank::{Bounds, GeneralPower, random_element};
use super::staircase::{degrees, multiples, places};
use crate::control::{Task, catch, tick};
use crate::duality::{Action, Algebra};
use crate::error::{Error, Result};
use crate::linear::{Accumulator, Subspace, Vector, transpose};
use crate::notation::Polynomials;
use crate::number::{Number, Random};

/// The sizes of the Jordan blocks of multiplication by an element of m.
///
/// ```
/// let a = gorenstein::algebra("x^3, y^3")?;
/// assert_eq!(a.jordan_type().parts(), [5, 3, 1]);
/// assert_eq!(a.jordan_type_of("x")?.parts(), [3, 3, 3]);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct JordanType {
    parts: Vec<usize>,
    is_exact: bool,
}

impl JordanType {
    /// The sizes, from the largest down. They sum to the length.
    pub fn parts(&self) -> Vec<usize> {
        self.parts.clone()
    }

    /// Whether it is proved. If not, some element has this type, and the chance that a general
    /// element has larger blocks is below 2⁻⁶⁴.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }
}

/// The conjugate partition: for each k ≥ 1, the number of sizes that are at least k.
fn conjugate(sizes: &[usize]) -> Vec<usize> {
    let mut counts = vec![0; sizes.iter().copied().max().unwrap_or(0)];
    sizes.iter().for_each(|&size| counts[..size].iter_mut().for_each(|count| *count += 1));
    counts
}

/// The Jordan blocks, from the ranks of the powers 0, 1, 2, … down to a rank of zero.
fn blocks(ranks: &[usize]) -> Vec<usize> {
    conjugate(&ranks.windows(2).map(|pair| pair[0] - pair[1]).collect::<Vec<_>>())
}

/// The ranks of the powers 0, …, s + 1 of an element a of m.
///
/// If some steps span A modulo a, then their products with aᵏ and the higher powers span aᵏ·A.
fn ranks_of_powers(action: &Action, element: &Vector, socle_degree: usize) -> Vec<usize> {
    let mut sum = Accumulator::new(action.field);
    let matrix = multiples(action, element, &mut sum);
    let image = Subspace::span(action.field, matrix.iter().rev().cloned());
    let mut layer: Vec<_> = image.free(action.length).into_iter().map(Vector::unit).collect();
    let mut products = Vec::new();
    for exponent in 1..=socle_degree {
        layer = layer.iter().map(|u| sum.apply(&matrix, u)).filter(|u| !u.is_zero()).collect();
        products.extend(layer.iter().map(|u| (exponent, u.clone())));
    }
    products.reverse();
    let mut ranks = vec![0; socle_degree + 2];
    let columns = transpose(products.iter().map(|(_, u)| u), action.length);
    Subspace::span(action.field, columns).pivots().for_each(|pivot| ranks[products[pivot].0] += 1);
    (1..=socle_degree).rev().for_each(|k| ranks[k] += ranks[k + 1]);
    ranks[0] = action.length;
    ranks
}

/// Lower bounds on those ranks for a general element in the span of some steps. Over Q they come from a prime.
pub(super) fn sampled_ranks(algebra: &Algebra, support: std::ops::Range<usize>, random: &mut Random) -> Vec<usize> {
    let action = algebra.module().action();
    let reduced = action.field.guide_primes().find_map(|guide| action.over(guide));
    let action = reduced.as_ref().unwrap_or(action);
    ranks_of_powers(action, &random_element(action.field, support, random), algebra.socle_degree())
}

/// Multiplication by a power of a general linear form, from one degree of a graded algebra to another.
pub(super) struct Block<'a> {
    power: GeneralPower<'a>,
    pub(super) bounds: Bounds,
}

impl<'a> Block<'a> {
    /// The algebra is homogeneous, and is not zero in degree `degree + exponent`.
    pub(super) fn new(graded: &'a Algebra, degree: usize, exponent: usize, random: &mut Random) -> Self {
        let module = graded.module();
        let action = module.action();
        let degrees = degrees(module);
        let [support, source, target] = [1, degree, degree + exponent].map(|d| places(&degrees, d..d + 1));
        let mut bounds = Bounds { lower: 0, upper: source.len().min(target.len()) };
        let power = GeneralPower { action, source, support: support.clone(), exponent };
        if graded.is_monomial() {
            // The torus takes a general linear form to the sum of the variables.
            let rank = power.rank_at(action, &support.map(|step| (step, Number::ONE)).collect());
            return Self { power, bounds: Bounds { lower: rank, upper: rank } };
        }
        if let Some(reduced) = action.field.guide_primes().find_map(|guide| action.over(guide)) {
            bounds.lower = power.rank_at(&reduced, &random_element(reduced.field, support, random));
        }
        power.narrow(&mut bounds, random);
        Self { power, bounds }
    }

    pub(super) fn sample(&mut self, random: &mut Random) {
        self.power.sample(&mut self.bounds, random);
    }
}

/// The general element of m, in a minimal presentation.
pub(super) struct General {
    algebra: Algebra,
    hilbert: Vec<usize>,
    seen: Vec<usize>,
    random: Random,
}

impl General {
    pub(super) fn new(algebra: &Algebra) -> Self {
        let algebra = algebra.minimal_presentation();
        let mut random = Random::new(0);
        let seen = sampled_ranks(&algebra, 1..algebra.length(), &mut random);
        Self { hilbert: algebra.hilbert_function(), algebra, seen, random }
    }

    /// The rank of its k-th power, for 1 ≤ k ≤ s. If the bounds differ, the lower is probably right.
    ///
    /// The power takes mʲ⁺¹ into mʲ⁺ᵏ⁺¹. So its rank is at most the colength of mʲ, plus the length
    /// of mʲ⁺ᵏ⁺¹, plus the rank from degree j to degree j + k in the associated graded algebra.
    pub(super) fn rank(&mut self, k: usize) -> Bounds {
        let hilbert = &self.hilbert;
        let length = self.algebra.length();
        tick(10 * hilbert.len());
        let mut outside = vec![hilbert[k + 1..].iter().sum::<usize>()];
        (1..hilbert.len() - k).for_each(|j| outside.push(outside[j - 1] + hilbert[j - 1] - hilbert[j + k]));
        let ceilings = outside.iter().enumerate().map(|(j, rest)| rest + hilbert[j].min(hilbert[j + k]));
        let mut bounds = Bounds { lower: self.seen[k], upper: ceilings.min().unwrap_or(length) };
        let action = self.algebra.module().action();
        let power = GeneralPower { action, source: 0..length, support: 1..length, exponent: k };
        power.narrow(&mut bounds, &mut self.random);
        if !bounds.meet() {
            let graded = self.algebra.associated_graded();
            for (j, rest) in outside.into_iter().enumerate() {
                if !bounds.meet() && rest <= bounds.lower {
                    bounds.upper = bounds.upper.min(rest + Block::new(&graded, j, k, &mut self.random).bounds.upper);
                }
            }
        }
        power.sample(&mut bounds, &mut self.random);
        bounds
    }
}

impl Algebra {
    /// The Jordan type of a general element of m, over the algebraic closure.
    pub fn jordan_type(&self) -> JordanType {
        let _task = Task::new("Jordan type", None);
        let mut general = General::new(self);
        let bounds: Vec<_> = (1..=self.socle_degree()).map(|k| general.rank(k)).collect();
        let ranks: Vec<_> = [self.length()].into_iter().chain(bounds.iter().map(|b| b.lower)).chain([0]).collect();
        JordanType { parts: blocks(&ranks), is_exact: bounds.into_iter().all(Bounds::meet) }
    }

    /// The Jordan type of one element of m.
    ///
    /// # Errors
    /// Unless f is one polynomial of R without a constant term.
    pub fn jordan_type_of(&self, f: impl Polynomials) -> Result<JordanType> {
        self.jordan_type_at(&f)
    }

    fn jordan_type_at(&self, f: &dyn Polynomials) -> Result<JordanType> {
        let f = f.polynomial_in(self.ring())?;
        if !f.constant_term().is_zero() {
            return Err(Error::invalid(format!("{f} is a unit, and a Jordan type belongs to an element of m"))
                .with_help("leave out its constant term, which changes no block"));
        }
        catch(|| {
            let element = self.module().normal_form(&f, &mut Accumulator::new(self.field()));
            let ranks = ranks_of_powers(self.module().action(), &element, self.socle_degree());
            JordanType { parts: blocks(&ranks), is_exact: true }
        })
    }
}
