//! Polynomials and their rings.

mod arithmetic;
mod contraction;
mod descent;
mod elements;
mod exponents;
mod monomial;
mod one_variable;
mod operators;
mod parts;
mod ring;
mod terms;

pub(crate) use monomial::Monomial;
pub use ring::Ring;
pub use terms::Polynomial;
pub(crate) use terms::Term;
