//! What `gorenstein check` reads and writes.

use serde::Serialize;
use serde_json::Value;

use super::json::{from_json, read_objects};
use super::schema::{Evidence, Failure, VERSION};
use crate::covers::{Certificate, Verified};
use crate::error::{Error, Result};

/// One stored result. It has no certificate if it is the record of an error.
pub(crate) struct Claim {
    /// What the file calls it, if anything.
    pub(crate) name: Option<String>,
    pub(crate) certificate: Option<Certificate>,
}

impl Claim {
    /// `version` is that of the outer object, since its parts carry none.
    fn read(object: &Value, version: &Value, name: Option<String>) -> Result<Self> {
        let mut object = object.clone();
        object.as_object_mut().map(|keys| keys.insert("format_version".into(), version.clone()));
        if object.get("error").is_some() && *version == VERSION {
            return Ok(Self { name, certificate: None });
        }
        let evidence: Evidence = from_json(&object.to_string())?;
        Ok(Self { name, certificate: Some(evidence.gcl.read_certificate(&evidence.presentation)?) })
    }
}

/// The results in certificates, surveys and the output of `analyze --json`. A family has one for
/// its general member and one for each special value, and a system has one for each point.
pub(crate) fn read_claims(text: &str) -> Result<Vec<Claim>> {
    let claims = read_objects(text, "result", |object| {
        let version = &object["format_version"];
        let parts = |key: &str| object[key].as_array().into_iter().flatten();
        let text = |value: &Value| value.as_str().map(str::to_owned);
        let whole = object.get("points").is_none().then(|| (object, text(&object["name"])));
        let special = parts("special").map(|part| (part, text(&part["minimal_polynomial"]).map(|f| f + " = 0")));
        let points = parts("points").zip(1..).map(|(part, number)| (part, Some(format!("point {number}"))));
        let all = whole.into_iter().chain(special).chain(points);
        all.map(|(part, name)| Claim::read(part, version, name)).collect::<Result<Vec<_>>>()
    })?;
    Ok(claims.into_iter().flatten().collect())
}

/// The outcome of checking one result.
#[derive(Serialize)]
pub(crate) struct Confirmation {
    record: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    /// These three are null unless the result holds.
    lower: Option<usize>,
    upper: Option<usize>,
    claimed_lower: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    extension_upper: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Failure>,
}

impl Confirmation {
    pub(crate) fn new(record: usize, claim: &Claim, outcome: Option<Result<&Verified, &Error>>) -> Self {
        let verified = outcome.and_then(Result::ok);
        Self {
            record,
            name: claim.name.clone(),
            lower: verified.map(|verified| verified.lower),
            upper: verified.map(|verified| verified.upper),
            claimed_lower: verified.map(|verified| verified.claimed_lower),
            extension_upper: verified.and_then(|verified| verified.algebraic_upper),
            error: outcome.and_then(Result::err).map(Failure::from),
        }
    }
}
