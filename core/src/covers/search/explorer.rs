//! The sources of guesses, and the guesses that wait to be tried over the ground field.

use std::ops::Range;

use super::anneal::Annealer;
use super::guess::{Guess, Setting};
use super::walk::Walk;
use crate::control::spent;
use crate::number::Random;

#[derive(Clone)]
pub(super) struct Explorer {
    pub(super) walk: Walk,
    pub(super) annealer: Option<Annealer>,
    /// The steps that annealing has had more than the walk.
    lead: i64,
    pub(super) guesses: usize,
    /// Guesses that seem to carry covers, each better than the one before.
    pub(super) proposals: Vec<Guess>,
}

impl Explorer {
    pub(super) fn new(guide: Setting) -> Self {
        Self { walk: Walk::new(guide), annealer: None, lead: 0, guesses: 0, proposals: Vec::new() }
    }

    pub(super) fn propose(&mut self, guess: Guess) {
        if self.proposals.last().is_none_or(|best| guess.length() < best.length()) {
            self.proposals.push(guess);
        }
    }

    /// Annealing and the walk get equal shares. The arguments are those of [`Walk::step`].
    pub(super) fn guess(&mut self, bounds: Range<usize>, steps: u64, random: &mut Random) -> Option<Guess> {
        self.guesses += 1;
        let start = spent();
        let Some(annealer) = self.annealer.as_mut().filter(|_| self.lead <= 0) else {
            let guess = self.walk.step(bounds, steps, random);
            self.lead -= (spent() - start) as i64;
            return guess;
        };
        let monomials = annealer.run(random);
        self.lead += (spent() - start) as i64;
        let guess = Guess::generated(&self.walk.guide, monomials.filter(|monomials| monomials.len() <= bounds.end)?)?;
        self.walk.visit(&guess);
        Some(guess)
    }
}
