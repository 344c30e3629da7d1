//! The bounds so far, and the way in which a cover is taken in.

use super::agenda::Agenda;
use super::explorer::Explorer;
use super::guess::Guess;
use super::lifted_form::LiftedForm;
use crate::covers::construction::{Fibre, NewVariables, adjoined, without_idle_variables, written_size};
use crate::covers::lower_bound::{ERROR_BITS, LowerBound};
use crate::covers::reason::Reason;
use crate::duality::Module;
use crate::number::{Field, Random};
use crate::polynomial::{Polynomial, Ring};

/// Whether a cover is meant for a reader, or only has to show that its N carries one.
#[derive(Clone, Copy)]
pub(super) enum Terms {
    Few,
    Any,
}

/// A cover of the minimal presentation. Variables of its ring past those of M are new, and none is idle.
#[derive(Clone)]
pub(in crate::covers) struct Found {
    pub(in crate::covers) polynomial: Polynomial,
    pub(in crate::covers) colength: usize,
}

impl Found {
    /// The least is the best.
    fn merit(&self) -> impl Ord + use<> {
        (self.colength, self.polynomial.field().degree(), written_size(&self.polynomial))
    }
}

/// How far a search came.
pub(crate) struct Attempts {
    pub(crate) guesses: usize,
    /// The colength that the exact test has begun and not finished.
    pub(crate) tested: Option<usize>,
    /// A colength that was reached modulo a prime, for which no cover over Q was found in time.
    pub(crate) modular: Option<usize>,
}

/// What is known so far. Every method leaves it true, even when it is cut short.
#[derive(Clone)]
pub(in crate::covers) struct State {
    pub(super) module: Module,
    pub(super) random: Random,
    /// These two are made when they are first needed.
    pub(super) explorer: Option<Explorer>,
    pub(super) agenda: Option<Agenda>,
    pub(in crate::covers) bound: LowerBound,
    /// No cover has a smaller colength, provided that `bound` has the right rank.
    pub(in crate::covers) lower: usize,
    /// The same, without proviso.
    pub(in crate::covers) exact_lower: usize,
    pub(in crate::covers) cover: Found,
    /// A cover over an extension that is smaller than `cover`.
    pub(in crate::covers) algebraic: Option<Found>,
    /// Whether it is proved that no cover of that colength has fewer variables than `cover`, which has new ones.
    pub(in crate::covers) needs_new_variables: bool,
    /// A form that gives a better cover modulo a prime, with that colength, while its exact solution is not found.
    pub(super) form: Option<(LiftedForm, usize)>,
    /// Over Q, the colength of the first cover modulo a prime, if that was looked for.
    pub(super) modular: Option<usize>,
    /// The N of the best cover, if no work has gone into making that short.
    pub(super) unshortened: Option<Module>,
    /// The work for shortening one cover.
    pub(super) shortening_steps: u64,
    /// The length of the exact test's next turn, once the first bounds are complete.
    pub(super) turn: Option<u64>,
}

impl State {
    /// Starts from a bound on the forms, and the cover that always exists: N = M.
    pub(super) fn with_bound(module: &Module, bound: LowerBound, random: Random, shortening_steps: u64) -> Self {
        let generators: Vec<_> = module.generators().iter().map(Polynomial::normalized).collect();
        let polynomial = adjoined(module, &module.ring().zero(), &generators.iter().collect::<Vec<_>>());
        let certified = bound.certified();
        Self {
            module: module.clone(),
            random,
            explorer: None,
            agenda: None,
            bound,
            lower: certified,
            exact_lower: certified,
            cover: Found { polynomial, colength: module.length() },
            algebraic: None,
            needs_new_variables: false,
            form: None,
            modular: None,
            unshortened: None,
            shortening_steps,
            turn: None,
        }
    }

    pub(super) fn upper(&self) -> usize {
        self.algebraic.as_ref().unwrap_or(&self.cover).colength
    }

    pub(in crate::covers) fn reason(&self) -> Reason {
        if self.lower > self.bound.corank() || self.exact_lower == self.lower && self.lower > self.bound.proved() {
            Reason::Exhaustion
        } else if self.exact_lower < self.lower {
            Reason::RandomForms
        } else if self.lower == self.bound.floor.length() {
            Reason::CommonKernel
        } else {
            self.bound.proof.unwrap_or(Reason::ShrunkSubspace)
        }
    }

    /// The part of `lower` that the forms give. It rests on samples only if `lower` does.
    pub(in crate::covers) fn form_bound(&self) -> usize {
        if self.exact_lower < self.lower { self.bound.corank() } else { self.bound.proved() }
    }

