//! Points on a locally closed set, over the ground field where one turns up and otherwise over an extension.

use super::locally_closed::LocallyClosed;
use crate::covers::sparse_point::{SMALL_FIELD, shuffle};
use crate::ideal::Ideal;
use crate::linear::{Coordinates, Vector};
use crate::number::{Field, Number, Random, Univariate};
use crate::polynomial::{Monomial, Polynomial};

/// So many rounds keep to small values in the ground field. After them, over a small field, the
/// degree of the points grows, by one in every [`ROUNDS_PER_DEGREE`].
const PLAIN_ROUNDS: usize = 16;
const ROUNDS_PER_DEGREE: usize = 8;

/// If no coordinate generates the residue field, so many random combinations are tried.
const MIXTURES: usize = 8;

impl LocallyClosed {
    /// Some points of the set, each with its field. Later rounds look further afield.
    pub(in crate::covers) fn points(&self, round: usize, random: &mut Random) -> Vec<(Field, Vec<Number>)> {
        let ring = self.ring();
        let field = self.ring().field();
        let height = 1 + (round * round / PLAIN_ROUNDS) as u64;
        // A small field may have no point here at all, so later rounds take roots of polynomials.
        let degree =
            if field.size() < SMALL_FIELD { 1 + round.saturating_sub(PLAIN_ROUNDS) / ROUNDS_PER_DEGREE } else { 1 };
        let mut order: Vec<_> = (0..ring.arity()).collect();
        if round > 0 {
            shuffle(&mut order, random);
        }
        let mut slice = self.prime.clone();
        let mut dimension = self.prime.krull_dimension();
        for k in order {
            if dimension == Some(0) {
                break;
            }
            let lower =
                (0..degree).map(|e| (Monomial::one(ring.arity()).with(k, e as u16), random.small(field, height)));
            let smaller = slice.plus(&[ring.variable(k).pow(degree as u32) + Polynomial::from_terms(ring, lower)]);
            if smaller.krull_dimension().is_some_and(|d| Some(d) < dimension) {
                (dimension, slice) = (smaller.krull_dimension(), smaller);
            }
        }
        let maximal = |point: &Ideal| point.krull_dimension() == Some(0) && !self.nonzero.iter().any(|f| point.has(f));
        let mut points: Vec<_> =
            slice.primes().into_iter().filter(maximal).filter_map(|point| coordinates(&point, random)).collect();
        points.sort_by_key(|(field, _)| field.degree());
        points
    }
}

/// The residue field of a maximal ideal as k(θ), and the point's coordinates in it.
pub(super) fn coordinates(point: &Ideal, random: &mut Random) -> Option<(Field, Vec<Number>)> {
    let ring = point.ring();
    let field = point.ring().field();
    let degree = point.multiplicity();
    let values: Vec<_> = (0..ring.arity()).map(|k| point.reduce(&ring.variable(k))).collect();
    if degree == 1 {
        return Some((field, values.iter().map(Polynomial::constant_term).collect()));
    }
    let mut mixture = |_| values.iter().fold(ring.zero(), |sum, x| sum.plus_multiple(&random.small(field, 3), x));
    let mixtures: Vec<_> = (0..MIXTURES).map(&mut mixture).collect();
    values.iter().chain(&mixtures).find_map(|theta| {
        let powers: Vec<_> = std::iter::successors(Some(ring.one()), |power| Some(point.reduce(&(power * theta))))
            .take(degree + 1)
            .collect();
        let mut monomials: Vec<_> = powers.iter().chain(&values).flat_map(Polynomial::raw).map(|(m, _)| m).collect();
        monomials.sort_unstable();
        monomials.dedup();
        let vector = |f: &Polynomial| {
            Vector::unsorted(f.raw().iter().map(|(m, c)| (monomials.partition_point(|n| *n < m), c.clone())))
        };
        let mut frame =
            Coordinates::new(field, &powers[..degree].iter().map(vector).collect::<Vec<_>>(), monomials.len())?;
        let mut expand = |f: &Polynomial| Some(frame.of(&vector(f))?.to_dense(degree));
        let minimal = [expand(&-&powers[degree])?, vec![Number::ONE]].concat();
        let extension = field.adjoin(minimal);
        let point = values.iter().map(|x| Some(extension.at_generator(Univariate::new(field, expand(x)?))));
        Some((extension, point.collect::<Option<_>>()?))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_conic_with_no_rational_point_has_points_over_quadratic_fields() {
        let prime = crate::ideal::ideal("x^2 + y^2 + 1").unwrap();
        let conic = LocallyClosed { nonzero: vec![prime.ring().variable(0)], prime };
        let points: Vec<_> = (0..8).flat_map(|round| conic.points(round, &mut Random::new(round as u64))).collect();
        assert!(!points.is_empty());
        for (field, point) in points {
            assert!(field.degree() == 2 && !point[0].is_zero());
            assert!(conic.prime.generators()[0].value_in(field, &point).is_zero());
        }
    }
}
