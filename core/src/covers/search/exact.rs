//! The exact test, one colength at a time: Theorem 4 of `docs/colength.md`.

use std::sync::Arc;

use super::agenda::{Agenda, Case, Goal, Work};
use super::state::{State, Terms};
use crate::control::attempt;
use crate::covers::construction::NewVariables;
use crate::covers::parametric::{Cell, Job, Question, Wanted};

/// After so many rounds without a rational point, a point over an extension will do.
const ROUNDS: usize = 40;
/// A family that is only likely to carry covers gets so many rounds.
const LIKELY_ROUNDS: usize = 12;

impl State {
    /// Raises the lower bound, one colength at a time, until it meets a cover over the ground field.
    pub(super) fn decide_levels(&mut self) {
        let goal = |colength, corank| Goal { colength, corank, new_variables: None };
        while self.lower < self.upper() && !self.is_reached(goal(self.lower, self.bound.corank())) {
            self.lower += 1;
            if self.bound.proof.is_some() {
                self.exact_lower = self.lower;
            }
        }
        // The same test does without a rank that is not proved, at the cost of more candidates.
        while self.exact_lower < self.lower {
            if self.is_reached(goal(self.exact_lower, self.bound.proved())) {
                self.lower = self.exact_lower;
            } else {
                self.exact_lower += 1;
            }
        }
        if self.lower < self.cover.colength {
            self.is_reached(goal(self.lower, self.bound.corank()));
        }
    }

    /// Looks for a cover of the same colength with no new variable, then with one, and so on. If
    /// there is none with fewer than the cover that this leaves, that is a proof.
    pub(super) fn minimize_variables(&mut self) {
        let colength = self.cover.colength;
        let mut none_with_fewer = true;
        let mut count = 0;
        while count < self.new_variables() {
            let exists = self.is_reached(Goal { colength, corank: self.bound.proved(), new_variables: Some(count) });
            // There may be such covers over an extension only.
            none_with_fewer &= !exists || self.new_variables() == count;
            count += 1;
        }
        self.needs_new_variables = none_with_fewer && self.new_variables() > 0 && self.cover.colength == colength;
    }

    fn meets(&self, goal: Goal) -> bool {
        self.cover.colength <= goal.colength && goal.new_variables.is_none_or(|most| self.new_variables() <= most)
    }

    fn agenda(&mut self, goal: Goal) -> &mut Agenda {
        self.agenda.take_if(|agenda| agenda.goal != goal);
        self.agenda.get_or_insert_with(|| Agenda::new(goal))
    }

    /// Whether some cover meets the goal over the algebraic closure. If so, it looks for one over the
    /// ground field. Where it is cut short, it goes on at the next call.
    fn is_reached(&mut self, goal: Goal) -> bool {
        while !self.meets(goal) {
            let agenda = self.agenda(goal);
            let Some((work, steps)) = agenda.next() else { return agenda.is_reached };
            let outcome = attempt(steps, || self.perform(&work, goal));
            self.agenda(goal).record(outcome);
        }
        true
    }

    fn perform(&mut self, work: &Work, goal: Goal) -> Vec<Work> {
        let examine = |case: &Arc<Case>, jobs: Vec<Job>| {
            jobs.into_iter().map(|job| Work::Examine(case.clone(), job)).collect::<Vec<_>>()
        };
        match work {
            &Work::Open { beyond, extra } => {
                let (module, candidates) = self.bound.candidates(goal.colength, beyond, extra);
                let (needed, new_variables) = match goal.new_variables {
                    Some(_) => (0, NewVariables::Forbidden),
                    None => (extra, NewVariables::Allowed),
                };
                let candidates = candidates.holding(needed);
                let jobs = Job::all(&candidates);
                examine(&Arc::new(Case { module, candidates, new_variables }), jobs)
            }
            Work::Examine(case, job) => {
                let Case { module, candidates, new_variables } = &**case;
                let question = Question { module, new_variables: *new_variables, wanted: Wanted::Existence };
                let outcome = question.run(candidates, job);
                let proved = outcome.piece.map(|piece| Work::Realize(case.clone(), piece.cell));
                let likely = outcome.likely.map(|cell| Work::Try(case.clone(), cell));
                proved.into_iter().chain(likely).chain(examine(case, outcome.jobs)).collect()
            }
            Work::Realize(case, cell) => {
                for round in 0.. {
                    if round >= ROUNDS && self.upper() <= goal.colength || self.try_points(case, cell, round, goal) {
                        break;
                    }
                }
                Vec::new()
            }
            Work::Try(case, cell) => {
                _ = (0..LIKELY_ROUNDS).any(|round| self.try_points(case, cell, round, goal));
                Vec::new()
            }
        }
    }

    /// Tries some points of a family, and says whether one gave a cover that meets the goal.
    fn try_points(&mut self, case: &Case, cell: &Cell, round: usize, goal: Goal) -> bool {
        let length = goal.colength;
        cell.base.points(round, &mut self.random).into_iter().any(|(field, point)| {
            let useful = self
                .algebraic
                .as_ref()
                .is_none_or(|known| known.colength > length || known.polynomial.field().degree() > field.degree());
            (field == self.module.field() || useful && self.cover.colength > length)
                && self.try_submodule(&case.candidates.at(cell, field, &point), Terms::Few)
                && self.meets(goal)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::covers::reason::Reason;

    #[test]
    fn a_rank_that_is_only_sampled_is_labelled_until_the_exact_test_replaces_it() {
        let algebra = crate::duality::algebra("x^2, y^2, z^2, x*y, x*z").unwrap();
        let mut state = State::new(algebra.module(), 0);
        state.accept_rank();
        assert_eq!((state.exact_lower, state.lower, state.reason()), (1, 2, Reason::RandomForms));
        assert!(state.error_bits() >= Some(64) && state.form_bound() == 2);
        state.decide_levels();
        assert_eq!(
            (state.exact_lower, state.upper(), state.reason(), state.error_bits()),
            (2, 2, Reason::Exhaustion, None)
        );
        assert_eq!(state.form_bound(), 1, "a proved result cites no sample");
    }
}
