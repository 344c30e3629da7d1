//! Covers through a given submodule N of S, with K = Ann N.
//!
//! For F in ∫_K M, if K∘F + (N ∩ M) = M, then F + Σ zᵢgᵢ defines a cover of colength at most
//! dim N. The gᵢ ∈ N ∩ M complete K∘F to M, and each zᵢ is a new dual variable.

use super::sparse_point::{LARGE_FIELD, best_point, lifted, shuffle, simplified};
use crate::control::spent;
use crate::duality::{LocalIdeal, Module};
use crate::linear::{Accumulator, Echelon, Vector, transpose};
use crate::number::{Field, Number, Random};
use crate::polynomial::{Monomial, Polynomial};

/// A cover is shortened in so many orders of its terms, and the shortest result is kept.
const ORDERS: usize = 6;

/// Whether N ∩ M may help K∘F to fill M, at the price of a new variable for each generator that it supplies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NewVariables {
    Allowed,
    Forbidden,
}

/// The matrix of K∘F modulo m∘M, whose entries are linear forms in F. By Nakayama's lemma it has
/// rank τ exactly when K∘F = M.
struct Pencil {
    field: Field,
    width: usize,
    height: usize,
    /// For each coordinate of F, its matrix, row after row.
    slices: Vec<Vector>,
    /// The classes of the generators of N ∩ M.
    spare: Vec<Vector>,
}

impl Pencil {
    fn over(&self, field: Field) -> Option<Self> {
        let image = |vectors: &[Vector]| vectors.iter().map(|vector| vector.image(field)).collect::<Option<_>>();
        Some(Self { field, slices: image(&self.slices)?, spare: image(&self.spare)?, ..*self })
    }

    fn rows_at(&self, point: &[Number]) -> Echelon {
        let matrix = Accumulator::new(self.field).apply(&self.slices, &Vector::from_dense(point));
        let mut echelon = Echelon::new(self.field);
        for i in 0..self.height {
            if echelon.rank() < self.width {
                echelon.insert(&matrix.window(i * self.width..(i + 1) * self.width));
            }
        }
        echelon
    }

    /// Highest where F gives a cover and, among those, where it needs the fewest new variables.
    fn score(&self, point: &[Number]) -> usize {
        let mut echelon = self.rows_at(point);
        let own = echelon.rank();
        if own < self.width {
            self.spare.iter().for_each(|row| _ = echelon.insert(row));
        }
        echelon.rank() * (self.width + 1) + own
    }

    fn covers(&self, score: usize) -> bool {
        score >= self.width * (self.width + 1)
    }

    fn best(&self, random: &mut Random) -> (Vec<Number>, usize) {
        best_point(self.field, self.slices.len(), self.width * (self.width + 2), random, &|point| self.score(point))
    }
}

/// The linear space ∫_K M, with what is needed to pick covers from it.
pub(super) struct Fibre {
    module: Module,
    /// The elements of a basis of ∫_K M that matter for K∘F modulo m∘M.
    elements: Vec<Polynomial>,
    /// Generators of N ∩ M, if new variables are allowed.
    spare: Vec<Polynomial>,
    pencil: Pencil,
}

/// The class in M/(m∘M) of r∘F, for each r, as linear forms in the coordinates of F in `space`.
/// Entry j is (sⱼ·r∘F)(0), for the basis sⱼ of the socle of A.
pub(super) fn top_classes(module: &Module, space: &Module, operators: &[Polynomial]) -> Vec<Vector> {
    let socle: Vec<_> = module.top().socle.iter().map(|s| module.vector_to_operator(s)).collect();
    let mut sum = Accumulator::new(module.field());
    operators
        .iter()
        .flat_map(|r| socle.iter().map(move |s| r * s))
        .map(|product| space.normal_form(&product, &mut sum))
        .collect()
}

impl Fibre {
    pub(super) fn new(module: &Module, ideal: &LocalIdeal, new_variables: NewVariables) -> Self {
        let field = module.field();
        let space = module.integrated(ideal);
        let generators = ideal.generators();
        let slices = transpose(&top_classes(module, &space, &generators), space.length());
        let mut elements = Vec::new();
        let mut scaled = Vec::new();
        for (i, slice) in slices.iter().enumerate().filter(|(_, slice)| !slice.is_zero()) {
            let element = space.vector_to_element(&Vector::unit(i)).normalized();
            scaled.push(slice.scaled(field, element.leading_number()));
            elements.push(element);
        }
        let dual = ideal.inverse_system();
        let inside = if module.includes(&dual) { dual } else { dual.meet(module) };
        let spare: Vec<_> = inside
            .generators()
            .iter()
            .filter(|_| new_variables == NewVariables::Allowed)
            .map(Polynomial::normalized)
            .collect();
        let projection = module.projection_to_top();
        let mut sum = Accumulator::new(field);
        let classes = spare.iter().map(|g| sum.apply(&projection, &module.coordinates_unchecked(g))).collect();
        let pencil =
            Pencil { field, width: module.top().socle.len(), height: generators.len(), slices: scaled, spare: classes };
        Self { module: module.clone(), elements, spare, pencil }
    }

