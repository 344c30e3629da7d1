//! Every format that is read from a file or written to one, but for pictures and scripts.
//!
//! `docs/formats.md` fixes the keys. A key may be added within a version; any other change
//! needs a new version, and a reader for the old one.

#[cfg(feature = "command")]
mod cases;
mod certificate;
#[cfg(feature = "command")]
mod claims;
mod code_pages;
mod decode;
mod encode;
mod field;
mod invariants;
#[cfg(feature = "command")]
mod journal;
mod json;
mod lines;
mod list;
mod pieces;
mod schema;
mod spreadsheet;
mod table;
mod text;
mod witness;

#[cfg(feature = "command")]
pub(crate) use cases::{StoredCases, StoredPoints};
pub use certificate::load_certificate;
#[cfg(feature = "command")]
pub(crate) use claims::{Claim, Confirmation, read_claims};
#[cfg(feature = "command")]
pub(crate) use code_pages::to_text;
pub(crate) use invariants::PROBABILISTIC;
#[cfg(feature = "command")]
pub(crate) use journal::Journal;
pub(crate) use json::{read_entries, to_json};
pub(crate) use lines::Lines;
pub(crate) use list::Line;
pub(crate) use schema::{Entry, Failure, Origin, Outcome, StoredAnalysis};
pub(crate) use spreadsheet::{COLUMNS, added_columns, to_csv};
#[cfg(feature = "command")]
pub(crate) use text::read_standard_input;
pub(crate) use text::{decoded, read_text};
