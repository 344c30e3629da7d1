//! The rank of multiplication by a power of a general element.
//!
//! Any one element bounds it from below. From above it is bounded by a shrunk subspace, or by the
//! ranks on a grid that is too large for a minor to vanish on.

use std::ops::Range;

use super::staircase::multiples;
use crate::control::{attempt, stop, tick};
use crate::duality::Action;
use crate::error::{Error, ErrorKind};
use crate::linear::{Accumulator, Subspace, Vector, rank, transpose};
use crate::number::{Field, Number, Random};

/// A probabilistic answer is wrong with a probability below 2 to the minus this.
pub(crate) const ERROR_BITS: u32 = 64;
/// An answer rests on fewer than 2 to the this many ranks, since exponents have so many bits.
const RANK_BITS: u32 = 16;
/// Over a finite field a sample is drawn from an extension that makes it worth about this many bits.
const BITS_PER_SAMPLE: i32 = 10;
/// The work allowed for each try at a proof.
const PROOF_STEPS: u64 = 300_000_000;
/// A grid with more points than this is not begun.
const GRID_POINTS: f64 = 20_000.0;

/// What is known of a rank.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub(super) lower: usize,
    pub(super) upper: usize,
}

impl Bounds {
    pub(super) fn meet(self) -> bool {
        self.lower == self.upper
    }
}

/// Multiplication by aᵏ on the span of some steps, for a general a in the span of some others.
/// These are either all of A and m, or one degree of a graded algebra and its linear forms.
pub(super) struct GeneralPower<'a> {
    pub(super) action: &'a Action,
    pub(super) source: Range<usize>,
    pub(super) support: Range<usize>,
    pub(super) exponent: usize,
}

pub(super) fn random_element(field: Field, support: Range<usize>, random: &mut Random) -> Vector {
    support.map(|step| (step, random.element(field))).collect()
}

