//! Gorenstein covers: the colength, its certificates, and the varieties of minimal covers.
//!
//! `docs/colength.md` and `docs/varieties.md` state and prove what is used here. Throughout,
//! M is the inverse system of a minimal presentation, ℓ its length and τ its number of generators.

mod certificate;
mod colength;
mod construction;
mod cover;
mod explore;
mod forms;
mod lower_bound;
mod parametric;
mod search;
mod sparse_point;
mod variety;
mod wedge;

pub use certificate::{Certificate, Verified};
pub use colength::{Colength, Reason, Search};
pub use cover::{AlgebraicCover, Cover};
pub use variety::{Description, Stratum, Variety};
