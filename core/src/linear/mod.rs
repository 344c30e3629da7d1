//! Sparse exact linear algebra.
//!
//! Elimination touches only the entries that are there, so a grading splits a system into blocks
//! without anyone having to find it. Modulo a prime, a system that fills up goes on in dense blocks.

mod accumulator;
mod coordinates;
mod dense;
mod echelon;
mod lattice;
mod modular;
mod product;
mod residues;
mod solve;
mod span;
mod subspace;
mod tiles;
mod vector;

pub(crate) use accumulator::Accumulator;
pub(crate) use coordinates::Coordinates;
pub(crate) use echelon::Echelon;
pub(crate) use lattice::shortened;
pub(crate) use solve::solve;
pub(crate) use span::{rank, reaches_rank};
pub(crate) use subspace::Subspace;
pub(crate) use vector::{Vector, transpose};
