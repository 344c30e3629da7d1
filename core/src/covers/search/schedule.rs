//! The order of the search, and how much work each part of it gets.
//!
//! 1. The first bounds settle most algebras.
//! 2. The exact test raises the lower bound, and guesses lower the upper one. Neither knows what it
//!    will need, so they take turns.
//! 3. The cover is made nicer: over the ground field, with few terms, and in few variables.
//!
//! All work beyond that of the first bounds comes out of the budget, and ends with it. A further
//! budget takes up the work where it stopped.

use super::state::{State, Terms};
use crate::control::{Task, attempt, spent};

/// A cover that was guessed is long. At most one part in so many of the budget is kept for shortening it.
const SHORTENING_DIVISOR: u64 = 8;

/// Over Q, one part in so many of the budget is kept for a guess that was too hard to lift at once.
const LIFTING_DIVISOR: u64 = 2;

/// Once a cover over an extension has closed the gap, the exact test and the guesses for one over the
/// ground field, which may not exist, each get one part in so many of what is left.
const GROUND_FIELD_DIVISOR: u64 = 4;

/// Fewer variables are only a nicety, so the search for them gets one part in so many of what is left.
const VARIABLES_DIVISOR: u64 = 8;

/// The first turn of the exact test. It decides most gaps up to length 20.
const FIRST_TURN: u64 = 30_000_000;

/// The end of a turn throws away the job in hand, so the turns grow by this factor.
const TURN_GROWTH: u64 = 4;

/// The exact test has no hope of crossing a gap wider than this, and guesses do well there.
const NARROW_GAP: usize = 3;

/// In a wide gap the guesses get this multiple of the exact test's turn, and in a narrow one this fraction.
const GUESSES_MULTIPLE: u64 = 2;
const GUESSES_DIVISOR: u64 = 3;

/// Progress is reported in thousandths of a unit.
const STEPS_PER_MARK: u64 = 1_000_000;

/// The count of steps at which the budget ends.
#[derive(Clone, Copy)]
struct Deadline(u64);

impl Deadline {
    fn left(self) -> u64 {
        self.0.saturating_sub(spent())
    }
}

/// The turn after `turn`. Where a whole round would not fit in what is `left`, the exact test gets
/// one last turn, as long as can be beside the guesses of a narrow gap.
fn next_turn(turn: u64, left: u64) -> u64 {
    let longest_round = turn.saturating_mul(TURN_GROWTH * (1 + GUESSES_MULTIPLE));
    if longest_round > left { (left / (1 + GUESSES_DIVISOR) * GUESSES_DIVISOR).max(turn) } else { TURN_GROWTH * turn }
}

impl State {
    /// Completes the first bounds if need be, and improves them with at most `steps` more.
    pub(in crate::covers) fn run(&mut self, steps: u64) {
        let is_resumed = self.turn.is_some();
        let left = if is_resumed { steps } else { self.first_bounds(steps) };
        let deadline = Deadline(spent().saturating_add(left));
        let task = Task::new("closing the gap", (steps < u64::MAX).then_some(deadline.left() / STEPS_PER_MARK));
        if is_resumed {
            attempt(deadline.left(), || self.try_lifted_form());
        }
        self.take_turns(deadline, &task);
        self.improve_cover(deadline);
    }

    fn take_turns(&mut self, deadline: Deadline, task: &Task) {
        let steps = deadline.left();
        let left = |state: &Self| deadline.left().saturating_sub(state.reserve(steps));
        let mut turn = *self.turn.get_or_insert(FIRST_TURN);
        while (self.lower < self.upper() || self.exact_lower < self.lower) && left(self) > 0 {
            attempt(left(self).min(turn), || self.decide_levels());
            task.set((steps - deadline.left()) / STEPS_PER_MARK);
            attempt(left(self).min(self.guesses_beside(turn)), || self.explore());
            attempt(left(self).min(turn), || self.lift_best(Terms::Any));
            turn = next_turn(turn, left(self));
            self.turn = Some(turn);
        }
    }

    /// The part of a budget that the turns must leave.
    fn reserve(&self, steps: u64) -> u64 {
        match (self.proposed(), &self.unshortened) {
            (Some(_), _) => steps / LIFTING_DIVISOR,
            // Twice the shortening, since the cover has to be found again first.
            (None, Some(_)) => (2 * self.shortening_steps).min(steps / SHORTENING_DIVISOR),
            (None, None) => 0,
        }
    }

    fn improve_cover(&mut self, deadline: Deadline) {
        if self.algebraic.is_some() {
            attempt(deadline.left() / GROUND_FIELD_DIVISOR, || self.explore());
            attempt(deadline.left() / GROUND_FIELD_DIVISOR, || self.decide_levels());
        }
        if self.proposed().is_some() {
            self.lift_any(deadline.left());
        }
        if let Some(dual) = self.unshortened.clone().filter(|dual| dual.length() <= self.cover.colength) {
            // A shortening that the deadline cuts off gives nothing, so it must end well before.
            let usual = self.shortening_steps;
            self.shortening_steps = usual.min(deadline.left() / 2);
            if attempt(deadline.left(), || self.try_submodule(&dual, Terms::Few)).is_some() {
                self.unshortened = None;
            }
            self.shortening_steps = usual;
        }
        if self.new_variables() > 0 && self.cover.colength == self.lower && !self.needs_new_variables {
            attempt(deadline.left() / VARIABLES_DIVISOR, || self.minimize_variables());
        }
    }

    /// The work for guesses that goes with a turn of the exact test.
    fn guesses_beside(&self, turn: u64) -> u64 {
        if self.upper() > self.lower + NARROW_GAP {
            turn.saturating_mul(GUESSES_MULTIPLE)
        } else {
            turn / GUESSES_DIVISOR
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_budget_adds_no_more_than_its_steps_to_the_first_bounds() {
        let budget = 3_000_000;
        for ideal in ["x^5, y^5, z^5, x^2*y^2*z^2", "x^3, y^3, z^3, (x + y + z)^3", "x^2, x*z, y^2, y*z^2, z^4"] {
            let algebra = crate::duality::algebra(ideal).unwrap();
            let work = |steps| {
                let start = spent();
                State::new(algebra.module(), 0).run(steps);
                spent() - start
            };
            // The step that passes the deadline is finished.
            assert!(work(budget) <= work(0) + budget + budget / 20, "{ideal}");
        }
    }
}
