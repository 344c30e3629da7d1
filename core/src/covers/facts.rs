//! What a search for the colength has established, in the algebra's own variables.

use std::sync::OnceLock;

use super::cover::{AlgebraicCover, Cover};
use super::reason::Reason;
use super::search::{Found, State};
use super::settings::Search;
use super::witness::Witness;
use crate::control::{Budget, Task, catch, shielded, stop};
use crate::duality::{Algebra, Module};
use crate::error::ErrorKind;

pub(super) struct Facts {
    /// With all the budget that it has had.
    pub(super) search: Search,
    /// Whether that budget came in parts, so that the same search at once may end otherwise.
    pub(super) is_refined: bool,
    /// The search as it stopped, if it has not decided the colength.
    pub(super) state: Option<State>,
    pub(super) lower: usize,
    pub(super) exact_lower: usize,
    pub(super) form_bound: usize,
    /// Whether some form is known to reach the rank that `form_bound` stands for.
    pub(super) is_form_bound_sharp: bool,
    pub(super) reason: Reason,
    pub(super) error_bits: Option<u32>,
    pub(super) interrupted: bool,
    pub(super) needs_new_variables: bool,
    pub(super) cover: Cover,
    pub(super) algebraic: Option<AlgebraicCover>,
    /// Submodules of the minimal inverse system that all symmetric balanced forms pair to zero.
    pub(super) orthogonal: (Module, Module),
    pub(super) witness: OnceLock<Option<Witness>>,
}

impl Facts {
    pub(super) fn find(algebra: &Algebra, search: Search) -> Self {
        let _task = Task::new("Gorenstein colength", None);
        if algebra.is_gorenstein() {
            let minimal = algebra.minimal_module();
            return Self {
                search,
                is_refined: false,
                state: None,
                lower: 0,
                exact_lower: 0,
                form_bound: 0,
                is_form_bound_sharp: true,
                reason: Reason::Gorenstein,
                error_bits: None,
                interrupted: false,
                needs_new_variables: false,
                cover: Cover::itself(algebra),
                algebraic: None,
                orthogonal: (minimal.spanned(&[]), minimal.clone()),
                witness: OnceLock::new(),
            };
        }
        Self::after(algebra, State::new(algebra.minimal_module(), search.seed), search, search.budget)
    }

    /// Takes a search further by `budget`, which brings it to the whole budget of `search`.
    pub(super) fn after(algebra: &Algebra, mut state: State, search: Search, budget: Budget) -> Self {
        let interrupted = match catch(|| state.run(budget.steps())) {
            Err(error) if error.kind() != ErrorKind::Interrupted && error.kind() != ErrorKind::Limit => stop(error),
            outcome => outcome.is_err(),
        };
        shielded(|| {
            let lift = |found: &Found| Cover::lifted(algebra, &found.polynomial, found.colength);
            Self {
                search,
                is_refined: false,
                lower: state.lower,
                exact_lower: state.exact_lower,
                form_bound: state.form_bound(),
                is_form_bound_sharp: state.is_form_bound_sharp(),
                reason: state.reason(),
                error_bits: state.error_bits(),
                interrupted,
                needs_new_variables: state.needs_new_variables,
                cover: lift(&state.cover),
                algebraic: state.algebraic.as_ref().map(|found| AlgebraicCover::new(&lift(found))),
                orthogonal: state.bound.orthogonal.clone(),
                witness: OnceLock::new(),
                state: (state.exact_lower < state.cover.colength).then(|| state.clone()),
            }
        })
    }
}
