//! Factoring the restriction of a polynomial to a plane, over a finite field.
//!
//! Over Q, an irreducible polynomial stays so on most lines (Hilbert). Over a finite field that
//! takes a plane (Bertini), whose factors tell which factors on a line belong together.

use crate::control::tick;
use crate::number::{Number, Univariate, partition};
use crate::polynomial::Polynomial;

/// A power series in t, cut off, whose coefficients are polynomials in x.
type Series = Vec<Univariate>;

/// f on the plane where each variable but `x` is point + t·direction.
fn restriction(f: &Polynomial, x: usize, point: &[Number], direction: &[Number]) -> Series {
    let field = f.field();
    let mut series = vec![Univariate::zero(field); f.degree() + 1];
    let one = Univariate::constant(field, Number::ONE);
    let mut powers = vec![vec![one.clone()]; point.len()];
    for (m, c) in f.raw() {
        let mut term = one.scaled(c);
        for k in m.support().filter(|&k| k != x) {
            let powers = &mut powers[k];
            let exponent = usize::from(m.exponents()[k]);
            while powers.len() <= exponent {
                let line = Univariate::new(field, vec![point[k].clone(), direction[k].clone()]);
                powers.push(line.times(&powers[powers.len() - 1]));
            }
            term = term.times(&powers[exponent]);
        }
        series
            .iter_mut()
            .zip(&term.coefficients)
            .for_each(|(sum, c)| sum.add_multiple(c, m.exponents()[x].into(), &one));
    }
    series
}

fn degree(series: &[Univariate]) -> usize {
    series.iter().rposition(|c| !c.is_zero()).unwrap_or(0)
}

fn product(a: &[Univariate], b: &[Univariate]) -> Series {
    let coefficient = |k: usize| {
        let mut sum = Univariate::zero(a[0].field);
        tick(5 * k);
        (0..=k).for_each(|j| sum.add(&a[j].times(&b[k - j])));
        sum
    };
    (0..a.len()).map(coefficient).collect()
}

/// Hensel's lemma: f = g·h with g monic in x, and `factor` at t = 0.
fn split(f: &[Univariate], factor: &Univariate) -> (Series, Series) {
    let mut g = vec![factor.clone()];
    let mut h = vec![f[0].over(factor)];
    let inverse = h[0].inverse_modulo(factor).expect("the image is separable");
    for (k, coefficient) in f.iter().enumerate().skip(1) {
        let mut error = coefficient.clone();
        tick(5 * k);
        (1..k).for_each(|j| error.subtract_product(&g[j], &h[k - j]));
        g.push(error.clone().modulo(factor).times(&inverse).modulo(factor));
        error.subtract_product(&g[k], &h[0]);
        h.push(error.over(factor));
    }
    (g, h)
}

/// Multiplies together those `factors` of f at `point` that belong to one irreducible factor on the plane.
pub(super) fn grouped(
    f: &Polynomial,
    x: usize,
    point: &[Number],
    direction: &[Number],
    factors: &[Univariate],
) -> Series {
    let field = f.field();
    let mut rest = restriction(f, x, point, direction);
    let leads = |series: &[Univariate]| -> Series {
        series.iter().map(|c| Univariate::constant(field, c.coefficient(series[0].degree()))).collect()
    };
    let height = degree(&rest);
    let lead_height = degree(&leads(&rest));
    rest.resize(height + lead_height + 2, Univariate::zero(field));
    let lead = leads(&rest);
    let lift = |factor| {
        let (g, h) = split(&rest, factor);
        rest = h;
        g
    };
    let lifted: Vec<Series> = factors.iter().map(lift).collect();

    // For a true factor g, lead·g is a polynomial, of degree at most `height` in t.
    let trace = |g: &Series| {
        let second = g.iter().map(|c| Univariate::constant(field, c.coefficient(g[0].degree() - 1)));
        product(&lead, &second.collect::<Series>()).split_off(height + 1)
    };
    let traces: Vec<Series> = lifted.iter().map(trace).collect();
    let groups = partition(factors.len(), |subset| {
        let sum = |j: usize| subset.iter().fold(Number::ZERO, |sum, &k| field.add(&sum, &traces[k][j].lead()));
        let side = |inside: bool| {
            let chosen = lifted.iter().enumerate().filter(|(k, _)| subset.contains(k) == inside);
            degree(&chosen.fold(lead.clone(), |so_far, (_, g)| product(&so_far, g)))
        };
        // The two sides multiply to lead·f as series, and if their degrees are low, as polynomials.
        (0..=lead_height).all(|j| sum(j).is_zero())
            && Some(side(true)).is_some_and(|own| own <= height && own + side(false) <= height + lead_height)
    });
    let one = Univariate::constant(field, Number::ONE);
    groups.iter().map(|group| group.iter().fold(one.clone(), |product, &k| product.times(&factors[k]))).collect()
}
