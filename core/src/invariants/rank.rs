//! Ranks over Q that a prime settles, where it reaches a known ceiling.

use crate::linear::{Vector, rank, transpose};
use crate::number::Field;

/// At most the rank of the rows that `rows` gives over `field`. Over Q it is that of their images modulo a prime.
pub(super) fn lower_rank(field: Field, rows: impl Fn(Field) -> Option<Vec<Vector>>) -> usize {
    field.guide_primes().chain([field]).find_map(|guide| Some(rank(guide, rows(guide)?))).unwrap_or(0)
}

/// Their rank, which is known to be at most `ceiling`.
pub(super) fn rank_up_to(field: Field, ceiling: usize, rows: impl Fn(Field) -> Option<Vec<Vector>>) -> usize {
    if ceiling == 0 || field == Field::Q && lower_rank(field, &rows) == ceiling {
        return ceiling;
    }
    exact_rank(field, rows(field).expect("the rows are defined over their own field"))
}

/// Over Q the work is in finding a kernel, so this takes the side on which that is smaller.
pub(super) fn exact_rank(field: Field, mut rows: Vec<Vector>) -> usize {
    rows.retain(|row| !row.is_zero());
    if field != Field::Q {
        return rank(field, rows);
    }
    let width = rows.iter().filter_map(Vector::last).max().map_or(0, |last| last + 1);
    let mut columns = transpose(&rows, width);
    columns.retain(|column| !column.is_zero());
    rank(field, if rows.len() < columns.len() { columns } else { rows })
}
