//! The algebra A and its dual M as vector spaces with commuting operators.

use super::table::{Table, closure};
use crate::linear::{Accumulator, Subspace, Vector, transpose};
use crate::number::Field;

/// How the variables act on A, in the staircase basis, and on M, in the reduced basis.
/// The two bases are dual, so each matrix is the transpose of the other.
#[derive(Clone)]
pub(crate) struct Action {
    pub(crate) field: Field,
    pub(crate) length: usize,
    /// `multiply[k][i]` is x_k·mᵢ.
    pub(crate) multiply: Vec<Vec<Vector>>,
    /// `contract[k][i]` is x_k∘bᵢ.
    pub(crate) contract: Vec<Vec<Vector>>,
    /// For each i > 0, an earlier step j and a variable k with mᵢ = x_k·m_j.
    parents: Vec<(usize, usize)>,
}

impl Action {
    pub(super) fn new(table: &Table) -> Self {
        let steps = || table.staircase.iter().map(|&position| &table.monomials[position]);
        let multiply = (0..table.arity).map(|k| steps().map(|m| table.column(&m.times_variable(k)).clone()).collect());
        let parents =
            steps().filter_map(|m| m.last_variable().and_then(|k| Some((table.step(&m.over_variable(k)?)?, k))));
        Self::from_products(table.field, table.length(), multiply.collect(), parents.collect())
    }

    fn from_products(field: Field, length: usize, multiply: Vec<Vec<Vector>>, parents: Vec<(usize, usize)>) -> Self {
        let contract = multiply.iter().map(|matrix| transpose(matrix, length)).collect();
        Self { field, length, multiply, contract, parents }
    }

    /// The same matrices over an extension, or reduced modulo a prime that divides no denominator.
    pub(crate) fn over(&self, field: Field) -> Option<Self> {
        let image = |matrix: &Vec<Vector>| matrix.iter().map(|column| column.image(field)).collect();
        let multiply = self.multiply.iter().map(image).collect::<Option<_>>()?;
        Some(Self::from_products(field, self.length, multiply, self.parents.clone()))
    }

    pub(crate) fn arity(&self) -> usize {
        self.multiply.len()
    }

    /// mᵢ∘u for every step i: the columns of the map a ↦ a∘u from A to M.
    pub(crate) fn orbit(&self, u: &Vector, sum: &mut Accumulator) -> Vec<Vector> {
        self.orbit_under(&self.contract, u, sum)
    }

    /// mᵢ·u for every step i, in a module on which the variables act by these matrices.
    pub(crate) fn orbit_under(&self, matrices: &[Vec<Vector>], u: &Vector, sum: &mut Accumulator) -> Vec<Vector> {
        let mut orbit = vec![u.clone()];
        for &(j, k) in &self.parents {
            orbit.push(sum.apply(&matrices[k], &orbit[j]));
        }
        orbit
    }

    /// m∘M, whose free positions are basis elements that generate M minimally.
    fn radical(&self) -> Subspace {
        // Reversed, so that pivots fall on leading terms.
        let flip = |vector: &Vector| vector.moved(|i| Some(self.length - 1 - i));
        Subspace::span(self.field, self.contract.iter().flatten().filter(|v| !v.is_zero()).map(flip))
    }

    /// The ideal of A that some elements generate.
    pub(crate) fn ideal(&self, elements: Vec<Vector>) -> Subspace {
        let mut sum = Accumulator::new(self.field);
        closure(self.field, elements, self.arity(), |k, a| sum.apply(&self.multiply[k], a))
    }
}

/// Minimal generators of M, and the socle of A, in dual bases.
pub(crate) struct Top {
    /// The basis elements of M that generate it.
    pub(crate) generators: Vec<usize>,
    /// As functionals on M, these give the coordinates on M/(m∘M).
    pub(crate) socle: Vec<Vector>,
}

impl Top {
    pub(super) fn new(action: &Action) -> Self {
        let radical = action.radical();
        let last = action.length.saturating_sub(1);
        Self {
            generators: radical.free(action.length).into_iter().rev().map(|i| last - i).collect(),
            socle: radical.kernel(action.length).iter().rev().map(|s| s.moved(|i| Some(last - i))).collect(),
        }
    }
}
