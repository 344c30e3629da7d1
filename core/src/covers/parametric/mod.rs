//! The exact test: which submodules N of a given length carry a cover?
//!
//! The candidates between two fixed submodules fall into Schubert cells ([`cells`]). On a cell,
//! "F ∈ ∫_{Ann N} M" is a linear system in F whose coefficients are polynomials in the cell's
//! parameters ([`integral`], [`system`]). Elimination splits the cell wherever a pivot may vanish
//! ([`strata`]). On each irreducible piece ([`locally_closed`]) the solutions form a vector bundle,
//! and covers are open in it, so one generic test settles the piece, over the algebraic closure
//! ([`nakayama`]). A random point shows which equations matter ([`probe`]). The work comes in [`jobs`], so that
//! it can be put off and resumed.

mod cells;
mod common;
mod integral;
mod jobs;
mod locally_closed;
mod nakayama;
mod points;
mod probe;
mod section;
mod strata;
mod system;

pub(super) use cells::{Candidates, Cell};
pub(super) use jobs::{Job, Question, has_covers};
pub(super) use section::{Section, coefficients, collected};
pub(super) use strata::{Piece, Wanted};
