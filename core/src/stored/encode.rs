//! From values to their stored form.

use super::field::generators;
use super::invariants::StoredInvariants;
use super::schema::{
    Bounds, Extension, Failure, Presentation, Proof, RankBound, StoredAnalysis, StoredRanks, StoredVariety, reason_name,
};
use super::witness::{StoredWitness, strings};
use crate::analysis::{Analysis, DescribedVariety};
use crate::covers::{Certificate, RankConditions};
use crate::duality::Matrix;
use crate::error::{Error, ErrorKind, Result};
use crate::ideal::Ideal;

impl StoredAnalysis {
    pub(crate) fn new(analysis: &Analysis) -> Self {
        let Analysis { algebra, colength, invariants, variety } = analysis;
        let certificate = colength.certificate();
        let cover_embedding_dimension = Some(colength.cover().embedding_dimension());
        let error_bits = colength.error_bits();
        let interrupted = colength.was_interrupted();
        let variety =
            variety.as_ref().map(|variety| variety.as_ref().map_err(Clone::clone).and_then(StoredVariety::new));
        Self {
            presentation: Presentation::new(&certificate),
            centre: algebra.centre().map(|point| strings(&point)),
            length: algebra.length(),
            hilbert_function: algebra.hilbert_function(),
            socle_type: algebra.socle_type(),
            socle_degree: algebra.socle_degree(),
            embedding_dimension: algebra.embedding_dimension(),
            inverse_system: strings(&algebra.inverse_system().basis()),
            gcl: Bounds { cover_embedding_dimension, error_bits, interrupted, ..Bounds::new(&certificate) },
            invariants: StoredInvariants::new(invariants),
            mgc_error: variety.as_ref().and_then(|variety| variety.as_ref().err()).map(Failure::from),
            mgc: variety.and_then(Result::ok),
        }
    }
}

impl StoredVariety {
    fn new(described: &DescribedVariety) -> Result<Self> {
        let DescribedVariety { variety, description, conditions, dimension, degree, .. } = described;
        let ideals = match described.ideals() {
            Err(error) if error.kind() != ErrorKind::Undecided || variety.colength() <= 2 || dimension.is_none() => {
                return Err(error);
            }
            ideals => ideals,
        };
        let undecided = description.as_ref().err().or(ideals.as_ref().err()).map(|error| error.message().to_owned());
        let integral = |ideal: Ideal| ideal.generators().iter().map(|f| f.normalized().to_string()).collect();
        let (equations, excluded) = ideals.ok().unzip();
        Ok(Self {
            colength: variety.colength(),
            parameters: variety.parameters().variables().to_vec(),
            basis: strings(&variety.basis()),
            equations: equations.map(integral),
            excluded: excluded.map(integral),
            dimension: *dimension,
            degree: *degree,
            ranks: conditions.as_ref().map(StoredRanks::new),
            undecided,
        })
    }
}

impl StoredRanks {
    fn new(conditions: &RankConditions) -> Self {
        let bound = |(matrix, rank): (Matrix, usize)| RankBound {
            matrix: matrix.rows().iter().map(|row| strings(row)).collect(),
            rank,
        };
        Self {
            linear: strings(&conditions.0.span.equations()),
            at_most: conditions.at_most().into_iter().map(bound).collect(),
            at_least: conditions.at_least().into_iter().map(bound).collect(),
        }
    }
}

impl Presentation {
    pub(super) fn new(certificate: &Certificate) -> Self {
        let ring = &certificate.ring;
        Self {
            variables: ring.variables().to_vec(),
            dual_variables: certificate.cover.ring().variables()[..ring.arity()].to_vec(),
            characteristic: ring.field().characteristic(),
            field: generators(ring.field()),
            ideal: strings(&certificate.ideal),
        }
    }
}

impl Bounds {
    pub(super) fn new(certificate: &Certificate) -> Self {
        Self {
            lower: certificate.lower,
            upper: certificate.upper,
            proof: if certificate.exact { Proof::Exact } else { Proof::Probabilistic },
            error_bits: None,
            reason: reason_name(certificate.reason).into(),
            cover: certificate.cover.to_string(),
            cover_variables: certificate.cover.ring().variables().to_vec(),
            cover_embedding_dimension: None,
            witness: certificate.orthogonal.each_ref().map(|generators| strings(generators)),
            further_witness: certificate.further.as_ref().map(StoredWitness::new),
            extension: certificate.algebraic_cover().map(|cover| Extension {
                upper: cover.colength(),
                cover: cover.polynomial().to_string(),
                cover_variables: cover.polynomial().ring().variables().to_vec(),
                minimal_polynomial: cover.minimal_polynomial().to_string(),
            }),
            interrupted: false,
        }
    }
}

impl Failure {
    pub(crate) fn internal(message: &str) -> Self {
        let help = Some("this is a bug in Gorenstein; please report it with the input".into());
        Self { kind: "internal".into(), message: message.into(), help, span: None }
    }
}

impl From<&Error> for Failure {
    fn from(error: &Error) -> Self {
        let kind = match error.kind() {
            ErrorKind::Syntax => "syntax",
            ErrorKind::Ambiguous => "ambiguous",
            ErrorKind::Invalid => "invalid",
            ErrorKind::NotAZero => "not_a_zero",
            ErrorKind::NotIsolated => "not_isolated",
            ErrorKind::Limit => "limit",
            ErrorKind::Undecided => "undecided",
            ErrorKind::Interrupted => "interrupted",
            ErrorKind::Io => "io",
        };
        let help = error.help().map(str::to_owned);
        let span = error.span().map(|span| [span.start, span.end]);
        Self { kind: kind.into(), message: error.message().into(), help, span }
    }
}
