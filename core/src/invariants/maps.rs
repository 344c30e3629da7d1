//! The equations of the isomorphisms between two minimally presented algebras with one Hilbert function.
//!
//! The unknowns are the coordinates of the variables' images. Such a map is well defined if it kills
//! the relations. It is onto if its linear part is invertible, and then the lengths make it bijective.

use rustc_hash::FxHashMap;

use super::derivations::derivations;
use crate::control::{stop, tick};
use crate::duality::{Algebra, Matrix, Module};
use crate::ideal::Ideal;
use crate::linear::{Accumulator, Subspace, Vector};
use crate::number::{Number, Random};
use crate::polynomial::{Monomial, Polynomial, Ring};

/// The values that are tried for an unknown that the equations leave open.
const TRIAL_VALUES: [i64; 5] = [0, 1, -1, 2, -2];
/// The bound on the values that a slice gives to coordinates of the linear part.
const SLICE_HEIGHT: u64 = 3;

/// The shape of a map: for each variable and each step of the target, a value, or none for an unknown.
#[derive(Clone)]
pub(super) struct Ansatz(Vec<Vec<Option<Number>>>);

impl Ansatz {
    fn of(target: &Algebra, entry: impl Fn(usize, usize) -> Option<Number>) -> Self {
        let image = |k| (0..target.length()).map(|step| entry(k, step)).collect();
        Self((0..target.ring().arity()).map(image).collect())
    }

    /// Every map.
    pub(super) fn general(target: &Algebra) -> Self {
        Self::of(target, |_, step| (step == 0).then_some(Number::ZERO))
    }

    /// The maps that take variables to linear forms.
    pub(super) fn linear(target: &Algebra) -> Self {
        Self::of(target, |_, step| (step == 0 || step > target.ring().arity()).then_some(Number::ZERO))
    }

    /// The maps that take each variable to the one in its place, modulo m².
    pub(super) fn tangent_to_identity(target: &Algebra) -> Self {
        Self::of(target, |k, step| (step <= target.ring().arity()).then(|| Number::from(i64::from(step == k + 1))))
    }

    /// Gives a value to each unknown that the automorphisms of the target can move freely at a general
    /// map. Few solutions are left, and perhaps none even if there were some.
    pub(super) fn sliced(&self, target: &Algebra, random: &mut Random) -> Self {
        let field = target.field();
        let n = target.ring().arity();
        let derivations = derivations(target.module());
        let mixing: Vec<Vec<_>> = (0..n).map(|_| (0..n).map(|_| random.element(field)).collect()).collect();
        let mixed = |position: usize| {
            let (variable, step) = derivations.unknown(position);
            mixing[variable].iter().enumerate().map(|(k, c)| (step * n + k, c.clone())).collect()
        };
        let columns: Vec<Vector> = (0..n * target.length()).map(mixed).collect();
        let mut sum = Accumulator::new(field);
        let motions = Subspace::span(field, derivations.basis().iter().map(|v| sum.apply(&columns, v)));
        let mut sliced = self.clone();
        for (k, step) in motions.pivots().map(|pivot| (pivot % n, pivot / n)) {
            let value = if step <= n { field.integer(1 + random.below(SLICE_HEIGHT) as i64) } else { Number::ZERO };
            sliced.0[k][step].get_or_insert(value);
        }
        sliced
    }
}

/// An element of the target whose coordinates are polynomials in the unknowns.
type Element = Vec<Polynomial>;

/// The images of the monomials of the source, as far as they have been needed.
struct Images<'a> {
    target: &'a Module,
    ring: &'a Ring,
    variables: &'a [Element],
    known: FxHashMap<Monomial, Element>,
}

