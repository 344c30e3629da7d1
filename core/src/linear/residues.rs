//! Elimination modulo a prime, which is sparse until the rows fill up, and dense from then on.

use super::dense::Dense;
use super::{Echelon, Vector};
use crate::control::spent;
use crate::number::Modulus;

/// The cost of the sparse method is judged after each run of so many vectors.
const RUN: usize = 16;
/// The dense method takes about so many steps for each entry of a vector, and one for so many products.
const STEPS_PER_ENTRY: usize = 24;
const PRODUCTS_PER_STEP: usize = 8;
/// The dense method takes vectors in batches of this size, which bounds the memory beyond that of the basis.
const BATCH: usize = 1024;

/// After this many vectors in a row that bring nothing new, one pass over the rows is likely to repay itself.
pub(super) fn long_redundant_run(rank: usize) -> usize {
    16 + rank / 8
}

/// An echelon basis of some vectors modulo a prime.
pub(super) enum Residues {
    /// With the numbers of the vectors that form a basis.
    Sparse(Echelon, Vec<usize>),
    Dense(Dense),
}

impl Residues {
    /// Takes no more vectors than it needs to reach the rank `enough`, but for the rest of a batch.
    pub(super) fn of(modulus: Modulus, vectors: impl Iterator<Item = Vector>, enough: usize) -> Self {
        let mut vectors = vectors.enumerate().filter(|(_, vector)| !vector.is_zero());
        let mut echelon = Echelon::new(modulus.into());
        let mut sources = Vec::new();
        let mut width = 0;
        let mut redundant = 0;
        let mut run_steps = 0;
        for count in 1.. {
            let Some((source, vector)) = (sources.len() < enough).then(|| vectors.next()).flatten() else { break };
            width = width.max(vector.last().unwrap_or(0) + 1);
            let start = spent();
            redundant = if echelon.insert(&vector) { 0 } else { redundant + 1 };
            sources.extend((redundant == 0).then_some(source));
            run_steps += (spent() - start) as usize;
            let rank = sources.len();
            let dense_steps = STEPS_PER_ENTRY * width + rank * width.saturating_sub(rank) / PRODUCTS_PER_STEP;
            if count % RUN == 0 && std::mem::take(&mut run_steps) > RUN * dense_steps {
                let rows = sources.into_iter().zip(echelon.into_rows());
                return Self::Dense(densely(modulus, rows.chain(vectors), enough));
            }
            // Once most vectors bring nothing new, make each of them cheap to dismiss.
            if redundant == long_redundant_run(rank) {
                echelon.interreduce();
            }
        }
        Self::Sparse(echelon, sources)
    }

    /// The numbers of vectors that form a basis.
    pub(super) fn sources(&self) -> &[usize] {
        match self {
            Self::Sparse(_, sources) => sources,
            Self::Dense(dense) => dense.sources(),
        }
    }

    /// The reduced echelon basis, by increasing pivot.
    pub(super) fn into_basis(self) -> Vec<Vector> {
        match self {
            Self::Sparse(echelon, _) => echelon.into_basis(),
            Self::Dense(dense) => dense.basis(),
        }
    }
}

fn densely(modulus: Modulus, mut vectors: impl Iterator<Item = (usize, Vector)>, enough: usize) -> Dense {
    let mut dense = Dense::new(modulus, 0);
    while dense.rank() < enough {
        let batch: Vec<_> = vectors.by_ref().take(BATCH.min((enough - dense.rank()).saturating_add(4 * RUN))).collect();
        if batch.is_empty() {
            break;
        }
        dense.extend(&batch);
    }
    dense
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::Accumulator;
    use crate::number::Random;

    #[test]
    fn the_dense_method_finds_the_basis_that_the_sparse_one_does() {
        let mut random = Random::new(1);
        for modulus in [2, 65_521, (1 << 31) - 1, (1 << 61) - 1].map(Modulus) {
            let field = modulus.into();
            let mut rows: Vec<Vector> = Vec::new();
            for i in 0..150 {
                // Rows grow longer, every seventh column is zero, and a third of the rows depend on earlier ones.
                let width = if i % 3 == 2 { i } else { 220 + i };
                let row = (0..width).filter(|j| j % 7 != 3).map(|j| (j, random.element(field))).collect();
                rows.push(if i % 3 == 2 { Accumulator::new(field).apply(&rows, &row) } else { row });
            }
            let dense = densely(modulus, rows.iter().cloned().enumerate(), usize::MAX);
            let expected = Echelon::of(field, &rows).into_basis();
            assert_eq!((dense.basis(), expected.len()), (expected.clone(), 100));
            let mixed = Residues::of(modulus, rows.iter().cloned(), usize::MAX);
            assert!(modulus.0 == 2 || matches!(mixed, Residues::Dense(_)));
            assert_eq!(Echelon::of(field, mixed.sources().iter().map(|&i| &rows[i])).rank(), 100);
            assert_eq!(mixed.into_basis(), expected);
        }
    }
}
