//! The check of a certificate, from the definitions.
//!
//! It uses nothing of the search but polynomials and Gaussian elimination. It finds I^⊥ from a
//! Macaulay matrix, and treats a bilinear form as a plain symmetric matrix.

mod macaulay;
mod socle;
mod staircases;
mod symmetric;
mod verify;

pub(super) use staircases::{Monomials, Pattern, staircases_in};
