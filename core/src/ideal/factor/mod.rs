//! Greatest common divisors, square-free parts and factorization, over every field.
//!
//! Points are drawn from a fixed seed. An unlucky one costs time, and never changes an answer.

mod gcd;
mod interface;
mod lifting;
mod multivariate;
mod plane;

pub(super) use gcd::without_monomial;
pub use interface::Factorization;
pub(super) use multivariate::compare;
