//! The invariants of an Artin algebra that linear algebra gives, and the question of isomorphism.
//!
//! `docs/invariants.md` states and proves what is used here. Throughout, the algebra is minimally
//! presented in n variables, and ω is its inverse system. The basis of A is the staircase, whose
//! monomials of degree i and more span mⁱ.

mod betti;
mod derivations;
mod general_rank;
mod graded_space;
mod grading;
mod homomorphisms;
mod isomorphism;
mod jordan;
mod koszul;
mod lefschetz;
mod maps;
mod properties;
mod rank;
mod staircase;
mod symmetric;
mod tangent;

pub use betti::Betti;
pub(crate) use general_rank::ERROR_BITS;
pub use graded_space::GradedSpace;
pub(crate) use graded_space::{Smoothability, Subject};
pub use isomorphism::{Class, Isomorphism};
pub(crate) use isomorphism::{Ground, POONEN};
pub use jordan::JordanType;
pub use lefschetz::Lefschetz;
pub(crate) use lefschetz::{Shortfall, Strength, Test};
pub use symmetric::SymmetricDecomposition;
