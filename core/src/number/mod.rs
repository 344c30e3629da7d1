//! Exact numbers: the rationals, prime fields, their finite extensions, and functions of one parameter.

mod adjoin;
mod assumptions;
mod ball;
mod content;
mod conway;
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
mod roots;
mod spelling;
mod tower;
mod univariate;

pub(crate) use assumptions::assumptions;
pub(crate) use modulus::{Modulus, is_prime, large_primes, primes_below};
pub use power::Power;
pub(crate) use random::Random;
pub(crate) use reconstruct::Remainders;
pub use representation::{Field, Number};
pub(crate) use representation::{Root, Univariate};
pub(crate) use spelling::{Plain, Spelling, Sum};
pub(crate) use univariate::{Degrees, partition};
