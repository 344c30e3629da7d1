//! Sparse exact linear algebra.
//!
//! Elimination touches only the entries that are there, so a grading splits a system into blocks
//! without anyone having to find it. Dense stretches modulo a small prime are vectorized.

mod accumulator;
mod echelon;
mod modular;
mod vector;

pub(crate) use accumulator::Accumulator;
pub(crate) use echelon::{Coordinates, Echelon, Subspace};
pub(crate) use vector::{Vector, transpose};
