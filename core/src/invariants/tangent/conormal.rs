//! The route through a presentation of I/I², which suits many variables or few relations.
//!
//! Write f_w for a monomial w minus its normal form. If b is off the staircase and has the normal form
//! Σ cᵢmᵢ, then f_{xb} = x·f_b + Σ cᵢ·f_{xmᵢ}. This gives every f_w on the border in terms of those at
//! the corners. Where two ways lead to one monomial it gives a relation, and by Schreyer's theorem
//! those that lift generators of the syzygies of the corners generate all relations.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::tick;
use crate::duality::Module;
use crate::invariants::graded_space::Pieces;
use crate::invariants::homomorphisms::{Homomorphisms, on_copies};
use crate::invariants::staircase::{border, corners, degrees, multiples, way_down};
use crate::linear::{Accumulator, Coordinates, Subspace, Vector};
use crate::number::Number;
use crate::polynomial::Monomial;

/// I/I² as a quotient of the free module on the corners, in which step j of corner i is at j·c + i.
pub(super) struct Conormal<'a> {
    module: &'a Module,
    corners: Vec<Monomial>,
    /// The variables on the free module.
    multiply: Vec<Vec<Vector>>,
    /// The corners that generate minimally. The relations and the expansions involve no others.
    kept: Vec<usize>,
    relations: Vec<Vector>,
    /// The f_w of each corner.
    expansions: Vec<Vector>,
}

/// The f_w on the border, in the free module.
struct Border<'a> {
    module: &'a Module,
    places: FxHashMap<Monomial, usize>,
    /// For variable k and step i, the place of xₖ·mᵢ. Every step has the last place, which holds zero.
    neighbours: Vec<Vec<usize>>,
    elements: Vec<Vector>,
}

impl<'a> Border<'a> {
    fn new(module: &'a Module, corners: &[Monomial], multiply: &[Vec<Vector>], sum: &mut Accumulator) -> Self {
        let monomials = border(module);
        let zero = vec![Vector::ZERO; monomials.len() + 1];
        let places: FxHashMap<_, _> = monomials.iter().cloned().zip(0..).collect();
        let place = |w: Monomial| places.get(&w).copied().unwrap_or(monomials.len());
        let neighbours = (0..module.arity()).map(|k| module.staircase().map(|m| place(m.times_variable(k))).collect());
        let mut this = Self { module, neighbours: neighbours.collect(), places, elements: zero.clone() };
        let ways: Vec<_> = monomials.iter().map(|w| way_down(module, w)).collect();
        // The formula for f_w has the smaller b and the larger x·mᵢ. But f_b comes with a factor x, so
        // the part of each f_w with coefficients of one degree follows from the parts of the degree before.
        let mut part = zero.clone();
        corners.iter().enumerate().for_each(|(i, w)| part[this.places[w]] = Vector::unit(i));
        let mut before = zero.clone();
        loop {
            for (place, way) in ways.iter().enumerate().rev() {
                if let Some((k, below)) = way {
                    sum.add_image(&Number::ONE, &before[this.places[below]], |i| &multiply[*k][i]);
                    sum.add_image(&Number::ONE, module.class_of(below), |i| &part[this.neighbours[*k][i]]);
                    part[place] = sum.take();
                }
            }
            if part.iter().all(Vector::is_zero) {
                return this;
            }
            for (element, more) in this.elements.iter_mut().zip(&part).filter(|(_, more)| !more.is_zero()) {
                sum.add(&Number::ONE, element);
                sum.add(&Number::ONE, more);
                *element = sum.take();
            }
            before = std::mem::replace(&mut part, zero.clone());
        }
    }

    /// The difference between the ways to w by two variables.
    fn relation(&self, w: &Monomial, ways: [usize; 2], multiply: &[Vec<Vector>], sum: &mut Accumulator) -> Vector {
        for (k, sign) in ways.into_iter().zip([1, -1]) {
            let sign = self.module.field().integer(sign);
            let below = w.over_variable(k).expect("the variable divides");
            sum.add_image(&sign, &self.elements[self.places[&below]], |i| &multiply[k][i]);
            sum.add_image(&sign, self.module.class_of(&below), |i| &self.elements[self.neighbours[k][i]]);
        }
        sum.take()
    }
}

/// The minimal syzygies of the corners, each as its monomial w and the two variables that it compares.
///
/// Take the variables x for which w/x is off the staircase, and join x to y if w/xy is off it too.
/// There is a syzygy for each connected component after the first.
fn syzygies(module: &Module) -> Vec<(Monomial, [usize; 2])> {
    let is_off = |w: Option<Monomial>| w.is_some_and(|w| module.step(&w).is_none());
    let mut seen = FxHashSet::default();
    let mut found = Vec::new();
    for w in border(module).iter().flat_map(|b| (0..module.arity()).map(|k| b.times_variable(k))) {
        tick(100);
        if !seen.insert(w.clone()) {
            continue;
        }
        let mut left: Vec<_> = w.support().filter(|&k| is_off(w.over_variable(k))).collect();
        tick(100 * left.len() * left.len());
        let mut roots = Vec::new();
        while let Some(root) = left.pop() {
            roots.push(root);
            let mut reached = vec![root];
            while let Some(k) = reached.pop() {
                reached.extend(left.extract_if(.., |l| is_off(w.over_variable(k).and_then(|b| b.over_variable(*l)))));
            }
        }
        found.extend(roots[1..].iter().map(|&root| (w.clone(), [roots[0], root])));
    }
    found
}

