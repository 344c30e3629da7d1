//! A rational point with few and small coordinates, on an open part of an irreducible set.

use crate::covers::sparse_point::shuffle;
use crate::ideal::Ideal;
use crate::number::{Number, Random};

/// The values that are tried for each coordinate.
const VALUES: [i64; 7] = [0, 1, -1, 2, -2, 3, -3];
/// The orders of the coordinates that are tried.
const ORDERS: usize = 6;
/// In each order, the search may go back so many times.
const RETREATS: usize = 24;

/// Fixes one coordinate after another. `is_general` says whether the zeros of a prime meet the open
/// part, which depends only on the coordinates that `matter`.
pub(super) fn short_point(
    prime: &Ideal,
    matters: impl Fn(usize) -> bool,
    is_general: &dyn Fn(&Ideal) -> bool,
) -> Option<Vec<Number>> {
    let ring = prime.ring();
    let is_tied = |k: usize| matters(k) || prime.basis().iter().any(|f| f.degree_in(k) > 0);
    let mut order: Vec<_> = (0..ring.arity()).filter(|&k| is_tied(k)).collect();
    let mut random = Random::new(0);
    for _ in 0..ORDERS {
        if let Some(point) = descend(prime, &order, is_general, &mut { RETREATS }) {
            return Some((0..ring.arity()).map(|k| point.reduce(&ring.variable(k)).constant_term()).collect());
        }
        shuffle(&mut order, &mut random);
    }
    None
}

/// A prime over the given one on which the coordinates in `order` are constants.
fn descend(prime: &Ideal, order: &[usize], is_general: &dyn Fn(&Ideal) -> bool, retreats: &mut usize) -> Option<Ideal> {
    let ring = prime.ring();
    let Some((&k, rest)) = order.split_first() else { return Some(prime.clone()) };
    if prime.reduce(&ring.variable(k)).is_constant() {
        return descend(prime, rest, is_general, retreats);
    }
    let field = ring.field();
    let mut values: Vec<Number> = Vec::new();
    for value in VALUES.map(|value| field.integer(value)) {
        values.extend((!values.contains(&value)).then_some(value));
    }
    for value in values {
        let mut parts = prime.plus(&[ring.variable(k) - ring.constant(value)]).primes();
        parts.sort_by_cached_key(Ideal::multiplicity);
        for part in parts.iter().filter(|part| is_general(part)) {
            if let Some(point) = descend(part, rest, is_general, retreats) {
                return Some(point);
            }
            *retreats = retreats.checked_sub(1)?;
        }
    }
    None
}
