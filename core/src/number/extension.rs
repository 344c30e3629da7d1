//! Simple extensions k(θ) = k[θ]/(f) of a prime field.

use std::sync::Mutex;

use super::rational::Repr;
use super::{Field, Number};
use crate::control::tick;

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Extension {
    base: Field,
    /// The monic minimal polynomial of θ, constant term first.
    minimal: Vec<Number>,
}

/// Extensions are few, and keeping each for good lets a `Field` be `Copy`.
static KNOWN: Mutex<Vec<&'static Extension>> = Mutex::new(Vec::new());

impl Number {
    /// The coefficients of 1, θ, θ², … .
    pub(crate) fn parts(&self) -> &[Number] {
        match &self.0 {
            Repr::Algebraic(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    pub(crate) fn from_parts(mut parts: Vec<Number>) -> Self {
        trim(&mut parts);
        if parts.len() > 1 { Self(Repr::Algebraic(Box::new(parts))) } else { parts.pop().unwrap_or_default() }
    }
}

impl Field {
    /// Adjoins a root of a monic irreducible polynomial, given with its constant term first.
    pub(crate) fn adjoin(self, minimal: Vec<Number>) -> Self {
        let wanted = Extension { base: self, minimal };
        let mut known = KNOWN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let extension = known.iter().copied().find(|&known| *known == wanted).unwrap_or_else(|| {
            known.push(Box::leak(Box::new(wanted)));
            known[known.len() - 1]
        });
        Self { extension: Some(extension), ..self }
    }

    /// The prime field.
    pub(crate) fn base(self) -> Self {
        Self { extension: None, ..self }
    }

    pub(crate) fn minimal_polynomial(self) -> Option<&'static [Number]> {
        self.extension.map(|extension| &extension.minimal[..])
    }

    /// The degree over the prime field.
    pub(crate) fn degree(self) -> usize {
        self.minimal_polynomial().map_or(1, |f| f.len() - 1)
    }

    /// The number of elements.
    pub(crate) fn size(self) -> f64 {
        if self.characteristic == 0 { f64::INFINITY } else { (self.characteristic as f64).powi(self.degree() as i32) }
    }

    /// The extension of a finite prime field of this degree.
    pub(crate) fn extension_of_degree(self, degree: usize) -> Self {
        if degree == 1 {
            return self;
        }
        let mut random = super::Random::new(0);
        loop {
            let minimal = (0..degree).map(|_| random.element(self)).chain([Number::ONE]).collect();
            let candidate = Extension { base: self, minimal };
            if candidate.is_field() {
                return self.adjoin(candidate.minimal);
            }
        }
    }

    /// The smallest extension of this prime field with at least `size` elements.
    pub(crate) fn enlarged(self, size: f64) -> Self {
        if self.size() >= size {
            self
        } else {
            self.extension_of_degree((size.ln() / self.size().ln()).ceil() as usize)
        }
    }
}

fn trim(f: &mut Vec<Number>) {
    while f.last().is_some_and(Number::is_zero) {
        f.pop();
    }
}

impl Extension {
    /// Adds `factor`·θ^`shift`·g to f.
    fn add_to(&self, f: &mut Vec<Number>, factor: &Number, shift: usize, g: &[Number]) {
        tick(20 + 10 * g.len());
        f.resize(f.len().max(shift + g.len()), Number::ZERO);
        for (sum, c) in f[shift..].iter_mut().zip(g) {
            *sum = self.base.add(sum, &self.base.mul(factor, c));
        }
        trim(f);
    }

    pub(super) fn add(&self, a: &Number, b: &Number) -> Number {
        let mut sum = a.parts().to_vec();
        self.add_to(&mut sum, &Number::ONE, 0, b.parts());
        Number::from_parts(sum)
    }

    pub(super) fn mul(&self, a: &Number, b: &Number) -> Number {
        let mut product = Vec::new();
        for (shift, c) in a.parts().iter().enumerate() {
            self.add_to(&mut product, c, shift, b.parts());
        }
        while let Some(shift) = product.len().checked_sub(self.minimal.len()) {
            let factor = self.base.neg(&product[product.len() - 1]);
            self.add_to(&mut product, &factor, shift, &self.minimal);
        }
        Number::from_parts(product)
    }

    pub(super) fn inv(&self, a: &Number) -> Number {
        self.try_inv(a).expect("the minimal polynomial is irreducible")
    }

    /// Euclid's algorithm, keeping r ≡ s·a modulo the minimal polynomial.
    fn try_inv(&self, a: &Number) -> Option<Number> {
        let (mut r, mut s) = (self.minimal.clone(), Vec::new());
        let (mut next_r, mut next_s) = (a.parts().to_vec(), vec![Number::ONE]);
        trim(&mut next_r);
        while let Some(lead) = next_r.last() {
            while let Some(shift) = r.len().checked_sub(next_r.len()) {
                let factor = self.base.neg(&self.base.div(&r[r.len() - 1], lead));
                self.add_to(&mut r, &factor, shift, &next_r);
                self.add_to(&mut s, &factor, shift, &next_s);
            }
            (r, s, next_r, next_s) = (next_r, next_s, r, s);
        }
        (r.len() == 1).then(|| self.mul(&self.base.inv(&r[0]), &Number::from_parts(s)))
    }

    /// Ben-Or's test: f is irreducible if it is prime to θ^(p^i) − θ for i up to half its degree.
    fn is_field(&self) -> bool {
        let p = self.base.characteristic;
        let theta = Number::from_parts(vec![Number::ZERO, Number::ONE]);
        let minus_theta = self.mul(&theta, &self.base.integer(-1));
        let mut power = theta;
        (0..(self.minimal.len() - 1) / 2).all(|_| {
            power = (0..u64::BITS - p.leading_zeros()).rev().fold(Number::ONE, |x, bit| {
                let square = self.mul(&x, &x);
                if p >> bit & 1 == 1 { self.mul(&square, &power) } else { square }
            });
            self.try_inv(&self.add(&power, &minus_theta)).is_some()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::super::Random;
    use super::*;

    #[test]
    fn finite_extensions_obey_fermat_and_have_inverses() {
        let mut random = Random::new(1);
        for (p, degree) in [(2, 2), (2, 12), (3, 6), (101, 3)] {
            let field = Field::new(p).unwrap().extension_of_degree(degree);
            for a in (0..30).map(|_| random.element(field)).filter(|a| !a.is_zero()) {
                assert!(field.pow(&a, p.pow(degree as u32) - 1).is_one());
                assert!(field.mul(&a, &field.inv(&a)).is_one());
            }
        }
    }
}
