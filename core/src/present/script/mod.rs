//! Values as input for Singular and Macaulay2, with checks that those systems make on their own.

mod covers;
mod duality;
mod export;
mod ideals;
mod lower_bound;
mod writer;

pub use export::Export;
