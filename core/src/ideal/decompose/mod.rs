//! Minimal primes, radicals and primary decomposition, over the ground field.
//!
//! An ideal is called prime only with a proof. Chance decides which proof is found, and how soon.

mod birational;
mod branch;
mod dense;
mod extension;
mod fibre;
mod generic;
mod minimal;
mod minimal_polynomial;
mod primary;
mod radical;
mod search;
mod splitting;

pub(super) use minimal_polynomial::minimal_polynomial;
pub use primary::{Component, Decomposition};
