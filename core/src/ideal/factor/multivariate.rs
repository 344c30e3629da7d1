//! Factoring in several variables: square-free pieces first, and then a factor at a time from a line.

use super::gcd::{content, primitive_part, without_monomial};
use super::lifting::{PROBES, Points, leading_coefficient, lift, within};
use super::plane;
use crate::control::Task;
use crate::ideal::Ideal;
use crate::number::{Field, Number, Univariate};
use crate::polynomial::{Monomial, Polynomial};

/// A fixed order on polynomials: by degree, then length, then terms.
pub(in crate::ideal) fn compare(f: &Polynomial, g: &Polynomial) -> std::cmp::Ordering {
    (f.degree(), f.term_count()).cmp(&(g.degree(), g.term_count())).then_with(|| {
        let differing = f.raw().iter().zip(g.raw()).find(|(s, t)| s != t);
        differing.map_or(std::cmp::Ordering::Equal, |((m, c), (n, d))| {
            n.cmp(m).then_with(|| match c.extension().or(d.extension()) {
                None => f.field().balanced(c).cmp(&g.field().balanced(d)),
                Some(_) => (c.bits(), c.to_string()).cmp(&(d.bits(), d.to_string())),
            })
        })
    })
}

impl Polynomial {
    /// The normalized irreducible factors with their multiplicities, in a fixed order. A constant has none.
    pub(crate) fn factors(&self) -> Vec<(Self, usize)> {
        if self.degree() == 1 {
            return vec![(self.normalized(), 1)];
        }
        let _task = Task::new("factoring", None);
        let mut factors = self.irreducibles();
        factors.sort_by(compare);
        let is_square_free = factors.iter().map(Self::degree).sum::<usize>() == self.degree();
        let multiplicity = |g: &Self| match g.raw() {
            _ if is_square_free => 1,
            [(m, _)] => m.support().map(|k| usize::from(self.order_in(k))).sum(),
            _ => std::iter::successors(self.divided_by(g), |rest| rest.divided_by(g)).count(),
        };
        factors.iter().map(|g| (g.normalized(), multiplicity(g))).collect()
    }

    /// The distinct normalized irreducible factors.
    fn irreducibles(&self) -> Vec<Self> {
        let ring = self.ring();
        match self.field() {
            _ if self.is_constant() => Vec::new(),
            field if !field.has_parameter() => {
                pieces(self).into_iter().flat_map(|(piece, x)| split(piece, x)).collect()
            }
            // By Gauss's lemma, those of a primitive polynomial are the same over k(t) and in `k[x, t]`.
            field if field.can_factor() => {
                let factors = self.normalized().descended(&ring.descended()).irreducibles();
                factors.iter().map(|g| g.ascended(ring).normalized()).collect()
            }
            _ => Ideal::from_vec(ring, vec![self.clone()])
                .primes()
                .iter()
                .map(|prime| prime.basis()[0].clone())
                .collect(),
        }
    }

    /// The normalized product of the distinct irreducible factors. That of 0 is 0.
    pub(crate) fn square_free(&self) -> Self {
        if self.is_zero() {
            return self.clone();
        }
        let pieces = match self.field().has_parameter() {
            true => self.irreducibles(),
            false => pieces(self).into_iter().map(|(piece, _)| piece).collect(),
        };
        pieces.iter().fold(self.ring().one(), |product, piece| product * piece).normalized()
    }
}

/// Coprime polynomials with the same zeros as f. Each comes with a variable in which it is primitive and separable.
fn pieces(f: &Polynomial) -> Vec<(Polynomial, usize)> {
    if f.is_constant() {
        return Vec::new();
    }
    let ring = f.ring();
    let (monomial, rest) = without_monomial(f);
    let mut pieces: Vec<_> = monomial.support().map(|k| (ring.variable(k), k)).collect();
    let mut open = vec![rest];
    while let Some(f) = open.pop() {
        if f.is_constant() {
            continue;
        }
        let p = ring.field().characteristic();
        let is_separating = |&x: &usize| p == 0 || f.raw().iter().any(|(m, _)| u64::from(m.exponents()[x]) % p != 0);
        let cost = |&x: &usize| {
            let degree = f.degree_in(x);
            let lead = leading_coefficient(&f, x);
            (degree > 1, lead.term_count(), !lead.is_constant(), degree)
        };
        let Some(x) = f.support().into_iter().filter(is_separating).min_by_key(cost) else {
            // Every exponent is a multiple of p, and the field is perfect.
            let root = |m: &Monomial| Monomial::new(m.exponents().iter().map(|&e| e / p as u16));
            let terms = f.raw().iter().map(|(m, c)| (root(m), ring.field().frobenius_root(c)));
            open.push(Polynomial::from_sorted(ring, terms.collect()));
            continue;
        };
        let content = content(&f, x);
        let f = f.over(&content);
        let mut repeated = if f.degree_in(x) == 1 { ring.one() } else { f.gcd_with(&f.partial(x)) };
        let piece = f.over(&repeated).normalized();
        // What stays is inseparable in x, or has a multiplicity divisible by p.
        let mut common = if p == 0 { repeated.clone() } else { repeated.gcd_with(&piece) };
        while !common.is_constant() {
            repeated = repeated.over(&common);
            common = repeated.gcd_with(&common);
        }
        pieces.push((piece, x));
        open.extend([content, repeated]);
    }
    pieces
}

