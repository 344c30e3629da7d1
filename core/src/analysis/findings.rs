//! The one value that the report, the JSON and a survey's record are written from.

use super::effort::{Effort, Scope};
use super::requested::Requested;
use super::variety::DescribedVariety;
use crate::covers::Colength;
use crate::duality::Algebra;
use crate::error::Result;

/// An algebra with its colength, and perhaps its variety of minimal covers.
#[derive(Clone)]
pub(crate) struct Analysis {
    pub(crate) algebra: Algebra,
    pub(crate) colength: Colength,
    pub(crate) invariants: Requested,
    /// Absent unless the scope asks for it.
    pub(crate) variety: Option<Result<DescribedVariety>>,
}

impl Analysis {
    pub(crate) fn of(algebra: &Algebra, effort: &Effort) -> Self {
        let colength = algebra.gcl_with(effort.search());
        let invariants = Requested::of(effort.with, algebra, &|| colength.clone());
        Self { algebra: algebra.clone(), colength, invariants, variety: None }.with_variety(effort)
    }

    pub(super) fn with_variety(self, effort: &Effort) -> Self {
        let has_variety = match effort.scope {
            Scope::Colength => false,
            Scope::Variety => matches!(self.colength.value(), Some(1 | 2)),
            Scope::AnyVariety => true,
        };
        Self { variety: has_variety.then(|| DescribedVariety::of(effort.allot(self.colength.mgc()?))), ..self }
    }
}
