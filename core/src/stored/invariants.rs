//! The stored form of the invariants that were asked for.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::analysis::{Datum, Finding, Requested};

/// What follows a value in a table if it is not proved.
pub(crate) const PROBABILISTIC: &str = " (probabilistic)";

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct StoredInvariants {
    #[serde(rename = "invariants", skip_serializing_if = "Map::is_empty")]
    pub(crate) values: Map<String, Value>,
    /// The names of the values that are not proved.
    #[serde(rename = "probabilistic_invariants", skip_serializing_if = "Vec::is_empty")]
    probabilistic: Vec<String>,
    /// For each value that is null, the reason.
    #[serde(rename = "missing_invariants", skip_serializing_if = "Map::is_empty")]
    missing: Map<String, Value>,
}

impl StoredInvariants {
    pub(crate) fn new(requested: &Requested) -> Self {
        let mut stored = Self::default();
        stored.update(requested);
        stored
    }

    /// Adds the findings, in place of any of the same names.
    pub(crate) fn update(&mut self, requested: &Requested) {
        for (invariant, finding) in &requested.0 {
            let name = invariant.name();
            let value = match finding.datum() {
                Datum::Truth(truth) => json!(truth),
                Datum::Count(count) => json!(count),
                Datum::List(list) => json!(list),
                Datum::Rows(rows) => json!(rows),
                Datum::Name(name) => json!(name),
                Datum::Missing => Value::Null,
            };
            self.values.insert(name.into(), value);
            self.probabilistic.retain(|known| known != name);
            self.probabilistic.extend(finding.is_probabilistic().then(|| name.into()));
            match finding {
                Finding::Missing(error) => self.missing.insert(name.into(), error.message().into()),
                _ => self.missing.shift_remove(name),
            };
        }
    }

    /// A value as a table has it: a list as text, and with a mark if it is not proved.
    pub(super) fn cell(&self, name: &str) -> Option<Value> {
        let value = self.values.get(name).filter(|value| !value.is_null())?;
        let mark = if self.probabilistic.iter().any(|known| known == name) { PROBABILISTIC } else { "" };
        let is_plain = mark.is_empty() && !value.is_array();
        Some(if is_plain { value.clone() } else { (value.to_string().replace(',', ", ") + mark).into() })
    }
}
