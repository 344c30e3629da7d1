//! Dense elimination modulo a prime, by halving, so that nearly all of it is products of matrices.

use super::Vector;
use super::product::Block;
use crate::control::tick;
use crate::number::{Modulus, Number};

/// A reduced echelon basis. Only the columns off the pivots are kept.
pub(super) struct Dense {
    modulus: Modulus,
    /// For each row, its pivot, and the number of the vector that it came from.
    pivots: Vec<usize>,
    sources: Vec<usize>,
    /// The other columns, in order, and the entries there.
    free: Vec<usize>,
    rest: Block,
}

impl Dense {
    pub(super) fn new(modulus: Modulus, width: usize) -> Self {
        Self { modulus, pivots: Vec::new(), sources: Vec::new(), free: (0..width).collect(), rest: Block::empty(width) }
    }

    pub(super) fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The numbers of vectors that form a basis.
    pub(super) fn sources(&self) -> &[usize] {
        &self.sources
    }

    /// Adds vectors, each with its number.
    pub(super) fn extend(&mut self, vectors: &[(usize, Vector)]) {
        let old = self.rank() + self.free.len();
        let width = vectors.iter().filter_map(|(_, vector)| vector.last()).fold(old, |width, last| width.max(last + 1));
        if width > old {
            self.free.extend(old..width);
            let padded = |i| self.rest.row(i).iter().copied().chain(std::iter::repeat_n(0, width - old));
            let entries = (0..self.rank()).flat_map(padded).collect();
            self.rest = Block { height: self.rank(), width: self.free.len(), entries };
        }
        if self.free.is_empty() {
            return;
        }
        tick(vectors.len() * width);
        let mut entries = vec![0; vectors.len() * width];
        for (row, (_, vector)) in entries.chunks_mut(width).zip(vectors) {
            vector.iter().for_each(|(j, c)| row[j] = c.word());
        }
        let sources: Vec<_> = vectors.iter().map(|(source, _)| *source).collect();
        self.absorb(&Block { height: vectors.len(), width, entries }, &sources);
    }

    fn of(modulus: Modulus, rows: &Block, sources: &[usize]) -> Self {
        let Some(first) = rows.entries.iter().position(|&entry| entry != 0) else {
            return Self::new(modulus, rows.width);
        };
        if rows.height > 1 {
            let half = rows.height / 2;
            let mut basis = Self::of(modulus, &rows.rows(0..half), &sources[..half]);
            basis.absorb(&rows.rows(half..rows.height), &sources[half..]);
            return basis;
        }
        let free: Vec<_> = (0..rows.width).filter(|&j| j != first).collect();
        let mut rest = rows.columns(&free);
        let scale = modulus.multiplier(modulus.inv(rows.entries[first]));
        rest.entries.iter_mut().for_each(|entry| *entry = scale(*entry));
        Self { modulus, pivots: vec![first], sources: sources.to_vec(), free, rest }
    }

    /// Rows modulo the basis, on the free columns.
    fn reduce(&self, rows: &Block) -> Block {
        rows.columns(&self.free).minus_product(self.modulus, &rows.columns(&self.pivots), &self.rest)
    }

    fn absorb(&mut self, rows: &Block, sources: &[usize]) {
        let new = Self::of(self.modulus, &self.reduce(rows), sources);
        if new.rank() > 0 {
            self.rest = new.reduce(&self.rest);
            self.rest.append(&new.rest);
            self.pivots.extend(new.pivots.iter().map(|&j| self.free[j]));
            self.sources.extend(new.sources);
            self.free = new.free.iter().map(|&j| self.free[j]).collect();
        }
    }

    /// The basis, by increasing pivot.
    pub(super) fn basis(&self) -> Vec<Vector> {
        let row = |(i, &pivot): (usize, &usize)| {
            tick(40 + 5 * self.free.len());
            let rest = self.free.iter().zip(self.rest.row(i)).map(|(&j, &entry)| (j, Number::from_word(entry)));
            [(pivot, Number::ONE)].into_iter().chain(rest).collect()
        };
        let mut basis: Vec<Vector> = self.pivots.iter().enumerate().map(row).collect();
        basis.sort_unstable_by_key(Vector::first);
        basis
    }
}
