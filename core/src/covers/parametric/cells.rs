//! The submodules of a given length between two fixed ones, in Schubert cells.
//!
//! Take a basis u₀, u₁, … of the larger modulo the smaller in which every initial segment spans
//! a submodule. A candidate has one echelon basis nᵢ = u_{eᵢ} + Σ pᵢⱼuⱼ, summed over j < eᵢ that
//! are not pivots. It is a submodule when each x_k∘nᵢ is a combination of the n's before.

use std::collections::BTreeMap;

use super::locally_closed::{LocallyClosed, Subset};
use super::section::Section;
use crate::control::tick;
use crate::duality::Module;
use crate::linear::{Accumulator, Coordinates, Subspace, Vector, transpose};
use crate::number::{Field, Number};
use crate::polynomial::{Polynomial, Ring};

/// The submodules N that contain a floor, have a given length within an inner module, and go
/// beyond it into an outer module by a given length.
pub(in crate::covers) struct Candidates {
    pub(super) floor: Module,
    /// The basis uⱼ: first that of the inner module, then that of the outer.
    pub(super) flag: Vec<Polynomial>,
    /// Polynomials of R that are dual to the uⱼ, and kill the floor.
    pub(super) functionals: Vec<Polynomial>,
    /// `contract[k][j]` is x_k∘uⱼ modulo the floor.
    contract: Vec<Vec<Vector>>,
    /// How many of the uⱼ lie in the inner module, and in the ceiling.
    pub(super) inner_size: usize,
    ceiling_size: usize,
    /// How many of a candidate's nᵢ lie in the inner module, and beyond it.
    inside: usize,
    beyond: usize,
    /// So many of those beyond it are new variables, modulo the inner module.
    new_variables: usize,
}

/// A family of candidates over an irreducible base.
#[derive(Clone)]
pub(in crate::covers) struct Cell {
    pub(in crate::covers) base: LocallyClosed,
    /// The nᵢ. The last entry of each is its pivot.
    pub(super) elements: Vec<Section>,
}

pub(super) fn pivot(element: &Section) -> usize {
    element[element.len() - 1].0
}

impl Candidates {
    /// Each module contains the one before. N meets `inner` within `ceiling`, in length
    /// `length` − `beyond`.
    pub(in crate::covers) fn new([floor, ceiling, inner, outer]: [&Module; 4], length: usize, beyond: usize) -> Self {
        let layer = |below: &Module, above: &Module| {
            let mut fresh: Vec<_> =
                above.raw_basis().iter().filter(|b| below.step(b.leading_monomial()).is_none()).cloned().collect();
            fresh.sort_by(|a, b| a.leading_monomial().cmp(b.leading_monomial()));
            fresh
        };
        let flag = [layer(floor, ceiling), layer(ceiling, inner), layer(inner, outer)].concat();
        let field = outer.field();
        let size = flag.len();
        let vectors: Vec<_> = flag.iter().chain(floor.raw_basis()).map(|u| outer.coordinates_unchecked(u)).collect();
        let mut frame = Coordinates::new(field, &vectors, outer.length()).expect("a basis is independent");
        let inverse: Vec<_> =
            (0..outer.length()).map(|i| frame.of(&Vector::unit(i)).expect("a basis spans").window(0..size)).collect();
        let mut sum = Accumulator::new(field);
        let mut image = |matrix: &[Vector], u: &Vector| {
            let contracted = sum.apply(matrix, u);
            sum.apply(&inverse, &contracted)
        };
        Self {
            floor: floor.clone(),
            functionals: transpose(&inverse, size).iter().map(|row| outer.vector_to_operator(row)).collect(),
            contract: outer
                .action()
                .contract
                .iter()
                .map(|matrix| vectors[..size].iter().map(|u| image(matrix, u)).collect())
                .collect(),
            flag,
            inner_size: inner.length() - floor.length(),
            ceiling_size: ceiling.length() - floor.length(),
            inside: length - beyond - floor.length(),
            beyond,
            new_variables: 0,
        }
    }

    /// Those of these candidates for which M + N holds the first so many new variables. The inner
    /// module must be where the outer one meets M.
    pub(in crate::covers) fn holding(self, new_variables: usize) -> Self {
        Self { new_variables, ..self }
    }

    /// Every submodule of S of length t.
    pub(in crate::covers) fn all(module: &Module, t: usize) -> Self {
        let outer = module.below_degree(t);
        Self::new([&module.below_degree(1), &outer, &outer, &outer], t, 0)
    }

    /// The cell with no elements yet, from which all others branch.
    pub(super) fn root(&self) -> Cell {
        Cell { base: LocallyClosed::everything(&Ring::indexed(self.floor.field(), "p", 0)), elements: Vec::new() }
    }

    /// The cell without its idle parameters, if it has all its elements.
    pub(super) fn finished(&self, cell: &Cell) -> Option<Cell> {
        (cell.elements.len() == self.inside + self.beyond).then(|| cell.compacted(0).0)
    }

