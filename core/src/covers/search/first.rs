//! The first bounds: the forms, their rank, and a few constructions of covers.
//!
//! They settle most algebras. With a budget of 0 their work depends on the algebra alone.

use super::guess::Guess;
use super::intersection;
use super::lifted_form::LiftedForm;
use super::state::{State, Terms};
use crate::control::{attempt, spent};
use crate::covers::kernels::Preference;
use crate::covers::lower_bound::LowerBound;
use crate::duality::Module;
use crate::number::{Field, Random};

/// The work for shortening one cover is this, which is ample up to length 20 or so, plus a
/// multiple of what the forms took, which follows the size of the algebra.
const SHORTENING_STEPS: u64 = 50_000_000;
const SHORTENING_MULTIPLE: u64 = 4;

/// The forms of a small or sparse algebra take no more than this, plus so much for each of their equations.
const SPARSE_FORMS_STEPS: u64 = 20_000_000;
const STEPS_PER_EQUATION: u64 = 1_000;
/// Up to this length an algebra counts as small, whatever its coefficients.
const SMALL_LENGTH: usize = 30;
/// Where the degrees of the forms leave a gap, so much goes to finding them all: some seconds.
const DENSE_FORMS_STEPS: u64 = 3_000_000_000;
/// Over Q they get this, and so does each construction, if a prime shows that this is worth while.
const RATIONAL_FORMS_STEPS: u64 = 20_000_000_000;

/// Over Q, the exact solution for a lifted form gets at least this: about two seconds.
const LIFTED_FORM_STEPS: u64 = 4_000_000_000;

/// A construction is about as hard as the first cover. It belongs to the first bounds up to this
/// multiple of that work, and may go on at the cost of one part in [`CONSTRUCTION_DIVISOR`] of the budget.
const CONSTRUCTION_MULTIPLE: u64 = 4;
const CONSTRUCTION_DIVISOR: u64 = 4;

/// The kernels to try: those of so many sparse forms, and then of random forms with weights of these heights.
const SPARSE_KERNELS: usize = 3;
const KERNEL_HEIGHTS: [u64; 3] = [1, 3, 100];

/// Whether exact arithmetic is so much slower than that modulo a prime that a prime should be asked first.
fn is_dear(module: &Module) -> bool {
    module.field() == Field::Q && module.length() > SMALL_LENGTH && module.is_bulky()
}

/// The steps that each construction gets for free, and what is left of the budget.
struct Allowance {
    own: u64,
    budget: u64,
}

impl Allowance {
    /// Runs `work` within its own steps and one part in `divisor` of the budget. It is told their sum.
    fn spend<T>(&mut self, divisor: u64, work: impl FnOnce(u64) -> T) -> Option<T> {
        let start = spent();
        let steps = self.own.saturating_add(self.budget / divisor);
        let outcome = attempt(steps, || work(steps));
        self.budget = self.budget.saturating_sub((spent() - start).saturating_sub(self.own));
        outcome
    }
}

impl State {
    /// Finds a bound from the symmetric forms: from all of them if that is quick, and else from their degrees.
    pub(in crate::covers) fn new(module: &Module, seed: u64) -> Self {
        let start = spent();
        let mut random = Random::new(seed);
        let field = module.field();
        let equations = (module.top().generators.len().pow(2) * module.length()) as u64 / 2;
        let steps = if field.is_prime_field() { SPARSE_FORMS_STEPS + STEPS_PER_EQUATION * equations } else { u64::MAX };
        let bound = (!is_dear(module)).then(|| attempt(steps, || LowerBound::new(module, &mut random))).flatten();
        let bound = bound.unwrap_or_else(|| LowerBound::by_degrees(module));
        Self::with_bound(module, bound, random, SHORTENING_STEPS + SHORTENING_MULTIPLE * (spent() - start))
    }

    /// Completes the first bounds, and returns what they have left of the budget.
    pub(super) fn first_bounds(&mut self, budget: u64) -> u64 {
        let start = spent();
        self.try_first_kernel();
        let own = self.shortening_steps + CONSTRUCTION_MULTIPLE * (spent() - start);
        let mut allowance = Allowance { own, budget };
        if self.bound.kernels.is_none() && self.lower < self.cover.colength {
            self.find_all_forms(&mut allowance);
        }
        allowance.spend(CONSTRUCTION_DIVISOR, |steps| self.bound.prove(steps, &mut self.random));
        self.accept_rank();
        let constructions: [fn(&mut Self); 3] = [Self::try_kernels, Self::try_powers, Self::try_general_intersection];
        for construction in constructions {
            allowance.spend(CONSTRUCTION_DIVISOR, |_| construction(self));
        }
        // Over Q this cover has long coefficients, and where it is the best, no guess comes near it.
        self.form = allowance.spend(CONSTRUCTION_DIVISOR, |_| self.promising_form()).flatten();
        if self.module.field() == Field::Q {
            allowance.own = allowance.own.max(LIFTED_FORM_STEPS);
        }
        allowance.spend(1, |_| self.try_lifted_form());
        allowance.budget
    }

