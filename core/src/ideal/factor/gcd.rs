//! Greatest common divisors, by lifting that of the values at a point (Moses and Yun).
//!
//! Where the leading coefficients in x do not vanish, the gcd of the values has at least the degree
//! of the true one. So a primitive common divisor of that degree is the greatest.

use super::lifting::{PROBES, Points, leading_coefficient, lift, within};
use crate::control::tick;
use crate::number::{Number, Univariate};
use crate::polynomial::{Monomial, Polynomial};

/// The greatest monomial that divides f, which is not zero, and the quotient.
pub(in crate::ideal) fn without_monomial(f: &Polynomial) -> (Monomial, Polynomial) {
    let mut least = f.leading_monomial().exponents().to_vec();
    tick(10 * f.term_count());
    f.raw()
        .iter()
        .for_each(|(m, _)| least.iter_mut().zip(m.exponents()).for_each(|(least, &e)| *least = e.min(*least)));
    let common = Monomial::new(least);
    let rest = if common.is_one() { f.clone() } else { f.over(&f.ring().monomial(common.clone())) };
    (common, rest)
}

/// The normalized gcd of polynomials that are not all zero.
fn gcd_of(mut list: Vec<Polynomial>) -> Polynomial {
    list.retain(|f| !f.is_zero());
    list.sort_by_key(|f| (f.term_count(), f.degree()));
    list[1..].iter().fold(list[0].normalized(), |common, f| common.gcd_with(f))
}

/// The gcd of the coefficients of the powers of variable `x`.
pub(super) fn content(f: &Polynomial, x: usize) -> Polynomial {
    gcd_of(f.coefficients_in(x))
}

pub(super) fn primitive_part(f: &Polynomial, x: usize) -> Polynomial {
    f.over(&content(f, x)).normalized()
}

impl Polynomial {
    /// The quotient by a known divisor.
    pub(in crate::ideal) fn over(&self, divisor: &Self) -> Self {
        self.divided_by(divisor).expect("the division is exact")
    }

    /// The normalized greatest common divisor with a polynomial of the same ring.
    pub(crate) fn gcd_with(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return (self + other).normalized();
        }
        if self.is_constant() || other.is_constant() {
            return self.ring().one();
        }
        let (m, a) = without_monomial(self);
        let (n, b) = without_monomial(other);
        let common = Monomial::new(m.exponents().iter().zip(n.exponents()).map(|(&d, &e)| d.min(e)));
        gcd_without_monomials(&a, &b).normalized().times_term(&common, &Number::ONE)
    }
}

fn gcd_without_monomials(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let left = a.support();
    let right = b.support();
    if !left.iter().any(|k| right.contains(k)) {
        return a.ring().one();
    }
    let free_of = |x: usize| gcd_of([a.coefficients_in(x), b.coefficients_in(x)].concat());
    if let Some(&x) = left.iter().chain(&right).find(|k| left.contains(k) != right.contains(k)) {
        return free_of(x);
    }
    let cost = |&x: &usize| (leading_coefficient(a, x).term_count(), a.degree_in(x).min(b.degree_in(x)));
    let x = left.iter().copied().min_by_key(cost).expect("a variable is shared");
    if left.len() == 1 {
        return Univariate::at(a, x, &[]).gcd(&Univariate::at(b, x, &[])).in_variable(a.ring(), x);
    }
    let part = (0..).find_map(|round| primitive_gcd(a, b, x, Points::new(a, round))).expect("some point is lucky");
    if part.is_constant() { free_of(x) } else { free_of(x) * part }
}

/// The primitive part in `x` of the gcd, unless the points are unlucky.
fn primitive_gcd(a: &Polynomial, b: &Polynomial, x: usize, mut points: Points) -> Option<Polynomial> {
    let wide_a = points.embed(a);
    let wide_b = points.embed(b);
    let value =
        |f: &Polynomial, point: &[Number]| Some(Univariate::at(f, x, point)).filter(|v| v.degree() == f.degree_in(x));
    let probe = |point: Vec<Number>| Some((value(&wide_a, &point)?.gcd(&value(&wide_b, &point)?), point));
    let general = (0..PROBES).find_map(|_| probe(points.general()))?;
    let degree = general.0.degree();
    if degree == 0 {
        return Some(a.ring().one());
    }
    let divides_both = |g: &Polynomial| a.divided_by(g).is_some() && b.divided_by(g).is_some();
    if let Some(f) = [a, b].into_iter().find(|f| f.degree_in(x) == degree) {
        return Some(primitive_part(f, x)).filter(divides_both);
    }
    let mut sparse = points.sparse(a).into_iter().filter_map(probe);
    let (image, point) = sparse.find(|(image, _)| image.degree() == degree).unwrap_or(general);
    // The cofactor must be prime to the gcd. That of a general combination is.
    let mixture = wide_a.plus_multiple(&points.number(), &wide_b);
    let suits = |f: &&Polynomial| value(f, &point).is_some_and(|v| v.over(&image).gcd(&image).degree() == 0);
    let f = [&wide_a, &wide_b, &mixture].into_iter().filter(suits).min_by_key(|f| f.term_count())?;
    let lead = points.embed(&leading_coefficient(a, x).gcd_with(&leading_coefficient(b, x)));
    let multiple = within(&lift(f, x, &point, &lead, &image)?, a.field())?;
    Some(primitive_part(&multiple, x)).filter(divides_both)
}