impl Images<'_> {
    fn product(&self, a: &Element, b: &Element) -> Element {
        let terms = |element| self.target.staircase().zip(element).filter(|(_, c): &(_, &Polynomial)| !c.is_zero());
        let mut product = vec![self.ring.zero(); a.len()];
        for ((m, c), (w, d)) in terms(a).flat_map(|left| terms(b).map(move |right| (left, right))) {
            tick(50);
            let class = self.target.class_of(&m.times(w));
            if !class.is_zero() {
                let coefficient = c * d;
                class.iter().for_each(|(step, e)| product[step] = product[step].plus_multiple(&e, &coefficient));
            }
        }
        product
    }

    fn of_monomial(&mut self, m: &Monomial) -> &Element {
        let mut reached = Monomial::one(self.variables.len());
        for k in m.support().flat_map(|k| std::iter::repeat_n(k, m.exponents()[k].into())) {
            let next = reached.times_variable(k);
            if !self.known.contains_key(&next) {
                let variable = &self.variables[k];
                let image = self.known.get(&reached).map_or_else(|| variable.clone(), |a| self.product(a, variable));
                self.known.insert(next.clone(), image);
            }
            reached = next;
        }
        &self.known[m]
    }

    /// The image of a polynomial without a constant term.
    fn of(&mut self, f: &Polynomial) -> Element {
        let mut image = vec![self.ring.zero(); self.target.length()];
        for (m, c) in f.raw() {
            image.iter_mut().zip(self.of_monomial(m)).for_each(|(sum, part)| *sum = sum.plus_multiple(c, part));
        }
        image
    }
}

pub(super) struct Equations {
    target: Module,
    variables: Vec<Element>,
    ideal: Ideal,
}

impl Equations {
    /// The equations of the isomorphisms of one shape. The embedding dimension is not zero.
    pub(super) fn new(source: &Algebra, target: &Algebra, ansatz: &Ansatz) -> Self {
        let n = target.ring().arity();
        let target = target.module();
        let mut unknowns = ansatz.0.iter().flatten().filter(|entry| entry.is_none()).count();
        // The first unknown is the inverse of the determinant. Those of the linear part come last, as the least.
        let ring = Ring::indexed(target.field(), "u", unknowns + 1);
        let mut variables = vec![Vec::new(); n];
        for (step, k) in (0..target.length()).flat_map(|step| (0..n).map(move |k| (step, k))) {
            variables[k].push(ansatz.0[k][step].clone().map_or_else(
                || {
                    unknowns -= 1;
                    ring.variable(unknowns + 1)
                },
                |value| ring.constant(value),
            ));
        }
        let mut images = Images { target, ring: &ring, variables: &variables, known: FxHashMap::default() };
        let mut equations: Vec<_> = source.ideal().generators().iter().flat_map(|f| images.of(f)).collect();
        let linear_part = Matrix::tabulated(&ring, (n, n), |k, l| variables[k][l + 1].clone());
        let determinant = linear_part.det().unwrap_or_else(|error| stop(error));
        equations.push(determinant * ring.variable(0) - ring.one());
        equations.retain(|f| !f.is_zero());
        Self { target: target.clone(), ideal: Ideal::from_vec(&ring, equations), variables }
    }

    /// Whether there is a solution over the algebraic closure.
    pub(super) fn are_solvable(&self) -> bool {
        !self.ideal.is_unit()
    }

    /// The images of the variables under a solution over the ground field, if one turns up.
    pub(super) fn map(&self) -> Option<Vec<Polynomial>> {
        let ring = self.ideal.ring();
        let field = ring.field();
        let mut ideal = self.ideal.standardized();
        for k in (1..ring.arity()).rev() {
            if !ideal.reduce(&ring.variable(k)).is_constant() {
                let fixed = |&value: &i64| ideal.plus(&[ring.variable(k) - ring.constant(field.integer(value))]);
                let smaller = TRIAL_VALUES.iter().map(fixed).find(|smaller| !smaller.is_unit());
                ideal = smaller.map_or(ideal, |smaller| smaller.standardized());
            }
        }
        let point = ideal.primes().into_iter().find(|p| p.krull_dimension() == Some(0) && p.multiplicity() == 1)?;
        let image = |element: &Element| {
            let coordinates: Vec<_> = element.iter().map(|c| point.reduce(c).constant_term()).collect();
            self.target.vector_to_operator(&Vector::from_dense(&coordinates))
        };
        Some(self.variables.iter().map(image).collect())
    }
}
