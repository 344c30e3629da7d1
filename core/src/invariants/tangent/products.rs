//! The route through a presentation ω = F/N over R, which suits few variables and many relations.
//!
//! N holds IF, so I ⊗ ω = IF/IN. Give the generator of F for an element of ω of degree d the weight
//! s − d. The products that span IN are taken modulo ever higher weights, until they fill a whole
//! weight. By Nakayama's lemma they then fill all that follow.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::tick;
use crate::duality::{Algebra, Module};
use crate::invariants::graded_space::Pieces;
use crate::invariants::rank::{lower_rank, rank_up_to};
use crate::invariants::staircase::{corners, degrees, places};
use crate::linear::{Accumulator, Subspace, Vector, transpose};
use crate::number::{Field, Random};
use crate::polynomial::{Monomial, Polynomial};

/// A random choice of products exceeds the rank that it should reach by one part in this many.
const SURPLUS: usize = 3;

/// The monomials of F up to some weight, each a monomial of R and a generator.
#[derive(Default)]
struct Free {
    /// By rising weight, and then by rising monomial.
    monomials: Vec<(Monomial, usize)>,
    places: FxHashMap<(Monomial, usize), usize>,
    weights: Vec<usize>,
    /// The image of each in ω.
    images: Vec<Vector>,
}

struct Products<'a> {
    module: &'a Module,
    degrees: Vec<usize>,
    socle_degree: usize,
    /// The basis elements of ω whose top forms generate those of all.
    generators: Vec<usize>,
    corners: Vec<Monomial>,
    standard_basis: Vec<Polynomial>,
    free: Free,
}

/// The pieces of Hom(I, A) for a minimal presentation, unless that takes more than `width` monomials at which IN is not zero.
pub(super) fn pieces(algebra: &Algebra, width: usize) -> Option<Pieces> {
    let mut products = Products::new(algebra);
    let hilbert = algebra.hilbert_function();
    let top = algebra.socle_degree();
    // The partial derivatives are independent tangents of degree −1, unless I may have a generator of order p.
    let is_small = (1..=top as u64 + 1).contains(&algebra.field().characteristic());
    let translations = if is_small { 0 } else { algebra.ring().arity() };
    let mut pieces = Pieces::default();
    let mut rank = 0;
    let mut active = 0;
    for weight in 0.. {
        let size = products.grow(weight);
        active += if rank > 0 { size } else { 0 };
        if active > width {
            return None;
        }
        let degrees = products.generators.iter().map(|&step| products.degrees[step]);
        let in_copies: usize = degrees.clone().filter_map(|d| hilbert.get((weight + d).checked_sub(top)?)).sum();
        let translations = if weight == top + 1 { translations } else { 0 };
        let gain = products.gain(weight, rank, size - in_copies - translations);
        rank += gain;
        pieces.add(top as isize - weight as isize, size - gain - in_copies);
        if gain == size && degrees.into_iter().all(|d| weight + d >= top) {
            break;
        }
    }
    Some(pieces)
}

impl<'a> Products<'a> {
    fn new(algebra: &'a Algebra) -> Self {
        let module = algebra.module();
        let corners = corners(module);
        Self {
            module,
            degrees: degrees(module),
            socle_degree: algebra.socle_degree(),
            generators: algebra.associated_graded().module().top().generators.clone(),
            standard_basis: corners.iter().map(|w| module.relation(w).normalized()).collect(),
            corners,
            free: Free::default(),
        }
    }

    /// Adds the monomials of the next weight, and gives their number.
    fn grow(&mut self, weight: usize) -> usize {
        let mut layer = Vec::new();
        for (i, &step) in self.generators.iter().enumerate() {
            if let Some(degree) = (weight + self.degrees[step]).checked_sub(self.socle_degree) {
                layer.extend(Monomial::all_of_degree(self.module.arity(), degree).into_iter().map(|m| (m, i)));
            }
        }
        layer.sort_unstable();
        let size = layer.len();
        let free = &mut self.free;
        let mut sum = Accumulator::new(self.module.field());
        for (m, i) in layer {
            tick(300);
            let image = match m.last_variable().and_then(|k| Some((k, m.over_variable(k)?))) {
                Some((k, below)) => {
                    sum.apply(&self.module.action().contract[k], &free.images[free.places[&(below, i)]])
                }
                None => Vector::unit(self.generators[i]),
            };
            free.images.push(image);
            free.weights.push(weight);
            free.places.insert((m.clone(), i), free.monomials.len());
            free.monomials.push((m, i));
        }
        size
    }

