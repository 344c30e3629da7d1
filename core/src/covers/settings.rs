//! The choices that a search for the colength depends on.

use crate::control::Budget;

/// How hard to look: a budget for the work after the first bounds, and a seed.
///
/// The first bounds are what a budget of 0 gives. A larger one adds at most that much work.
/// A number or a [`Budget`] converts to it, so `a.gcl_with(30)` works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    pub(super) budget: Budget,
    pub(super) seed: u64,
}

impl Default for Search {
    fn default() -> Self {
        Self { budget: Budget::units(1), seed: 0 }
    }
}

impl Search {
    /// The same search with another budget. The default is 1.
    pub fn budget(self, budget: impl Into<Budget>) -> Self {
        Self { budget: budget.into(), ..self }
    }

    /// The same search with other random choices. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }
}

impl<B: Into<Budget>> From<B> for Search {
    fn from(budget: B) -> Self {
        Self::default().budget(budget)
    }
}
