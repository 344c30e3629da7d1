//! What the exact test has left to do for one colength, and what it does next.

use std::sync::Arc;

use crate::covers::construction::NewVariables;
use crate::covers::parametric::{Candidates, Cell, Job};
use crate::duality::Module;

/// Work is put off once it has taken so many steps, and gets so many times more at each new attempt.
/// Easy work thus comes first, and with it any cover that is easy to find.
const FIRST_ATTEMPT: u64 = 10_000_000;
const GROWTH: u64 = 6;

/// The cover that the exact test is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Goal {
    pub(super) colength: usize,
    /// No form has a smaller corank.
    pub(super) corank: usize,
    /// The most that it may have, if there is a limit.
    pub(super) new_variables: Option<usize>,
}

/// The candidates with one length beyond M, and M in their ring.
pub(super) struct Case {
    pub(super) module: Module,
    pub(super) candidates: Candidates,
    pub(super) new_variables: NewVariables,
}

pub(super) enum Work {
    /// The case with so much beyond M, and so many new variables.
    Open {
        beyond: usize,
        extra: usize,
    },
    Examine(Arc<Case>, Job),
    /// A family that is proved to carry covers, or is likely to.
    Realize(Arc<Case>, Cell),
    Try(Arc<Case>, Cell),
}

#[derive(Clone)]
pub(super) struct Agenda {
    pub(super) goal: Goal,
    /// The work that has been put off never, once, twice, and so on. The last of each list is next.
    waiting: Vec<Vec<Arc<Work>>>,
    /// Whether some cover meets the goal over the algebraic closure.
    pub(super) is_reached: bool,
}

impl Agenda {
    pub(super) fn new(goal: Goal) -> Self {
        // With a bound on the new variables, N lives in the ring that has them.
        let extras = |beyond| goal.new_variables.map_or(0..=beyond, |most| most..=most);
        let cases = (0..=goal.colength - goal.corank)
            .flat_map(|beyond| extras(beyond).map(move |extra| Arc::new(Work::Open { beyond, extra })));
        Self { goal, waiting: vec![cases.rev().collect()], is_reached: false }
    }

    /// The colength, if work on it is left.
    pub(super) fn unfinished(&self) -> Option<usize> {
        self.delays().map(|_| self.goal.colength)
    }

    /// How often the next work has been put off.
    fn delays(&self) -> Option<usize> {
        self.waiting.iter().position(|list| !list.is_empty())
    }

    /// The next work, and the steps that it gets. The last work has nothing to make way for.
    pub(super) fn next(&self) -> Option<(Arc<Work>, u64)> {
        let delays = self.delays()?;
        let is_last = self.waiting.iter().map(Vec::len).sum::<usize>() == 1;
        let steps = if is_last { u64::MAX } else { FIRST_ATTEMPT.saturating_mul(GROWTH.saturating_pow(delays as u32)) };
        Some((self.waiting[delays].last()?.clone(), steps))
    }

    /// Replaces the next work by what it has led to, or puts it off.
    pub(super) fn record(&mut self, outcome: Option<Vec<Work>>) {
        let Some(delays) = self.delays() else { return };
        let work = self.waiting[delays].pop();
        self.waiting.resize(self.waiting.len().max(delays + 2), Vec::new());
        match outcome {
            None => self.waiting[delays + 1].extend(work),
            Some(more) => {
                self.is_reached |= more.iter().any(|work| matches!(work, Work::Realize(..)));
                self.waiting[0].extend(more.into_iter().rev().map(Arc::new));
            }
        }
    }
}
