//! What one item of a list stands for.

use serde::Deserialize;
use serde_json::Value;

use crate::error::{Error, ErrorKind, Result};
use crate::notation::{Input, read_point};
use crate::number::Field;

/// An item of a list that is neither blank nor a comment.
pub(crate) struct Line {
    pub(crate) number: usize,
    /// Only its start, if it was too long. The row of a table is written as JSON.
    pub(crate) text: String,
    /// Whether it was not in UTF-8, so that its code page was guessed.
    #[cfg_attr(not(feature = "command"), expect(dead_code))]
    pub(crate) guessed: bool,
    pub(super) fault: Option<Error>,
}

/// A line in JSON. Other keys are ignored, so the records of a survey are a list too.
#[derive(Deserialize)]
struct Case {
    name: Option<Value>,
    #[serde(alias = "text")]
    ideal: Option<Value>,
    dual: Option<Value>,
    /// On the side that the options choose.
    generators: Option<Value>,
    variables: Option<Value>,
    characteristic: Option<Value>,
    at: Option<Value>,
    action: Option<String>,
}

fn joined(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(joined).collect::<Vec<_>>().join(", "),
        other => other.to_string(),
    }
}

impl Line {
    /// The line's name, if it has one, and its algebra with the choices in `defaults`.
    pub(crate) fn read(&self, defaults: &Input) -> (Option<String>, Result<Input>) {
        if let Some(fault) = &self.fault {
            return (None, Err(fault.clone()));
        }
        if self.text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
            return match serde_json::from_str::<Case>(&self.text) {
                Ok(case) => (
                    case.name.as_ref().map(|name| joined(name).trim().to_owned()).filter(|name| !name.is_empty()),
                    case.input(defaults),
                ),
                Err(cause) => (None, Err(Error::new(ErrorKind::Syntax, format!("cannot read this JSON: {cause}")))),
            };
        }
        if self.text.starts_with('"') && self.text.contains("\":") {
            let error = Error::new(ErrorKind::Syntax, "this is a part of a JSON object that runs over several lines");
            return (None, Err(error.with_help("put each object on one line, as jq -c '.[]' does")));
        }
        // A spreadsheet quotes a cell that holds a comma.
        let cell =
            self.text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).filter(|cell| !cell.contains('"'));
        // A string of JSON doubles its backslashes. One that does not is a cell with LaTeX in it.
        let escaped = ["\\\\", "\\u", "\\\""].iter().any(|escape| self.text.contains(escape));
        let string: Option<String> = escaped.then(|| serde_json::from_str(&self.text).ok()).flatten();
        let text = string.as_deref().or(cell).unwrap_or(&self.text);
        let named = text.split_once(':').filter(|(name, rest)| is_name(name, rest));
        let (name, text) = named.map_or((None, text), |(name, rest)| (Some(name.to_owned()), rest.trim_start()));
        (name, Ok(Input { text: text.to_owned(), ..defaults.clone() }))
    }
}

/// Whether a colon ends a name, and is not part of `:=`, a prompt, a ring or a quotient of ideals.
fn is_name(name: &str, rest: &str) -> bool {
    let code = name.contains(['[', '#']) || name.ends_with(' ') || name == "sage";
    let quotient = name.starts_with(['(', '<']) && name.contains(char::is_alphabetic);
    !name.is_empty()
        && !code
        && !quotient
        && !rest.starts_with('=')
        && (rest.starts_with([' ', '\t']) || !name.contains(['(', ',']))
}

/// A spreadsheet may write 32003 as `32,003`, `32 003`, `32003.0` or `3.2003E+04`.
fn characteristic(text: &str) -> Result<u64> {
    let groups: Vec<_> = text.trim().split([',', '.', ' ', '\'', '\u{a0}', '\u{202f}']).collect();
    let thousands = |group: &&str| group.len() == "000".len() && group.bytes().all(|byte| byte.is_ascii_digit());
    // No prime ends in three zeros, so those are decimals.
    let grouped = groups[1..].iter().all(thousands) && groups.last() != Some(&"000");
    let number = if grouped { groups.concat() } else { text.replace(',', ".") };
    let whole = read_point(&number, Field::Q).ok().and_then(|point| u64::try_from(point[0].to_i64()?).ok());
    whole.ok_or_else(|| Error::invalid(format!("{text:?} is not a characteristic")))
}

impl Case {
    fn input(&self, defaults: &Input) -> Result<Input> {
        let (text, dual) = match (&self.ideal, &self.dual, &self.generators) {
            (Some(ideal), None, _) => (joined(ideal), false),
            (None, Some(dual), _) => (joined(dual), true),
            (None, None, Some(generators)) => (joined(generators), defaults.dual),
            _ => return Err(Error::invalid("a row or a line of JSON needs exactly one of \"ideal\" and \"dual\"")),
        };
        let differentiation = match self.action.as_deref() {
            None => defaults.differentiation,
            Some("contraction") => false,
            Some("differentiation") => true,
            Some(other) => {
                return Err(Error::invalid(format!("the action is contraction or differentiation, not {other:?}")));
            }
        };
        let characteristic = self.characteristic.as_ref().map(|p| characteristic(&joined(p))).transpose()?;
        if let (Some(own), Some(asked)) = (characteristic, defaults.characteristic)
            && own != asked
        {
            return Err(Error::invalid(format!("the line has characteristic {own}, but {asked} was asked for")));
        }
        Ok(Input {
            text,
            variables: self.variables.as_ref().map(joined).or_else(|| defaults.variables.clone()),
            characteristic: characteristic.or(defaults.characteristic),
            point: self.at.as_ref().map(joined).or_else(|| defaults.point.clone()),
            dual,
            differentiation: dual && differentiation,
            ..defaults.clone()
        })
    }
}
