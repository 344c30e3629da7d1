//! The bounds so far, and the ways to find a cover that need no exact test.

use super::explore::{Explorer, complete_intersection};
use crate::control::{attempt, spent};
use crate::covers::construction::{Fibre, NewVariables, adjoined, without_idle_variables, written_size};
use crate::covers::lower_bound::{ERROR_BITS, LowerBound, Preference};
use crate::covers::reason::Reason;
use crate::duality::Module;
use crate::number::Random;
use crate::polynomial::{Polynomial, Ring};

/// The work for shortening one cover is this, which is ample up to length 20 or so, plus a
/// multiple of what the forms took, which follows the size of the algebra.
const SHORTENING_STEPS: u64 = 50_000_000;
const SHORTENING_MULTIPLE: u64 = 4;

/// The kernels to try: those of so many sparse forms, and then of random forms with weights of these heights.
const SPARSE_KERNELS: usize = 3;
const KERNEL_HEIGHTS: [u64; 3] = [1, 3, 100];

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

/// What is known so far. Every method leaves it true, even when it is cut short.
pub(in crate::covers) struct State {
    pub(super) module: Module,
    pub(super) random: Random,
    pub(super) explorer: Explorer,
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
    /// The work for shortening one cover.
    pub(super) shortening_steps: u64,
}

impl State {
    /// Finds the bound from symmetric forms, and the cover that always exists: N = M.
    pub(in crate::covers) fn new(module: &Module, seed: u64) -> Self {
        let start = spent();
        let mut random = Random::new(seed);
        let bound = LowerBound::new(module, &mut random);
        let generators: Vec<_> = module.generators().iter().map(Polynomial::normalized).collect();
        let polynomial = adjoined(module, &module.ring().zero(), &generators.iter().collect::<Vec<_>>());
        let cover = Found { polynomial, colength: module.length() };
        let certified = bound.certified();
        let shortening_steps = SHORTENING_STEPS + SHORTENING_MULTIPLE * (spent() - start);
        Self {
            module: module.clone(),
            random,
            explorer: Explorer::default(),
            bound,
            lower: certified,
            exact_lower: certified,
            cover,
            algebraic: None,
            needs_new_variables: false,
            shortening_steps,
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

    pub(in crate::covers) fn error_bits(&self) -> Option<u32> {
        (self.exact_lower < self.lower).then_some(ERROR_BITS)
    }

    /// Proves the greatest rank of the forms, if `steps` allow.
    pub(super) fn prove_rank(&mut self, steps: u64) {
        attempt(steps, || self.bound.prove(steps, &mut self.random));
        self.lower = self.bound.proved();
        self.exact_lower = self.lower;
    }

    /// Where that rank is not proved, raises the lower bound to what holds with high probability.
    pub(super) fn sample_rank(&mut self) {
        if self.bound.proof.is_none() {
            self.bound.sample(&mut self.random);
            self.lower = self.bound.corank();
        }
    }

    fn sparse_kernel(&mut self, preference: Preference) -> Module {
        self.bound.kernel(&self.bound.sparse_form(0, preference, self.shortening_steps, &mut self.random))
    }

    /// Looks for a cover through the kernel of the simplest form of the greatest rank.
    pub(super) fn try_first_kernel(&mut self) {
        let kernel =
            if self.bound.is_forced() { self.bound.floor.clone() } else { self.sparse_kernel(Preference::Shortest) };
        self.try_submodule(&kernel, Terms::Few);
    }

    /// How many new variables the best cover has.
    pub(super) fn new_variables(&self) -> usize {
        self.cover.polynomial.ring().arity() - self.module.arity()
    }

    /// The kernels of a few forms of the greatest rank, from the simplest to the generic.
    pub(super) fn try_kernels(&mut self) {
        for height in [None; SPARSE_KERNELS].into_iter().chain(KERNEL_HEIGHTS.map(Some)) {
            let is_best = self.cover.colength == self.lower && self.new_variables() == 0;
            if self.bound.is_forced() || is_best {
                return;
            }
            let kernel = match height {
                None => self.sparse_kernel(Preference::Random),
                Some(height) => self.bound.kernel(&self.bound.random_form(height, &mut self.random)),
            };
            if kernel.length() <= self.cover.colength {
                self.try_submodule(&kernel, Terms::Few);
            }
        }
    }

    pub(super) fn try_complete_intersection(&mut self) {
        if self.lower < self.cover.colength
            && let Some(dual) = complete_intersection(&self.module, self.cover.colength)
            && self.try_submodule(&dual, Terms::Few)
        {
            self.explorer.last_success = Some(dual);
        }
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
        let cover = fibre.cover(steps, &mut self.random).or_else(|| {
            (dual.field() == self.module.field()).then(|| fibre.algebraic_cover(steps, &mut self.random))?
        });
        let Some(cover) = cover else { return false };
        let used: Vec<_> =
            (0..cover.ring().arity()).filter(|&k| k < self.module.arity() || cover.degree_in(k) > 0).collect();
        let polynomial = cover.restricted(&cover.ring().select(&used));
        let colength = if dual.length() == self.exact_lower {
            dual.length()
        } else {
            let module = self.module_in(polynomial.ring());
            module.colon_by(&[polynomial.renamed(module.ring())]).colength()
        };
        let mut found = Found { polynomial, colength };
        // Idle variables cost as much to find as G does, so a guess has to be the best as it stands.
        let may_be_kept = match terms {
            Terms::Few => colength <= self.cover.colength,
            Terms::Any => found.merit() < self.cover.merit(),
        };
        if may_be_kept {
            if used.len() > self.module.arity() {
                found.polynomial = without_idle_variables(&self.module_in(found.polynomial.ring()), &found.polynomial);
            }
            self.keep_if_best(found);
        }
        true
    }

    fn keep_if_best(&mut self, found: Found) {
        if found.polynomial.field() == self.module.field() {
            self.cover = std::cmp::min_by_key(self.cover.clone(), found, Found::merit);
        } else {
            self.algebraic = self.algebraic.take().into_iter().chain([found]).min_by_key(Found::merit);
        }
        self.algebraic.take_if(|algebraic| algebraic.colength >= self.cover.colength);
    }

    /// Tries guesses until the bounds meet or the budget ends.
    pub(super) fn explore(&mut self) {
        while self.lower < self.cover.colength {
            // A guess is one of many, so its form need not be as sparse as a cover is.
            let steps = self.shortening_steps / 8;
            let dual = self.explorer.guess(&self.module, &self.bound, self.cover.colength, steps, &mut self.random);
            let terms = if dual.length() == self.lower { Terms::Few } else { Terms::Any };
            // An N as long as the best is no gain, but the walk may go on from it.
            if (self.lower..=self.cover.colength).contains(&dual.length()) && self.try_submodule(&dual, terms) {
                self.explorer.last_success = Some(dual);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Field, Number};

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