    /// Takes the rank that is proved, or else the one that holds with high probability.
    pub(super) fn accept_rank(&mut self) {
        self.exact_lower = self.bound.proved();
        self.lower = self.exact_lower;
        if self.bound.proof.is_none() {
            self.bound.sample(&mut self.random);
            self.lower = self.bound.corank();
        }
    }

    /// Over Q the forms are dear, so a prime is asked first whether they would raise the bound or
    /// decide the colength. If not, they serve only the constructions for an algebra that is not graded.
    fn find_all_forms(&mut self, allowance: &mut Allowance) {
        let (steps, is_needed) = match self.module.guide() {
            None => (DENSE_FORMS_STEPS, true),
            Some(guide) => {
                let mut shadow = Self::new(&guide, 0);
                shadow.first_bounds(0);
                self.modular = Some(shadow.cover.colength);
                (RATIONAL_FORMS_STEPS, shadow.lower > self.lower || shadow.lower == shadow.cover.colength)
            }
        };
        let Self { module, random, .. } = self;
        let all = if is_needed {
            attempt(steps, || LowerBound::new(module, random))
        } else if module.is_homogeneous() || self.modular >= Some(self.cover.colength) {
            None
        } else {
            allowance.spend(CONSTRUCTION_DIVISOR, |_| LowerBound::new(module, random))
        };
        if let Some(all) = all {
            self.bound = all.joined(&self.bound);
            self.explorer = None;
            if self.modular.is_some_and(|modular| modular <= self.bound.corank()) {
                allowance.own = allowance.own.max(steps);
            }
            attempt(steps, || self.try_first_kernel());
        }
    }

    /// Looks for a cover through the kernel of the simplest form of the greatest rank.
    fn try_first_kernel(&mut self) {
        if self.bound.is_forced() {
            self.try_kernel(&self.bound.floor.clone());
        } else if let Some(kernels) = self.bound.kernels.clone() {
            let weights = kernels.sparse(0, Preference::Shortest, self.shortening_steps, &mut self.random);
            self.try_kernel(&kernels.forms.kernel(&self.module, &weights));
        }
    }

    fn try_kernel(&mut self, kernel: &Module) {
        if !is_dear(&self.module) || self.may_carry(kernel.generators()) {
            self.try_submodule(kernel, Terms::Few);
        }
    }

    /// The kernels of a few forms of the greatest rank, from the simplest to the generic.
    fn try_kernels(&mut self) {
        let Some(kernels) = self.bound.kernels.clone() else { return };
        for height in [None; SPARSE_KERNELS].into_iter().chain(KERNEL_HEIGHTS.map(Some)) {
            let is_best = self.cover.colength == self.lower && self.new_variables() == 0;
            if self.bound.is_forced() || is_best {
                return;
            }
            let weights = match height {
                None => kernels.sparse(0, Preference::Random, self.shortening_steps, &mut self.random),
                Some(height) => kernels.random(height, &mut self.random),
            };
            let kernel = kernels.forms.kernel(&self.module, &weights);
            if kernel.length() <= self.cover.colength {
                self.try_kernel(&kernel);
            }
        }
    }

    fn try_powers(&mut self) {
        if self.lower < self.cover.colength {
            let guess = intersection::of_powers(&self.guide(), self.cover.colength);
            self.take_construction(guess);
        }
    }

    fn try_general_intersection(&mut self) {
        if self.lower < self.cover.colength {
            let steps = self.shortening_steps / SHORTENING_MULTIPLE;
            let guess = intersection::general(&self.guide(), self.cover.colength, steps, &mut self.random);
            self.take_construction(guess);
        }
    }

    fn take_construction(&mut self, guess: Option<Guess>) {
        if let Some(guess) = guess {
            self.explorer().walk.visit(&guess);
            self.explorer().propose(guess);
            self.lift_best(Terms::Few);
        }
    }

    /// A form whose lift is a better cover than the best so far, at least modulo a prime, with its colength.
    fn promising_form(&mut self) -> Option<(LiftedForm, usize)> {
        if self.lower == self.cover.colength {
            return None;
        }
        let guide = self.guide();
        let form = LiftedForm::new(&self.setting(), &guide, &mut self.random)?;
        let guess = form.guess(&guide).filter(|guess| guess.length() < self.module.length())?;
        self.explorer().walk.visit(&guess);
        let colength = guess.length();
        (colength < self.cover.colength).then(|| {
            self.explorer().propose(guess);
            (form, colength)
        })
    }

    pub(super) fn try_lifted_form(&mut self) {
        let Some((form, colength)) = self.form.clone() else { return };
        if let Some((module, cover)) = form.cover(&self.setting()) {
            let guide = self.guide();
            let colength = if guide.is_guide() { form.colength(&guide, &cover) } else { Some(colength) };
            self.offer(&cover, colength, Terms::Any);
            if module.length() <= SMALL_LENGTH {
                self.unshortened = Some(module.colon_by(&[cover]).inverse_system());
            }
        }
        self.form = None;
    }
}
