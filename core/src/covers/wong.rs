//! Shrunk subspaces of a linear space of matrices.

use crate::linear::{Accumulator, Subspace, Vector, transpose};
use crate::number::Field;

/// A basis of a space U, and a space W into which all the matrices map it. Each matrix is given as
/// the images of the basis vectors, in a space of dimension `height`.
///
/// This is the second Wong sequence (Ivanyos, Karpinski, Qiao and Santha, 2015): start with the
/// kernel U of one matrix, let W be the sum of its images under all, take the preimage of W, and repeat.
/// If some pair has dim U − dim W equal to the dimension of that kernel, this one does.
pub(super) fn shrunk_subspace<I: Iterator<Item = Vec<Vector>>>(
    field: Field,
    first: &[Vector],
    height: usize,
    all: impl Fn() -> I,
) -> (Vec<Vector>, Subspace) {
    let mut target = Subspace::span(field, []);
    let mut sum = Accumulator::new(field);
    loop {
        let mut echelon = target.echelon();
        let rest: Vec<_> = first.iter().map(|image| echelon.reduce(image)).collect();
        let source = Subspace::span(field, transpose(&rest, height)).kernel(first.len());
        let images = all().flat_map(|matrix| source.iter().map(|u| sum.apply(&matrix, u)).collect::<Vec<_>>());
        let larger = Subspace::span(field, images);
        if larger.dimension() == target.dimension() {
            return (source, target);
        }
        target = larger;
    }
}
