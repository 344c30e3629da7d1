//! JSON with its version.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::schema::{Entry, Failure, Origin, Outcome, VERSION};
use crate::control::tick;
use crate::error::{Error, ErrorKind, Result};

/// The work of reading or writing one byte of JSON.
const STEPS_PER_BYTE: usize = 10;

#[derive(Serialize)]
struct Versioned<'a, T> {
    format_version: u32,
    #[serde(flatten)]
    content: &'a T,
}

/// One line of JSON, with the version first.
pub(crate) fn to_json(content: &impl Serialize) -> String {
    let text = serde_json::to_string(&Versioned { format_version: VERSION, content }).expect("all keys are strings");
    tick(STEPS_PER_BYTE * text.len());
    text
}

pub(super) fn from_json<T: DeserializeOwned>(text: &str) -> Result<T> {
    #[derive(Deserialize)]
    struct Version {
        format_version: u32,
    }
    tick(STEPS_PER_BYTE * text.len());
    let unreadable = |cause| Error::new(ErrorKind::Syntax, format!("this is not a stored result: {cause}"));
    match serde_json::from_str::<Version>(text).map_err(unreadable)?.format_version {
        VERSION => serde_json::from_str(text).map_err(unreadable),
        other => {
            Err(Error::invalid(format!("this has format version {other}, and only version {VERSION} can be read"))
                .with_help("install a newer Gorenstein"))
        }
    }
}

impl Entry {
    pub(super) fn from_json(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            #[serde(flatten)]
            origin: Origin,
            error: Option<Failure>,
        }
        let Head { origin, error } = from_json(text)?;
        let outcome = match error {
            Some(error) => Outcome::Failed { error },
            None => Outcome::Analyzed(from_json(text)?),
        };
        Ok(Self { origin, outcome })
    }
}

/// Reads each object in a text that has objects, or arrays of them, one after another. `what` names such a text.
pub(super) fn read_objects<T>(text: &str, what: &str, read: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    let damaged = |cause| Error::new(ErrorKind::Syntax, format!("this is not a stored {what}: {cause}"));
    let mut items = Vec::new();
    for value in serde_json::Deserializer::from_str(text).into_iter() {
        let objects = match value.map_err(damaged)? {
            Value::Array(objects) => objects,
            object => vec![object],
        };
        for object in objects {
            items.push(read(&object).map_err(|error| error.within(format!("record {}", items.len() + 1)))?);
        }
    }
    Ok(items)
}

/// The entries of a stored survey.
pub(crate) fn read_entries(text: &str) -> Result<Vec<Entry>> {
    read_objects(text, "survey", |object| Entry::from_json(&object.to_string()))
}
