//! Sums, products, division and greatest common divisors, over any field.

use crate::control::tick;
use crate::number::{Field, Modulus, Number, Remainders, Univariate, large_primes};

/// From this length on, arithmetic over F_p repays a conversion to bare words.
const LONG: usize = 12;

impl Univariate {
    pub(crate) fn new(field: Field, mut coefficients: Vec<Number>) -> Self {
        while coefficients.pop_if(|c| c.is_zero()).is_some() {}
        Self { field, coefficients }
    }

    pub(crate) fn constant(field: Field, c: Number) -> Self {
        Self::new(field, vec![c])
    }

    pub(crate) fn zero(field: Field) -> Self {
        Self::new(field, Vec::new())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// That of 0 is taken to be 0.
    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub(crate) fn coefficient(&self, exponent: usize) -> Number {
        self.coefficients.get(exponent).cloned().unwrap_or_default()
    }

    pub(crate) fn lead(&self) -> Number {
        self.coefficient(self.degree())
    }

    /// Adds c·x^shift·other.
    pub(crate) fn add_multiple(&mut self, c: &Number, shift: usize, other: &Self) {
        if c.is_zero() {
            return;
        }
        tick(20 + 8 * other.coefficients.len());
        self.coefficients.resize(self.coefficients.len().max(shift + other.coefficients.len()), Number::ZERO);
        for (sum, d) in self.coefficients[shift..].iter_mut().zip(&other.coefficients).filter(|(_, d)| !d.is_zero()) {
            *sum = self.field.add(sum, &self.field.mul(c, d));
        }
        while self.coefficients.pop_if(|c| c.is_zero()).is_some() {}
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.add_multiple(&Number::ONE, 0, other);
    }

    pub(crate) fn subtract_product(&mut self, a: &Self, b: &Self) {
        for (shift, c) in a.coefficients.iter().enumerate() {
            self.add_multiple(&self.field.neg(c), shift, b);
        }
    }

    /// The prime, with the exponents and residues of the terms, if bare words are the faster way.
    fn words(&self) -> Option<(Modulus, Vec<u32>, Vec<u64>)> {
        let prime = self.field.modulus().filter(|_| self.degree() >= LONG)?;
        let length = self.coefficients.len();
        Some((prime, (0..length as u32).collect(), self.coefficients.iter().map(Number::word).collect()))
    }

    fn from_words(prime: Modulus, sums: &[u64]) -> Self {
        Self::new(prime.into(), sums.iter().map(|sum| Number::from_word(sum % prime.0)).collect())
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        if let Some((prime, exponents, residues)) = other.words() {
            let mut sums = vec![0; self.coefficients.len() + residues.len()];
            for (shift, c) in self.coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                tick(10 + residues.len() / 2);
                prime.scatter(&mut sums[shift..], c.word(), &exponents, &residues);
            }
            return Self::from_words(prime, &sums);
        }
        let mut product = Self::zero(self.field);
        self.coefficients.iter().enumerate().rev().for_each(|(shift, c)| product.add_multiple(c, shift, other));
        product
    }

    pub(crate) fn scaled(&self, c: &Number) -> Self {
        let mut multiple = Self::zero(self.field);
        multiple.add_multiple(c, 0, self);
        multiple
    }

    pub(crate) fn monic(&self) -> Self {
        if self.is_zero() { self.clone() } else { self.scaled(&self.field.inv(&self.lead())) }
    }

    /// The quotient and remainder by a divisor that is not zero.
    pub(crate) fn divide(mut self, divisor: &Self) -> (Self, Self) {
        let field = self.field;
        let length = divisor.coefficients.len();
        let mut quotient = vec![Number::ZERO; (self.coefficients.len() + 1).saturating_sub(length)];
        let inverse = if divisor.lead().is_one() { Number::ONE } else { field.inv(&divisor.lead()) };
        if let Some((prime, exponents, residues)) = divisor.words() {
            let mut sums: Vec<_> = self.coefficients.iter().map(Number::word).collect();
            for shift in (0..quotient.len()).rev() {
                tick(20 + length / 2);
                let c = prime.mul(sums[shift + length - 1] % prime.0, inverse.word());
                prime.scatter(&mut sums[shift..], prime.neg(c), &exponents, &residues);
                quotient[shift] = Number::from_word(c);
            }
            return (Self::new(field, quotient), Self::from_words(prime, &sums));
        }
        while let Some(shift) = self.coefficients.len().checked_sub(length) {
            quotient[shift] = field.mul(&self.lead(), &inverse);
            self.add_multiple(&field.neg(&quotient[shift]), shift, divisor);
        }
        (Self::new(field, quotient), self)
    }

