//! Reading polynomials as people write them, and as other programs print them.
//!
//! [`text`] splits a text into tokens. [`grammar`] builds a [`syntax::Script`] from them, with the
//! words and forms of each system from [`dialect`]. [`names`] decides which letters are variables,
//! [`evaluate`] multiplies out, and [`answer`] chooses what the text as a whole stands for. Where
//! text has two readings, each stage refuses it rather than pick one.

mod advice;
mod answer;
mod arguments;
mod context;
mod dialect;
mod evaluate;
mod grammar;
mod ground;
mod inference;
mod input;
mod limits;
mod listing;
mod names;
mod parameters;
mod parser;
mod point;
mod reading;
mod sort;
mod sorting;
mod source;
mod syntax;
mod system;
mod text;
mod token;
mod value;
mod widening;

pub(crate) use advice::{CHOOSE_VARIABLES, LIST_GENERATORS, ONE_PARAMETER};
pub use arguments::Polynomials;
pub(crate) use arguments::only;
pub(crate) use context::{Coefficients, Side, Wanted};
pub(crate) use ground::with_parameter;
pub use input::{Input, input, poly};
pub(crate) use limits::MAX_BYTES;
pub(crate) use listing::Lister;
pub(crate) use listing::Listing;
pub(crate) use point::{field_of_point, read_point};
pub(crate) use reading::{Reading, read_variables};
pub(crate) use source::Values;
pub use source::{Generators, bracketed};
