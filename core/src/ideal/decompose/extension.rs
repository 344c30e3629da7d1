//! Minimal primes over an extension, from those over its base field.
//!
//! The primes of `K[x]` for K = `k[θ]/(f)` are those of `k[x, θ]` that hold f. For K = k(t), they are
//! those of `k[x, t]` that hold no polynomial in t alone.

use crate::ideal::Ideal;

/// Primes that contain the ideal, with all its minimal primes among them.
pub(super) fn primes(ideal: &Ideal) -> Vec<Ideal> {
    let ring = ideal.ring();
    let field = ring.field();
    match ideal.basis() {
        basis if basis.iter().all(|g| g.degree() == 1) => return vec![ideal.clone()],
        [f] if field.can_factor() => {
            return f.factors().into_iter().map(|(factor, _)| Ideal::from_vec(ring, vec![factor])).collect();
        }
        _ => {}
    }
    let wide = ring.descended();
    let minimal = field.minimal_polynomial().map(|f| f.in_variable(&wide, ring.arity()));
    let generators = ideal.short_generators().iter().map(|g| g.normalized().descended(&wide)).chain(minimal);
    let ascended = |prime: Ideal| Ideal::from_vec(ring, prime.basis().iter().map(|g| g.ascended(ring)).collect());
    let primes = Ideal::from_vec(&wide, generators.collect()).primes();
    primes.into_iter().map(ascended).filter(|prime| !prime.is_unit()).collect()
}
