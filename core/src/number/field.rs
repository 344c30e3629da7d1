//! Arithmetic in the coefficient field, which is chosen at run time.

use super::prime_field::PrimeField;
use super::{Field, Modulus, Number, is_prime, large_primes};
use crate::error::{Error, ErrorKind, Result};

impl Field {
    /// The rational numbers.
    pub const Q: Self = Self { characteristic: 0, extension: None };

    /// The prime field of this characteristic: Q for 0.
    ///
    /// # Errors
    /// Unless the characteristic is 0 or a prime below 2⁶².
    pub fn new(characteristic: u64) -> Result<Self> {
        let help = "the characteristic is 0, or a prime below 2^62";
        if characteristic >= 1 << 62 {
            return Err(Error::new(ErrorKind::Limit, format!("the characteristic {characteristic} is too large"))
                .with_help(help));
        }
        if characteristic != 0 && !is_prime(characteristic) {
            return Err(Error::invalid(format!("{characteristic} is not prime")).with_help(help));
        }
        Ok(Self { characteristic, extension: None })
    }

    /// 0 for Q and its extensions, and p for F_p and its extensions.
    pub fn characteristic(self) -> u64 {
        self.characteristic
    }

    #[inline]
    pub(super) fn prime_field(self) -> PrimeField {
        PrimeField(self.characteristic)
    }

    /// The modulus, if this is a prime field F_p.
    #[inline]
    pub(crate) fn modulus(self) -> Option<Modulus> {
        (self.characteristic != 0 && self.extension.is_none()).then_some(Modulus(self.characteristic))
    }

    /// The prime fields that may guide a computation over this one, in the order to try them.
    /// Only Q has any. A rank modulo a prime is cheap, and never more than the true rank.
    pub(crate) fn guide_primes(self) -> impl Iterator<Item = Self> {
        large_primes().take_while(move |_| self == Self::Q).map(Self::from)
    }

    /// The image of a rational number, unless the characteristic divides its denominator. Any other
    /// number must lie in this field.
    pub(crate) fn image(self, q: &Number) -> Option<Number> {
        if self.characteristic == 0 || q.extension().is_some() {
            return self.contains(q).then(|| q.clone());
        }
        Modulus(self.characteristic).reduce(q).map(Number::from_word)
    }

    /// Like [`Self::image`], for a number that a user gave.
    pub(crate) fn element(self, q: &Number) -> Result<Number> {
        let p = self.characteristic;
        self.image(q).ok_or_else(|| match q.extension() {
            Some(own) => Error::invalid(format!("{q} lies in {own}, and cannot be read in {self}")),
            None => Error::invalid(format!("{q} divides by {p}, which is zero in characteristic {p}")),
        })
    }

    pub(crate) fn integer(self, n: i64) -> Number {
        self.prime_field().integer(n)
    }

    /// The representative to print: the residue nearest to zero.
    pub(crate) fn balanced(self, a: &Number) -> Number {
        match (self.characteristic, a.as_word()) {
            (p @ 1.., Some(residue)) if residue > p / 2 => Number::from(residue as i64 - p as i64),
            _ => a.clone(),
        }
    }

    #[inline]
    pub(crate) fn add(self, a: &Number, b: &Number) -> Number {
        match self.extension {
            None => self.prime_field().add(a, b),
            Some(_) => self.extended_add(a, b),
        }
    }

    #[inline]
    pub(crate) fn mul(self, a: &Number, b: &Number) -> Number {
        match self.extension {
            None => self.prime_field().mul(a, b),
            Some(_) => self.extended_mul(a, b),
        }
    }

    #[inline]
    pub(crate) fn neg(self, a: &Number) -> Number {
        match self.extension {
            None => self.prime_field().neg(a),
            Some(_) => self.extended_mul(&self.integer(-1), a),
        }
    }

    #[inline]
    pub(crate) fn sub(self, a: &Number, b: &Number) -> Number {
        self.add(a, &self.neg(b))
    }

    /// The inverse of a number that is not zero.
    pub(crate) fn inv(self, a: &Number) -> Number {
        assert!(!a.is_zero(), "zero has no inverse");
        match self.extension {
            None => self.prime_field().inv(a),
            Some(_) => self.extended_inv(a),
        }
    }

    pub(crate) fn div(self, a: &Number, b: &Number) -> Number {
        self.mul(a, &self.inv(b))
    }

    pub(crate) fn pow(self, a: &Number, exponent: u64) -> Number {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Number::ONE, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }
}

impl From<Modulus> for Field {
    fn from(modulus: Modulus) -> Self {
        Self { characteristic: modulus.0, extension: None }
    }
}
