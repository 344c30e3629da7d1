//! Local Artin algebras, their inverse systems, and their minimal Gorenstein covers.

#![warn(missing_docs)]

pub mod control;
mod duality;
mod error;
mod ideal;
mod input;
mod linear;
mod number;
mod polynomial;
pub mod present;

pub use control::Budget;
pub use duality::{Algebra, Integral, LocalIdeal, Matrix, Module};
pub use error::{Error, ErrorKind, Result};
pub use ideal::{Component, Decomposition, Factorization, HilbertSeries, Ideal};
pub use input::{Input, ideal, input, poly};
pub use number::{Field, Number};
pub use polynomial::{Polynomial, Polynomials, Ring};
pub use present::{Show, Table};
