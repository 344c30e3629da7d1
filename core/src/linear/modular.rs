//! Elimination over Q by way of several primes, with an exact check.

use super::{Accumulator, Echelon, Subspace, Vector};
use crate::Field;
use crate::number::{Remainders, primes_below};

/// The span of rational vectors.
///
/// The rank modulo a prime is at most the true rank. So a candidate of that rank which is
/// checked to contain every vector is the span, whatever primes were unlucky on the way.
pub(super) fn span(vectors: impl Iterator<Item = Vector>) -> Subspace {
    let vectors: Vec<_> = vectors.map(|vector| vector.primitive(Field::Q)).collect();
    let mut needed: Vec<_> = vectors.iter().collect();
    let mut shape: Vec<Vec<u32>> = Vec::new();
    let (mut remainders, mut used, mut next_guess) = (Remainders::new(0), 0, 2);
    for prime in primes_below(1 << 62) {
        let mut echelon = Echelon::new(prime.into());
        needed.retain(|vector| vector.image(prime.into()).is_some_and(|image| echelon.insert(&image)));
        let image = echelon.into_subspace().basis;
        let residues: Vec<_> = image.iter().flat_map(Vector::iter).map(|(_, c)| c.word()).collect();
        if !image.iter().map(|row| &row.positions).eq(&shape) {
            shape = image.into_iter().map(|row| row.positions).collect();
            (remainders, used, next_guess) = (Remainders::new(residues.len()), 0, 2);
        }
        remainders.push(prime, &residues);
        used += 1;
        if used < next_guess {
            continue;
        }
        next_guess += 1 + used / 4;
        let Some(values) = remainders.rationals() else { continue };
        let mut values = values.into_iter();
        let basis = shape.iter().map(|row| row.iter().map(|&i| i as usize).zip(values.by_ref()).collect()).collect();
        let candidate = Subspace { field: Field::Q, basis };
        if holds_all(&candidate, &vectors) {
            return candidate;
        }
        needed = vectors.iter().collect();
    }
    unreachable!("only finitely many primes are unlucky")
}

/// Checks against the kernel scaled to integers, which needs no gcd.
fn holds_all(candidate: &Subspace, vectors: &[Vector]) -> bool {
    let width = vectors.iter().filter_map(Vector::last).max().map_or(0, |last| last + 1);
    let kernel: Vec<_> = candidate.kernel(width).iter().map(|vector| vector.primitive(Field::Q)).collect();
    let (columns, mut sum) = (super::transpose(&kernel, width), Accumulator::new(Field::Q));
    vectors.iter().all(|vector| sum.apply(&columns, vector).is_zero())
}
