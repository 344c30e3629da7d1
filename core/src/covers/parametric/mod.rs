//! The exact test: which submodules N of a given length carry a cover?
//!
//! The candidates between two fixed submodules fall into Schubert cells ([`cells`]). On a cell,
//! "F ∈ ∫_{Ann N} M" is a linear system in F whose coefficients are polynomials in the cell's
//! parameters. Elimination splits the cell wherever a pivot may vanish ([`strata`]). On each
//! irreducible piece ([`locus`]) the solutions form a vector bundle, and covers are open in it,
//! so one generic test settles the piece, over the algebraic closure.

mod cells;
mod locus;
mod points;
mod strata;

pub(super) use cells::{Candidates, Section};
pub(super) use strata::{Piece, Question, collected};
