//! Gaussian elimination.

use super::{Accumulator, Vector};
use crate::number::{Field, Number};

const NO_ROW: u32 = u32::MAX;

/// A growing set of independent vectors, each with a first entry 1 at a pivot of its own.
#[derive(Clone)]
pub(crate) struct Echelon {
    /// Each row's pivot, and its entries after the pivot.
    rows: Vec<(usize, Vector)>,
    row_at: Vec<u32>,
    sum: Accumulator,
}

impl Echelon {
    pub(crate) fn new(field: Field) -> Self {
        Self { rows: Vec::new(), row_at: Vec::new(), sum: Accumulator::new(field) }
    }

    pub(crate) fn of<'a>(field: Field, vectors: impl IntoIterator<Item = &'a Vector>) -> Self {
        let mut echelon = Self::new(field);
        vectors.into_iter().for_each(|vector| _ = echelon.insert(vector));
        echelon
    }

    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn is_pivot(&self, position: usize) -> bool {
        self.row_at.get(position).is_some_and(|&row| row != NO_ROW)
    }

    /// Whether a vector has an entry at a pivot, and so changes when it is reduced.
    pub(super) fn meets(&self, vector: &Vector) -> bool {
        vector.positions.iter().any(|&i| self.is_pivot(i as usize))
    }

    /// Eliminates from the accumulator up to its first entry off the pivots, and removes that.
    #[inline]
    fn next_free(&mut self) -> Option<(usize, Number)> {
        loop {
            let (position, value) = self.sum.pop()?;
            if !self.is_pivot(position) {
                return Some((position, value));
            }
            self.sum.add(&self.sum.field().neg(&value), &self.rows[self.row_at[position] as usize].1);
        }
    }

    /// The representative of `vector` modulo the span that is zero at every pivot.
    pub(crate) fn reduce(&mut self, vector: &Vector) -> Vector {
        self.sum.add(&Number::ONE, vector);
        std::iter::from_fn(|| self.next_free()).collect()
    }

    /// Adds a vector, and says whether the span grew.
    pub(crate) fn insert(&mut self, vector: &Vector) -> bool {
        self.sum.add(&Number::ONE, vector);
        let Some((pivot, lead)) = self.next_free() else { return false };
        let field = self.sum.field();
        field.rely_on(&lead);
        let tail: Vector = std::iter::from_fn(|| self.next_free()).collect();
        let tail = if lead.is_one() || tail.is_zero() { tail } else { tail.scaled(field, &field.inv(&lead)) };
        if self.row_at.len() <= pivot {
            self.row_at.resize(pivot + 1, NO_ROW);
        }
        self.row_at[pivot] = self.rows.len() as u32;
        self.rows.push((pivot, tail));
        true
    }

    /// Clears every row at the other rows' pivots. Later reductions then take one pass.
    pub(super) fn interreduce(&mut self) {
        for pivot in (0..self.row_at.len()).rev() {
            let row = self.row_at[pivot];
            if row != NO_ROW && self.meets(&self.rows[row as usize].1) {
                let tail = std::mem::take(&mut self.rows[row as usize].1);
                self.rows[row as usize].1 = self.reduce(&tail);
            }
        }
    }

    pub(super) fn field(&self) -> Field {
        self.sum.field()
    }

    /// The entries after the pivot of the row that was added last.
    pub(super) fn newest_tail(&self) -> &Vector {
        &self.rows[self.rank() - 1].1
    }

    /// The reduced echelon basis, by increasing pivot.
    pub(super) fn into_basis(mut self) -> Vec<Vector> {
        self.interreduce();
        self.rows.sort_unstable_by_key(|row| row.0);
        self.into_rows().collect()
    }

    /// The rows as they stand.
    pub(super) fn into_rows(self) -> impl Iterator<Item = Vector> {
        self.rows.into_iter().map(|(pivot, tail)| {
            let mut row = Vector::unit(pivot);
            row.append(0, &tail);
            row
        })
    }
}