    pub(crate) fn modulo(self, divisor: &Self) -> Self {
        self.divide(divisor).1
    }

    pub(crate) fn over(&self, divisor: &Self) -> Self {
        self.clone().divide(divisor).0
    }

    pub(crate) fn power_modulo(&self, exponent: u64, modulus: &Self) -> Self {
        (0..exponent.ilog2()).rev().fold(self.clone(), |power, bit| {
            let square = power.times(&power).modulo(modulus);
            if exponent >> bit & 1 == 1 { self.times(&square).modulo(modulus) } else { square }
        })
    }

    pub(crate) fn value(&self, point: &Number) -> Number {
        tick(20 + 8 * self.coefficients.len());
        self.coefficients.iter().rev().fold(Number::ZERO, |sum, c| self.field.add(&self.field.mul(&sum, point), c))
    }

    /// f(x + step).
    pub(crate) fn shifted(&self, step: &Number) -> Self {
        self.composed(&Self::new(self.field, vec![step.clone(), Number::ONE]))
    }

    /// f(g(x)).
    pub(crate) fn composed(&self, inner: &Self) -> Self {
        self.coefficients.iter().rev().fold(Self::zero(self.field), |sum, c| {
            let mut sum = inner.times(&sum);
            sum.add(&Self::constant(self.field, c.clone()));
            sum
        })
    }

    pub(crate) fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().zip(0..).skip(1);
        Self::new(self.field, terms.map(|(c, e)| self.field.mul(c, &self.field.integer(e))).collect())
    }

    /// The greatest power q of the characteristic for which this, which is not constant, is a polynomial in x^q.
    pub(crate) fn inseparable_degree(&self) -> usize {
        let divides_all =
            |q: &usize| self.coefficients.iter().enumerate().all(|(e, c)| c.is_zero() || e.is_multiple_of(*q));
        let p = self.field.characteristic() as usize;
        std::iter::successors(Some(1), |&q: &usize| q.checked_mul(p).filter(divides_all)).last().unwrap_or(1)
    }

    pub(crate) fn is_separable(&self) -> bool {
        self.gcd(&self.derivative()).degree() == 0
    }

    /// The image of a rational polynomial, if it has one of the same degree.
    pub(crate) fn reduced(&self, prime: Modulus) -> Option<Self> {
        tick(30 * self.coefficients.len());
        let residues = self.coefficients.iter().map(|c| prime.reduce(c).map(Number::from_word));
        let image = Self::new(prime.into(), residues.collect::<Option<_>>()?);
        (image.coefficients.len() == self.coefficients.len()).then_some(image)
    }

    /// The monic greatest common divisor.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if self.field == Field::Q && self.degree().min(other.degree()) > 2 {
            return self.modular_gcd(other);
        }
        let mut a = self.clone();
        let mut b = other.clone();
        while !b.is_zero() {
            // In an extension, remainders that are not monic swell.
            b = if self.field.is_prime_field() { b } else { b.monic() };
            let rest = a.modulo(&b);
            (a, b) = (b, rest);
        }
        a.monic()
    }

    /// No prime gives a gcd of too low a degree, so a common divisor of that degree is the greatest.
    fn modular_gcd(&self, other: &Self) -> Self {
        let mut length = usize::MAX;
        let mut remainders = Remainders::new(0);
        let attempt = |prime| {
            let image = self.reduced(prime)?.gcd(&other.reduced(prime)?).coefficients;
            if image.len() == 1 {
                return Some(Self::constant(self.field, Number::ONE));
            }
            if image.len() < length {
                (length, remainders) = (image.len(), Remainders::new(image.len()));
            }
            if image.len() > length {
                return None;
            }
            remainders.push(prime, &image.iter().map(Number::word).collect::<Vec<_>>());
            let guess = Self::new(self.field, remainders.rationals()?);
            [self, other].into_iter().all(|f| f.clone().modulo(&guess).is_zero()).then_some(guess)
        };
        large_primes().find_map(attempt).expect("memory ends before the primes do")
    }

    /// The inverse modulo a polynomial, if the two are coprime.
    pub(crate) fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        let mut r = modulus.clone();
        let mut next_r = self.clone().modulo(modulus);
        let mut s = Self::zero(self.field);
        let mut next_s = Self::constant(self.field, Number::ONE);
        while !next_r.is_zero() {
            let unit = self.field.inv(&next_r.lead());
            (next_r, next_s) = (next_r.scaled(&unit), next_s.scaled(&unit));
            let (quotient, rest) = r.divide(&next_r);
            s.subtract_product(&quotient, &next_s);
            (r, next_r, s, next_s) = (next_r, rest, next_s, s);
        }
        (r.degree() == 0).then_some(s)
    }
}
