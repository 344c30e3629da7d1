//! Rational numbers that stay in machine words for as long as they can.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::{BitTest, Gcd, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use num_bigint::BigInt;
use num_rational::BigRational;

use super::representation::{Field, Number, Repr};
use crate::control::{stop, tick};
use crate::error::{Error, Result};

impl Number {
    pub(crate) const ZERO: Self = Self(Repr::Small(0, 1));
    pub(crate) const ONE: Self = Self(Repr::Small(1, 1));

    /// The fraction `numerator / denominator`.
    ///
    /// # Errors
    /// If the denominator is zero.
    pub fn ratio(numerator: i64, denominator: i64) -> Result<Self> {
        if denominator == 0 {
            return Err(Error::invalid("division by zero"));
        }
        Ok(&Self::from(numerator) * &Self::from(denominator).recip())
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1, 1))
    }

    /// Whether it is written with a minus sign in front.
    pub(crate) fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(n, _) => *n < 0,
            Repr::Big(q) => q.sign() == Sign::Negative,
            Repr::Element(element) => element.field.balanced(&element.numerator.lead()).is_negative(),
        }
    }

    pub(crate) fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_, d) => *d == 1,
            Repr::Big(q) => q.denominator().is_one(),
            Repr::Element(_) => false,
        }
    }

    /// The nearest floating-point number to a rational one.
    pub fn to_f64(&self) -> f64 {
        self.to_big().to_f64().value()
    }

    /// The value, if it is an integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        match &self.0 {
            Repr::Small(n, d) => (*d == 1).then_some(*n),
            _ => self.is_integer().then(|| i64::try_from(self.numerator()).ok())?,
        }
    }

    pub(crate) fn numerator(&self) -> IBig {
        self.to_big().numerator().clone()
    }

    pub(crate) fn denominator(&self) -> UBig {
        self.to_big().denominator().clone()
    }

    /// The size of the numerator and denominator together.
    pub(crate) fn bits(&self) -> usize {
        match &self.0 {
            Repr::Small(n, d) => (64 - n.unsigned_abs().leading_zeros() + d.ilog2()) as usize,
            Repr::Big(q) => q.numerator().bit_len() + q.denominator().bit_len(),
            Repr::Element(element) => {
                let parts = element.denominator.iter().chain([&element.numerator]);
                parts.flat_map(|f| &f.coefficients).map(|c| 1 + c.bits()).sum()
            }
        }
    }

    /// Whether products with it are likely to leave machine words.
    #[inline]
    pub(crate) fn is_bulky(&self) -> bool {
        // A product of two smaller numbers has room to spare in an `i64` over a `u32`.
        const NUMERATOR: u64 = 1 << 30;
        const DENOMINATOR: u32 = 1 << 14;
        !matches!(self.0, Repr::Small(n, d) if n.unsigned_abs() < NUMERATOR && d < DENOMINATOR)
    }

    /// A residue modulo p, as a word.
    #[inline]
    pub(crate) fn word(&self) -> u64 {
        match self.0 {
            Repr::Small(n, _) => n as u64,
            _ => unreachable!("residues are words"),
        }
    }

    /// The value, if it is a natural number below 2⁶³.
    #[inline]
    pub(crate) fn as_word(&self) -> Option<u64> {
        match self.0 {
            Repr::Small(n, 1) => u64::try_from(n).ok(),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn from_word(residue: u64) -> Self {
        Self(Repr::Small(residue as i64, 1))
    }

    pub(crate) fn to_big(&self) -> Cow<'_, RBig> {
        match &self.0 {
            Repr::Small(n, 1) => Cow::Owned(RBig::from(*n)),
            Repr::Small(n, d) => Cow::Owned(RBig::from_parts(IBig::from(*n), UBig::from(*d))),
            Repr::Big(q) => Cow::Borrowed(q),
            Repr::Element(_) => stop(Error::invalid(format!("this needs a rational number, and {self} is not one"))),
        }
    }

    pub(crate) fn from_big(q: RBig) -> Self {
        match (i64::try_from(q.numerator()), u32::try_from(q.denominator())) {
            (Ok(n), Ok(d)) if n != i64::MIN => Self(Repr::Small(n, d)),
            _ => Self(Repr::Big(Box::new(q))),
        }
    }

    pub(crate) fn from_integer(n: IBig) -> Self {
        Self::from_big(RBig::from(n))
    }

    /// The inverse of a number that is not zero, in Q or in its own extension.
    pub(crate) fn recip(&self) -> Self {
        match self.0 {
            Repr::Element(ref element) => element.field.inv(self),
            Repr::Small(n, d) => Self::reduced(i128::from(d) * i128::from(n.signum()), n.unsigned_abs()),
            _ => Self::from_big(RBig::ONE / &*self.to_big()),
        }
    }

    /// The positive rational c for which the numbers divided by c are coprime integers, or 1.
    pub(crate) fn content<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Self {
        let mut top = UBig::ZERO;
        let mut bottom = UBig::ONE;
        for q in numbers.into_iter().filter(|q| !q.is_zero()).map(Self::to_big) {
            if !top.is_one() {
                top = (&top).gcd(q.numerator().unsigned_abs());
            }
            if !q.denominator().is_one() {
                bottom = q.denominator() / (&bottom).gcd(q.denominator()) * bottom;
            }
        }
        if top.is_zero() { Self::ONE } else { Self::from_big(RBig::from_parts(top.into(), bottom)) }
    }

    #[inline]
    fn reduced(mut n: i128, mut d: u64) -> Self {
        if d != 1 {
            let common = num_integer::gcd((n.unsigned_abs() % u128::from(d)) as u64, d);
            if common != 1 {
                (n, d) = (n / i128::from(common), d / common);
            }
        }
        match (i64::try_from(n), u32::try_from(d)) {
            (Ok(n), Ok(d)) if n != i64::MIN => Self(Repr::Small(n, d)),
            _ => Self(Repr::Big(Box::new(RBig::from_parts(n.into(), d.into())))),
        }
    }

    #[cold]
    fn slow(&self, other: &Self, op: fn(&RBig, &RBig) -> RBig, extended: fn(Field, &Self, &Self) -> Self) -> Self {
        if let Some(own) = self.extension().or(other.extension()) {
            let field = other.extension().filter(|theirs| theirs.extends(own)).unwrap_or(own);
            let [a, b] = [self, other].map(|a| field.element(a).unwrap_or_else(|error| stop(error)));
            return extended(field, &a, &b);
        }
        let words = (self.bits() + other.bits()) / 64;
        tick(150 + words * (100 + words));
        Self::from_big(op(&self.to_big(), &other.to_big()))
    }
}

