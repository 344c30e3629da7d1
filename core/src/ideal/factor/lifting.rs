//! From a factor at a point to a factor in all variables, by Hensel's lemma.

use rustc_hash::FxHashMap;

use crate::control::tick;
use crate::number::{Field, Number, Random, Univariate};
use crate::polynomial::{Monomial, Polynomial};

/// The terms of one degree in the variables other than x, with their coefficients in `k[x]`.
type Layer = FxHashMap<Monomial, Univariate>;

/// Moving the origin of a polynomial is cheap while it makes no more terms than this.
const CHEAP_SHIFT: f64 = 2000.0;

/// A round is given up after this many points in a row at which the polynomial degenerates.
pub(super) const PROBES: usize = 3;
/// In characteristic 0, the bound on the coordinates in the first round. Small ones keep the lifted numbers small.
const FIRST_HEIGHT: u64 = 30;
/// The height doubles in each round up to this one, and so stays in a word.
const LAST_DOUBLING: u64 = 30;
/// Arithmetic in an extension is slow, so the least size of the field doubles only once in this many rounds.
const ROUNDS_PER_DOUBLING: f64 = 3.0;

/// Points for one round of a search. Each round has more to choose from, so some round has luck.
pub(super) struct Points {
    pub(super) field: Field,
    pub(super) random: Random,
    height: u64,
    arity: usize,
}

impl Points {
    pub(super) fn new(f: &Polynomial, round: u64) -> Self {
        let field = f.field().enlarged(f64::powf(2.0, round as f64 / ROUNDS_PER_DOUBLING));
        Self {
            field,
            random: Random::new(round),
            height: FIRST_HEIGHT << round.min(LAST_DOUBLING),
            arity: f.ring().arity(),
        }
    }

    /// f, over the field of these points.
    pub(super) fn embed(&self, f: &Polynomial) -> Polynomial {
        f.renamed(&f.ring().over(self.field))
    }

    pub(super) fn number(&mut self) -> Number {
        if self.field.characteristic() == 0 {
            self.random.small(self.field, self.height)
        } else {
            self.random.element(self.field)
        }
    }

    pub(super) fn general(&mut self) -> Vec<Number> {
        (0..self.arity).map(|_| self.number()).collect()
    }

    /// Points with many zeros, then with fewer, if a general point would make f much longer.
    pub(super) fn sparse(&mut self, f: &Polynomial) -> Vec<Vec<Number>> {
        let expanded = |m: &Monomial| m.exponents().iter().map(|&e| f64::from(e) + 1.0).product::<f64>();
        if f.raw().iter().map(|(m, _)| expanded(m)).sum::<f64>() < CHEAP_SHIFT {
            return Vec::new();
        }
        // Each coordinate is drawn with a chance of so many eighths, and is otherwise zero.
        let mut point = |eighths: u64| {
            (0..self.arity).map(|_| if self.random.below(8) < eighths { self.number() } else { Number::ZERO }).collect()
        };
        [0, 1, 1, 2, 2, 3, 4, 4, 5, 6].map(&mut point).into()
    }
}

/// The coefficient of the highest power of variable `x`.
pub(super) fn leading_coefficient(f: &Polynomial, x: usize) -> Polynomial {
    let degree = f.degree_in(x);
    let top = f.raw().iter().filter(|(m, _)| usize::from(m.exponents()[x]) == degree);
    Polynomial::from_sorted(f.ring(), top.map(|(m, c)| (m.with(x, 0), c.clone())).collect())
}

/// f with the origin moved to `point`, in the variables other than `x`.
fn shifted(f: &Polynomial, x: usize, point: &[Number]) -> Polynomial {
    let moving = f.support().into_iter().filter(|&k| k != x && !point[k].is_zero());
    moving.fold(f.clone(), |f, k| f.substituted(k, &(f.ring().variable(k) + f.ring().constant(point[k].clone()))))
}

