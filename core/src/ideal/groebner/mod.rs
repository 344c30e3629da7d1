//! Reduced Gröbner bases, exact over every field.

mod arithmetic;
mod basis;
mod f4;
mod general;
mod limbs;
mod matrix;
mod modular;
mod monomials;
mod order;
mod pairs;
mod rational;

pub(super) use basis::{basis, minimal_generators};
pub(super) use order::{Order, occurrences};
