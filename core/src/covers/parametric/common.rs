//! What all the candidates of a cell have in common.

use super::cells::{Candidates, Cell, pivot};
use super::section::coefficients;
use crate::duality::Module;
use crate::linear::{Subspace, Vector};
use crate::polynomial::Polynomial;

impl Candidates {
    /// The intersection of the candidates of a cell: the floor, and the Σ cᵢnᵢ that are constant on it.
    pub(in crate::covers) fn common(&self, cell: &Cell) -> Module {
        let field = self.floor.field();
        let moving = |j: usize| {
            let entries = cell.elements.iter().enumerate().filter_map(|(i, n)| {
                let (_, f) = n.iter().find(|(position, _)| *position == j)?;
                Some((i, f - f.ring().constant(f.constant_term())))
            });
            let entries: Vec<_> = entries.collect();
            coefficients(entries.iter().map(|(i, f)| (*i, f)))
        };
        let end = cell.elements.last().map_or(0, pivot);
        let element = |weights: &Vector| {
            let terms = weights.iter().flat_map(|(i, c)| {
                cell.elements[i].iter().map(move |(j, f)| (field.mul(&c, &f.constant_term()), &self.flag[*j]))
            });
            let terms: Vec<_> = terms.collect();
            Polynomial::combination(self.floor.ring(), terms.iter().map(|(c, u)| (c, *u)))
        };
        let constant = Subspace::span(field, (0..end).flat_map(moving)).kernel(cell.elements.len());
        self.floor.spanned(&constant.iter().map(element).chain(self.floor.basis()).collect::<Vec<_>>())
    }
}
