//! The exact test, one colength at a time: Theorem 4 of `docs/colength.md`.

use std::ops::ControlFlow;

use super::state::{State, Terms};
use crate::covers::construction::NewVariables;
use crate::covers::parametric::{Candidates, Piece, Question, Wanted};

/// After so many rounds without a rational point, a point over an extension will do.
const ROUNDS: usize = 40;

/// The cover that the exact test is asked for.
#[derive(Clone, Copy)]
struct Goal {
    colength: usize,
    /// The most that it may have, if there is a limit.
    new_variables: Option<usize>,
}

impl State {
    /// Raises the lower bound, one colength at a time, until it meets a cover.
    pub(super) fn decide_levels(&mut self) {
        while self.lower < self.upper() && !self.is_reached(self.lower, self.bound.corank()) {
            self.lower += 1;
            if self.bound.proof.is_some() {
                self.exact_lower = self.lower;
            }
        }
        // The same test does without a rank that is not proved, at the cost of more candidates.
        while self.exact_lower < self.lower {
            if self.is_reached(self.exact_lower, self.bound.proved()) {
                self.lower = self.exact_lower;
            } else {
                self.exact_lower += 1;
            }
        }
    }

    /// Whether there is a cover of this colength, given that no form has a corank below `corank`.
    fn is_reached(&mut self, level: usize, corank: usize) -> bool {
        let goal = Goal { colength: level, new_variables: None };
        (0..=level - corank).any(|beyond| self.examine(goal, beyond))
    }

    /// Looks for a cover of the same colength with no new variable, then with one, and so on. If
    /// there is none with fewer than the cover that this leaves, that is a proof.
    pub(super) fn minimize_variables(&mut self) {
        let colength = self.cover.colength;
        let mut none_with_fewer = true;
        let mut count = 0;
        while count < self.new_variables() {
            let goal = Goal { colength, new_variables: Some(count) };
            let mut exists = false;
            for beyond in 0..=colength - self.bound.proved() {
                exists |= !self.meets(goal) && self.examine(goal, beyond);
            }
            // There may be such covers over an extension only.
            none_with_fewer &= !exists || self.new_variables() == count;
            count += 1;
        }
        self.needs_new_variables = none_with_fewer && self.new_variables() > 0 && self.cover.colength == colength;
    }

    fn meets(&self, goal: Goal) -> bool {
        self.cover.colength <= goal.colength && goal.new_variables.is_none_or(|most| self.new_variables() <= most)
    }

    /// Whether some N, of which so much lies beyond M, carries a cover that meets the goal over the
    /// algebraic closure. If so, it looks for one.
    fn examine(&mut self, goal: Goal, beyond: usize) -> bool {
        // With a bound on the new variables, N lives in the ring that has them, and no more are added.
        let (extra, new_variables) = match goal.new_variables {
            Some(most) => (most, NewVariables::Forbidden),
            None => (beyond, NewVariables::Allowed),
        };
        let (module, candidates) = self.bound.candidates(goal.colength, beyond, extra);
        let question = Question { module: &module, new_variables, wanted: Wanted::Existence };
        let mut passed = false;
        let _ = question.ask(&candidates, &mut |piece| {
            passed = true;
            self.realize(&candidates, &piece, goal)
        });
        passed
    }

    /// Turns a family that carries covers into one cover, and breaks if that is rational and meets the goal.
    fn realize(&mut self, candidates: &Candidates, piece: &Piece, goal: Goal) -> ControlFlow<()> {
        let length = goal.colength;
        for round in 0.. {
            if round >= ROUNDS && self.upper() <= length {
                break;
            }
            for (field, point) in piece.cell.base.points(round, &mut self.random) {
                let useful = self
                    .algebraic
                    .as_ref()
                    .is_none_or(|known| known.colength > length || known.polynomial.field().degree() > field.degree());
                let wanted = field == self.module.field() || useful && self.cover.colength > length;
                if wanted
                    && self.try_submodule(&candidates.at(&piece.cell, field, &point), Terms::Few)
                    && self.meets(goal)
                {
                    return ControlFlow::Break(());
                }
            }
        }
        ControlFlow::Continue(())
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
        state.prove_rank(0);
        state.sample_rank();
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
