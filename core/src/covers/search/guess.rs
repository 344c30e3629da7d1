//! Guesses for the submodule N. Over Q they are made modulo a prime, and remember how they were made.
//!
//! Each step has small integers for its choices, and refers only to reduced bases. So the same
//! steps over Q give a module with the same reduction, unless the prime is unlucky.

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::covers::forms::Forms;
use crate::covers::kernels::Kernels;
use crate::duality::Module;
use crate::linear::{Accumulator, Subspace, Vector};
use crate::number::{Field, Number, Remainders};
use crate::polynomial::{Polynomial, Ring};

/// M and its forms, over the ground field or over the one in which guesses are made.
#[derive(Clone)]
pub(super) struct Setting {
    pub(super) module: Module,
    pub(super) kernels: Option<Arc<Kernels>>,
    /// The ground field, in which the weights of all steps lie.
    pub(super) ground: Field,
}

impl Setting {
    /// The setting in which guesses are made.
    pub(super) fn guide(&self) -> Self {
        let module = match &self.kernels {
            Some(kernels) if self.ground == Field::Q => self.module.modulo(kernels.sampled().field()),
            _ => self.module.guide(),
        };
        Self { module: module.unwrap_or_else(|| self.module.clone()), ..self.clone() }
    }

    pub(super) fn is_guide(&self) -> bool {
        self.module.field() != self.ground
    }

    pub(super) fn forms(&self) -> Option<&Forms> {
        self.kernels.as_ref().map(|kernels| if self.is_guide() { kernels.sampled() } else { &kernels.forms })
    }

    /// The images here of some integers of the ground field.
    pub(super) fn weights(&self, weights: &[Number]) -> Vec<Number> {
        weights.iter().map(|c| self.module.field().image(c).unwrap_or_default()).collect()
    }

    /// Σ weightsᵢ·polynomialsᵢ, in a ring of this setting.
    pub(super) fn combination(&self, ring: &Ring, weights: &[Number], polynomials: &[Polynomial]) -> Polynomial {
        Polynomial::combination(ring, self.weights(weights).iter().zip(polynomials))
    }
}

type Step = Arc<dyn Fn(&Setting, &Module) -> Option<Module> + Send + Sync + RefUnwindSafe>;

/// A submodule N in the guide's setting.
#[derive(Clone)]
pub(super) struct Guess {
    pub(super) dual: Module,
    /// The steps from M, if that setting is not the ground field's.
    steps: Vec<Step>,
}

impl Guess {
    /// N = M, which always carries a cover.
    pub(super) fn whole(guide: &Setting) -> Self {
        Self { dual: guide.module.clone(), steps: Vec::new() }
    }

    /// The module that some polynomials over the ground field generate. They may have new variables.
    pub(super) fn generated(guide: &Setting, generators: Vec<Polynomial>) -> Option<Self> {
        Self::whole(guide).then(guide, generate(generators))
    }

    pub(super) fn length(&self) -> usize {
        self.dual.length()
    }

    /// How many steps it takes to make it over the ground field.
    pub(super) fn depth(&self) -> usize {
        self.steps.len()
    }

    /// The guess one step further on.
    pub(super) fn then(
        &self,
        guide: &Setting,
        step: impl Fn(&Setting, &Module) -> Option<Module> + Send + Sync + RefUnwindSafe + 'static,
    ) -> Option<Self> {
        let dual = step(guide, &self.dual)?;
        let step: Step = Arc::new(step);
        Some(Self { dual, steps: self.steps.iter().cloned().chain(guide.is_guide().then_some(step)).collect() })
    }

    /// The part of N that one combination of the socle of R/K annihilates.
    pub(super) fn lowered(&self, guide: &Setting, weights: Vec<Number>) -> Option<Self> {
        self.then(guide, move |setting, dual| {
            let socle = Some(&dual.top().socle).filter(|socle| socle.len() == weights.len())?;
            let u = Accumulator::new(dual.field()).apply(socle, &Vector::from_dense(&setting.weights(&weights)));
            Some(dual.killed_by(&Subspace::span(dual.field(), [u])))
        })
    }

    /// The same guess in one step, if its generators are the residues of small fractions.
    pub(super) fn shortened(self, guide: &Setting) -> Self {
        let Some(prime) = self.dual.field().modulus().filter(|_| guide.is_guide()) else { return self };
        let ring = self.dual.ring().over(guide.ground);
        let rational = |f: &Polynomial| {
            let mut remainders = Remainders::new(f.term_count());
            remainders.push(prime, &f.raw().iter().map(|(_, c)| c.word()).collect::<Vec<_>>());
            Some(Polynomial::from_terms(&ring, f.raw().iter().map(|(m, _)| m.clone()).zip(remainders.rationals()?)))
        };
        match self.dual.generators().iter().map(rational).collect() {
            Some(generators) => Self { steps: vec![Arc::new(generate(generators))], ..self },
            None => self,
        }
    }

    /// The module over the ground field.
    pub(super) fn lifted(&self, ground: &Setting) -> Option<Module> {
        if self.dual.field() == ground.ground {
            return Some(self.dual.clone());
        }
        self.steps.iter().try_fold(ground.module.clone(), |dual, step| step(ground, &dual))
    }
}

fn generate(generators: Vec<Polynomial>) -> impl Fn(&Setting, &Module) -> Option<Module> {
    move |Setting { module, .. }, _| {
        let module = module.with_new_variables(generators.first()?.ring().arity() - module.arity());
        Some(module.generated(&generators.iter().map(|f| f.image(module.ring())).collect::<Option<Vec<_>>>()?))
    }
}
