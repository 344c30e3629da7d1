//! The words and the forms of each system. A text may mix them, so all are always known.

mod latex;
mod macaulay2;
mod magma;
mod meaning;
mod oscar;
mod sage;
mod singular;
mod solvers;

mod vocabulary;

pub(super) use meaning::{Constructor, Function, Meaning};

pub(super) use vocabulary::{function, is_field, is_function, meaning};
