//! The linear system for "F ∈ ∫_K M", as K = Ann N runs through a cell.
//!
//! With U the span of the cell, K is Ann U plus operators κⱼ = uⱼ* − Σ nᵢ[j]·u_{eᵢ}*, one for each
//! position j of U that is no pivot eᵢ. So F lies in the fixed space ∫_{Ann U} M, and must vanish
//! on each κⱼ·I.

use super::cells::{Candidates, Cell, pivot};
use super::section::{Section, coefficients, collected};
use super::system::{Layout, System};
use crate::covers::construction::top_classes;
use crate::duality::{LocalIdeal, Module};
use crate::linear::{Accumulator, Subspace, Vector};
use crate::polynomial::Polynomial;

/// The space ∫_{Ann U} M, which holds ∫_K M for every K of a cell.
pub(super) struct CellIntegral<'a> {
    module: &'a Module,
    candidates: &'a Candidates,
    cell: &'a Cell,
    /// The positions in the flag at which the elements of U can end.
    positions: Vec<usize>,
    /// Ann U.
    ideal: LocalIdeal,
    space: Module,
    /// The basis elements of the space that M lacks. They are the unknowns of the system.
    unknowns: Vec<usize>,
    /// For each unknown, the element of I that is dual to it.
    relations: Vec<Polynomial>,
}

impl<'a> CellIntegral<'a> {
    pub(super) fn new(module: &'a Module, candidates: &'a Candidates, cell: &'a Cell) -> Self {
        // The positions are reversed, so that the pivots of the span are last entries.
        let last = candidates.flag.len().saturating_sub(1);
        let values = cell.elements.iter().flat_map(|n| coefficients(n.iter().rev().map(|(j, f)| (last - j, f))));
        let span = Subspace::span(module.field(), values);
        let element = |v: &Vector| {
            let entries: Vec<_> = v.iter().collect();
            Polynomial::combination(module.ring(), entries.iter().map(|(j, c)| (&**c, &candidates.flag[last - j])))
        };
        let basis: Vec<_> = span.basis().iter().map(element).chain(candidates.floor.basis()).collect();
        let ideal = candidates.floor.spanned(&basis).annihilator();
        let space = module.integrated(&ideal);
        let fresh = space.staircase().enumerate().filter(|(_, m)| module.step(m).is_none());
        let (unknowns, relations) = fresh.map(|(i, m)| (i, module.relation(m))).unzip();
        let positions = span.pivots().map(|j| last - j).collect();
        Self { module, candidates, cell, positions, ideal, space, unknowns, relations }
    }

    /// The polynomial of S that each column of [`Self::system`] stands for.
    pub(super) fn unknowns(&self) -> Vec<Polynomial> {
        self.unknowns.iter().map(|&i| self.space.vector_to_element(&Vector::unit(i))).collect()
    }

    /// The number of each κ that has a multiple of uₐ*, with that multiple.
    fn multiples(&self, a: usize, pivots: &[usize]) -> Vec<(usize, Polynomial)> {
        let kappas = self.positions.iter().filter(|j| !pivots.contains(j)).enumerate();
        match pivots.iter().position(|&e| e == a) {
            Some(i) => {
                let entry = |j: usize| self.cell.elements[i].iter().find(|(position, _)| *position == j);
                kappas.filter_map(|(kappa, &j)| Some((kappa, -&entry(j)?.1))).collect()
            }
            None => kappas.filter(|(_, j)| **j == a).map(|(kappa, _)| (kappa, self.cell.base.ring().one())).collect(),
        }
    }

    /// The equations (κⱼ·r∘F)(0) = 0 for r ∈ I, above the matrix K∘F modulo m∘M. Each column
    /// ends in its own coordinate if `coordinate` gives that a value.
    pub(super) fn system(&self, coordinate: Option<Polynomial>) -> System {
        let Self { module, space, relations, .. } = self;
        let pivots: Vec<_> = self.cell.elements.iter().map(pivot).collect();
        let generators = self.ideal.generators();
        let kappas = self.positions.len() - pivots.len();
        let tau = module.top().socle.len();
        let matrix_start = kappas * relations.len();
        let coordinates_start = matrix_start + (kappas + generators.len()) * tau;

        let mut sum = Accumulator::new(module.field());
        let mut columns = vec![Section::new(); space.length()];
        let mut add = |row: usize, form: &Vector, factor: &Polynomial| {
            form.iter().for_each(|(i, c)| columns[i].push((row, factor.scaled(&c))));
        };
        for &a in &self.positions {
            let multiples = self.multiples(a, &pivots);
            if multiples.is_empty() {
                continue;
            }
            let functional = &self.candidates.functionals[a];
            for (r, relation) in relations.iter().enumerate() {
                let form = space.normal_form(&(functional * relation), &mut sum);
                multiples.iter().for_each(|(kappa, factor)| add(kappa * relations.len() + r, &form, factor));
            }
            for (s, form) in top_classes(module, space, std::slice::from_ref(functional)).iter().enumerate() {
                multiples.iter().for_each(|(kappa, factor)| add(matrix_start + kappa * tau + s, form, factor));
            }
        }
        for (entry, form) in top_classes(module, space, &generators).iter().enumerate() {
            add(matrix_start + kappas * tau + entry, form, &self.cell.base.ring().one());
        }
        let column = |(index, &i): (usize, &usize)| {
            let mut column = std::mem::take(&mut columns[i]);
            column.extend(coordinate.clone().map(|value| (coordinates_start + index, value)));
            collected(column)
        };
        let columns = self.unknowns.iter().enumerate().map(column).collect();
        System { cell: self.cell.clone(), layout: Layout { matrix_start, width: tau, coordinates_start }, columns }
    }
}