    /// Whether [`Self::form_bound`] is ℓ minus the greatest rank, as certainly as the lower bound is.
    pub(in crate::covers) fn is_form_bound_sharp(&self) -> bool {
        let is_seen = self.bound.kernels.is_some() && self.form_bound() == self.bound.corank();
        is_seen || self.form_bound() == self.upper()
    }

    /// The length of the best guess that has not been tried over the ground field, if that would be a gain.
    pub(super) fn proposed(&self) -> Option<usize> {
        self.explorer.as_ref()?.proposals.last().map(Guess::length).filter(|&length| length < self.cover.colength)
    }

    pub(in crate::covers) fn attempts(&self) -> Attempts {
        let modular = self.proposed().into_iter().chain(self.modular).min();
        Attempts {
            guesses: self.explorer.as_ref().map_or(0, |explorer| explorer.guesses),
            tested: self.agenda.as_ref().and_then(Agenda::unfinished),
            modular: modular.filter(|&colength| colength < self.upper() && self.module.field() == Field::Q),
        }
    }

    pub(in crate::covers) fn error_bits(&self) -> Option<u32> {
        (self.exact_lower < self.lower).then_some(ERROR_BITS)
    }

    /// How many new variables the best cover has.
    pub(super) fn new_variables(&self) -> usize {
        self.cover.polynomial.ring().arity() - self.module.arity()
    }

    /// M in a ring like this one, which may have more variables and a larger field.
    fn module_in(&self, ring: &Ring) -> Module {
        self.module.with_new_variables(ring.arity() - self.module.arity()).over(ring.field())
    }

    /// Looks for a cover through N, keeps it if it is the best so far, and says whether there is one.
    pub(super) fn try_submodule(&mut self, dual: &Module, terms: Terms) -> bool {
        let steps = match terms {
            Terms::Few => self.shortening_steps,
            Terms::Any => 0,
        };
        let fibre = Fibre::new(&self.module_in(dual.ring()), &dual.annihilator(), NewVariables::Allowed);
        let ground = self.module.field();
        let random = &mut self.random;
        let cover = fibre.cover(steps, random).or_else(|| fibre.algebraic_cover(ground, steps, random));
        let Some(cover) = cover else { return false };
        self.offer(&cover, Some(dual.length()).filter(|&most| most == self.exact_lower), terms);
        true
    }

    /// Keeps a cover if it is the best so far. It finds the colength unless that is known.
    pub(super) fn offer(&mut self, cover: &Polynomial, colength: Option<usize>, terms: Terms) {
        let used: Vec<_> =
            (0..cover.ring().arity()).filter(|&k| k < self.module.arity() || cover.degree_in(k) > 0).collect();
        let polynomial = cover.restricted(&cover.ring().select(&used));
        let colength = colength.unwrap_or_else(|| {
            let module = self.module_in(polynomial.ring());
            module.colon_by(&[polynomial.renamed(module.ring())]).colength()
        });
        let mut found = Found { polynomial, colength };
        // Idle variables cost as much to find as G does, so a guess has to be the best as it stands.
        let may_be_kept = match terms {
            Terms::Few => colength <= self.cover.colength,
            Terms::Any => found.merit() < self.cover.merit(),
        };
        if !may_be_kept {
            return;
        }
        if used.len() > self.module.arity() {
            found.polynomial = without_idle_variables(&self.module_in(found.polynomial.ring()), &found.polynomial);
        }
        if found.polynomial.field() == self.module.field() {
            self.cover = std::cmp::min_by_key(self.cover.clone(), found, Found::merit);
        } else {
            self.algebraic = self.algebraic.take().into_iter().chain([found]).min_by_key(Found::merit);
        }
        self.algebraic.take_if(|algebraic| algebraic.colength >= self.cover.colength);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Number;

    #[test]
    fn a_cover_over_a_number_field_is_kept_apart_from_the_rational_one() {
        let algebra = crate::duality::algebra("x^2, y^2, z^2, x*y, x*z").unwrap();
        let ring = algebra.module().ring();
        let mut state = State::new(algebra.module(), 0);
        let field = Field::Q.adjoin([-2, 0, 1].map(Number::from).to_vec());
        let module = algebra.module().over(field);
        let root = field.generator();
        let [y, z] = [1, 2].map(|k| ring.variable(k).renamed(module.ring()));
        assert!(state.try_submodule(&module.generated(&[y.plus_multiple(&root, &z)]), Terms::Few));
        let found = state.algebraic.clone().unwrap();
        assert_eq!(algebra.cover_by(&module, &found.polynomial).unwrap().colength(), 2);
        assert_eq!((state.upper(), state.cover.colength), (2, 5));
    }
}
