//! What `analyze --json` prints for a family, and for all points of a system.

use serde::Serialize;

use super::field::{Generator, generators};
use super::schema::{Outcome, StoredAnalysis};
use crate::analysis::{Analysis, Case, Cases};
use crate::duality::Points;
use crate::polynomial::Polynomial;

/// The usual keys are those of the general member.
#[derive(Serialize)]
pub(crate) struct StoredCases {
    #[serde(flatten)]
    general: StoredAnalysis,
    parameter: &'static str,
    special: Vec<StoredCase>,
    complete: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    incomplete_because: Option<String>,
    general_cover: GeneralCover,
}

#[derive(Serialize)]
struct StoredCase {
    minimal_polynomial: String,
    #[serde(flatten)]
    member: Outcome,
}

#[derive(Serialize)]
struct GeneralCover {
    cover: String,
    fails_at: Vec<String>,
}

impl StoredCases {
    pub(crate) fn new(cases: &Cases) -> Self {
        let found = &cases.0;
        let stored = |case: &Case| StoredCase {
            minimal_polynomial: case.minimal_polynomial().to_string(),
            member: match &case.member {
                Ok(member) => Outcome::Analyzed(Box::new(StoredAnalysis::new(member))),
                Err(error) => Outcome::Failed { error: error.into() },
            },
        };
        let fails_at = found.cover_fails_at.iter().map(Polynomial::to_string).collect();
        Self {
            general: StoredAnalysis::new(&found.general),
            parameter: found.general.algebra.field().generator_name(),
            special: found.special.iter().map(stored).collect(),
            complete: cases.is_complete(),
            incomplete_because: found.doubt.clone(),
            general_cover: GeneralCover { cover: found.cover.to_string(), fails_at },
        }
    }
}

#[derive(Serialize)]
pub(crate) struct StoredPoints {
    variables: Vec<String>,
    characteristic: u64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    field: Vec<Generator>,
    degree: usize,
    points: Vec<StoredPoint>,
}

#[derive(Serialize)]
struct StoredPoint {
    coordinates: Vec<String>,
    conjugates: usize,
    #[serde(flatten)]
    local: StoredAnalysis,
}

impl StoredPoints {
    /// `analyses` has one for each point.
    pub(crate) fn new(points: &Points, analyses: &[Analysis]) -> Self {
        let ring = points.ideal().ring().clone();
        let stored = points.all().into_iter().zip(analyses).map(|(point, analysis)| StoredPoint {
            coordinates: point.coordinates().iter().map(ToString::to_string).collect(),
            conjugates: point.conjugates(),
            local: StoredAnalysis::new(analysis),
        });
        Self {
            variables: ring.variables().to_vec(),
            characteristic: ring.field().characteristic(),
            field: generators(ring.field()),
            degree: points.degree(),
            points: stored.collect(),
        }
    }
}
