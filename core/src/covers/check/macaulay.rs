//! Inverse systems and submodules, by plain linear algebra.

use rustc_hash::FxHashMap;

use crate::covers::span::Span;
use crate::error::{Error, Result};
use crate::linear::{Subspace, Vector};
use crate::polynomial::{Monomial, Polynomial, Ring};

pub(super) fn false_claim(what: impl std::fmt::Display) -> Error {
    Error::invalid(format!("the certificate is wrong: {what}"))
}

pub(super) fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(false_claim(otherwise)) }
}

/// The polynomials up to this degree that an ideal annihilates. No element of the basis has a term
/// in another's leading monomial, and all are monic.
pub(super) fn inverse_system(ideal: &[Polynomial], dual: &Ring, degree: usize) -> Vec<Polynomial> {
    let monomials: Vec<_> =
        (0..=degree).flat_map(|d| Monomial::all_of_degree(dual.arity(), d).into_iter().rev()).collect();
    let positions: FxHashMap<_, _> = monomials.iter().zip(0..).collect();
    let multiple = |f: &Polynomial, m: &Monomial| {
        Vector::unsorted(f.raw().iter().filter_map(|(term, c)| Some((*positions.get(&term.times(m))?, c.clone()))))
    };
    let rows = monomials.iter().rev().flat_map(|m| ideal.iter().map(move |f| multiple(f, m)));
    let polynomial =
        |v: &Vector| Polynomial::from_terms(dual, v.iter().map(|(i, c)| (monomials[i].clone(), c.into_owned())));
    Subspace::span(dual.field(), rows).kernel(monomials.len()).iter().map(polynomial).collect()
}

/// Whether each operator annihilates each element.
pub(super) fn annihilates(operators: &[Polynomial], elements: &[Polynomial]) -> bool {
    operators.iter().all(|f| elements.iter().all(|g| g.contracted_by(f).is_zero()))
}

/// The span of some polynomials and all their contractions, and a basis of it.
pub(super) fn contractions(ring: &Ring, mut pending: Vec<Polynomial>) -> (Span, Vec<Polynomial>) {
    let mut span = Span::new(ring);
    let mut basis = Vec::new();
    while let Some(f) = pending.pop() {
        if span.insert(&f) {
            pending.extend((0..ring.arity()).map(|k| f.contracted_by_variable(k)));
            basis.push(f);
        }
    }
    (span, basis)
}