impl<'a> Conormal<'a> {
    pub(super) fn new(module: &'a Module) -> Self {
        let corners = corners(module);
        let count = corners.len();
        let multiply = on_copies(&module.action().multiply, count, |i, step| step * count + i);
        let mut sum = Accumulator::new(module.field());
        let border = Border::new(module, &corners, &multiply, &mut sum);
        let relations =
            syzygies(module).iter().map(|(w, ways)| border.relation(w, *ways, &multiply, &mut sum)).collect();
        let expansions = (0..count).map(Vector::unit).collect();
        let mut this = Self { module, corners, multiply, kept: (0..count).collect(), relations, expansions };
        while let Some(place) = this.relations.iter().position(|r| r.first().is_some_and(|first| first < count)) {
            let relation = this.relations.remove(place);
            this.eliminate(&relation, &mut sum);
        }
        this
    }

    /// Uses a relation to drop the first corner whose coefficient in it is a unit.
    fn eliminate(&mut self, relation: &Vector, sum: &mut Accumulator) {
        let action = self.module.action();
        let count = self.corners.len();
        let corner = relation.first().expect("a coefficient is a unit");
        let coefficient = |v: &Vector| v.moved(|i| (i % count == corner).then_some(i / count));
        let by_unit = multiples(action, &coefficient(relation), sum);
        let mut division = Coordinates::new(action.field, &by_unit, action.length).expect("a unit is invertible");
        let orbit = action.orbit_under(&self.multiply, relation, sum);
        for element in self.relations.iter_mut().chain(&mut self.expansions) {
            let factor = division.of(&coefficient(element)).expect("a unit divides every element");
            if !factor.is_zero() {
                sum.add(&Number::ONE, element);
                sum.add_image(&action.field.integer(-1), &factor, |step| &orbit[step]);
                *element = sum.take();
            }
        }
        self.kept.retain(|&i| i != corner);
    }

    /// The minimal generators that occur in an element, each with its coefficient.
    fn coefficients(&self, element: &Vector) -> Vec<(usize, Vector)> {
        let count = self.corners.len();
        tick(5 * count + 20 * element.weight());
        let mut all = vec![Vector::ZERO; count];
        element.iter().for_each(|(i, c)| all[i % count].push(i / count, c.into_owned()));
        self.kept.iter().map(|&i| std::mem::take(&mut all[i])).enumerate().filter(|(_, a)| !a.is_zero()).collect()
    }

    /// Hom(I, A), by the values on the minimal generators.
    pub(super) fn tangents(&self) -> Homomorphisms {
        let relations: Vec<_> = self.relations.iter().map(|relation| self.coefficients(relation)).collect();
        Homomorphisms::new(self.module, self.kept.len(), &relations)
    }

    /// The pieces of Hom(I, A) for a homogeneous ideal.
    pub(super) fn graded_pieces(&self) -> Pieces {
        let degrees = degrees(self.module);
        let order = |generator: usize| self.corners[self.kept[generator]].degree() as isize;
        self.tangents().leading().map(|(generator, step)| degrees[step] as isize - order(generator)).collect()
    }

    /// The pieces for any ideal. The degree of a map shows in its values on the whole standard basis.
    pub(super) fn filtered_pieces(&self) -> Pieces {
        let action = self.module.action();
        let degrees = degrees(self.module);
        let degree = |&(corner, step): &(usize, usize)| degrees[step] as isize - self.corners[corner].degree() as isize;
        let mut coordinates: Vec<_> =
            (0..self.corners.len()).flat_map(|corner| (0..action.length).map(move |step| (corner, step))).collect();
        coordinates.sort_by_key(degree);
        let places: FxHashMap<_, _> = coordinates.iter().copied().zip(0..).collect();
        let mut sum = Accumulator::new(action.field);
        // The values of the map that takes one generator to one step, and the others to zero.
        let mut values = vec![vec![Vec::new(); action.length]; self.kept.len()];
        for (corner, expansion) in self.expansions.iter().enumerate() {
            for (generator, a) in self.coefficients(expansion) {
                for (entries, product) in values[generator].iter_mut().zip(multiples(action, &a, &mut sum)) {
                    tick(30 * product.weight());
                    entries.extend(product.iter().map(|(step, c)| (places[&(corner, step)], c.into_owned())));
                }
            }
        }
        let tangents = self.tangents();
        let column = |position: usize| {
            let (generator, step) = tangents.unknown(position);
            Vector::unsorted(std::mem::take(&mut values[generator][step]))
        };
        let columns: Vec<_> = (0..self.kept.len() * action.length).map(column).collect();
        let maps = Subspace::span(action.field, tangents.basis().iter().map(|map| sum.apply(&columns, map)));
        maps.pivots().map(|pivot| degree(&coordinates[pivot])).collect()
    }
}
