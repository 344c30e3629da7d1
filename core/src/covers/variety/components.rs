//! The irreducible components of the closure of a variety.

use super::hull::Hull;
use crate::covers::span::Span;
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};

/// The closure of the variety, inside its linear span.
pub(super) struct Components {
    pub(super) primes: Vec<Ideal>,
    /// For each prime, the position of the family of which it is the closure.
    pub(super) families: Vec<usize>,
    pub(super) degree: usize,
}

impl Components {
    pub(super) fn new(hull: &Hull) -> Self {
        let mut primes = Vec::new();
        let mut families = Vec::new();
        let mut degree = 0;
        for (i, bundle) in hull.bundles.iter().enumerate() {
            if !primes.iter().any(|prime| bundle.lies_on(prime)) {
                let prime = generators_modulo(&bundle.closure(&hull.ring), &hull.zero());
                degree += if bundle.dimension == hull.bundles[0].dimension { prime.multiplicity() } else { 0 };
                primes.push(prime);
                families.push(i);
            }
        }
        Self { primes, families, degree }
    }
}

/// Few and short generators of `ideal` modulo `known`, which it contains. Both are homogeneous.
pub(super) fn generators_modulo(ideal: &Ideal, known: &Ideal) -> Ideal {
    let mut candidates = ideal.groebner_basis();
    candidates.sort_by_key(|f| (f.degree(), f.term_count()));
    let mut chosen = Vec::new();
    for same_degree in candidates.chunk_by(|f, g| f.degree() == g.degree()) {
        let lower = known.plus(&chosen);
        let mut span = Span::new(ideal.ring());
        chosen.extend(same_degree.iter().filter(|f| span.insert(&lower.reduce(f))).map(Polynomial::normalized));
    }
    Ideal::from_vec(ideal.ring(), chosen)
}

/// The primes whose zeros are not empty in projective space and lie in no other's, from the largest down.
pub(super) fn maximal_sets(mut primes: Vec<Ideal>) -> Vec<Ideal> {
    primes.retain(|prime| prime.krull_dimension() > Some(0));
    primes.sort_by_key(|prime| std::cmp::Reverse(prime.krull_dimension()));
    let mut kept: Vec<Ideal> = Vec::new();
    for prime in primes {
        if !kept.iter().any(|larger| prime.includes(larger)) {
            kept.push(prime);
        }
    }
    kept
}

pub(super) fn intersection<'a>(ring: &Ring, ideals: impl Iterator<Item = &'a Ideal>) -> Ideal {
    ideals.cloned().reduce(|all, ideal| all.meet(&ideal)).unwrap_or_else(|| Ideal::from_vec(ring, vec![ring.one()]))
}
