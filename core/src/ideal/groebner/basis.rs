//! Runs F4 with the arithmetic of the field, and with any Hilbert function that is known.

use super::Order;
use super::f4::{F4, assemble};
use super::rational::Rationals;
use crate::ideal::hilbert::Numerator;
use crate::number::Field;
use crate::polynomial::{Monomial, Polynomial};

/// The reduced basis with the leading monomial of each member, the least first.
///
/// `series` is the Hilbert series of homogeneous generators, if it is known.
pub(in crate::ideal) fn basis(
    generators: &[Polynomial],
    order: Order,
    series: Option<Numerator>,
) -> Vec<(Monomial, Polynomial)> {
    let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).map(Polynomial::normalized).collect();
    let Some(ring) = generators.first().map(Polynomial::ring) else { return Vec::new() };
    if generators.iter().any(Polynomial::is_constant) {
        return vec![(Monomial::one(ring.arity()), ring.one())];
    }
    let order = order.restricted(&generators);
    // By semicontinuity, no ideal has a smaller Hilbert function than a complete intersection of its degrees.
    let bound = series.or_else(|| {
        let few = generators.len() <= order.blocks.iter().map(Vec::len).sum();
        let fits = order.is_graded() || order.is_unweighted() && generators.iter().all(Polynomial::is_homogeneous);
        (few && fits).then(|| Numerator::of_complete_intersection(generators.iter().map(Polynomial::degree)))
    });
    let basis = match ring.field().modulus() {
        Some(modulus) => F4::new(modulus, &generators, &order, bound).basis(),
        None if ring.field() == Field::Q => F4::new(Rationals, &generators, &order, bound).basis(),
        None => {
            let basis = F4::new(ring.field(), &generators, &order, bound).basis();
            return basis.into_iter().map(|terms| (terms[0].0.clone(), assemble(ring, terms).normalized())).collect();
        }
    };
    basis.into_iter().map(|terms| (terms[0].0.clone(), assemble(ring, terms))).collect()
}

/// A minimal generating set among normalized forms of positive degree. Of equal degree, the earlier are preferred.
pub(in crate::ideal) fn minimal_generators(forms: &[Polynomial]) -> Vec<Polynomial> {
    let Some(ring) = forms.first().map(Polynomial::ring) else { return Vec::new() };
    let order = Order::standard(ring.arity()).restricted(forms);
    let needed = match ring.field().modulus() {
        Some(modulus) => F4::new(modulus, forms, &order, None).minimal_generators(),
        None if ring.field() == Field::Q => F4::new(Rationals, forms, &order, None).minimal_generators(),
        None => F4::new(ring.field(), forms, &order, None).minimal_generators(),
    };
    needed.into_iter().map(|k| forms[k].clone()).collect()
}
