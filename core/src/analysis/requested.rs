//! The values of the invariants that were asked for.

use super::request::{Invariant, Request};
use crate::control::{attempt, catch, stop};
use crate::covers::Colength;
use crate::duality::Algebra;
use crate::error::{Error, ErrorKind, Result};
use crate::invariants::{Betti, Class, GradedSpace, JordanType, Lefschetz, Smoothability, SymmetricDecomposition};

/// The steps allowed for the pieces of the tangent space, which were not asked for.
const PIECES_STEPS: u64 = 300_000_000;

/// An invariant as plain data: what is stored, and what two algebras are compared by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Datum {
    Truth(bool),
    Count(usize),
    List(Vec<usize>),
    Rows(Vec<Vec<usize>>),
    Name(String),
    Missing,
}

/// An invariant with all that is shown of it.
#[derive(Clone)]
pub(crate) enum Finding {
    Truth(bool),
    Count(usize),
    /// A count that is wrong with a small probability.
    LikelyCount(usize),
    Betti(Betti),
    Space(GradedSpace),
    /// The dimension of the tangent space, without its pieces.
    Tangents(usize, Option<Smoothability>),
    JordanType(JordanType),
    Lefschetz(Lefschetz),
    Decomposition(SymmetricDecomposition),
    Class(Class),
    /// It is not defined for this algebra, or is undecided.
    Missing(Error),
}

impl Finding {
    /// Only the bound from forms needs the colength.
    fn of(invariant: Invariant, algebra: &Algebra, colength: &dyn Fn() -> Colength) -> Result<Self> {
        Ok(match invariant {
            Invariant::Betti => Self::Betti(algebra.betti()),
            Invariant::TangentDimension => Self::tangents(algebra),
            Invariant::TrivialNegativeTangents => Self::Truth(algebra.has_trivial_negative_tangents()),
            Invariant::Derivations => Self::Space(algebra.derivations()),
            Invariant::JordanType => Self::JordanType(algebra.jordan_type()),
            Invariant::WeakLefschetz => Self::Lefschetz(algebra.weak_lefschetz()),
            Invariant::StrongLefschetz => Self::Lefschetz(algebra.strong_lefschetz()),
            Invariant::SymmetricDecomposition => Self::Decomposition(algebra.symmetric_decomposition()?),
            Invariant::Graded => Self::Truth(algebra.is_graded()?),
            Invariant::Level => Self::Truth(algebra.is_level()),
            Invariant::Compressed => Self::Truth(algebra.is_compressed()),
            Invariant::CompleteIntersection => Self::Truth(algebra.is_complete_intersection()),
            Invariant::TraceColength => Self::Count(algebra.trace_colength()),
            Invariant::FormBound => match colength().sharp_form_bound() {
                (bound, true) => Self::Count(bound),
                (bound, false) => Self::LikelyCount(bound),
            },
            Invariant::Class => Self::Class(algebra.identify()?),
        })
    }

    fn tangents(algebra: &Algebra) -> Self {
        match catch(|| attempt(PIECES_STEPS, || algebra.tangent_space())) {
            Ok(Some(space)) => Self::Space(space),
            Err(error) if error.kind() == ErrorKind::Interrupted => stop(error),
            _ => {
                let dimension = algebra.tangent_dimension();
                Self::Tangents(dimension, algebra.smoothability(dimension))
            }
        }
    }

    pub(crate) fn datum(&self) -> Datum {
        match self {
            Self::Truth(truth) => Datum::Truth(*truth),
            Self::Count(count) | Self::LikelyCount(count) | Self::Tangents(count, _) => Datum::Count(*count),
            Self::Betti(betti) => Datum::List(betti.totals()),
            Self::Space(space) => Datum::Count(space.dimension()),
            Self::JordanType(jordan) => Datum::List(jordan.parts()),
            Self::Lefschetz(lefschetz) => Datum::Truth(lefschetz.holds()),
            Self::Decomposition(decomposition) => Datum::Rows(decomposition.rows()),
            Self::Class(class) => Datum::Name(class.name()),
            Self::Missing(_) => Datum::Missing,
        }
    }

    pub(crate) fn is_probabilistic(&self) -> bool {
        match self {
            Self::LikelyCount(_) => true,
            Self::JordanType(jordan) => !jordan.is_exact(),
            Self::Lefschetz(lefschetz) => !lefschetz.is_exact(),
            _ => false,
        }
    }
}

/// The findings for a [`Request`], in its order. Two are equal when their [`Datum`]s are.
#[derive(Clone, Default)]
pub(crate) struct Requested(pub(crate) Vec<(Invariant, Finding)>);

impl Requested {
    pub(crate) fn of(request: Request, algebra: &Algebra, colength: &dyn Fn() -> Colength) -> Self {
        let finding = |invariant| match catch(|| Finding::of(invariant, algebra, colength)).flatten() {
            Ok(finding) => (invariant, finding),
            Err(error) if matches!(error.kind(), ErrorKind::Invalid | ErrorKind::Undecided) => {
                (invariant, Finding::Missing(error))
            }
            Err(error) => stop(error.within(invariant.name())),
        };
        Self(request.iter().map(finding).collect())
    }

    fn data(&self) -> impl Iterator<Item = (Invariant, Datum)> {
        self.0.iter().map(|(invariant, finding)| (*invariant, finding.datum()))
    }
}

impl PartialEq for Requested {
    fn eq(&self, other: &Self) -> bool {
        self.data().eq(other.data())
    }
}
