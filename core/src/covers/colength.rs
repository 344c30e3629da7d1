//! The Gorenstein colength, and the invariants that are compared with it.

use std::sync::Arc;

use super::certificate::Certificate;
use super::cover::{AlgebraicCover, Cover};
use super::facts::Facts;
use super::forms;
use super::lower_bound::LowerBound;
use super::parametric::has_covers;
use super::reason::Reason;
use super::search::{Attempts, State};
use super::settings::Search;
use super::testimony;
use crate::control::{Budget, Task};
use crate::duality::{Algebra, LocalIdeal, Module};
use crate::error::{Error, ErrorKind, Result};
use crate::number::Random;

/// The Gorenstein colength of an algebra, or bounds on it, with the evidence. Cloning is cheap.
///
/// The colength is meant over the algebraic closure, and over covers in any number of variables.
///
/// In arithmetic, and on the left of a comparison, it stands for the `usize` that [`Self::decided`]
/// gives. Where that fails, or a difference is negative, the operator stops with the reason: see
/// [`catch`](crate::control::catch).
///
/// ```
/// let a = gorenstein::algebra("x^2, x*y^2, y^4")?;
/// assert!(a.gcl() == 2 && a.gcl() < a.length());
/// assert_eq!(a.length() + a.gcl(), 8);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone)]
pub struct Colength {
    algebra: Algebra,
    facts: Arc<Facts>,
}

impl Algebra {
    /// The Gorenstein colength, with a cover and the reason that no smaller one exists.
    ///
    /// Where the default budget does not decide it, the result holds bounds. An interrupt also
    /// gives the bounds so far, once there are any. The seed is fixed, so the result is always the same.
    ///
    /// ```
    /// use gorenstein::{Algebra, Field, Ring};
    /// let ring = Ring::new(Field::Q, ["x1", "x2"])?;
    /// let gcl = Algebra::from_ideal(&ring, "x1^2, x1*x2^2, x2^4")?.gcl();
    /// assert_eq!(gcl.value(), Some(2));
    /// assert!(gcl.is_exact());
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn gcl(&self) -> Colength {
        self.gcl_with(Search::default())
    }

    /// [`Self::gcl`] with another budget or seed.
    pub fn gcl_with(&self, search: impl Into<Search>) -> Colength {
        self.colength(search.into())
    }

    fn colength(&self, search: Search) -> Colength {
        let facts = self
            .recall::<Facts>()
            .filter(|facts| facts.search == search && !facts.interrupted && !facts.is_refined)
            .unwrap_or_else(|| {
                let facts = Arc::new(Facts::find(self, search));
                self.remember(facts.clone());
                facts
            });
        Colength { algebra: self.clone(), facts }
    }

    /// The last result of [`Self::gcl_with`] if that decided the colength, or else [`Self::gcl`].
    pub(super) fn best_colength(&self) -> Colength {
        let known = self.recall::<Facts>().map(|facts| Colength { algebra: self.clone(), facts });
        known.filter(|known| known.value().is_some()).unwrap_or_else(|| self.gcl())
    }

    /// Whether the colength is 1: A is not Gorenstein, and is a Gorenstein ring modulo its socle.
    pub fn is_teter(&self) -> bool {
        !self.is_gorenstein() && has_covers(self.minimal_module(), 1)
    }

    /// The preimage in R of the trace of the canonical module. Its colength is at most gcl(A).
    pub fn canonical_trace(&self) -> LocalIdeal {
        self.module().killed_by(&forms::canonical_trace(self.module())).annihilator()
    }

    /// Whether the trace of the canonical module contains m.
    pub fn is_nearly_gorenstein(&self) -> bool {
        self.canonical_trace().colength() <= 1
    }
}

impl Colength {
    /// The algebra A.
    pub fn algebra(&self) -> Algebra {
        self.algebra.clone()
    }

    /// Goes on from where the search stopped, with so much more budget. No work is done again.
    ///
    /// ```
    /// let first = gorenstein::algebra("x^2, x*z, y^2, y*z^2, z^4")?.gcl_with(0);
    /// assert_eq!((first.value(), first.refine(1).value()), (None, Some(4)));
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn refine(&self, budget: impl Into<Budget>) -> Self {
        self.refined(budget.into())
    }

    fn refined(&self, budget: Budget) -> Self {
        let Some(state) = self.facts.state.clone() else { return self.clone() };
        let _task = Task::new("Gorenstein colength", None);
        let search = self.facts.search.budget(self.budget().as_units() + budget.as_units());
        let facts = Arc::new(Facts { is_refined: true, ..Facts::after(&self.algebra, state, search, budget) });
        self.algebra.remember(facts.clone());
        Self { algebra: self.algebra.clone(), facts }
    }

    /// All the budget that the search has had.
    pub(crate) fn budget(&self) -> Budget {
        self.facts.search.budget
    }

    /// How far the search came, if it has not decided the colength.
    pub(crate) fn attempts(&self) -> Option<Attempts> {
        self.facts.state.as_ref().map(State::attempts)
    }

    /// The colength, if the bounds meet. [`Self::is_exact`] says whether that is proved.
    pub fn value(&self) -> Option<usize> {
        (self.lower() == self.upper()).then_some(self.lower())
    }

