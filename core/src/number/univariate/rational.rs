//! Factoring in one variable over Q, after Zassenhaus: factor modulo p, lift, and recombine.

use dashu_base::{BitTest, RemEuclid, UnsignedAbs};
use dashu_int::IBig;

use super::finite::{self, Degrees};
use super::subsets;
use crate::control::tick;
use crate::number::{Field, Modulus, Number, Univariate, is_prime};

/// A few primes often prove irreducibility by their degrees alone, or give fewer factors to recombine.
const PRIMES_COMPARED: usize = 5;
/// Bits of precision beyond Mignotte's bound. A false factor then rarely passes the test on its trace.
const TRACE_MARGIN: usize = 32;

/// Polynomials over Z/m, as lists of coefficients from the constant term up.
struct Residues(IBig);

impl Residues {
    fn balanced(&self, n: IBig) -> IBig {
        let residue = IBig::from(n.rem_euclid(&self.0));
        if (&residue << 1) > self.0 { residue - &self.0 } else { residue }
    }

    fn tick(&self, products: usize) {
        tick(products * (30 + (self.0.bit_len() / 64).pow(2)));
    }

    fn product(&self, a: &[IBig], b: &[IBig]) -> Vec<IBig> {
        let mut sums = vec![IBig::ZERO; (a.len() + b.len()).saturating_sub(1)];
        for (shift, c) in a.iter().enumerate() {
            self.tick(b.len());
            sums[shift..].iter_mut().zip(b).for_each(|(sum, d)| *sum += c * d);
        }
        sums.into_iter().map(|sum| self.balanced(sum)).collect()
    }

    /// The quotient and remainder by a monic polynomial.
    fn divide(&self, mut f: Vec<IBig>, monic: &[IBig]) -> (Vec<IBig>, Vec<IBig>) {
        let mut quotient = vec![IBig::ZERO; (f.len() + 1).saturating_sub(monic.len())];
        for shift in (0..quotient.len()).rev() {
            self.tick(monic.len());
            quotient[shift] = self.balanced(f.pop().unwrap_or_default());
            f[shift..].iter_mut().zip(monic).for_each(|(sum, d)| *sum -= &quotient[shift] * d);
        }
        (quotient, f.into_iter().map(|sum| self.balanced(sum)).collect())
    }

    fn product_modulo(&self, a: &[IBig], b: &[IBig], monic: &[IBig]) -> Vec<IBig> {
        self.divide(self.product(a, b), monic).1
    }
}

fn integers(f: &Univariate) -> Vec<IBig> {
    f.coefficients.iter().map(Number::numerator).collect()
}

/// Newton's iteration on a monic factor g of f, and on the inverse of f/g modulo g, through `moduli`.
fn lift(f: &[IBig], image: &Univariate, factor: &Univariate, moduli: &[Residues]) -> Vec<IBig> {
    let inverse = image.over(factor).inverse_modulo(factor).expect("the image is separable");
    let mut g = integers(factor);
    let mut inverse = integers(&inverse);
    for ring in moduli {
        let (cofactor, error) = ring.divide(f.to_vec(), &g);
        let unit = ring.product_modulo(&inverse, &ring.divide(cofactor, &g).1, &g);
        let correction: Vec<_> = unit.into_iter().enumerate().map(|(k, c)| if k == 0 { 2 - c } else { -c }).collect();
        inverse = ring.product_modulo(&inverse, &correction, &g);
        let step = ring.product_modulo(&inverse, &error, &g);
        g.iter_mut().zip(step).for_each(|(c, d)| *c += d);
    }
    g
}

/// The monic irreducible factors of a separable polynomial of degree at least 2.
pub(super) fn factors(f: &Univariate) -> Vec<Univariate> {
    // For f = g(x^q), factoring g first leaves far fewer factors to recombine at a time.
    let divides_exponents = |q: &usize| f.coefficients.iter().enumerate().all(|(e, c)| e % q == 0 || c.is_zero());
    let Some(q) = (2..f.degree()).find(divides_exponents) else { return zassenhaus(f) };
    let inflate = |g: &Univariate| {
        let spread = (0..=q * g.degree()).map(|e| if e % q == 0 { g.coefficient(e / q) } else { Number::ZERO });
        zassenhaus(&Univariate::new(Field::Q, spread.collect()))
    };
    let deflated = Univariate::new(Field::Q, f.coefficients.iter().step_by(q).cloned().collect());
    factors(&deflated).iter().flat_map(inflate).collect()
}

fn zassenhaus(f: &Univariate) -> Vec<Univariate> {
    let f = f.scaled(&Number::content(&f.coefficients).recip());
    let mut degrees = Degrees::up_to(f.degree());
    let mut images = Vec::new();
    let reductions = (3..).filter(|&n| is_prime(n)).filter_map(|p| f.reduced(Modulus(p)));
    for image in reductions.filter(Univariate::is_separable).take(PRIMES_COMPARED) {
        let parts = finite::by_degree(&image).collect::<Vec<_>>();
        degrees.restrict(&parts);
        if degrees.proves_irreducible() {
            return vec![f.monic()];
        }
        images.push((parts.iter().map(|(degree, part)| part.degree() / degree).sum::<usize>(), image, parts));
    }
    let (_, image, parts) = images.into_iter().min_by_key(|(count, ..)| *count).expect("some prime is good");

    // Mignotte: the coefficients of lc(f)·g/lc(g), for a divisor g, are at most 2^deg(f)·‖f‖.
    let whole = integers(&f);
    let norm_bits = whole.iter().map(|c| c.unsigned_abs().bit_len()).max().unwrap_or(0) + whole.len().ilog2() as usize;
    let p = image.field.characteristic();
    let exponent = (norm_bits + f.degree() + TRACE_MARGIN).div_ceil(p.ilog2() as usize);
    let exponents = std::iter::successors(Some(exponent), |&e| (e > 2).then(|| e.div_ceil(2)));
    let mut moduli: Vec<_> = exponents.map(|e| Residues(IBig::from(p).pow(e))).collect();
    moduli.reverse();
    let lifted: Vec<_> = parts.into_iter().flat_map(finite::split).map(|g| lift(&whole, &image, &g, &moduli)).collect();

    let ring = &moduli[moduli.len() - 1];
    let lead = &whole[f.degree()];
    let traces: Vec<_> = lifted.iter().map(|g| ring.balanced(lead * &g[g.len() - 2])).collect();
    let mut rest = f.clone();
    let mut factors = Vec::new();
    subsets::partition(lifted.len(), |subset| {
        let degree = subset.iter().map(|&k| lifted[k].len() - 1).sum();
        let is_small = |trace: IBig| trace.unsigned_abs().bit_len() <= norm_bits + whole.len().ilog2() as usize + 2;
        if !degrees.allows(degree) || !is_small(ring.balanced(subset.iter().map(|&k| &traces[k]).sum())) {
            return false;
        }
        ring.tick(subset.len());
        let constant = subset.iter().fold(lead.clone(), |c, &k| ring.balanced(c * &lifted[k][0]));
        if !whole[0].is_zero() && (constant.is_zero() || !(lead * &whole[0] % constant).is_zero()) {
            return false;
        }
        let product = subset.iter().fold(vec![lead.clone()], |product, &k| ring.product(&product, &lifted[k]));
        let candidate = Univariate::new(Field::Q, product.into_iter().map(Number::from_integer).collect()).monic();
        let (quotient, remainder) = rest.clone().divide(&candidate);
        if remainder.is_zero() {
            rest = quotient;
            factors.push(candidate);
        }
        remainder.is_zero()
    });
    factors.push(rest.monic());
    factors
}
