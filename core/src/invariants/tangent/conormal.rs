//! The route through a presentation of I/I², which suits many variables or few relations.
//!
//! Write f_w for a monomial w minus its normal form. If b is off the staircase and has the normal form
//! Σ cᵢmᵢ, then f_{xb} = x·f_b + Σ cᵢ·f_{xmᵢ}. So the f_w on the border have one relation for each w that
//! is not a corner, and one where two such ways lead to one monomial. By Schreyer's theorem, those of
//! the second kind that lift generators of the syzygies of the corners are enough.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::tick;
use crate::duality::Module;
use crate::invariants::graded_space::Pieces;
use crate::invariants::homomorphisms::{Homomorphisms, on_copies};
use crate::invariants::staircase::{border, degrees, multiples, places, way_down};
use crate::linear::{Accumulator, Subspace, Vector};
use crate::number::Number;
use crate::polynomial::Monomial;

/// I/I² as a quotient of a free module over A. With μ generators, step j of generator i is at j·μ + i.
pub(super) struct Conormal<'a> {
    module: &'a Module,
    /// The order of each minimal generator.
    orders: Vec<usize>,
    relations: Vec<Vector>,
    /// For each corner w, its degree and f_w.
    standard_basis: Vec<(usize, Vector)>,
}

/// The relations on the border, as linear equations over the field. The unknowns are the f_w, from
/// the smallest w up, and then the products x·f_b that occur.
struct System<'a> {
    module: &'a Module,
    places: FxHashMap<&'a Monomial, usize>,
    /// For variable k and step i, the place of xₖ·mᵢ, unless that is a step.
    neighbours: Vec<Vec<Option<usize>>>,
    /// Each product, as the variable and the place of b.
    products: Vec<(usize, usize)>,
    product_places: FxHashMap<(usize, usize), usize>,
}

impl<'a> System<'a> {
    fn new(module: &'a Module, border: &'a [Monomial]) -> Self {
        let places: FxHashMap<_, _> = border.iter().zip(0..).collect();
        let row = |k| module.staircase().map(|m| places.get(&m.times_variable(k)).copied()).collect();
        let neighbours = (0..module.arity()).map(row).collect();
        Self { module, places, neighbours, products: Vec::new(), product_places: FxHashMap::default() }
    }

    /// f_w, by way of w/xₖ.
    fn way(&mut self, w: &Monomial, k: usize) -> Vector {
        let below = w.over_variable(k).expect("the variable divides");
        let product = (k, self.places[&below]);
        let place = *self.product_places.entry(product).or_insert_with(|| {
            self.products.push(product);
            self.products.len() - 1
        });
        let mut way = self.module.class_of(&below).moved(|step| self.neighbours[k][step]);
        way.push(self.places.len() + place, Number::ONE);
        way
    }

    fn reduced(&mut self, border: &[Monomial]) -> Subspace {
        let module = self.module;
        let mut sides = Vec::new();
        for (place, w) in border.iter().enumerate().rev() {
            sides.extend(way_down(module, w).map(|k| [Vector::unit(place), self.way(w, k)]));
        }
        sides.extend(syzygies(module, border).iter().map(|(w, ways)| ways.map(|k| self.way(w, k))));
        let field = module.field();
        let signs = Vector::from_dense(&[Number::ONE, field.integer(-1)]);
        let mut sum = Accumulator::new(field);
        Subspace::span(field, sides.iter().map(|sides| sum.apply(sides, &signs)))
    }

    /// Completes the value of each f_w in the free module of this rank, and gives those of the products.
    /// In each degree, the coordinates of x·f_b follow from those of f_b in lower degrees.
    fn solve(&self, rank: usize, values: &mut [Vector], in_products: &[Vector]) -> Vec<Vector> {
        let degrees = degrees(self.module);
        let mut sum = Accumulator::new(self.module.field());
        let mut products = vec![Vector::ZERO; self.products.len()];
        for degree in 1..=degrees.last().copied().unwrap_or(0) {
            let steps = places(&degrees, degree..degree + 1);
            let part = |matrix: &Vec<Vector>| matrix[..steps.start].iter().map(|u| u.window(steps.clone())).collect();
            let parts: Vec<_> = self.module.action().multiply.iter().map(part).collect();
            let multiply = on_copies(&parts, rank, |i, step| step * rank + i);
            let next: Vec<_> = self.products.iter().map(|&(k, b)| sum.apply(&multiply[k], &values[b])).collect();
            for (value, weights) in values.iter_mut().zip(in_products) {
                value.append(steps.start * rank, &sum.apply(&next, weights));
            }
            products.iter_mut().zip(&next).for_each(|(product, more)| product.append(steps.start * rank, more));
        }
        products
    }
}

