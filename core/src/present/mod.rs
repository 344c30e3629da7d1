//! Values as people read them: plain text, LaTeX, HTML tables and pictures.
//!
//! Every mathematical value implements [`Show`]. Its `Display` and `Debug` are its whole plain text.

mod cases;
mod covers;
pub(crate) mod document;
mod duality;
#[cfg(feature = "figures")]
mod figure;
pub(crate) mod formula;
mod hilbert_strata;
mod html;
mod ideals;
mod invariants;
mod isomorphism;
pub(crate) mod prose;
mod report;
mod requested;
mod rich;
mod rows;
#[cfg(feature = "export")]
mod script;
mod sets;
pub(crate) mod show;
mod spelling;
mod table;
mod tex;
mod variety;

pub(crate) use cases::AnalyzedPoints;
#[cfg(feature = "figures")]
pub use figure::{Figure, Plot};
pub use report::Report;
pub(crate) use rich::write_file;
pub use rich::{Rich, Source};
pub use rows::Row;
#[cfg(feature = "export")]
pub use script::Export;
pub use show::Show;
pub(crate) use table::Extent;
pub use table::{Cell, Table};
