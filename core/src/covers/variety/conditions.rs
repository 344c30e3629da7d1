//! The variety in its linear span, by the ranks of small matrices.
//!
//! Let K₀ be the sum of the ideals K of all covers, and e = t − ℓ(R/K₀). Then H is a cover of colength
//! t exactly when K₀∘H has dimension at most e modulo M, and at least τ + e modulo m∘M.

use super::blocks::{square_blocks, unconnected_parts};
use super::hull::{Hull, Pairing, annihilator_modulo};
use crate::covers::span::Span;
use crate::covers::wedge::Wedge;
use crate::duality::Module;
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};

/// The closed set on which a matrix has a rank below `size`.
#[derive(Clone)]
pub(super) struct Degeneracy {
    pub(super) matrix: Pairing,
    pub(super) size: usize,
    /// The other columns never reach more than the rest of `size`, so each minor that counts has the first so many.
    leading: usize,
}

/// The variety is the `closed` set, or all of the span if there is none, less the `excluded` ones.
#[derive(Clone, Default)]
pub(super) struct Conditions {
    pub(super) closed: Option<Degeneracy>,
    pub(super) excluded: Vec<Degeneracy>,
}

impl Conditions {
    /// `common` is K₀^⊥, and `t` the colength.
    pub(super) fn new(hull: &Hull, module: &Module, common: &Module, t: usize) -> Self {
        let excess = t - common.length();
        // The operators that lie in every K come first. They add nothing modulo M.
        let reached = module.colon_by(&hull.forms).inverse_system();
        let rows = [annihilator_modulo(&reached, &hull.space), annihilator_modulo(common, &reached)].concat();
        let relations = annihilator_modulo(module, &hull.space);
        let socle: Vec<_> = module.top().socle.iter().map(|s| module.vector_to_operator(s)).collect();
        let tau = socle.len();
        let outside = hull.pairing(rows.clone(), relations);
        let whole = hull.pairing(rows, [socle, outside.columns.clone()].concat());
        let is_needed = outside.rows.len().min(outside.columns.len()) > excess;
        let mut excluded: Vec<Degeneracy> = Vec::new();
        for set in (Degeneracy { matrix: whole, size: tau + excess, leading: tau }).split(&hull.ring) {
            if !excluded.iter().any(|known| known.size == set.size && known.matrix.entries == set.matrix.entries) {
                excluded.push(set);
            }
        }
        Self { closed: is_needed.then(|| Degeneracy::new(outside, excess + 1)), excluded }
    }
}

impl Degeneracy {
    fn new(matrix: Pairing, size: usize) -> Self {
        Self { matrix, size, leading: 0 }
    }

    /// Where the columns of a matrix are dependent.
    fn of_columns(matrix: Pairing) -> Self {
        let size = matrix.columns.len();
        Self { matrix, size, leading: size }
    }

    /// Smaller sets with the same union, read from the zeros in the matrix. Some point must be outside the set.
    fn split(&self, ring: &Ring) -> Vec<Self> {
        let Self { matrix, size, leading } = self;
        let height = matrix.rows.len();
        let width = matrix.columns.len();
        let pattern: Vec<Vec<_>> =
            (0..width).map(|j| (0..height).filter(|&i| !matrix.entries[i][j].is_zero()).collect()).collect();
        let squares = square_blocks(&pattern[..*leading], height);
        let rows: Vec<_> = (0..height).filter(|i| squares.iter().all(|square| !square.rows.contains(i))).collect();
        let columns: Vec<_> = (0..width).filter(|j| squares.iter().all(|square| !square.columns.contains(j))).collect();
        let mut parts: Vec<_> =
            squares.iter().map(|square| Self::of_columns(matrix.part(&square.rows, &square.columns))).collect();
        for block in unconnected_parts(&pattern, &rows, &columns, *leading) {
            let part = matrix.part(&block.rows, &block.columns).trimmed(ring);
            let own = block.columns.partition_point(|j| j < leading);
            let size = if own == block.columns.len() { own } else { own + size - leading };
            if part.rows.len() == size && part.columns.len() > size {
                let transposed = Self::of_columns(part.transposed()).split(ring);
                parts.extend(transposed.into_iter().map(|part| Self::new(part.matrix.transposed(), part.size)));
            } else if part.rows.len() < height || part.columns.len() < width {
                parts.extend(Self { matrix: part, size, leading: own }.split(ring));
            } else {
                parts.push(self.clone());
            }
        }
        parts
    }

    /// Minors that cut the set out of the zeros of `modulo`, which lie in the variety's closed set.
    pub(super) fn minors(&self, modulo: &Ideal) -> Vec<Polynomial> {
        let ring = modulo.ring();
        let columns = self.matrix.transposed().entries;
        let (leading, rest) = columns.split_at(self.leading);
        let product = leading.iter().fold(Wedge::one(ring), |product, column| product.and(column, modulo));
        let mut found = Span::new(ring);
        product.minors_with(rest, self.size - self.leading, modulo, &mut found);
        found.into_basis()
    }
}
