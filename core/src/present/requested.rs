//! The part of a report with the invariants that were asked for.

use super::document::Document;
use super::prose::prose;
use crate::analysis::{Finding, Requested};

pub(super) fn requested_document(requested: &Requested) -> Document {
    let mut document = Document::default();
    for (invariant, Finding::Count(count)) in &requested.0 {
        document.say(prose![invariant.name().to_owned(), ": ", *count]);
    }
    document
}
