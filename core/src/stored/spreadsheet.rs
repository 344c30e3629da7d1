//! A survey as CSV, in which text stays text when a spreadsheet opens it.

use std::sync::Arc;

use serde_json::Value;

use super::schema::{Entry, Outcome, StoredAnalysis};
use crate::control::tick;

/// The columns of every survey. Added ones come before the last.
#[rustfmt::skip]
pub(crate) const COLUMNS: [&str; 14] = [
    "line", "name", "ideal", "characteristic", "length", "hilbert_function", "type", "socle_degree",
    "embedding_dimension", "gcl_lower", "gcl_upper", "proof", "cover", "error",
];
const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// Puts an apostrophe before what a spreadsheet would take for a formula, number, date or truth value.
fn guarded(text: &str) -> String {
    tick(100 + 10 * text.len());
    let lower = text.to_lowercase();
    let date = MONTHS.iter().any(|month| lower.starts_with(month)) && text.ends_with(|c: char| c.is_ascii_digit());
    let plain =
        text.starts_with(|c: char| c.is_alphabetic() || c == '[') && !date && lower != "true" && lower != "false";
    if plain || text.is_empty() { text.to_owned() } else { format!("'{text}") }
}

/// The names of the columns beyond those of every survey.
pub(crate) fn added_columns(entries: &[Arc<Entry>]) -> Vec<String> {
    let mut names = Vec::new();
    for name in entries.iter().flat_map(|entry| entry.column_names()) {
        if !names.contains(name) {
            names.push(name.clone());
        }
    }
    names
}

pub(crate) fn to_csv(entries: &[Arc<Entry>]) -> String {
    let added = added_columns(entries);
    let fixed = COLUMNS.len() - 1;
    let header = COLUMNS[..fixed].iter().copied().chain(added.iter().map(String::as_str)).chain([COLUMNS[fixed]]);
    let row = |entry: &Arc<Entry>| {
        let origin = &entry.origin;
        let mut cells = vec![origin.line.to_string(), guarded(origin.name.as_deref().unwrap_or(""))];
        cells.extend(entry.analysis().map_or_else(|| vec![guarded(&origin.input)], analysis_cells));
        cells.resize(fixed, String::new());
        cells.extend(added.iter().map(|name| match entry.column(name) {
            Some(Value::String(text)) => guarded(&text),
            other => other.as_ref().map(Value::to_string).unwrap_or_default(),
        }));
        cells.push(if let Outcome::Failed { error } = &entry.outcome {
            guarded(&error.message)
        } else {
            String::new()
        });
        cells
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    for cells in [header.map(guarded).collect()].into_iter().chain(entries.iter().map(row)) {
        writer.write_record(cells).expect("the rows have one length, and go to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

fn analysis_cells(analysis: &StoredAnalysis) -> Vec<String> {
    let over = analysis.presentation.larger_field().map(|field| format!(" over {field}")).unwrap_or_default();
    vec![
        guarded(&(analysis.presentation.ideal.join(", ") + &over)),
        analysis.presentation.characteristic.to_string(),
        analysis.length.to_string(),
        format!("{:?}", analysis.hilbert_function),
        analysis.socle_type.to_string(),
        analysis.socle_degree.to_string(),
        analysis.embedding_dimension.to_string(),
        analysis.gcl.lower.to_string(),
        analysis.gcl.least_upper().to_string(),
        if analysis.gcl.is_exact() { "exact" } else { "probabilistic" }.to_owned(),
        guarded(&analysis.gcl.cover),
    ]
}
