//! Dense polynomials in one variable, and their factors. Every field but the prime ones is made of them.

mod algebraic;
mod arithmetic;
mod factors;
mod finite;
mod rational;
mod subsets;

pub(crate) use finite::Degrees;
pub(crate) use subsets::partition;
