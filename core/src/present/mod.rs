//! Values as people read them: plain text, LaTeX, HTML tables and pictures.
//!
//! Every mathematical value implements [`Show`]. Its `Display` and `Debug` are its whole plain text.

mod document;
mod duality;
mod formula;
mod html;
mod ideals;
mod prose;
mod show;
mod table;
mod tex;

pub(crate) use document::Document;
pub use show::{Rich, Show, Source};
pub use table::{Cell, Row, Table};
