//! Elimination over Q by way of several primes, with an exact check.

use super::residues::Residues;
use super::{Accumulator, Subspace, Vector, transpose};
use crate::control::parallel_map;
use crate::number::{Field, Modulus, Remainders, primes_below};

/// The span of rational vectors.
///
/// The rank modulo a prime is at most the true rank. So a candidate of that rank which is
/// checked to contain every vector is the span, whatever primes were unlucky on the way.
pub(super) fn span(vectors: impl Iterator<Item = Vector>) -> Subspace {
    let vectors: Vec<_> = vectors.map(|vector| vector.primitive(Field::Q)).collect();
    let mut needed: Vec<_> = vectors.iter().collect();
    let mut shape: Vec<Vec<u32>> = Vec::new();
    let mut remainders = Remainders::new(0);
    let mut used = 0;
    let mut primes = primes_below(1 << 62);
    loop {
        // The first prime picks out independent vectors, and the others then work on all cores.
        // A batch is about a quarter of the primes so far, which bounds the work past the last one needed.
        let batch: Vec<_> = primes.by_ref().take(if used == 0 { 1 } else { 2 + used / 8 * 2 }).collect();
        let images = match batch[..] {
            [only] => vec![reduce(only, &needed)],
            _ => parallel_map(&batch, |&prime| reduce(prime, &needed)),
        };
        for (&prime, (image, independent)) in batch.iter().zip(images) {
            let residues: Vec<_> = image.iter().flat_map(Vector::iter).map(|(_, c)| c.word()).collect();
            if !image.iter().map(|row| &row.positions).eq(&shape) {
                shape = image.into_iter().map(|row| row.positions).collect();
                (remainders, used, needed) = (Remainders::new(residues.len()), 0, independent);
            }
            remainders.push(prime, &residues);
            used += 1;
        }
        let Some(values) = remainders.rationals() else { continue };
        let mut values = values.into_iter();
        let basis = shape.iter().map(|row| row.iter().map(|&i| i as usize).zip(values.by_ref()).collect()).collect();
        let candidate = Subspace { field: Field::Q, basis };
        if holds_all(&candidate, &vectors) {
            return candidate;
        }
        needed = vectors.iter().collect();
    }
}

/// The reduced echelon basis modulo a prime, and vectors that span it.
fn reduce<'a>(prime: Modulus, vectors: &[&'a Vector]) -> (Vec<Vector>, Vec<&'a Vector>) {
    let images = vectors.iter().map(|vector| vector.image(prime.into()).unwrap_or_default());
    let residues = Residues::of(prime, images, usize::MAX);
    let independent = residues.sources().iter().map(|&i| vectors[i]).collect();
    (residues.into_basis(), independent)
}

/// Checks against the kernel scaled to integers, which needs no gcd.
fn holds_all(candidate: &Subspace, vectors: &[Vector]) -> bool {
    let width = vectors.iter().filter_map(Vector::last).max().map_or(0, |last| last + 1);
    let kernel: Vec<_> = candidate.kernel(width).iter().map(|vector| vector.primitive(Field::Q)).collect();
    let columns = transpose(&kernel, width);
    let mut sum = Accumulator::new(Field::Q);
    vectors.iter().all(|vector| sum.apply(&columns, vector).is_zero())
}