impl Add for &Number {
    type Output = Number;
    #[inline]
    fn add(self, other: Self) -> Number {
        match (&self.0, &other.0) {
            (Repr::Small(0, _), _) => other.clone(),
            (&Repr::Small(a, b), &Repr::Small(c, d)) => Number::reduced(
                i128::from(a) * i128::from(d) + i128::from(c) * i128::from(b),
                u64::from(b) * u64::from(d),
            ),
            _ => self.slow(other, |a, b| a + b, Field::add),
        }
    }
}

impl Mul for &Number {
    type Output = Number;
    #[inline]
    fn mul(self, other: Self) -> Number {
        match (&self.0, &other.0) {
            (Repr::Small(1, 1), _) => other.clone(),
            (_, Repr::Small(1, 1)) => self.clone(),
            (&Repr::Small(a, b), &Repr::Small(c, d)) => {
                Number::reduced(i128::from(a) * i128::from(c), u64::from(b) * u64::from(d))
            }
            _ => self.slow(other, |a, b| a * b, Field::mul),
        }
    }
}

impl Neg for &Number {
    type Output = Number;
    #[inline]
    fn neg(self) -> Number {
        match self.0 {
            Repr::Small(n, d) => Number(Repr::Small(-n, d)),
            Repr::Big(ref q) => Number::from_big(-&**q),
            Repr::Element(ref element) => element.field.neg(self),
        }
    }
}

impl Sub for &Number {
    type Output = Number;
    #[inline]
    fn sub(self, other: Self) -> Number {
        self + &-other
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (&Repr::Small(a, b), &Repr::Small(c, d)) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            _ if self == other => Ordering::Equal,
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! from_integers {
    ($($int:ty),*) => {$(
        impl From<$int> for Number {
            fn from(n: $int) -> Self {
                Self::reduced(n as i128, 1)
            }
        }
    )*};
}
from_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, usize);

impl From<&Number> for Number {
    fn from(n: &Number) -> Self {
        n.clone()
    }
}

impl From<BigRational> for Number {
    fn from(q: BigRational) -> Self {
        let convert = |n: &BigInt| IBig::from_le_bytes(&n.to_signed_bytes_le());
        Self::from_big(RBig::from_parts_signed(convert(q.numer()), convert(q.denom())))
    }
}

impl From<&Number> for BigRational {
    fn from(q: &Number) -> Self {
        let convert = |n: IBig| BigInt::from_signed_bytes_le(&n.to_le_bytes());
        Self::new_raw(convert(q.numerator()), convert(q.denominator().into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_num_rational_across_the_word_boundary() {
        let edges = [0, 1, -1, 6, -35, 1 << 31, (1 << 32) + 1, i64::MAX, i64::MIN, i64::MIN + 1];
        let pairs = edges.iter().flat_map(|&n| edges[1..].iter().map(move |&d| (n, d)));
        let numbers: Vec<_> = pairs.map(|(n, d)| Number::ratio(n, d).unwrap()).collect();
        for a in &numbers {
            for b in &numbers {
                let x = BigRational::from(a);
                let y = BigRational::from(b);
                assert_eq!(a + b, Number::from(&x + &y));
                assert_eq!(a - b, Number::from(&x - &y));
                assert_eq!(a * b, Number::from(&x * &y));
                assert_eq!(a.cmp(b), x.cmp(&y));
            }
        }
    }
}
