//! What is computed of an algebra before anything is shown or stored.

mod cases;
mod effort;
mod findings;
mod request;
mod requested;
mod suspects;
mod variety;

pub(crate) use cases::Classification;
pub use cases::{Case, Cases, cases};
pub(crate) use effort::{Effort, Scope};
pub(crate) use findings::Analysis;
pub(crate) use request::{Invariant, Request};
pub(crate) use requested::{Datum, Finding, Requested};
pub(crate) use variety::{DescribedVariety, excluded_components};