    /// A cover over the ground field, if one is found. About `steps` go to making it short.
    pub(super) fn cover(&self, steps: u64, random: &mut Random) -> Option<Polynomial> {
        // A rank modulo a prime is at most the true rank, so what passes there is a cover over Q.
        let reduced = self.pencil.field.guide_primes().find_map(|guide| self.pencil.over(guide));
        self.cover_in(reduced.as_ref().unwrap_or(&self.pencil), self.pencil.field, steps, random)
    }

    /// Over a small ground field, a cover over the smallest extension that is found to hold one.
    pub(super) fn algebraic_cover(&self, ground: Field, steps: u64, random: &mut Random) -> Option<Polynomial> {
        let field = self.pencil.field;
        if field.size() >= LARGE_FIELD || field != ground {
            return None;
        }
        let large = self.pencil.over(field.enlarged(LARGE_FIELD)).filter(|large| large.covers(large.best(random).1))?;
        (2..=large.field.degree() / field.degree()).find_map(|degree| {
            let pencil = self.pencil.over(field.extension_of_degree(degree))?;
            self.cover_in(&pencil, pencil.field, steps, random)
        })
    }

    fn cover_in(&self, pencil: &Pencil, field: Field, steps: u64, random: &mut Random) -> Option<Polynomial> {
        let (generic, target) = pencil.best(random);
        if !pencil.covers(target) {
            return None;
        }
        let deadline = spent().saturating_add(steps);
        let mut preference: Vec<_> = (0..self.elements.len()).collect();
        let mut covers = Vec::new();
        while covers.is_empty() || covers.len() < ORDERS && spent() < deadline {
            // Terms that reach many entries of the matrix do the most work, so they are kept.
            preference.sort_by_key(|&i| {
                let reach = if covers.is_empty() { self.pencil.slices[i].weight() } else { 0 };
                (self.elements[i].term_count(), std::cmp::Reverse(reach))
            });
            let left = deadline.saturating_sub(spent());
            let point = simplified(pencil.field, generic.clone(), &preference, target, left, random, &|point| {
                pencil.score(point)
            });
            let mut rows = pencil.rows_at(&point);
            let needed: Vec<_> =
                self.spare.iter().zip(&pencil.spare).filter(|(_, class)| rows.insert(class)).map(|(g, _)| g).collect();
            let own = Polynomial::combination(
                &self.module.ring().over(field),
                lifted(point, pencil.field, field).iter().zip(&self.elements),
            );
            covers.push(adjoined(&self.module, &own, &needed).normalized());
            shuffle(&mut preference, random);
        }
        covers.into_iter().min_by_key(written_size)
    }
}

/// F + Σ zᵢgᵢ, in a ring with a new variable for each gᵢ.
pub(super) fn adjoined(module: &Module, f: &Polynomial, elements: &[&Polynomial]) -> Polynomial {
    let ring = module.ring().extended("new", elements.len()).over(f.field());
    elements
        .iter()
        .zip(module.arity()..)
        .fold(f.restricted(&ring), |sum, (g, k)| sum + g.restricted(&ring) * ring.variable(k))
}

/// The same cover, in a ring without its idle variables. `module` is M in the ring of f.
///
/// A variable is idle if its dual leads no linear form of ⟨F⟩. The others generate G, so setting
/// the idle duals to zero gives a dual generator of G itself. M holds the dual of each variable of
/// a minimal presentation, so only new variables go.
pub(super) fn without_idle_variables(module: &Module, f: &Polynomial) -> Polynomial {
    let cyclic = module.generated(&[f.renamed(module.ring())]);
    let n = module.arity();
    let kept: Vec<_> = (0..n).filter(|&k| cyclic.step(&Monomial::variable(n, k)).is_some()).collect();
    f.restricted(&f.ring().select(&kept)).normalized()
}

/// How much there is to write: variables, then terms, then digits.
pub(super) fn written_size(f: &Polynomial) -> (usize, usize, usize) {
    (f.ring().arity(), f.term_count(), f.raw().iter().map(|(_, c)| f.field().balanced(c).bits()).sum())
}
