//! The witness for a lower bound beyond that of two orthogonal submodules, as it is stored.

use serde::{Deserialize, Serialize};

use crate::covers::{GenericKernel, Socle, Staircase, Staircases, Witness};
use crate::error::Result;
use crate::polynomial::{Polynomial, Ring};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum StoredWitness {
    Staircases { weights: Vec<u16>, cases: Vec<StoredStaircase> },
    Socle { socle: Vec<String>, absorbed: Vec<String>, others: Vec<String> },
    GenericKernel { pairs: Vec<[String; 2]>, elements: Vec<String>, vectors: Vec<Vec<String>> },
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct StoredStaircase {
    generators: Vec<String>,
    columns: Vec<String>,
}

pub(super) fn strings<T: ToString>(values: &[T]) -> Vec<String> {
    values.iter().map(T::to_string).collect()
}

fn parsed(ring: &Ring, texts: &[String]) -> Result<Vec<Polynomial>> {
    texts.iter().map(|text| ring.parse(text)).collect()
}

impl StoredWitness {
    pub(super) fn new(witness: &Witness) -> Self {
        match witness {
            Witness::Staircases(Staircases { weights, cases }) => {
                let stored = |case: &Staircase| StoredStaircase {
                    generators: strings(&case.generators),
                    columns: strings(&case.columns),
                };
                Self::Staircases { weights: weights.clone(), cases: cases.iter().map(stored).collect() }
            }
            Witness::Socle(Socle { socle, absorbed, others }) => {
                Self::Socle { socle: strings(socle), absorbed: strings(absorbed), others: strings(others) }
            }
            Witness::GenericKernel(GenericKernel { pairs, elements, vectors }) => Self::GenericKernel {
                pairs: pairs.iter().map(|pair| pair.each_ref().map(Polynomial::to_string)).collect(),
                elements: strings(elements),
                vectors: vectors.iter().map(|vector| strings(vector)).collect(),
            },
        }
    }

    /// `ring` is R, and `dual` has the dual variables.
    pub(super) fn read(&self, ring: &Ring, dual: &Ring) -> Result<Witness> {
        Ok(match self {
            Self::Staircases { weights, cases } => {
                let read = |case: &StoredStaircase| {
                    Ok(Staircase { generators: parsed(dual, &case.generators)?, columns: parsed(dual, &case.columns)? })
                };
                let cases = cases.iter().map(read).collect::<Result<_>>()?;
                Witness::Staircases(Staircases { weights: weights.clone(), cases })
            }
            Self::Socle { socle, absorbed, others } => Witness::Socle(Socle {
                socle: parsed(ring, socle)?,
                absorbed: parsed(ring, absorbed)?,
                others: parsed(ring, others)?,
            }),
            Self::GenericKernel { pairs, elements, vectors } => {
                let weights = Ring::indexed(ring.field(), "c", pairs.len());
                Witness::GenericKernel(GenericKernel {
                    pairs: pairs.iter().map(|[u, w]| Ok([dual.parse(u)?, dual.parse(w)?])).collect::<Result<_>>()?,
                    elements: parsed(dual, elements)?,
                    vectors: vectors.iter().map(|vector| parsed(&weights, vector)).collect::<Result<_>>()?,
                })
            }
        })
    }
}
