//! The operators on values, references and `i32`, and conversions to and from integers.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

use dashu_int::IBig;

use super::Number;
use crate::control::stop;
use crate::error::{Error, ErrorKind, Result};

impl Div for &Number {
    type Output = Number;
    fn div(self, other: Self) -> Number {
        if other.is_zero() {
            stop(Error::invalid("division by zero"));
        }
        Mul::mul(self, &other.recip())
    }
}

impl Neg for Number {
    type Output = Number;
    fn neg(self) -> Number {
        -&self
    }
}

// `i32` is the only integer type, so that Rust knows the type of `2 * q` at once.
macro_rules! operators {
    ($($name:ident $method:ident, $assign:ident $assign_method:ident;)*) => {$(
        operators!(@binary $name $method; Number, Number; Number, &Number; &Number, Number);
        operators!(@binary $name $method; Number, i32; &Number, i32; i32, Number; i32, &Number);

        impl<N: Into<Number>> $assign<N> for Number {
            fn $assign_method(&mut self, other: N) {
                *self = $name::$method(&*self, &other.into());
            }
        }
    )*};
    (@binary $name:ident $method:ident; $($left:ty, $right:ty);*) => {$(
        impl $name<$right> for $left {
            type Output = Number;
            fn $method(self, other: $right) -> Number {
                $name::$method(&Number::from(self), &Number::from(other))
            }
        }
    )*};
}

operators! {
    Add add, AddAssign add_assign;
    Sub sub, SubAssign sub_assign;
    Mul mul, MulAssign mul_assign;
    Div div, DivAssign div_assign;
}

impl<N: Into<Number>> Sum<N> for Number {
    fn sum<I: Iterator<Item = N>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term.into())
    }
}

impl<N: Into<Number>> Product<N> for Number {
    fn product<I: Iterator<Item = N>>(factors: I) -> Self {
        factors.fold(Self::ONE, |product, factor| product * factor.into())
    }
}

macro_rules! integers {
    ($($int:ty),*) => {$(
        impl From<&$int> for Number {
            fn from(n: &$int) -> Self {
                Self::from(*n)
            }
        }

        impl TryFrom<&Number> for $int {
            type Error = Error;
            fn try_from(q: &Number) -> Result<Self> {
                if !q.is_integer() {
                    return Err(Error::invalid(format!("{q} is not an integer")));
                }
                let range = || Error::new(ErrorKind::Limit, format!("{q} is out of range for `{}`", stringify!($int)));
                Self::try_from(q.numerator()).map_err(|_| range())
            }
        }
    )*};
}
integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl From<u128> for Number {
    fn from(n: u128) -> Self {
        Self::from_integer(n.into())
    }
}

/// Reads an integer of any size, or a quotient of two.
impl FromStr for Number {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let integer = |digits: &str| {
            let refusal = |_| Error::new(ErrorKind::Syntax, format!("{text:?} is not an integer or a fraction"));
            IBig::from_str(digits.trim()).map(Self::from_integer).map_err(refusal)
        };
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let denominator = integer(denominator)?;
        if denominator.is_zero() {
            return Err(Error::invalid("division by zero"));
        }
        Ok(integer(numerator)? / denominator)
    }
}
