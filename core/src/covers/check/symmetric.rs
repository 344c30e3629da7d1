//! What holds for every symmetric balanced form on I^⊥.

use super::macaulay::require;
use crate::covers::witness::GenericKernel;
use crate::error::Result;
use crate::linear::{Accumulator, Echelon, Subspace, Vector, rank};
use crate::number::Field;
use crate::polynomial::{Monomial, Polynomial, Ring};

/// The linear conditions of balance on the entries of a symmetric matrix.
pub(super) struct Balance<'a> {
    basis: &'a [Polynomial],
    field: Field,
    conditions: Echelon,
}

/// Adds `sign` times B(u, w), as a linear form in the entries on and below the diagonal.
fn add_value(sum: &mut Accumulator, sign: i64, u: &Vector, w: &Vector) {
    let field = sum.field();
    for (i, c) in u.iter() {
        sum.add(&field.mul(&c, &field.integer(sign)), &w.moved(|j| Some(i.max(j) * (i.max(j) + 1) / 2 + i.min(j))));
    }
}

fn coordinates(basis: &[Polynomial], f: &Polynomial) -> Vector {
    basis.iter().map(|b| f.coefficient_at(b.leading_monomial())).enumerate().collect()
}

impl<'a> Balance<'a> {
    /// `basis` is the reduced basis of I^⊥.
    pub(super) fn new(dual: &Ring, basis: &'a [Polynomial]) -> Self {
        let field = dual.field();
        let mut sum = Accumulator::new(field);
        let mut conditions = Vec::new();
        for k in 0..dual.arity() {
            let images: Vec<_> = basis.iter().map(|b| coordinates(basis, &b.contracted_by_variable(k))).collect();
            for (i, j) in (0..basis.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
                add_value(&mut sum, 1, &images[i], &Vector::unit(j));
                add_value(&mut sum, -1, &Vector::unit(i), &images[j]);
                conditions.push(sum.take());
            }
        }
        Self { basis, field, conditions: Subspace::span(field, conditions).echelon() }
    }

    fn coordinates(&self, elements: &[Polynomial]) -> Vec<Vector> {
        elements.iter().map(|f| coordinates(self.basis, f)).collect()
    }

    /// B(u, w), as a linear form in the entries that balance leaves free.
    fn value(&mut self, u: &Vector, w: &Vector) -> Vector {
        let mut sum = Accumulator::new(self.field);
        add_value(&mut sum, 1, u, w);
        self.conditions.reduce(&sum.take())
    }

    /// Whether every form pairs these elements of I^⊥ to zero with those.
    pub(super) fn are_orthogonal(&mut self, left: &[Polynomial], right: &[Polynomial]) -> bool {
        let right = self.coordinates(right);
        self.coordinates(left).iter().all(|u| right.iter().all(|w| self.value(u, w).is_zero()))
    }

    /// Checks that the generic form has the kernel that a witness gives, whose elements lie in I^⊥.
    pub(super) fn check_kernel(&mut self, witness: &GenericKernel) -> Result<()> {
        let length = self.basis.len();
        let free: Vec<_> = (0..length * (length + 1) / 2).filter(|&i| !self.conditions.is_pivot(i)).collect();
        let ring = Ring::indexed(self.field, "b", free.len());
        let linear = |value: Vector| {
            let variable = |i: usize| Monomial::variable(free.len(), free.partition_point(|&other| other < i));
            Polynomial::from_terms(&ring, value.iter().map(|(i, c)| (variable(i), c.into_owned())))
        };
        let pairs: Vec<_> = witness.pairs.iter().map(|pair| self.coordinates(pair)).collect();
        let weights: Vec<_> = pairs.iter().map(|pair| linear(self.value(&pair[0], &pair[1]))).collect();
        let vectors: Vec<Vec<_>> =
            witness.vectors.iter().map(|vector| vector.iter().map(|f| f.compose(&ring, &weights)).collect()).collect();
        let elements = self.coordinates(&witness.elements);
        let is_alone =
            |i: usize, j: usize| vectors.iter().enumerate().all(|(k, vector)| vector[j].is_zero() != (k == i));
        require(
            rank(self.field, elements.clone()) == elements.len()
                && vectors.iter().all(|vector| vector.len() == elements.len())
                && (0..vectors.len()).all(|i| (0..elements.len()).any(|j| is_alone(i, j))),
            "the kernel in its witness is not seen to be independent",
        )?;
        for w in (0..length).map(Vector::unit) {
            let values: Vec<_> = elements.iter().map(|u| linear(self.value(u, &w))).collect();
            let is_killed = |vector: &Vec<Polynomial>| {
                vector.iter().zip(&values).fold(ring.zero(), |sum, (f, value)| sum + f * value).is_zero()
            };
            require(vectors.iter().all(is_killed), "the generic form does not vanish on the kernel in its witness")?;
        }
        Ok(())
    }
}
