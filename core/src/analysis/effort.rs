//! What to compute for an algebra, and how hard to try.

use super::request::Request;
use crate::control::Budget;
use crate::covers::{Search, Variety};

/// How far an analysis goes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Scope {
    /// The invariants and the colength.
    #[default]
    Colength,
    /// Also MGC(A), if the colength is 1 or 2.
    Variety,
    /// Also MGC(A), whatever the colength.
    AnyVariety,
}

/// The choices that an analysis depends on. What is not given has the library's default.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effort {
    pub(crate) scope: Scope,
    /// The invariants that are wanted beyond the usual ones.
    pub(crate) with: Request,
    pub(crate) budget: Option<Budget>,
    pub(crate) seed: Option<u64>,
}

impl Effort {
    pub(super) fn search(&self) -> Search {
        let search = self.budget.map_or_else(Search::default, Search::from);
        self.seed.map_or(search, |seed| search.seed(seed))
    }

    /// The variety's budget keeps the proportion of the defaults, so a larger budget never gives it less.
    fn variety_budget(&self) -> Option<Budget> {
        self.budget.map(|budget| Budget::units(budget.as_units() * f64::from(Variety::DEFAULT_BUDGET)))
    }

    /// The variety with its budget.
    pub(super) fn allot(&self, variety: Variety) -> Variety {
        match self.variety_budget() {
            Some(budget) => variety.with_budget(budget),
            None => variety,
        }
    }

    /// The units of all the budgets that were given.
    pub(crate) fn units(&self) -> f64 {
        let variety = self.variety_budget().filter(|_| self.scope != Scope::Colength);
        self.budget.into_iter().chain(variety).map(Budget::as_units).sum()
    }
}
