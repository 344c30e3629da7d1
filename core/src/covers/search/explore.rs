//! Lowering the upper bound by guesses, which are then turned into covers over the ground field.

use super::anneal::Annealer;
use super::explorer::Explorer;
use super::guess::{Guess, Setting};
use super::state::{State, Terms};
use crate::control::{attempt, spent};
use crate::polynomial::Polynomial;

/// A guess is one of many, so its form gets only one part in so many of what shortening a cover does.
const FORM_DIVISOR: u64 = 32;

impl State {
    pub(super) fn setting(&self) -> Setting {
        Setting { module: self.module.clone(), kernels: self.bound.kernels.clone(), ground: self.module.field() }
    }

    pub(super) fn explorer(&mut self) -> &mut Explorer {
        let setting = self.setting();
        self.explorer.get_or_insert_with(|| Explorer::new(setting.guide()))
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
        if self.explorer().annealer.is_none() && self.module.is_monomial() {
            let annealer = Annealer::new(&self.module, &self.bound.floor);
            self.explorer().annealer = Some(annealer);
        }
        loop {
            let bounds = self.lower..self.proposed().unwrap_or(self.cover.colength);
            if bounds.is_empty() {
                return;
            }
            let steps = self.shortening_steps / FORM_DIVISOR;
            let guess =
                self.explorer.as_mut().and_then(|explorer| explorer.guess(bounds.clone(), steps, &mut self.random));
            if let Some(guess) = guess.filter(|guess| guess.length() < bounds.end) {
                self.explorer().propose(guess);
                attempt(self.shortening_steps, || self.lift_best(Terms::Any));
            }
        }
    }
}
