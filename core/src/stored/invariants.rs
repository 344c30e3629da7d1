//! The stored form of the invariants that were asked for.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::analysis::{Datum, Requested};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct StoredInvariants {
    #[serde(rename = "invariants", skip_serializing_if = "Map::is_empty")]
    pub(crate) values: Map<String, Value>,
}

impl StoredInvariants {
    pub(crate) fn new(requested: &Requested) -> Self {
        let value = |datum| match datum {
            Datum::Count(count) => json!(count),
        };
        Self { values: requested.data().into_iter().map(|(key, datum)| (key.name().into(), value(datum))).collect() }
    }
}
