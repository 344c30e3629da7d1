//! Modules that are read off the reduced basis of another, with no elimination.

use super::Module;
use super::table::Table;
use crate::linear::Vector;
use crate::number::Field;
use crate::polynomial::Polynomial;

impl Module {
    /// The module of the first `count` basis elements, each changed in a way that keeps the basis reduced.
    fn shadow(&self, field: Field, count: usize, change: impl Fn(usize, &Vector) -> Option<Vector>) -> Option<Self> {
        let own = self.table();
        let mut table = Table::new(field, own.arity);
        own.monomials.iter().for_each(|m| _ = table.intern(m));
        for (&leading, row) in own.staircase.iter().zip(&own.rows).take(count) {
            table.push(leading, change(leading, row)?);
        }
        Some(Self::from_table(self.acting_ring().over(field), self.ring().over(field), table))
    }

    /// A module over Q modulo the first guide prime that divides no denominator. It has the same staircase.
    pub(crate) fn guide(&self) -> Option<Self> {
        self.field().guide_primes().find_map(|prime| self.modulo(prime))
    }

    /// A module over Q modulo a prime, unless that divides a denominator.
    pub(crate) fn modulo(&self, prime: Field) -> Option<Self> {
        self.shadow(prime, self.length(), |_, row| row.image(prime))
    }

    /// The elements of degree at most `degree`.
    pub(crate) fn up_to_degree(&self, degree: usize) -> Self {
        let count = self.staircase().take_while(|m| m.degree() <= degree).count();
        self.shadow(self.field(), count, |_, row| Some(row.clone())).expect("every row is kept")
    }

    /// The span of the forms of highest degree: the inverse system of the associated graded algebra.
    pub(crate) fn top_forms(&self) -> Self {
        let degree = |position: usize| self.table().monomials[position].degree();
        let top = |leading, row: &Vector| Some(row.moved(|i| (degree(i) == degree(leading)).then_some(i)));
        self.shadow(self.field(), self.length(), top).expect("every row is kept")
    }

    /// Whether the reduced basis consists of forms.
    pub(crate) fn is_homogeneous(&self) -> bool {
        self.raw_basis().iter().all(Polynomial::is_homogeneous)
    }

    pub(crate) fn is_monomial(&self) -> bool {
        self.table().rows.iter().all(|row| row.weight() == 1)
    }

    /// Whether some coefficient is too long for arithmetic in words.
    pub(crate) fn is_bulky(&self) -> bool {
        self.table().rows.iter().flat_map(Vector::iter).any(|(_, c)| c.is_bulky())
    }
}
