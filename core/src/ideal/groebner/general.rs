//! Row reduction over any field, with nothing but its arithmetic.

use std::collections::BTreeMap;

use super::arithmetic::Arithmetic;
use super::matrix::{Echelon, Matrix, NONE, Row};
use crate::control::tick;
use crate::number::{Field, Number};

struct Reduction<'a> {
    field: Field,
    matrix: &'a Matrix,
    values: &'a [Vec<Number>],
    /// The new monic rows, by their first columns.
    found: BTreeMap<u32, Row<Number>>,
}

impl Reduction<'_> {
    /// The monic row that begins in a column.
    fn reducer(&self, column: u32) -> Option<(&[u32], &[Number])> {
        match self.matrix.pivots[column as usize] {
            NONE => self.found.get(&column).map(|row| (&row.columns[..], &row.values[..])),
            pivot => {
                let row = &self.matrix.reducers[pivot as usize];
                Some((self.matrix.columns(row), &self.values[row.source]))
            }
        }
    }

    /// Appends to `rest` what is left of some entries, once every column with a reducer is clear.
    fn reduce(&self, columns: &[u32], values: &[Number], mut rest: Row<Number>) -> Row<Number> {
        let mut sums: BTreeMap<_, _> = columns.iter().copied().zip(values.iter().cloned()).collect();
        while let Some((column, value)) = sums.pop_first() {
            match self.reducer(column) {
                _ if value.is_zero() => {}
                Some((columns, values)) => {
                    tick(60 * columns.len());
                    let factor = self.field.neg(&value);
                    for (&column, entry) in columns.iter().zip(values).skip(1) {
                        let sum = sums.entry(column).or_default();
                        *sum = self.field.add(sum, &self.field.mul(&factor, entry));
                    }
                }
                None => {
                    rest.columns.push(column);
                    rest.values.push(value);
                }
            }
        }
        rest
    }

    /// Reduces all but the first entry of a monic row.
    fn tail(&self, columns: &[u32], values: &[Number]) -> Row<Number> {
        self.reduce(&columns[1..], &values[1..], Row { columns: vec![columns[0]], values: vec![Number::ONE] })
    }
}

/// Rows are monic.
impl Arithmetic for Field {
    type Value = Number;

    fn import(&self, coefficient: &Number) -> Number {
        coefficient.clone()
    }

    fn export(&self, value: &Number) -> Number {
        value.clone()
    }

    fn echelon(&self, matrix: &Matrix, values: &[Vec<Number>], enough: usize) -> Echelon<Number> {
        let mut work = Reduction { field: *self, matrix, values, found: BTreeMap::new() };
        let mut origins = Vec::new();
        for (k, row) in matrix.rows.iter().enumerate() {
            let mut rest = work.reduce(matrix.columns(row), &values[row.source], Row::default());
            let Some(unit) = rest.values.first().map(|lead| self.inv(lead)) else { continue };
            rest.values.iter_mut().for_each(|value| *value = self.mul(value, &unit));
            work.found.insert(rest.columns[0], rest);
            origins.push(k);
            if origins.len() >= enough {
                break;
            }
        }
        for first in work.found.keys().rev().copied().collect::<Vec<_>>() {
            let row = work.tail(&work.found[&first].columns, &work.found[&first].values);
            work.found.insert(first, row);
        }
        Echelon { rows: work.found.into_values().collect(), origins }
    }

    fn tails(&self, matrix: &Matrix, values: &[Vec<Number>]) -> Vec<Row<Number>> {
        let work = Reduction { field: *self, matrix, values, found: BTreeMap::new() };
        matrix.rows.iter().map(|row| work.tail(matrix.columns(row), &values[row.source])).collect()
    }
}
