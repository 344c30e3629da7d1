//! Multiplies out what the grammar built.

mod arithmetic;
mod constants;
mod evaluator;
mod functions;

pub(super) use evaluator::{Evaluated, evaluate};
