//! Conway polynomials. Singular, Macaulay2, Sage and Magma all take a root of one as the generator of GF(q).

use super::{Field, Number, Univariate};
use crate::control::tick;

/// The primes that divide n, by trial division.
fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while divisor <= n / divisor {
        tick(5);
        primes.extend(n.is_multiple_of(divisor).then_some(divisor));
        while n.is_multiple_of(divisor) {
            n /= divisor;
        }
        divisor += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}

impl Field {
    /// F_p and the exponent n > 1, if q is pⁿ.
    pub(crate) fn of_prime_power(q: u64) -> Option<(Self, usize)> {
        (2..u64::BITS).find_map(|n| {
            let p = num_integer::Roots::nth_root(&q, n);
            Some((Self::new(p).ok().filter(|_| p > 0 && p.pow(n) == q)?, n as usize))
        })
    }

    /// The Conway polynomial of degree n over F_p, where pⁿ fits in a word.
    ///
    /// It is the first xⁿ − a₁xⁿ⁻¹ + a₂xⁿ⁻² − …, in the lexicographic order of the aᵢ, whose root generates
    /// the multiplicative group, and has for its norm to each subfield a root of that one's polynomial.
    pub(crate) fn conway_polynomial(self, n: usize) -> Univariate {
        let p = self.characteristic();
        let units = |degree: usize| p.pow(degree as u32) - 1;
        let divisors = prime_divisors(units(n));
        let subfields = prime_divisors(n as u64).into_iter().map(|q| self.conway_polynomial(n / q as usize));
        let subfields: Vec<_> = subfields.collect();
        let x = Univariate::new(self, vec![Number::ZERO, Number::ONE]);
        let is_conway = |f: &Univariate| {
            let power = |exponent: u64| x.power_modulo(exponent, f).modulo(f);
            let vanishes = |g: &Univariate| g.composed(&power(units(n) / units(g.degree()))).modulo(f).is_zero();
            f.is_irreducible()
                && subfields.iter().all(vanishes)
                && divisors.iter().all(|q| power(units(n) / q).coefficients != [Number::ONE])
        };
        let candidate = |number: u64| {
            let signed = |e: usize| {
                let digit = Number::from_word(number / p.pow(e as u32) % p);
                if (n - e) % 2 == 1 { self.neg(&digit) } else { digit }
            };
            Univariate::new(self, (0..n).map(signed).chain([Number::ONE]).collect())
        };
        // The norm to F_p fixes the last digit.
        let norm = (n > 1).then(|| self.neg(&self.conway_polynomial(1).coefficient(0)).word());
        let numbers = (norm.unwrap_or(1)..).step_by(if n > 1 { p as usize } else { 1 });
        numbers.map(candidate).find(is_conway).expect("Conway polynomials exist")
    }
}
