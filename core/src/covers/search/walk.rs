//! A random walk among the submodules N: up by a few elements, and down as far as it goes.
//!
//! Nothing here needs to be right, only lucky. The odds are a matter of trial.

use std::ops::Range;

use super::descent::Descent;
use super::guess::{Guess, Setting};
use crate::covers::kernels::Preference;
use crate::duality::Module;
use crate::number::{Field, Number, Random};
use crate::polynomial::Polynomial;

/// A descent below the best length goes on while the rank falls short by no more than this.
const TOLERATED_DEFICIENCY: usize = 1;
/// The walk adds at most so many variables.
const NEW_VARIABLES: usize = 2;
/// Over Q each rise may double the digits of N. So the walk goes on only from a guess that takes at
/// most so many steps more than a descent from M.
const DETOUR: usize = 24;
/// The height of the weights of a general element.
const HEIGHT: u64 = 3;
/// After so many descents in a row that do not lead lower, the walk leaves its place for any that carries a cover.
const PATIENCE: usize = 60;

#[derive(Clone)]
pub(super) struct Walk {
    pub(super) guide: Setting,
    /// M with no new variable, with one, and so on.
    modules: Vec<Module>,
    /// Guesses that carry covers: the first of each construction, and the one where the walk is.
    landmarks: Vec<Guess>,
    place: Guess,
    stale: usize,
    kernels: Vec<Guess>,
}

/// 0 with probability 1/2, 1 with probability 1/4, and so on.
fn few(random: &mut Random) -> usize {
    random.below(1 << 12).trailing_ones() as usize
}

impl Walk {
    pub(super) fn new(guide: Setting) -> Self {
        let place = Guess::whole(&guide);
        let modules = vec![guide.module.clone()];
        Self { guide, modules, landmarks: vec![place.clone()], place, stale: 0, kernels: Vec::new() }
    }

    /// Takes note of a guess that carries a cover.
    pub(super) fn visit(&mut self, guess: &Guess) {
        if guess.length() <= self.place.length() {
            self.place = guess.clone();
        }
        self.landmarks.push(guess.clone());
    }

    pub(super) fn descent(&mut self, guess: Guess, random: &mut Random) -> Descent {
        let extra = guess.dual.arity() - self.guide.module.arity();
        while self.modules.len() <= extra {
            self.modules.push(self.guide.module.with_new_variables(self.modules.len()));
        }
        Descent::new(&self.modules[extra], guess, random)
    }

    /// One rise and one descent, which gives the smallest N on the way that carries a cover. There is
    /// none shorter than `bounds.start`, and one of length `bounds.end`. A sparse form gets `steps`.
    pub(super) fn step(&mut self, bounds: Range<usize>, steps: u64, random: &mut Random) -> Option<Guess> {
        let from_kernel = random.below(2) == 0;
        let mut ceiling = match random.below(5) {
            _ if from_kernel => self.kernel(&bounds, steps, random)?,
            0 => self.landmarks[random.index(self.landmarks.len())].clone(),
            _ => self.place.clone(),
        };
        let mut rise = if from_kernel && random.below(4) != 0 {
            usize::from(ceiling.length() < bounds.start) + few(random)
        } else {
            1 + few(random) + few(random) + random.index(bounds.end.saturating_sub(ceiling.length()).max(1))
        };
        while rise > 0 {
            let count = 1 + random.index(rise);
            ceiling = self.grown(ceiling, count, random)?;
            rise -= count;
        }
        let mut descent = self.descent(ceiling, random);
        let mut found = None;
        loop {
            let length = descent.guess.length();
            if descent.deficiency == 0 {
                found = Some(descent.guess.clone());
            }
            let is_lost = length <= bounds.end && descent.deficiency > TOLERATED_DEFICIENCY;
            if is_lost || length <= bounds.start || descent.step(&self.guide, random).is_none() {
                break;
            }
        }
        let found = found?.shortened(&self.guide);
        self.stale = if found.length() < self.place.length() { 0 } else { self.stale + 1 };
        let is_near = found.depth() <= self.guide.module.length().saturating_sub(found.length()) + DETOUR;
        if is_near && (found.length() <= self.place.length() || self.stale > PATIENCE) {
            self.stale %= PATIENCE + 1;
            self.place = found.clone();
        }
        Some(found)
    }

