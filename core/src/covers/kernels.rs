//! Choosing among the symmetric balanced forms: one of the greatest rank, a sparse one, or a random one.

use super::forms::Forms;
use super::sparse_point::{best_point, lifted, shuffle, simplified};
use crate::number::{Number, Random};

/// Which basis forms a sparse form keeps for longest.
#[derive(Clone, Copy)]
pub(super) enum Preference {
    Shortest,
    Random,
}

/// All the forms of M, with the best that was seen over the ground field.
pub(super) struct Kernels {
    pub(super) forms: Forms,
    /// Over Q, the forms modulo a prime, for ranks.
    guide: Option<Forms>,
    best_weights: Vec<Number>,
    pub(super) best_rank: usize,
}

impl Kernels {
    /// No form has a rank above `ceiling`.
    pub(super) fn new(forms: Forms, ceiling: usize, random: &mut Random) -> Self {
        let guide = forms.reduced();
        let sampled = guide.as_ref().unwrap_or(&forms);
        let (best_weights, best_rank) =
            best_point(sampled.field(), forms.basis.len(), ceiling, random, &|point| sampled.rank(point));
        Self { forms, guide, best_weights, best_rank }
    }

    /// The forms over the field in which ranks are taken.
    pub(super) fn sampled(&self) -> &Forms {
        self.guide.as_ref().unwrap_or(&self.forms)
    }

    /// The weights of a form with few terms whose rank is within `slack` of the best.
    pub(super) fn sparse(&self, slack: usize, preference: Preference, steps: u64, random: &mut Random) -> Vec<Number> {
        let sampled = self.sampled();
        let mut order: Vec<_> = (0..sampled.basis.len()).collect();
        match preference {
            Preference::Shortest => order.sort_by_key(|&i| self.forms.basis[i].bits()),
            Preference::Random => shuffle(&mut order, random),
        }
        let point = self.best_weights.clone();
        let target = self.best_rank.saturating_sub(slack);
        let point = simplified(sampled.field(), point, &order, target, steps, random, &|point| sampled.rank(point));
        lifted(point, sampled.field(), self.forms.field())
    }

    /// Random weights of at most this height.
    pub(super) fn random(&self, height: u64, random: &mut Random) -> Vec<Number> {
        self.forms.basis.iter().map(|_| random.small(self.forms.field(), height)).collect()
    }
}