/// The minimal syzygies of the corners, each as its monomial w and the two variables that it compares.
///
/// Take the variables x for which w/x is off the staircase, and join x to y if w/xy is off it too.
/// There is a syzygy for each connected component after the first.
fn syzygies(module: &Module, border: &[Monomial]) -> Vec<(Monomial, [usize; 2])> {
    let is_off = |w: Option<Monomial>| w.is_some_and(|w| module.step(&w).is_none());
    let mut seen = FxHashSet::default();
    let mut found = Vec::new();
    for w in border.iter().flat_map(|b| (0..module.arity()).map(|k| b.times_variable(k))) {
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
    /// In reduced echelon form, the free f_w generate minimally. An equation with another f_w gives it in
    /// terms of those and the products, and one with only products is a relation.
    pub(super) fn new(module: &'a Module) -> Self {
        let field = module.field();
        let border = border(module);
        let size = border.len();
        let mut system = System::new(module, &border);
        let equations = system.reduced(&border);
        let generators = equations.free(size);
        let (solved, relations) = equations.basis().split_at(size - generators.len());
        // Each f_w is its part in the generators, which starts its value, plus its part in the products.
        let mut values = vec![Vector::ZERO; size];
        let mut in_products = vec![Vector::ZERO; size];
        generators.iter().enumerate().for_each(|(i, &place)| values[place] = Vector::unit(i));
        for (place, equation) in equations.pivots().zip(solved) {
            let value = equation.scaled(field, &field.integer(-1));
            values[place] = value.moved(|i| generators.binary_search(&i).ok());
            in_products[place] = value.window(size..usize::MAX);
        }
        let products = system.solve(generators.len(), &mut values, &in_products);
        let mut sum = Accumulator::new(field);
        let relations = relations.iter().map(|r| sum.apply(&products, &r.window(size..usize::MAX))).collect();
        let expansion = |place: usize| (border[place].degree(), std::mem::take(&mut values[place]));
        let corners = (0..size).filter(|&place| way_down(module, &border[place]).is_none());
        let orders = generators.iter().map(|&place| border[place].degree()).collect();
        Self { module, orders, relations, standard_basis: corners.map(expansion).collect() }
    }

    /// The generators that occur in an element, each with its coefficient.
    fn coefficients(&self, element: &Vector) -> Vec<(usize, Vector)> {
        let count = self.orders.len();
        tick(5 * count + 20 * element.weight());
        let mut all = vec![Vector::ZERO; count];
        element.iter().for_each(|(i, c)| all[i % count].push(i / count, c.into_owned()));
        all.into_iter().enumerate().filter(|(_, a)| !a.is_zero()).collect()
    }

    /// Hom(I, A), by the values on the minimal generators.
    pub(super) fn tangents(&self) -> Homomorphisms {
        let coefficients = |relation: &Vector| self.coefficients(&relation.primitive(self.module.field()));
        let relations: Vec<_> = self.relations.iter().map(coefficients).collect();
        Homomorphisms::new(self.module, self.orders.len(), &relations)
    }

    /// The pieces of Hom(I, A) for a homogeneous ideal.
    pub(super) fn graded_pieces(&self) -> Pieces {
        let degrees = degrees(self.module);
        self.tangents()
            .leading()
            .map(|(generator, step)| degrees[step] as isize - self.orders[generator] as isize)
            .collect()
    }

    /// The pieces for any ideal. The degree of a map shows in its values on the whole standard basis.
    pub(super) fn filtered_pieces(&self) -> Pieces {
        let action = self.module.action();
        let degrees = degrees(self.module);
        let degree = |&(corner, step): &(usize, usize)| degrees[step] as isize - self.standard_basis[corner].0 as isize;
        let mut coordinates: Vec<_> = (0..self.standard_basis.len())
            .flat_map(|corner| (0..action.length).map(move |step| (corner, step)))
            .collect();
        coordinates.sort_by_key(degree);
        let places: FxHashMap<_, _> = coordinates.iter().copied().zip(0..).collect();
        let mut sum = Accumulator::new(action.field);
        // The values of the map that takes one generator to one step, and the others to zero.
        let mut values = vec![vec![Vec::new(); action.length]; self.orders.len()];
        for (corner, (_, expansion)) in self.standard_basis.iter().enumerate() {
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
        let columns: Vec<_> = (0..self.orders.len() * action.length).map(column).collect();
        let maps = Subspace::span(action.field, tangents.basis().iter().map(|map| sum.apply(&columns, map)));
        maps.pivots().map(|pivot| degree(&coordinates[pivot])).collect()
    }
}
