//! Lowering the upper bound by guesses, which are then turned into covers over the ground field.

use super::anneal::Annealer;
use super::guess::{Guess, Setting};
use super::state::{State, Terms};
use super::walk::Walk;
use crate::control::{attempt, spent};
use crate::polynomial::Polynomial;

/// A guess is one of many, so its form gets only one part in so many of what shortening a cover does.
const FORM_DIVISOR: u64 = 32;

/// The state of the guessing.
#[derive(Clone)]
pub(super) struct Explorer {
    walk: Walk,
    annealer: Option<Annealer>,
    /// The steps that annealing has had more than the walk.
    lead: i64,
    pub(super) guesses: usize,
    /// Guesses that seem to carry covers, each better than the one before, and not yet tried over the ground field.
    proposals: Vec<Guess>,
}

impl Explorer {
    pub(super) fn visit(&mut self, guess: &Guess) {
        self.walk.visit(guess);
    }

    pub(super) fn propose(&mut self, guess: Guess) {
        if self.proposals.last().is_none_or(|best| guess.length() < best.length()) {
            self.proposals.push(guess);
        }
    }
}

impl State {
    pub(super) fn setting(&self) -> Setting {
        Setting { module: self.module.clone(), kernels: self.bound.kernels.clone(), ground: self.module.field() }
    }

    pub(super) fn explorer(&mut self) -> &mut Explorer {
        let setting = self.setting();
        self.explorer.get_or_insert_with(|| Explorer {
            walk: Walk::new(setting.guide()),
            annealer: None,
            lead: 0,
            guesses: 0,
            proposals: Vec::new(),
        })
    }

    pub(super) fn guide(&mut self) -> Setting {
        self.explorer().walk.guide.clone()
    }

    /// Whether the N over Q with these generators seems to carry a cover modulo a prime.
    pub(super) fn may_carry(&mut self, generators: Vec<Polynomial>) -> bool {
        let guide = self.guide();
        let mut random = self.random.clone();
        Guess::generated(&guide, generators)
            .is_none_or(|guess| self.explorer().walk.descent(guess, &mut random).deficiency == 0)
    }

    /// The length of the best guess that has not been tried over the ground field, if that would be a gain.
    pub(super) fn proposed(&self) -> Option<usize> {
        self.explorer.as_ref()?.proposals.last().map(Guess::length).filter(|&length| length < self.cover.colength)
    }

    /// Tries the best proposal over the ground field. It is kept if that is cut short.
    pub(super) fn lift_best(&mut self, terms: Terms) {
        self.lift(0, terms);
    }

    /// Tries the proposal that has so many better ones, if there is one and it would be a gain.
    fn lift(&mut self, rank: usize, terms: Terms) -> Option<()> {
        let before = self.cover.colength;
        let proposals = &mut self.explorer().proposals;
        proposals.retain(|guess| guess.length() < before);
        let index = proposals.len().checked_sub(rank + 1)?;
        if let Some(dual) = proposals[index].clone().lifted(&self.setting()) {
            self.try_submodule(&dual, terms);
            if self.cover.colength < before {
                self.unshortened = matches!(terms, Terms::Any).then_some(dual);
            }
        }
        self.explorer().proposals.remove(index);
        Some(())
    }

    /// Tries the proposals from the best down, each with half of what is left of `steps`.
    pub(super) fn lift_any(&mut self, steps: u64) {
        let end = spent().saturating_add(steps);
        let mut rank = 0;
        while spent() < end {
            match attempt((end - spent()).div_ceil(2), || self.lift(rank, Terms::Any)) {
                Some(None) => return,
                Some(Some(())) => {}
                None => rank += 1,
            }
        }
    }

    /// Guesses until the bounds meet, or seem to, or the budget ends.
    pub(super) fn explore(&mut self) {
        if self.module.is_monomial() && self.explorer().annealer.is_none() {
            let annealer = Annealer::new(&self.module, &self.bound.floor);
            self.explorer().annealer = Some(annealer);
        }
        loop {
            let bounds = self.lower..self.proposed().unwrap_or(self.cover.colength);
            if bounds.is_empty() {
                return;
            }
            if let Some(guess) = self.guess(bounds.clone()).filter(|guess| guess.length() < bounds.end) {
                self.explorer().propose(guess);
                attempt(self.shortening_steps, || self.lift_best(Terms::Any));
            }
        }
    }

    /// Annealing and the walk get equal shares.
    fn guess(&mut self, bounds: std::ops::Range<usize>) -> Option<Guess> {
        let Explorer { walk, annealer, lead, guesses, .. } = self.explorer.as_mut()?;
        *guesses += 1;
        let start = spent();
        let Some(annealer) = annealer.as_mut().filter(|_| *lead <= 0) else {
            let guess = walk.step(bounds, self.shortening_steps / FORM_DIVISOR, &mut self.random);
            *lead -= (spent() - start) as i64;
            return guess;
        };
        let monomials = annealer.run(&mut self.random);
        *lead += (spent() - start) as i64;
        let guess = Guess::generated(&walk.guide, monomials.filter(|monomials| monomials.len() <= bounds.end)?)?;
        walk.visit(&guess);
        Some(guess)
    }
}
