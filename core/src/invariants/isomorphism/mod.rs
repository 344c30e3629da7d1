//! Whether two algebras are isomorphic over the algebraic closure, and the classes of length at most 6.

mod comparison;
mod decision;
mod permutation;
mod poonen;

pub(crate) use decision::Ground;
pub use decision::Isomorphism;
pub use poonen::Class;
pub(crate) use poonen::POONEN;
