//! Minimal primes and the radical.

use super::minimal::minimal;
use super::minimal_polynomial::minimal_polynomial;
use super::{dense, extension};
use crate::control::Task;
use crate::ideal::Ideal;

impl Ideal {
    /// The minimal primes over the ground field, by decreasing dimension, in a fixed order.
    pub(crate) fn primes(&self) -> Vec<Self> {
        minimal(if self.ring().field().is_prime_field() { dense::primes(self) } else { extension::primes(self) })
    }

    /// Whether its initial ideal is radical, which proves that it is.
    pub(super) fn has_square_free_leads(&self) -> bool {
        self.basis().iter().all(|g| g.leading_monomial().exponents().iter().all(|&e| e <= 1))
    }

    /// Seidenberg: over a perfect field, an ideal with a square-free polynomial in each variable is radical.
    fn finite_radical(&self) -> Self {
        let ring = self.ring();
        let free = self.independent_set();
        let mut ideal = self.clone();
        for x in (0..ring.arity()).rev().filter(|x| !free.contains(x)) {
            let f = minimal_polynomial(&ideal, &ring.variable(x)).in_variable(ring, x);
            let root = f.square_free();
            if root.degree() == ideal.multiplicity() {
                break;
            }
            ideal = if root.degree() < f.degree() { ideal.plus(&[ideal.reduce(&root)]) } else { ideal };
        }
        ideal.standardized()
    }

    /// The radical.
    pub(crate) fn radical_ideal(&self) -> Self {
        let _task = Task::new("radical", None);
        if self.has_square_free_leads() {
            return self.standardized();
        }
        if self.basis().len() == 1 || self.basis().iter().all(|g| g.term_count() == 1) {
            return Self::from_vec(self.ring(), self.basis().iter().map(|g| g.square_free()).collect()).standardized();
        }
        // F_q(t) is not perfect, and over Q(t) the minimal polynomials swell.
        if self.is_finite() && !self.ring().field().has_parameter() {
            return self.finite_radical();
        }
        self.primes().iter().rev().fold(Self::unit(self.ring()), |so_far, prime| so_far.meet(prime))
    }
}