impl GeneralPower<'_> {
    fn matrix(&self, action: &Action, element: &Vector) -> Vec<Vector> {
        let mut sum = Accumulator::new(action.field);
        let by_element = multiples(action, element, &mut sum);
        let power = (0..self.exponent).fold(Vector::unit(0), |power, _| sum.apply(&by_element, &power));
        multiples(action, &power, &mut sum).drain(self.source.clone()).collect()
    }

    pub(super) fn rank_at(&self, action: &Action, element: &Vector) -> usize {
        rank(action.field, self.matrix(action, element))
    }

    /// A bound on the degree of a minor of this order, in the coordinates of a.
    fn degree(&self, order: usize) -> usize {
        self.exponent * order
    }

    /// The action over a field in which a random element is likely to be general.
    fn enlarged(&self, bounds: Bounds) -> Action {
        let field = self.action.field.enlarged(self.degree(bounds.upper) as f64 * 2_f64.powi(BITS_PER_SAMPLE));
        self.action.over(field).expect("an extension holds every number")
    }

    /// Tries to bring the bounds together, by a sample and then by each proof.
    pub(super) fn narrow(&self, bounds: &mut Bounds, random: &mut Random) {
        if bounds.meet() {
            return;
        }
        let action = self.enlarged(*bounds);
        let element = random_element(action.field, self.support.clone(), random);
        let matrix = self.matrix(&action, &element);
        bounds.lower = bounds.lower.max(rank(action.field, matrix.iter().cloned()));
        attempt(PROOF_STEPS, || self.shrink(&action, &matrix, bounds));
        attempt(PROOF_STEPS, || self.try_grid(&action, bounds, random));
    }

    /// The second Wong sequence. If all the powers take U into W, the rank is at most dim W + codim U.
    /// It starts with the kernel of one power, and then takes the preimage of W for U.
    fn shrink(&self, action: &Action, matrix: &[Vector], bounds: &mut Bounds) {
        let mut target = Subspace::span(action.field, []);
        while !bounds.meet() {
            let mut echelon = target.echelon();
            let rest: Vec<_> = matrix.iter().map(|row| echelon.reduce(row)).collect();
            let preimage = Subspace::span(action.field, transpose(&rest, action.length)).kernel(matrix.len());
            let images = self.images(action, preimage.iter().map(|u| u.moved(|i| Some(self.source.start + i))));
            bounds.upper = bounds.upper.min(images.dimension() + matrix.len() - preimage.len());
            if images.dimension() <= target.dimension() {
                return;
            }
            target = images;
        }
    }

    /// The span of the aᵏ·u, for all a. With k = Σ kᵢpⁱ in characteristic p, the aᵏ span the same as
    /// the products that have kᵢ factors x^(pⁱ) for each i. In the case of all of m, the u span an ideal.
    fn images(&self, action: &Action, vectors: impl Iterator<Item = Vector>) -> Subspace {
        let base = usize::try_from(action.field.characteristic()).ok().filter(|&p| p > 0).unwrap_or(usize::MAX);
        let mut sum = Accumulator::new(action.field);
        let mut span = Subspace::span(action.field, vectors);
        let mut left = self.exponent;
        let mut power = 1;
        while left > 0 {
            for _ in 0..left % base {
                let products = action.multiply.iter().flat_map(|x| span.basis().iter().map(move |u| (x, u)));
                let product = |(x, u): (&Vec<Vector>, &Vector)| (0..power).fold(u.clone(), |u, _| sum.apply(x, &u));
                span = Subspace::span(action.field, products.map(product));
            }
            left /= base;
            power = base.saturating_mul(power);
        }
        span
    }

    /// Take distinct c₀, c₁, …. A polynomial of degree at most d is zero if it vanishes at the points
    /// (c_i, c_j, …) with i + j + … ≤ d. The minors are homogeneous, so the first coordinate can be 1.
    fn try_grid(&self, action: &Action, bounds: &mut Bounds, random: &mut Random) {
        let degree = self.degree(bounds.lower + 1);
        let dimension = self.support.len() - 1;
        let points: f64 = (1..=dimension).map(|i| (degree + i) as f64 / i as f64).product();
        if bounds.meet() || points > GRID_POINTS || action.field.sample_size() < 2.0 * (degree + 1) as f64 {
            return;
        }
        let mut values = Vec::<Number>::new();
        while values.len() <= degree {
            tick(10 * values.len());
            values.extend(Some(random.element(action.field)).filter(|c| !values.contains(c)));
        }
        let mut index = vec![0; dimension];
        loop {
            let coordinates = [Number::ONE].into_iter().chain(index.iter().map(|&i: &usize| values[i].clone()));
            let rank = self.rank_at(action, &self.support.clone().zip(coordinates).collect());
            if rank > bounds.lower {
                bounds.lower = rank;
                return;
            }
            let is_full = index.iter().sum::<usize>() == degree;
            let first = if is_full { index.iter().position(|&i| i > 0).map_or(dimension, |k| k + 1) } else { 0 };
            if first == dimension {
                bounds.upper = bounds.lower;
                return;
            }
            index[..first].fill(0);
            index[first] += 1;
        }
    }

    /// Samples until a rank above the lower bound would have shown, but for a small chance.
    ///
    /// A minor of degree d that is not zero vanishes at a random point of Sⁿ with probability at most d/|S|.
    pub(super) fn sample(&self, bounds: &mut Bounds, random: &mut Random) {
        if bounds.meet() {
            return;
        }
        let action = self.enlarged(*bounds);
        let bits = (action.field.sample_size() / self.degree(bounds.upper) as f64).log2();
        if bits < 1.0 {
            let message = format!("undecided: the rank of a general element, as {} has too few samples", action.field);
            stop(Error::new(ErrorKind::Undecided, message).with_help("work over a large prime field"));
        }
        for _ in 0..(f64::from(ERROR_BITS + RANK_BITS) / bits).ceil() as usize {
            let element = random_element(action.field, self.support.clone(), random);
            bounds.lower = bounds.lower.max(self.rank_at(&action, &element));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::duality::algebra;

    #[test]
    fn no_proof_goes_below_the_general_rank_and_the_grid_reaches_it() {
        // Togliatti's algebra, where a linear form has rank 5 from degree 2 to degree 3.
        let algebra = algebra("x^3, y^3, z^3, x*y*z").unwrap();
        let action = algebra.module().action();
        let power = GeneralPower { action, source: 4..10, support: 1..4, exponent: 1 };
        let mut random = Random::new(0);
        let mut bounds = Bounds { lower: 0, upper: 6 };
        power.shrink(action, &power.matrix(action, &Vector::unit(1)), &mut bounds);
        power.try_grid(action, &mut bounds, &mut random);
        assert_eq!((bounds.lower, bounds.upper), (5, 6));
        power.try_grid(action, &mut bounds, &mut random);
        assert_eq!(bounds.upper, 5);
        let mut sampled = Bounds { lower: 0, upper: 6 };
        power.sample(&mut sampled, &mut random);
        assert_eq!((sampled.lower, sampled.upper), (5, 6));
    }
}
