//! The exact test: which submodules N of a given length carry a cover?
//!
//! The candidates between two fixed submodules fall into Schubert cells ([`cells`]). On a cell,
//! "F ∈ ∫_{Ann N} M" is a linear system in F whose coefficients are polynomials in the cell's
//! parameters ([`integral`], [`system`]). Elimination splits the cell wherever a pivot may vanish
//! ([`strata`]). On each irreducible piece ([`locally_closed`]) the solutions form a vector bundle,
//! and covers are open in it, so one generic test settles the piece, over the algebraic closure
//! ([`nakayama`]).

mod cells;
mod common;
mod integral;
mod locally_closed;
mod nakayama;
mod points;
mod section;
mod strata;
mod system;

pub(super) use cells::Candidates;
pub(super) use section::{Section, coefficients, collected};
pub(super) use strata::{Piece, Question, Wanted, has_covers};
