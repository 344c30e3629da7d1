//! Macaulay duality: inverse systems, their integrals, and local Artin algebras.
//!
//! R = `k[[x]]` acts on S = `k[y]` by contraction. An m-primary ideal I, its inverse system
//! M = I^⊥ and the algebra A = R/I are three views of one [`table::Table`].

mod action;
mod algebra;
mod algorithm_1;
mod annihilator;
mod constructions;
mod definition;
mod input;
mod integral;
mod integration;
mod isolation;
mod local_ideal;
mod matrix;
mod member;
mod module;
mod operators;
mod points;
mod presentation;
mod quotients;
mod shadows;
mod singularity;
mod table;

pub(crate) use action::Action;
pub use algebra::Algebra;
pub(crate) use definition::{Definition, Presented};
pub use input::{algebra, dual_algebra, milnor, module, tjurina};
pub use integral::Integral;
pub use local_ideal::LocalIdeal;
pub use matrix::Matrix;
pub(crate) use member::ParameterValue;
pub use module::Module;
pub use points::{Point, Points};
pub(crate) use singularity::Singularity;
pub(crate) use table::{MAX_LENGTH, closure};
