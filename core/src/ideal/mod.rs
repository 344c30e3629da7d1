//! Ideals of polynomial rings: Gröbner bases, factoring and decomposition.

mod basis;
mod decompose;
mod division;
mod factor;
mod groebner;
mod hilbert;
mod input;
mod interface;
mod operations;
mod operators;
mod points;
mod substitution;

pub use basis::Ideal;
pub use decompose::{Component, Decomposition};
pub use factor::Factorization;
pub use input::ideal;
pub use interface::HilbertSeries;