    /// A basis of N modulo the weights above `weight`. Each element is the only one with its first monomial.
    fn relations(&self, weight: usize) -> Vec<Vector> {
        let count = places(&self.free.weights, 0..weight + 1).end;
        let visible = places(&self.degrees, self.socle_degree.saturating_sub(weight)..usize::MAX);
        let equations =
            transpose(self.free.images[..count].iter().rev(), self.module.length()).split_off(visible.start);
        let field = self.module.field();
        let kernel = Subspace::span(field, equations).kernel(count);
        kernel.iter().map(|relation| relation.moved(|i| Some(count - 1 - i)).primitive(field)).collect()
    }

    /// What the last weight adds to `rank`, the dimension of IN modulo that weight. It is at most `ceiling`.
    fn gain(&self, weight: usize, rank: usize, ceiling: usize) -> usize {
        let Some(room) = self.corners.first().and_then(|w| weight.checked_sub(w.degree())) else { return 0 };
        let relations = self.relations(room);
        let mut pairs = Vec::new();
        let mut last_pairs = Vec::new();
        for (i, corner) in self.corners.iter().enumerate() {
            tick(30 * relations.len());
            for relation in &relations {
                let first = relation.first().expect("a basis has no zero");
                // With one generator N is I, and the product of two elements of the standard basis is taken once.
                let lead = &self.free.monomials[first].0;
                if self.generators.len() > 1 || lead >= corner || self.corners.binary_search(lead).is_err() {
                    match (self.free.weights[first] + corner.degree()).cmp(&weight) {
                        Ordering::Less => pairs.push((i, relation)),
                        Ordering::Equal => last_pairs.push((i, relation)),
                        Ordering::Greater => {}
                    }
                }
            }
        }
        let field = self.module.field();
        // Where products abound, a few more than the ceiling tend to reach it by themselves.
        if last_pairs.len() > ceiling {
            let chosen = self.choice(&last_pairs, ceiling);
            if lower_rank(field, |field| self.rows(&chosen, weight, field)) == ceiling {
                return ceiling;
            }
        }
        last_pairs.append(&mut pairs);
        rank_up_to(field, last_pairs.len().min(rank + ceiling), |field| self.rows(&last_pairs, weight, field)) - rank
    }

    /// One pair for each first monomial of a product, and others at random to make up for the rest of `rank`.
    fn choice<'v>(&self, pairs: &[(usize, &'v Vector)], rank: usize) -> Vec<(usize, &'v Vector)> {
        tick(100 * pairs.len());
        let lead = |&(i, relation): &(usize, &Vector)| {
            relation.first().map(|first| &self.free.monomials[first]).map(|(m, j)| (m.times(&self.corners[i]), *j))
        };
        let mut leads = FxHashSet::default();
        let is_new: Vec<_> = pairs.iter().map(|pair| leads.insert(lead(pair))).collect();
        let wanted = rank.saturating_sub(leads.len()) + rank / SURPLUS;
        let others = (pairs.len() - leads.len()).max(1);
        let mut random = Random::new(0);
        let chosen = pairs.iter().zip(is_new).filter(|&(_, is_new)| is_new || random.index(others) < wanted);
        chosen.map(|(&pair, _)| pair).collect()
    }

    /// The products of elements of the standard basis with relations, modulo the weights above `weight`.
    fn rows(&self, pairs: &[(usize, &Vector)], weight: usize, field: Field) -> Option<Vec<Vector>> {
        let mut sum = Accumulator::new(field);
        let mut rows = Vec::new();
        for run in pairs.chunk_by(|a, b| a.0 == b.0) {
            let multiples = self.multiples(&self.standard_basis[run[0].0], weight, field)?;
            for (_, relation) in run {
                rows.push(sum.apply(&multiples, &relation.window(0..multiples.len()).image(field)?));
            }
        }
        // The lowest weights hold no product.
        let start = rows.iter().filter_map(Vector::first).min().unwrap_or(0);
        Some(rows.iter().map(|row| row.window(start..usize::MAX)).collect())
    }

    /// The products of f with the monomials of F, modulo the weights above `weight`, as far as they are not zero.
    fn multiples(&self, f: &Polynomial, weight: usize, field: Field) -> Option<Vec<Vector>> {
        let terms = f.raw().iter().rev().map(|(m, c)| Some((m, field.image(c)?))).collect::<Option<Vec<_>>>()?;
        let multiple = |((m, i), own): (&(Monomial, usize), &usize)| {
            let terms = terms.iter().take_while(|(term, _)| term.degree() + own <= weight);
            let multiple = Vector::unsorted(terms.map(|(term, c)| (self.free.places[&(term.times(m), *i)], c.clone())));
            tick(40 * multiple.weight());
            multiple
        };
        let count = places(&self.free.weights, 0..weight + 1 - terms[0].0.degree()).end;
        Some(self.free.monomials[..count].iter().zip(&self.free.weights).map(multiple).collect())
    }
}
