//! Factoring in one variable over a number field K = k(θ), after Trager.
//!
//! If the norm of f from K to k is square-free, each of its irreducible factors over k has one
//! irreducible factor in common with f. For all but finitely many s, that holds for f(x + sθ).

use crate::number::{Number, Univariate};

/// The monic irreducible factors of a separable polynomial. `below` factors over k.
pub(super) fn factors(f: &Univariate, below: fn(&Univariate) -> Vec<Univariate>) -> Vec<Univariate> {
    let field = f.field;
    let attempt = |s: i64| {
        let step = field.mul(&field.integer(s), &field.generator());
        let moved = f.shifted(&step);
        let parts = below(&Some(norm(&moved)).filter(Univariate::is_separable)?);
        if parts.len() == 1 {
            return Some(vec![f.monic()]);
        }
        let common = |part: Univariate| moved.gcd(&Univariate::new(field, part.coefficients));
        Some(parts.into_iter().map(|part| common(part).shifted(&field.neg(&step))).collect())
    };
    (0..).find_map(attempt).expect("some norm is square-free")
}

/// The product of the conjugates of f over k, by Newton's interpolation at 0, 1, 2, … .
fn norm(f: &Univariate) -> Univariate {
    let field = f.field;
    let base = field.base();
    let minimal = field.minimal_polynomial().expect("a number field is algebraic");
    let mut norm = Univariate::zero(base);
    let mut nodes = Univariate::constant(base, Number::ONE);
    for point in (0..=f.degree() * minimal.degree()).map(Number::from) {
        let value = resultant(minimal, &field.numerator(&f.value(&point)));
        norm.add_multiple(&base.div(&base.sub(&value, &norm.value(&point)), &nodes.value(&point)), 0, &nodes);
        nodes = nodes.times(&Univariate::new(base, vec![base.neg(&point), Number::ONE]));
    }
    norm
}

/// The product of the values of g at the roots of a monic f.
fn resultant(f: &Univariate, g: &Univariate) -> Number {
    let field = f.field;
    let mut product = Number::ONE;
    let mut f = f.clone();
    let mut g = g.clone();
    while f.degree() > 0 && !product.is_zero() {
        product = field.mul(&product, &field.pow(&g.lead(), f.degree() as u64));
        if f.degree() * g.degree() % 2 == 1 {
            product = field.neg(&product);
        }
        if !g.is_zero() {
            let monic = g.monic();
            (g, f) = (f.modulo(&monic), monic);
        }
    }
    product
}
