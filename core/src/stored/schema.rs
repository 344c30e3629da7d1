//! The keys of stored results: what `analyze --json` prints, what a survey stores, and certificates.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::field::Generator;
use super::invariants::StoredInvariants;
use super::witness::StoredWitness;
use crate::covers::Reason;
use crate::error::{Error, Result};

pub(super) const VERSION: u32 = 1;

/// Lets the compiler see that the stored names are complete.
macro_rules! reasons {
    ($($reason:ident $name:literal)*) => {
        pub(super) fn reason_name(reason: Reason) -> &'static str {
            match reason {
                $(Reason::$reason => $name,)*
            }
        }

        pub(super) fn named_reason(name: &str) -> Result<Reason> {
            match name {
                $($name => Ok(Reason::$reason),)*
                _ => Err(Error::invalid(format!("{name:?} is not a known reason"))),
            }
        }
    };
}

reasons! {
    Gorenstein "gorenstein"
    CommonKernel "common_kernel"
    ShrunkSubspace "shrunk_subspace"
    GenericRank "generic_rank"
    RandomForms "random_forms"
    Exhaustion "exhaustion"
}

/// An algebra with its invariants, its colength and perhaps its variety.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct StoredAnalysis {
    #[serde(flatten)]
    pub(crate) presentation: Presentation,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) centre: Option<Vec<String>>,
    pub(crate) length: usize,
    pub(crate) hilbert_function: Vec<usize>,
    #[serde(rename = "type")]
    pub(crate) socle_type: usize,
    pub(crate) socle_degree: usize,
    pub(crate) embedding_dimension: usize,
    pub(crate) inverse_system: Vec<String>,
    pub(crate) gcl: Bounds,
    #[serde(flatten)]
    pub(crate) invariants: StoredInvariants,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) mgc: Option<StoredVariety>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) mgc_error: Option<Failure>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Presentation {
    pub(crate) variables: Vec<String>,
    pub(crate) dual_variables: Vec<String>,
    pub(crate) characteristic: u64,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) field: Vec<Generator>,
    pub(crate) ideal: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Proof {
    Exact,
    Probabilistic,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Bounds {
    pub(crate) lower: usize,
    /// The colength of `cover`, which is over the ground field.
    pub(crate) upper: usize,
    pub(crate) proof: Proof,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) error_bits: Option<u32>,
    pub(super) reason: String,
    pub(crate) cover: String,
    pub(super) cover_variables: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) cover_embedding_dimension: Option<usize>,
    pub(super) witness: [Vec<String>; 2],
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) further_witness: Option<StoredWitness>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) extension: Option<Extension>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) interrupted: bool,
}

/// A smaller cover, over a finite extension of the ground field.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Extension {
    pub(crate) upper: usize,
    pub(super) cover: String,
    pub(super) cover_variables: Vec<String>,
    pub(super) minimal_polynomial: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct StoredVariety {
    pub(super) colength: usize,
    pub(super) parameters: Vec<String>,
    pub(super) basis: Vec<String>,
    /// Both are null beyond colength 2 if they are out of reach.
    pub(super) equations: Option<Vec<String>>,
    pub(super) excluded: Option<Vec<String>>,
    pub(super) dimension: Option<isize>,
    pub(super) degree: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) ranks: Option<StoredRanks>,
    /// Why the equations are raw or null, as the dimension and the degree may be.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) undecided: Option<String>,
}

/// A variety as the points of a linear space at which matrices have certain ranks.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct StoredRanks {
    pub(super) linear: Vec<String>,
    pub(super) at_most: Vec<RankBound>,
    pub(super) at_least: Vec<RankBound>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct RankBound {
    pub(super) matrix: Vec<Vec<String>>,
    pub(super) rank: usize,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Failure {
    pub(crate) kind: String,
    pub(crate) message: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) help: Option<String>,
    /// The bytes of the input that the error is about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) span: Option<[usize; 2]>,
}

/// The keys of a [`StoredAnalysis`] that make a certificate.
#[derive(Serialize, Deserialize)]
pub(super) struct Evidence {
    #[serde(flatten)]
    pub(super) presentation: Presentation,
    pub(super) gcl: Bounds,
}

#[derive(Clone, PartialEq, Serialize)]
#[serde(untagged)]
pub(crate) enum Outcome {
    Analyzed(Box<StoredAnalysis>),
    Failed { error: Failure },
}

/// Where a record comes from. `line` stays first, so that `sort` can merge shards.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Origin {
    pub(crate) line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) name: Option<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) input: String,
    /// The command's options, as far as they can change the record.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) options: String,
    #[serde(skip_serializing_if = "Map::is_empty")]
    pub(crate) columns: Map<String, Value>,
}

#[derive(Clone, PartialEq, Serialize)]
pub(crate) struct Entry {
    #[serde(flatten)]
    pub(crate) origin: Origin,
    #[serde(flatten)]
    pub(crate) outcome: Outcome,
}

impl Entry {
    pub(crate) fn analysis(&self) -> Option<&StoredAnalysis> {
        if let Outcome::Analyzed(analysis) = &self.outcome { Some(analysis) } else { None }
    }

    /// The names of the columns beyond those of every survey: the invariants, and then the user's own.
    pub(crate) fn column_names(&self) -> impl Iterator<Item = &String> {
        self.analysis()
            .into_iter()
            .flat_map(|analysis| analysis.invariants.values.keys())
            .chain(self.origin.columns.keys())
    }

    pub(crate) fn column(&self, name: &str) -> Option<Value> {
        self.origin.columns.get(name).cloned().or_else(|| self.analysis()?.invariants.cell(name))
    }
}

impl Bounds {
    /// The colength of the smallest cover, which may be over an extension.
    pub(crate) fn least_upper(&self) -> usize {
        self.extension.as_ref().map_or(self.upper, |extension| extension.upper)
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.proof == Proof::Exact
    }
}