fn layers(f: &Polynomial, x: usize) -> Vec<Layer> {
    let mut layers = Vec::new();
    let one = Univariate::constant(f.field(), Number::ONE);
    for (m, c) in f.raw() {
        tick(100);
        let rest = m.with(x, 0);
        layers.resize(layers.len().max(rest.degree() + 1), Layer::default());
        let sum = layers[rest.degree()].entry(rest).or_insert_with(|| Univariate::zero(f.field()));
        sum.add_multiple(c, m.exponents()[x].into(), &one);
    }
    layers
}

/// Subtracts a·b from its layer. False if the product has too high a degree to cancel.
fn subtract(errors: &mut [Layer], degree: usize, a: &Layer, b: &Layer) -> bool {
    let Some(layer) = errors.get_mut(degree) else { return a.is_empty() || b.is_empty() };
    for (m, c) in a {
        tick(60 * b.len());
        for (n, d) in b {
            layer.entry(m.times(n)).or_insert_with(|| Univariate::zero(c.field)).subtract_product(c, d);
        }
    }
    true
}

/// The divisor G of lead·f whose leading coefficient in `x` is `lead`, and which is a multiple of `image` at `point`.
///
/// `image` is a monic divisor of f at `point`, where neither leading coefficient vanishes.
/// There is no answer if it shares a factor with its cofactor, or comes from no divisor of f.
pub(super) fn lift(
    f: &Polynomial,
    x: usize,
    point: &[Number],
    lead: &Polynomial,
    image: &Univariate,
) -> Option<Polynomial> {
    let ring = f.ring();
    let field = f.field();
    let origin = Monomial::one(f.ring().arity());
    let cofactor = Univariate::at(f, x, point).over(image);
    let g0 = image.scaled(&lead.value_in(field, point));
    let inverse = cofactor.inverse_modulo(image)?;

    let f = shifted(f, x, point);
    let lead = shifted(lead, x, point);
    let mut errors = layers(&(&lead * &f), x);
    let begin = |lead: &Polynomial, bottom: &Univariate| {
        let mut layers = layers(&lead.times_term(&Monomial::power(ring.arity(), x, bottom.degree()), &Number::ONE), x);
        layers.resize(errors.len(), Layer::default());
        layers[0].insert(origin.clone(), bottom.clone());
        layers
    };
    let mut g = begin(&lead, &g0);
    let mut h = begin(&leading_coefficient(&f, x), &cofactor);
    for k in 1..errors.len() {
        subtract(&mut errors, k, &g[k], &h[0]);
        subtract(&mut errors, k, &h[k], &g[0]);
        for (m, mut error) in std::mem::take(&mut errors[k]) {
            let step = error.clone().modulo(image).times(&inverse).modulo(image);
            error.subtract_product(&step, &cofactor);
            for (layer, step) in [(&mut g[k], step), (&mut h[k], error.over(&g0))] {
                if !step.is_zero() {
                    layer.entry(m.clone()).or_insert_with(|| Univariate::zero(field)).add(&step);
                }
            }
        }
        for j in 1..=k {
            if !subtract(&mut errors, k + j, &g[k], &h[j]) || j < k && !subtract(&mut errors, k + j, &h[k], &g[j]) {
                return None;
            }
        }
    }
    let terms =
        g.iter().flatten().flat_map(|(m, c)| c.coefficients.iter().zip(0..).map(|(c, e)| (m.with(x, e), c.clone())));
    let back: Vec<_> = point.iter().map(|a| field.neg(a)).collect();
    Some(shifted(&Polynomial::from_terms(ring, terms), x, &back))
}

/// f, if its coefficients lie in this subfield.
pub(super) fn within(f: &Polynomial, field: Field) -> Option<Polynomial> {
    f.raw().iter().all(|(_, c)| field.contains(c)).then(|| f.renamed(&f.ring().over(field)))
}
