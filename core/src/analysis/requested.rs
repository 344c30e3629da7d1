//! The values of the invariants that were asked for.

use super::request::{Invariant, Request};
use crate::covers::Colength;
use crate::duality::Algebra;

/// An invariant as plain data: what is stored, and what two algebras are compared by.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Datum {
    Count(usize),
}

/// An invariant with all that is shown of it.
#[derive(Clone)]
pub(crate) enum Finding {
    Count(usize),
}

impl Finding {
    fn of(invariant: Invariant, algebra: &Algebra, colength: &Colength) -> Self {
        match invariant {
            Invariant::TraceColength => Self::Count(algebra.canonical_trace().colength()),
            Invariant::FormBound => Self::Count(colength.form_bound()),
        }
    }

    fn datum(&self) -> Datum {
        match self {
            Self::Count(count) => Datum::Count(*count),
        }
    }
}

/// The findings for a [`Request`], in its order. Two are equal when their [`Datum`]s are.
#[derive(Clone, Default)]
pub(crate) struct Requested(pub(crate) Vec<(Invariant, Finding)>);

impl Requested {
    pub(super) fn of(request: Request, algebra: &Algebra, colength: &Colength) -> Self {
        Self(request.iter().map(|invariant| (invariant, Finding::of(invariant, algebra, colength))).collect())
    }

    pub(crate) fn data(&self) -> Vec<(Invariant, Datum)> {
        self.0.iter().map(|(invariant, finding)| (*invariant, finding.datum())).collect()
    }
}

impl PartialEq for Requested {
    fn eq(&self, other: &Self) -> bool {
        self.data() == other.data()
    }
}
