//! One solution of a linear system.

use super::{Subspace, Vector};
use crate::number::Field;

/// A solution x of row·(x, −1) = 0 for each row, which has its right side at the position `unknowns`.
/// It uses the earliest unknowns that it can. Over Q an unlucky prime may hide it.
pub(crate) fn solve(field: Field, rows: &[Vector], unknowns: usize) -> Option<Vector> {
    // Over Q, a prime tells which unknowns are needed. Each of the others would cost as much as the answer.
    let needed = field.guide_primes().find_map(|guide| {
        let images: Vec<_> = rows.iter().map(|row| row.image(guide)).collect::<Option<_>>()?;
        Some(Subspace::span(guide, images).pivots().collect::<Vec<_>>())
    });
    let is_kept = |i: usize| i == unknowns || needed.as_ref().is_none_or(|needed| needed.binary_search(&i).is_ok());
    let span = Subspace::span(field, rows.iter().map(|row| row.moved(|i| is_kept(i).then_some(i))));
    span.pivots().zip(span.basis()).map(|(pivot, row)| (pivot < unknowns).then(|| (pivot, row.get(unknowns)))).collect()
}
