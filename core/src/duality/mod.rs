//! Macaulay duality: inverse systems, their integrals, and local Artin algebras.
//!
//! R = `k[[x]]` acts on S = `k[y]` by contraction. An m-primary ideal I, its inverse system
//! M = I^⊥ and the algebra A = R/I are three views of one [`table::Table`].

mod action;
mod algebra;
mod algorithm_1;
mod annihilator;
mod constructions;
mod input;
mod integral;
mod integration;
mod isolation;
mod local_ideal;
mod matrix;
mod module;
mod operators;
mod presentation;
mod quotients;
mod singularity;
mod table;

pub(crate) use action::Action;
pub use algebra::Algebra;
pub use input::{algebra, dual_algebra, milnor, module, tjurina};
pub use integral::Integral;
pub use local_ideal::LocalIdeal;
pub use matrix::Matrix;
pub use module::Module;
pub(crate) use table::{MAX_LENGTH, closure};