    /// The pivots that the next element of a cell may have.
    pub(super) fn next_pivots(&self, cell: &Cell) -> std::ops::Range<usize> {
        let count = cell.elements.len();
        let next = cell.elements.last().map_or(0, |last| pivot(last) + 1);
        let Some(added) = count.checked_sub(self.inside) else {
            return next..(self.ceiling_size + 1).saturating_sub(self.inside - count);
        };
        let start = next.max(self.inner_size);
        // M holds every old variable, so the new ones come first in the flag beyond it.
        start..if added < self.new_variables {
            start + 1
        } else {
            (self.flag.len() + 1).saturating_sub(self.beyond - added)
        }
    }

    /// The irreducible families with one more element, whose pivot is `e`.
    pub(super) fn branches(&self, cell: &Cell, e: usize) -> Vec<Cell> {
        let Some(free) = self.free_positions(cell, e) else { return Vec::new() };
        let (mut larger, first) = cell.compacted(free.len());
        let ring = larger.base.ring().clone();
        let element: Section =
            free.iter().zip(first..).map(|(&j, k)| (j, ring.variable(k))).chain([(e, ring.one())]).collect();
        let equations = self.contract.iter().flat_map(|matrix| larger.remainder(matrix, &element)).collect();
        larger.elements.push(element);
        let branch = |subset: Subset| Cell { elements: subset.restrict_all(&larger.elements), base: subset.base };
        larger.base.cut(equations).into_iter().map(branch).collect()
    }

    /// The positions at which an element with pivot `e` may have parameters, or `None` if there is
    /// no such element. This is the part of the conditions that is plain linear algebra: each
    /// contraction vanishes wherever all earlier elements do.
    fn free_positions(&self, cell: &Cell, e: usize) -> Option<Vec<usize>> {
        let mut used = vec![false; e];
        cell.elements.iter().flatten().for_each(|(j, _)| used[*j] = true);
        let pivots: Vec<_> = cell.elements.iter().map(pivot).collect();
        let open: Vec<_> = (0..=e).filter(|j| !pivots.contains(j)).collect();
        let conditions = self.contract.iter().flat_map(|matrix| {
            let rows = transpose(open.iter().map(|&j| &matrix[j]), e);
            rows.into_iter().zip(&used).filter(|(_, used)| !**used).map(|(row, _)| row)
        });
        let solutions = Subspace::span(self.floor.field(), conditions).kernel(open.len());
        (solutions.last()?.last()? + 1 == open.len()).then(|| {
            let occurs = |i: &usize| solutions.iter().any(|solution| !solution.get(*i).is_zero());
            (0..open.len() - 1).filter(occurs).map(|i| open[i]).collect()
        })
    }

    /// The candidate at a point of a cell, whose coordinates lie in `field`.
    pub(in crate::covers) fn at(&self, cell: &Cell, field: Field, point: &[Number]) -> Module {
        let floor = self.floor.over(field);
        let element = |n: &Section| {
            let values: Vec<_> = n.iter().map(|(_, f)| f.value_in(field, point)).collect();
            Polynomial::combination(floor.ring(), values.iter().zip(n.iter().map(|(j, _)| &self.flag[*j])))
        };
        floor.spanned(&cell.elements.iter().map(element).chain(floor.basis()).collect::<Vec<_>>())
    }
}

impl Cell {
    /// The dimension of the family. Parameters that have been solved for do not count.
    pub(in crate::covers) fn dimension(&self) -> usize {
        self.compacted(0).0.base.prime.krull_dimension().unwrap_or(0)
    }

    /// Drops the parameters that occur nowhere and adds `fresh` ones, the first of which is returned.
    fn compacted(&self, fresh: usize) -> (Self, usize) {
        let ring = self.base.ring();
        tick(2_000 + 100 * (ring.arity() + fresh));
        let generators = self.base.prime.generators();
        let functions =
            self.elements.iter().flatten().map(|entry| &entry.1).chain(&generators).chain(&self.base.nonzero);
        let mut targets = vec![None; ring.arity()];
        functions.flat_map(Polynomial::raw).flat_map(|(m, _)| m.support()).for_each(|k| targets[k] = Some(0));
        targets.iter_mut().flatten().enumerate().for_each(|(new, target)| *target = new);
        let live = targets.iter().flatten().count();
        let ring = Ring::indexed(ring.field(), "p", live + fresh);
        let elements =
            self.elements.iter().map(|n| n.iter().map(|(j, f)| (*j, f.moved(&ring, &targets))).collect()).collect();
        (Self { base: self.base.moved(&ring, &targets), elements }, live)
    }

    /// The entries of matrix·element modulo the cell's elements.
    fn remainder(&self, matrix: &[Vector], element: &Section) -> Vec<Polynomial> {
        let ring = self.base.ring();
        let mut image = BTreeMap::<usize, Polynomial>::new();
        for (j, f) in element {
            for (i, c) in matrix[*j].iter() {
                let sum = image.entry(i).or_insert_with(|| ring.zero());
                *sum = sum.plus_multiple(&c, f);
            }
        }
        for earlier in &self.elements {
            if let Some(factor) = image.get(&pivot(earlier)).cloned() {
                for (i, f) in earlier {
                    let sum = image.entry(*i).or_insert_with(|| ring.zero());
                    *sum = &*sum - f * &factor;
                }
            }
        }
        image.into_values().collect()
    }
}
