//! Powers, with an exponent of any integer type.

use super::{Field, Number};
use crate::control::stop;
use crate::error::{Error, ErrorKind};

/// The size of the largest power of a rational. One product of that size takes about a second.
const MAX_BITS: usize = 1 << 26;

/// A value that has powers: an integer, a rational, a float, a polynomial, an ideal or a square matrix.
///
/// ```
/// use gorenstein::{Number, Power, ideal, poly};
/// assert_eq!(3.power(2), 9);
/// assert_eq!(Number::ratio(2, 3)?.power(-2).to_string(), "9/4");
/// assert_eq!(poly("x + 1")?.power(2usize), poly("x^2 + 2x + 1")?);
/// assert_eq!(ideal("x, y")?.power(2).degree(), 3);
/// # Ok::<(), gorenstein::Error>(())
/// ```
pub trait Power: Sized {
    /// The value to a power, which is an integer. Only a rational or a float has negative powers.
    ///
    /// Where there is no such power, or it does not fit the type, this stops as an operator does:
    /// see [`catch`](crate::control::catch).
    fn power(&self, exponent: impl Into<Number>) -> Self;
}

impl Number {
    fn exponent(&self) -> i32 {
        i32::try_from(self).unwrap_or_else(|error| stop(error.within("the exponent")))
    }

    /// The number as an exponent of `what`, which has no inverse.
    pub(crate) fn natural_exponent(&self, what: &str) -> u32 {
        let refuse = |_| stop(Error::invalid(format!("{what} has no negative powers, and the exponent is {self}")));
        u32::try_from(self.exponent()).unwrap_or_else(refuse)
    }

    fn raised(&self, exponent: &Self) -> Self {
        let exponent = exponent.exponent();
        let size = exponent.unsigned_abs();
        if self.bits().saturating_sub(1).saturating_mul(size as usize) > MAX_BITS {
            stop(Error::new(ErrorKind::Limit, format!("the power is past the limit of {MAX_BITS} bits")));
        }
        let power = self.extension().unwrap_or(Field::Q).pow(self, size.into());
        if exponent < 0 { 1 / power } else { power }
    }
}

impl Power for Number {
    fn power(&self, exponent: impl Into<Number>) -> Self {
        self.raised(&exponent.into())
    }
}

impl Power for f64 {
    fn power(&self, exponent: impl Into<Number>) -> Self {
        self.powi(exponent.into().exponent())
    }
}

fn out_of_type(base: Number, exponent: &Number, integer_type: &str) -> ! {
    // A fault of the exponent is the better explanation.
    exponent.exponent();
    let shown = if base.is_negative() { format!("({base})") } else { base.to_string() };
    stop(
        Error::new(ErrorKind::Limit, format!("{shown}^{exponent} is not an integer that fits in `{integer_type}`"))
            .with_help(format!("make the base a rational, which has no limit, as in Number::from({base})")),
    )
}

macro_rules! integers {
    ($($int:ty),*) => {$(
        impl Power for $int {
            fn power(&self, exponent: impl Into<Number>) -> Self {
                let exponent = exponent.into();
                let natural = exponent.to_i64().and_then(|exponent| u32::try_from(exponent).ok());
                natural
                    .and_then(|exponent| self.checked_pow(exponent))
                    .unwrap_or_else(|| out_of_type(self.into(), &exponent, stringify!($int)))
            }
        }
    )*};
}
integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
