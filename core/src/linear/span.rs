//! The span of vectors: by direct elimination, or modulo primes once the numbers swell.

use super::residues::{Residues, long_redundant_run};
use super::{Echelon, Subspace, Vector, modular};
use crate::number::Field;

/// Past this size a rational operation costs as much as hundreds of modular ones.
const SWOLLEN_BITS: usize = 160;
/// Up to this rank large numbers come from the input and not from elimination, so primes save nothing.
const LOW_RANK: usize = 4;

/// The dimension of the span of some vectors.
pub(crate) fn rank(field: Field, vectors: impl IntoIterator<Item = Vector>) -> usize {
    match field.modulus() {
        Some(modulus) => Residues::of(modulus, vectors.into_iter(), usize::MAX).sources().len(),
        None => Subspace::span(field, vectors).dimension(),
    }
}

/// Whether some vectors have at least this rank. It stops taking them once they do.
pub(crate) fn reaches_rank(field: Field, vectors: impl IntoIterator<Item = Vector>, rank: usize) -> bool {
    match field.modulus() {
        Some(modulus) => Residues::of(modulus, vectors.into_iter(), rank).sources().len() >= rank,
        None => {
            let mut echelon = Echelon::new(field);
            vectors.into_iter().filter(|vector| echelon.insert(vector)).take(rank).count() == rank
        }
    }
}

impl Subspace {
    /// The span of some vectors.
    pub(crate) fn span(field: Field, vectors: impl IntoIterator<Item = Vector>) -> Self {
        if let Some(modulus) = field.modulus() {
            return Self { field, basis: Residues::of(modulus, vectors.into_iter(), usize::MAX).into_basis() };
        }
        let mut echelon = Echelon::new(field);
        let mut independent = Vec::new();
        let mut vectors = vectors.into_iter().filter(|vector| !vector.is_zero());
        let mut redundant = 0;
        while let Some(vector) = vectors.next() {
            let is_changed = field == Field::Q && echelon.rank() >= LOW_RANK && echelon.meets(&vector);
            if !echelon.insert(&vector) {
                // Once most vectors bring nothing new, make each of them cheap to dismiss.
                redundant += 1;
                if redundant == long_redundant_run(echelon.rank()) {
                    echelon.interreduce();
                }
                continue;
            }
            redundant = 0;
            if field == Field::Q {
                independent.push(vector);
                if is_changed && echelon.newest_tail().iter().any(|(_, c)| c.bits() > SWOLLEN_BITS) {
                    return modular::span(independent.into_iter().chain(vectors));
                }
            }
        }
        echelon.into_subspace()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::{Accumulator, Coordinates, transpose};
    use crate::number::Random;

    #[test]
    fn kernels_annihilate_and_have_the_right_size_in_every_kind_of_field() {
        let mut random = Random::new(5);
        let prime = |p| Field::new(p).unwrap();
        for field in [Field::Q, prime(65_521), prime((1 << 61) - 1), prime(2).extension_of_degree(20)] {
            let mut sum = Accumulator::new(field);
            let mut dense = |n| (0..n).map(|i| (i, random.element(field))).collect::<Vector>();
            let basis: Vec<_> = (0..12).map(|_| dense(70)).collect();
            let rows: Vec<_> = (0..40).map(|_| sum.apply(&basis, &dense(12))).collect();
            let span = Subspace::span(field, rows.clone());
            assert_eq!(span, Echelon::of(field, &basis).into_subspace());
            let kernel = span.kernel(70);
            let columns = transpose(&rows, 70);
            assert_eq!(kernel.len(), 58);
            assert!(kernel.iter().all(|vector| sum.apply(&columns, vector).is_zero()));
            let weights = dense(12);
            assert_eq!(Coordinates::new(field, &basis, 70).unwrap().of(&sum.apply(&basis, &weights)), Some(weights));
        }
    }
}