    /// The colength as a number, once it is proved.
    ///
    /// ```
    /// let a = gorenstein::algebra("x^2, x*z, y^2, y*z^2, z^4")?;
    /// assert!(a.gcl_with(0).decided().is_err());
    /// assert_eq!(a.gcl().decided()?, 4);
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Undecided`] if the bounds differ, or the lower one is only probabilistic.
    pub fn decided(&self) -> Result<usize> {
        let message = match self.value() {
            Some(t) if self.is_exact() => return Ok(t),
            Some(t) => format!("the colength is {t} with high probability, but that is not proved"),
            None => format!("the colength is undecided: it is between {} and {}", self.lower(), self.upper()),
        };
        Err(Error::new(ErrorKind::Undecided, message).with_help("raise the budget first, as in gcl_with(60)"))
    }

    /// No cover has a smaller colength.
    pub fn lower(&self) -> usize {
        self.facts.lower
    }

    /// The colength of the smallest cover found: that of [`Self::algebraic_cover`] if there is
    /// one, and otherwise that of [`Self::cover`]. This bound is always exact.
    pub fn upper(&self) -> usize {
        self.facts.algebraic.as_ref().map_or(self.facts.cover.colength(), AlgebraicCover::colength)
    }

    /// Whether the lower bound is proved, rather than probabilistic.
    pub fn is_exact(&self) -> bool {
        self.facts.error_bits.is_none()
    }

    /// The best lower bound that is proved. It is [`Self::lower`] unless that is probabilistic.
    pub fn exact_lower(&self) -> usize {
        self.facts.exact_lower
    }

    /// For a probabilistic lower bound, the b for which it is wrong with probability below 2^−b.
    pub fn error_bits(&self) -> Option<u32> {
        self.facts.error_bits
    }

    /// Why no cover is smaller than the lower bound.
    pub fn reason(&self) -> Reason {
        self.facts.reason
    }

    /// The part of the lower bound that symmetric balanced forms give: ℓ(A) minus their greatest rank.
    ///
    /// It is as certain as [`Self::lower`]. It may be less if that is exact and the rank was not proved,
    /// or if the algebra is so large that only the degrees of the forms were found.
    pub fn form_bound(&self) -> usize {
        self.facts.form_bound
    }

    /// ℓ(A) minus the greatest rank itself, and whether that is proved. It finds the forms if the search did not.
    pub(crate) fn sharp_form_bound(&self) -> (usize, bool) {
        if self.facts.is_form_bound_sharp {
            return (self.form_bound(), self.is_exact());
        }
        let mut random = Random::new(self.facts.search.seed);
        let mut bound = LowerBound::new(self.algebra.minimal_module(), &mut random);
        bound.prove(self.budget().steps(), &mut random);
        if bound.proof.is_none() {
            bound.sample(&mut random);
        }
        (bound.corank(), bound.proof.is_some())
    }

    /// Whether the search was stopped before its budget ended, by an interrupt or a lack of memory.
    pub fn was_interrupted(&self) -> bool {
        self.facts.interrupted
    }

    /// The smallest cover found over the ground field. None of its new variables is idle.
    pub fn cover(&self) -> Cover {
        self.facts.cover.clone()
    }

    /// Whether [`Self::cover`] has new variables, and all of them are proved to be needed: no cover
    /// of its colength has a smaller embedding dimension, even over the algebraic closure.
    ///
    /// If the cover has new variables and this is false, the question is open.
    ///
    /// ```
    /// let gcl = gorenstein::algebra("x^3, xy^2, x^2z, y^2z, xz^3, y^5, yz^4, z^7")?.gcl();
    /// assert!(gcl.needs_new_variables() && gcl.cover().new_variables() == ["Z1"]);
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn needs_new_variables(&self) -> bool {
        self.facts.needs_new_variables
    }

    /// A cover over an extension, if it is smaller than any that was found over the ground field.
    pub fn algebraic_cover(&self) -> Option<AlgebraicCover> {
        self.facts.algebraic.clone()
    }

    /// The preimage in R of the self-dual ideal q of A that [`Self::cover`] gives: q is the image
    /// of K_F, and of the symmetric map from the canonical module that F defines.
    pub fn self_dual_ideal(&self) -> LocalIdeal {
        let module = self.algebra.module();
        let cover = &self.facts.cover;
        let kernel = cover.colon_ideal().inverse_system().meet(cover.covered().module());
        kernel.transported(module.acting_ring().clone(), module.ring().clone()).annihilator()
    }

    /// The evidence, in a form that can be checked, stored and exported.
    pub fn certificate(&self) -> Certificate {
        let module = self.algebra.module();
        let (left, right) = &self.facts.orthogonal;
        let lift =
            |part: &Module| part.generators().iter().map(|g| self.algebra.lift(g, module).normalized()).collect();
        let orthogonal: [Vec<_>; 2] = [lift(left), lift(right)];
        let witness = || testimony::witness(module, &orthogonal.each_ref().map(|g| module.generated(g)), self.reason());
        let is_higher = self.lower() + module.length() > left.length() + right.length() && !self.was_interrupted();
        let further = is_higher.then(|| self.facts.witness.get_or_init(witness).clone()).flatten();
        Certificate {
            ring: self.algebra.ring().clone(),
            ideal: self.algebra.relations(),
            cover: self.facts.cover.polynomial(),
            extension: self.algebraic_cover(),
            lower: self.lower(),
            upper: self.facts.cover.colength(),
            exact: self.is_exact(),
            reason: self.reason(),
            orthogonal,
            further,
        }
    }
}
