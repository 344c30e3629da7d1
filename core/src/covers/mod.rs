//! Gorenstein covers: the colength, its certificates, and the varieties of minimal covers.
//!
//! `docs/colength.md` and `docs/varieties.md` state and prove what is used here. Throughout,
//! M is the inverse system of a minimal presentation, ℓ its length and τ its number of generators.

mod certificate;
mod colength;
mod construction;
mod cover;
mod forms;
mod generic_rank;
mod lower_bound;
mod member;
mod operators;
mod parametric;
mod reason;
mod search;
mod span;
mod sparse_point;
mod variety;
mod wedge;

pub use certificate::{Certificate, Verified};
pub use colength::{Colength, Search};
pub use cover::{AlgebraicCover, Cover};
pub use reason::Reason;
pub(crate) use variety::LinearSpan;
pub use variety::{Description, HilbertStrata, HilbertStratum, RankConditions, Stratum, Variety};
