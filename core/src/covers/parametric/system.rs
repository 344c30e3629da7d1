//! A linear system whose coefficients are functions on a cell, and the steps of its elimination.

use super::cells::Cell;
use super::locally_closed::{LocallyClosed, Subset};
use super::section::{Section, collected};
use crate::control::tick;
use crate::covers::span::Span;
use crate::covers::wedge::Wedge;
use crate::number::{Field, Number};
use crate::polynomial::Polynomial;

/// The rows of a column: its values on the equations, then its matrix K∘F modulo m∘M row after
/// row, then perhaps its coordinates.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) matrix_start: usize,
    /// The number of columns of the matrix.
    pub(super) width: usize,
    pub(super) coordinates_start: usize,
}

/// Each column is a polynomial F of a basis of the space that is still in question.
#[derive(Clone)]
pub(super) struct System {
    pub(super) cell: Cell,
    pub(super) layout: Layout,
    pub(super) columns: Vec<Section>,
}

/// An entry of a system: its column, and its index among that column's entries.
#[derive(Clone, Copy)]
pub(super) struct Place {
    column: usize,
    index: usize,
}

impl System {
    /// The row and the value of an entry.
    pub(super) fn entry(&self, place: Place) -> &(usize, Polynomial) {
        &self.columns[place.column][place.index]
    }

    /// The same system over a subset of its base.
    pub(super) fn restricted(&self, subset: Subset) -> Self {
        let elements = subset.restrict_all(&self.cell.elements);
        let columns = subset.restrict_all(&self.columns);
        Self { cell: Cell { base: subset.base, elements }, layout: self.layout, columns }
    }

    /// The coordinates of each column.
    pub(super) fn coordinates(&self) -> Vec<Section> {
        let shifted =
            |(row, f): &(usize, Polynomial)| Some((row.checked_sub(self.layout.coordinates_start)?, f.clone()));
        self.columns.iter().map(|column| column.iter().filter_map(shifted).collect()).collect()
    }

    /// Drops the columns that no chain of equations ties to the matrix: they may as well be zero.
    pub(super) fn prune(&mut self) {
        let equations = self.layout.matrix_start;
        let mut tied = vec![false; equations];
        let mut kept = vec![false; self.columns.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (column, kept) in self.columns.iter().zip(&mut kept).filter(|(_, kept)| !**kept) {
                tick(5 + 2 * column.len());
                if column.iter().any(|&(row, _)| row >= equations || tied[row]) {
                    column.iter().take_while(|(row, _)| *row < equations).for_each(|(row, _)| tied[*row] = true);
                    *kept = true;
                    changed = true;
                }
            }
        }
        let mut kept = kept.into_iter();
        self.columns.retain(|_| kept.next() == Some(true));
    }

    /// The entry of an equation that promises the least growth: a constant with the least fill-in,
    /// or else the one whose factors that may vanish are simplest. `None` if no equation is left.
    ///
    /// Only the equations that `is_eligible` accepts count.
    pub(super) fn choose_pivot(&self, is_eligible: &dyn Fn(usize) -> bool) -> Option<Place> {
        let equations = self.layout.matrix_start;
        let places = || {
            self.columns.iter().enumerate().flat_map(|(column, entries)| {
                let eligible = (0..entries.partition_point(|(row, _)| *row < equations))
                    .filter(move |&index| is_eligible(entries[index].0));
                eligible.map(move |index| Place { column, index })
            })
        };
        let mut row_sizes = vec![0; equations];
        places().for_each(|place| row_sizes[self.entry(place).0] += 1);
        tick(equations + 10 * self.columns.iter().map(Vec::len).sum::<usize>());
        let fill = |place: &Place| (row_sizes[self.entry(*place).0] - 1) * self.columns[place.column].len();
        places().filter(|&place| self.entry(place).1.is_constant()).min_by_key(fill).or_else(|| {
            places().min_by_key(|place| {
                let value = &self.entry(*place).1;
                let may_vanish = self.cell.base.stripped(value);
                (may_vanish.degree(), may_vanish.term_count(), value.term_count(), fill(place))
            })
        })
    }

    /// The maximal minors of some rows.
    pub(super) fn minors(&self, rows: &[usize]) -> Vec<Polynomial> {
        let prime = &self.cell.base.prime;
        let ring = self.cell.base.ring();
        let entry = |column: &Section, row| {
            column.binary_search_by_key(row, |entry| entry.0).map_or(ring.zero(), |at| column[at].1.clone())
        };
        let rows: Vec<Vec<_>> =
            rows.iter().map(|row| self.columns.iter().map(|column| entry(column, row)).collect()).collect();
        let mut found = Span::new(ring);
        Wedge::one(ring).minors_with(&rows, rows.len(), prime, &mut found);
        found.into_basis()
    }

    /// Solves an equation for the column of a pivot, which vanishes nowhere on the base.
    pub(super) fn eliminate(&mut self, pivot: Place) {
        let used = self.columns.swap_remove(pivot.column);
        let (row, lead) = &used[pivot.index];
        let base = &self.cell.base;
        for column in &mut self.columns {
            let Ok(at) = column.binary_search_by_key(row, |entry| entry.0) else { continue };
            let (own, other) = match column[at].1.divided_by(lead) {
                Some(quotient) => (None, -quotient),
                None => (Some(lead), -&column[at].1),
            };
            let left =
                column.iter().map(|(i, f)| (*i, own.map_or_else(|| f.clone(), |own| base.prime.reduce(&(f * own)))));
            *column = collected(left.chain(used.iter().map(|(i, f)| (*i, base.prime.reduce(&(f * &other))))).collect());
            if own.is_some() {
                simplify(column, base);
            }
        }
    }
}

/// Divides a column by common factors that vanish nowhere on the base.
fn simplify(column: &mut Section, base: &LocallyClosed) {
    if column.is_empty() {
        return;
    }
    for unit in &base.nonzero {
        while let Some(quotients) = column.iter().map(|(i, f)| Some((*i, f.divided_by(unit)?))).collect() {
            *column = quotients;
        }
    }
    if base.ring().field() == Field::Q {
        let scale = Number::content(column.iter().flat_map(|entry| entry.1.raw()).map(|term| &term.1)).recip();
        column.iter_mut().for_each(|entry| entry.1 = entry.1.scaled(&scale));
    }
}
