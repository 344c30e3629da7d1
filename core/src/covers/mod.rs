//! Gorenstein covers: the colength, its certificates, and the varieties of minimal covers.
//!
//! `docs/colength.md` and `docs/varieties.md` state and prove what is used here. Throughout,
//! M is the inverse system of a minimal presentation, ℓ its length and τ its number of generators.

mod certificate;
mod check;
mod colength;
mod construction;
mod cover;
mod facts;
mod forms;
mod generic_rank;
mod graded_forms;
mod kernels;
mod lower_bound;
mod matching;
mod member;
mod operators;
mod parametric;
mod reason;
mod search;
mod settings;
mod span;
mod sparse_point;
mod testimony;
mod variety;
mod wedge;
mod witness;
mod wong;

pub use certificate::{Certificate, Verified};
pub use colength::Colength;
pub use cover::{AlgebraicCover, Cover};
pub use reason::Reason;
pub(crate) use search::Attempts;
pub use settings::Search;
pub(crate) use variety::LinearSpan;
pub use variety::{Description, HilbertStrata, HilbertStratum, RankConditions, Stratum, Variety};
pub(crate) use witness::{GenericKernel, Socle, Staircase, Staircases, Witness};