/// The normalized irreducible factors of f, which is primitive and separable in `x`.
fn split(mut f: Polynomial, x: usize) -> Vec<Polynomial> {
    if f.degree_in(x) == 1 {
        return vec![f];
    }
    let Some(y) = f.support().into_iter().filter(|&y| y != x).max_by_key(|&y| f.degree_in(y)) else {
        return Univariate::at(&f, x, &[]).factors().iter().map(|g| g.in_variable(f.ring(), x).normalized()).collect();
    };
    if f.is_homogeneous() {
        return split(f.with_exponents(y, |_| 0), x).iter().map(|g| g.homogenized(y).normalized()).collect();
    }
    let mut factors = Vec::new();
    while f.degree_in(x) > 1 {
        let factor = (0..).find_map(|round| one_factor(&f, x, Points::new(&f, round))).expect("some point is lucky");
        f = f.over(&factor);
        factors.push(factor);
    }
    factors.extend((!f.is_constant()).then(|| f.normalized()));
    factors
}

/// The factors of a polynomial in x, with its other variables at `point`.
struct Image {
    factors: Vec<Univariate>,
    point: Vec<Number>,
}

/// An irreducible factor of f, which is primitive and separable in `x`, unless the points are unlucky.
///
/// A divisor of f is irreducible if its restriction to a line or a plane is, and keeps its degree in x.
fn one_factor(f: &Polynomial, x: usize, mut points: Points) -> Option<Polynomial> {
    let wide = points.embed(f);
    let direction = points.general();
    let probe = |point: Vec<Number>| {
        let image = Some(Univariate::at(&wide, x, &point));
        let mut factors = image.filter(|v| v.degree() == f.degree_in(x) && v.is_separable())?.factors();
        if factors.len() > 1 && wide.field().is_finite() {
            factors = plane::grouped(&wide, x, &point, &direction, &factors);
        }
        Some(Image { factors, point })
    };
    let mut best = (0..PROBES).find_map(|_| probe(points.general()))?;
    if best.factors.len() > 1 {
        // A second opinion is cheaper than a lift that fails.
        best = probe(points.general()).filter(|other| other.factors.len() < best.factors.len()).unwrap_or(best);
    }
    if best.factors.len() > 1 {
        best = points
            .sparse(f)
            .into_iter()
            .filter_map(probe)
            .find(|other| other.factors.len() <= best.factors.len())
            .unwrap_or(best);
    }
    let Image { factors: images, point } = best;
    if images.len() == 1 {
        return Some(f.normalized());
    }
    let least = images.iter().min_by_key(|image| image.degree())?;
    let multiple = lift(&wide, x, &point, &leading_coefficient(&wide, x), least)?;
    Some(primitive_part(&within(&norm(&multiple, f.field()), f.field())?, x))
}

/// The product of the distinct conjugates of f over a subfield, which is finite unless it is the whole field.
fn norm(f: &Polynomial, subfield: Field) -> Polynomial {
    let field = f.field();
    if field == subfield {
        return f.clone();
    }
    let frobenius = |g: &Polynomial| {
        let raise = |c: &Number| (0..subfield.degree()).fold(c.clone(), |c, _| field.pow(&c, field.characteristic()));
        let terms = g.raw().iter().map(|(m, c)| (m.clone(), raise(c)));
        Some(Polynomial::from_sorted(f.ring(), terms.collect())).filter(|conjugate| conjugate != f)
    };
    std::iter::successors(frobenius(f), frobenius).fold(f.clone(), |product, conjugate| product * conjugate)
}