    /// The kernel of a form, usually shorter than the best cover. Without the forms, the elements up to some degree.
    fn kernel(&mut self, bounds: &Range<usize>, steps: u64, random: &mut Random) -> Option<Guess> {
        let whole = Guess::whole(&self.guide);
        let Some(kernels) = &self.guide.kernels else {
            let degree = self.guide.module.staircase().nth(random.index(whole.length()))?.degree();
            return whole.then(&self.guide, move |_, module| Some(module.up_to_degree(degree)));
        };
        self.kernels.retain(|kernel| kernel.length() < bounds.end);
        if !self.kernels.is_empty() && random.below(4) != 0 {
            return Some(self.kernels[random.index(self.kernels.len())].clone());
        }
        let gap = bounds.len();
        let slack = if random.below(2) == 0 { random.index(gap) } else { few(random).min(gap - 1) };
        let weights = match random.below(3) {
            0 if slack == 0 => kernels.random(HEIGHT, random),
            _ => kernels.sparse(slack, Preference::Random, steps, random),
        };
        let kernel = whole.then(&self.guide, move |setting, module| {
            Some(setting.forms()?.kernel(module, &setting.weights(&weights)))
        })?;
        self.kernels.push(kernel.clone());
        Some(kernel)
    }

    /// A guess that is up to `count` longer, by elements of its integral. A third of the time they lie in M.
    fn grown(&self, mut guess: Guess, count: usize, random: &mut Random) -> Option<Guess> {
        let room = if random.below(3) == 0 { Room::Module } else { Room::Anywhere };
        if random.below(8) == 0 && guess.dual.arity() < self.guide.module.arity() + NEW_VARIABLES {
            guess = guess.then(&self.guide, |setting, dual| {
                let wider = setting.module.with_new_variables(dual.arity() + 1 - setting.module.arity());
                Some(dual.transported(wider.acting_ring().clone(), wider.ring().clone()))
            })?;
        }
        let size = room.layer(&self.guide, &guess.dual).len();
        if size == 0 {
            return Some(guess);
        }
        let weights: Vec<_> = (0..count.min(size)).map(|_| pick(self.guide.ground, size, random)).collect();
        guess.then(&self.guide, move |setting, dual| {
            let layer = room.layer(setting, dual);
            let added = weights.iter().map(|weights| setting.combination(dual.ring(), weights, &layer));
            Some(dual.spanned(&dual.raw_basis().iter().cloned().chain(added).collect::<Vec<_>>()))
        })
    }
}

/// Where a new element of N is taken from.
#[derive(Clone, Copy)]
enum Room {
    Module,
    Anywhere,
}

impl Room {
    /// A basis of the choices modulo N, by rising degree.
    fn layer(self, setting: &Setting, dual: &Module) -> Vec<Polynomial> {
        match self {
            Self::Anywhere => dual.primitives().to_vec(),
            Self::Module => {
                let module = setting.module.with_new_variables(dual.arity() - setting.module.arity());
                let mut layer = dual.integral(1).module().meet(&module).basis();
                layer.retain(|b| dual.step(b.leading_monomial()).is_none());
                layer
            }
        }
    }
}

/// The weights of one element, of a short combination, or now and then of a general one up to some place.
fn pick(field: Field, size: usize, random: &mut Random) -> Vec<Number> {
    let mut weights = vec![Number::ZERO; size];
    let last = random.index(size);
    if random.below(6) == 0 {
        weights[..last].fill_with(|| random.small(field, HEIGHT));
    }
    (0..few(random)).for_each(|_| weights[random.index(size)] = random.small(field, 1));
    weights[last] = Number::ONE;
    weights
}
