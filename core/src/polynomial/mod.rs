//! Polynomials, their rings, and reading them from text.

mod arguments;
mod arithmetic;
mod contraction;
mod monomial;
pub(crate) mod parse;
mod ring;
mod terms;

pub use arguments::Polynomials;
pub(crate) use arguments::only;
pub(crate) use monomial::Monomial;
pub use ring::Ring;
pub use terms::Polynomial;
pub(crate) use terms::Term;
