//! Exact numbers: the rationals, prime fields, their finite extensions, and functions of one parameter.
#![allow(dead_code, reason = "the notation does not make the new fields yet")]

mod adjoin;
mod assumptions;
mod extension;
mod field;
mod modulus;
mod operators;
mod power;
mod prime_field;
mod random;
mod rational;
mod reconstruct;
mod representation;
mod spelling;
mod tower;
mod univariate;

pub(crate) use modulus::{Modulus, is_prime, large_primes, primes_below};
pub use power::Power;
pub(crate) use random::Random;
pub(crate) use reconstruct::Remainders;
pub(crate) use representation::Univariate;
pub use representation::{Field, Number};
pub(crate) use spelling::Plain;
pub(crate) use univariate::{Degrees, partition};
