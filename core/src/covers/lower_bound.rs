//! The bound gcl(A) ≥ ℓ − r, for r the greatest rank of a symmetric balanced form.
//!
//! A random form bounds r from below. The proof needs it from above, and there are three ways
//! to get that exactly: a common kernel, a shrunk subspace, and the rank of the generic form.
//! Where the forms are too many to list, their least degree gives a shrunk subspace.

use std::sync::Arc;

use super::forms::{Forms, Tree};
use super::generic_rank::generic_rank;
use super::graded_forms::GradedForms;
use super::kernels::{Kernels, Preference};
use super::parametric::Candidates;
use super::reason::Reason;
use super::sparse_point::{LARGE_FIELD, best_point};
use super::wong::shrunk_subspace;
use crate::control::{Task, attempt};
use crate::duality::Module;
use crate::linear::{Accumulator, Subspace, Vector};
use crate::number::{Field, Random};

/// A probabilistic bound is wrong with a probability below 2 to the minus this.
pub(super) const ERROR_BITS: u32 = 80;

/// In characteristic p a sample is drawn from a field that makes it worth this many bits.
const BITS_PER_SAMPLE: i32 = 20;

/// The symmetric balanced forms of M, and what is known of their greatest rank r.
#[derive(Clone)]
pub(super) struct LowerBound {
    module: Module,
    /// The forms, unless only their degrees were found.
    pub(super) kernels: Option<Arc<Kernels>>,
    /// The greatest rank seen, over any extension. Without the forms it is the most that their degrees allow.
    rank: usize,
    /// The common kernel of all forms, or the part of it that their degrees show.
    pub(super) floor: Module,
    /// Submodules U and U′ that every form pairs to zero, which proves r ≤ 2ℓ − dim U − dim U′.
    pub(super) orthogonal: (Module, Module),
    /// Why r is no more than `rank`, once that is proved.
    pub(super) proof: Option<Reason>,
}

impl LowerBound {
    pub(super) fn new(module: &Module, random: &mut Random) -> Self {
        let forms = Forms::of(module);
        let trace = forms.trace();
        let kernels = Kernels::new(forms, trace.dimension(), random);
        let floor = module.killed_by(&trace);
        Self {
            module: module.clone(),
            rank: kernels.best_rank,
            proof: (kernels.best_rank == trace.dimension()).then_some(Reason::CommonKernel),
            kernels: Some(Arc::new(kernels)),
            orthogonal: (floor.clone(), module.clone()),
            floor,
        }
    }

    /// The bound of Theorem 5, for an algebra that is not Gorenstein.
    ///
    /// Over Q it is found modulo a prime, where the forms can only be more.
    pub(super) fn by_degrees(module: &Module) -> Self {
        let least = GradedForms::new(&module.guide().as_ref().unwrap_or(module).top_forms()).least_degree();
        let degrees: Vec<_> = module.staircase().map(|m| m.degree()).collect();
        let top = degrees[degrees.len() - 1];
        let length = |degree: usize| degrees.partition_point(|&d| d <= degree);
        let common = least.saturating_sub(top + 1);
        let pairs = (common + 1..least.div_ceil(2)).map(|low| (low, least - 1 - low));
        let (low, high) =
            pairs.chain([(common, top)]).max_by_key(|&(low, high)| length(low) + length(high)).unwrap_or_default();
        let floor = module.up_to_degree(common);
        Self {
            module: module.clone(),
            kernels: None,
            rank: 2 * module.length() - length(low) - length(high),
            proof: Some(if high == top { Reason::CommonKernel } else { Reason::ShrunkSubspace }),
            orthogonal: if high == top {
                (floor.clone(), module.clone())
            } else {
                (module.up_to_degree(low), module.up_to_degree(high))
            },
            floor,
        }
    }

    /// This bound from all the forms, with the shrunk subspace from their degrees if that is the better.
    pub(super) fn joined(mut self, by_degrees: &Self) -> Self {
        if by_degrees.certified() > self.certified() {
            self.orthogonal = by_degrees.orthogonal.clone();
            self.proof = (self.certified() == self.corank()).then_some(Reason::ShrunkSubspace);
        }
        self
    }

    /// ℓ minus the greatest rank seen. No form over the ground field has been seen to do better.
    pub(super) fn corank(&self) -> usize {
        self.module.length() - self.rank
    }

    /// The bound that [`Self::orthogonal`] proves.
    pub(super) fn certified(&self) -> usize {
        self.orthogonal.0.length() + self.orthogonal.1.length() - self.module.length()
    }

    /// Whether every form of the greatest rank has the kernel [`Self::floor`].
    pub(super) fn is_forced(&self) -> bool {
        self.floor.length() == self.corank()
    }

    /// No form has a smaller corank than this, for certain.
    pub(super) fn proved(&self) -> usize {
        if self.proof.is_some() { self.corank() } else { self.certified() }
    }

    /// The submodules N that a cover of colength `length` could have, with `beyond` of that length
    /// outside M, in a ring with `extra` new variables. Also M in that ring.
    ///
    /// N ∩ M is the kernel of the cover's form. So it holds the common kernel and, if it is as
    /// small as the shrunk subspace allows, lies in that subspace.
    pub(super) fn candidates(&self, length: usize, beyond: usize, extra: usize) -> (Module, Candidates) {
        let ceiling = if length - beyond == self.certified() { &self.orthogonal.0 } else { &self.module };
        let [floor, ceiling, module] =
            [&self.floor, ceiling, &self.module].map(|module| module.with_new_variables(extra));
        let room = ceiling.integral(beyond).module();
        let outer = (floor.length()..length).fold(floor.clone(), |reached, _| reached.integral(1).module().meet(&room));
        let candidates = Candidates::new([&floor, &outer.meet(&ceiling), &outer.meet(&module), &outer], length, beyond);
        (module, candidates)
    }

    /// Tries to prove the rank, with at most `steps` for each Wong sequence. The generic rank
    /// is either quick or hopeless, and gets a quarter of that.
    pub(super) fn prove(&mut self, steps: u64, random: &mut Random) {
        let (None, Some(kernels)) = (self.proof, self.kernels.clone()) else { return };
        let _task = Task::new("proving the lower bound", None);
        let forms = &kernels.forms;
        attempt(steps, || {
            self.shrink(forms, &forms.combination(&kernels.sparse(0, Preference::Shortest, steps / 4, random)));
        });
        let field = forms.field();
        if self.proof.is_none()
            && field.size() < LARGE_FIELD
            && let Some(large) = forms.over(field.enlarged(LARGE_FIELD))
        {
            let (point, rank) =
                best_point(large.field(), large.basis.len(), self.module.length(), random, &|point| large.rank(point));
            self.rank = self.rank.max(rank);
            attempt(steps, || self.shrink(&large, &large.combination(&point)));
        }
        if self.proof.is_none()
            && let Some(rank) = attempt(steps / 4, || generic_rank(forms))
        {
            (self.rank, self.proof) = (rank, Some(Reason::GenericRank));
        }
    }

    /// Looks for a shrunk subspace, starting from one form.
    fn shrink(&mut self, forms: &Forms, form: &Vector) {
        let field = forms.field();
        let length = forms.action.length;
        let tree = Tree::new(forms);
        let generators = forms.module_generators();
        let others = || generators.iter().map(|form| tree.matrix(forms, form));
        let (source, target) = shrunk_subspace(field, &tree.matrix(forms, form), length, others);
        let mut sum = Accumulator::new(field);
        let source = Subspace::span(field, source.iter().map(|u| sum.apply(&tree.elements, u)));
        let rational = |space: &Subspace| {
            space.basis().iter().flat_map(Vector::iter).all(|(_, c)| self.module.field().contains(&c))
        };
        if source.dimension() > target.dimension() + self.certified() && rational(&source) && rational(&target) {
            let elements =
                |vectors: &[Vector]| vectors.iter().map(|u| self.module.vector_to_element(u)).collect::<Vec<_>>();
            self.orthogonal = (
                self.module.spanned(&elements(source.basis())),
                self.module.spanned(&elements(&target.kernel(length))),
            );
        }
        if self.certified() == self.corank() {
            self.proof = Some(if self.is_forced() { Reason::CommonKernel } else { Reason::ShrunkSubspace });
        }
    }

    /// Samples until a greater rank would have shown, but for a chance below 2^−[`ERROR_BITS`].
    ///
    /// A minor of order at most ℓ that is not zero vanishes at a random point of F_q with
    /// probability at most ℓ/q (Schwartz and Zippel). Over Q the prime is random too.
    pub(super) fn sample(&mut self, random: &mut Random) {
        let Some(kernels) = self.kernels.clone() else { return };
        let field = kernels.forms.field();
        let length = self.module.length() as f64;
        let mut bits = 0.0;
        while bits < f64::from(ERROR_BITS) {
            let (large, unlucky) = match field {
                Field::Q => (random_prime(random), chance_of_unlucky_prime(&kernels.forms)),
                _ => (field.enlarged(length * 2_f64.powi(BITS_PER_SAMPLE)), 0.0),
            };
            if let Some(forms) = kernels.forms.over(large) {
                let point: Vec<_> = forms.basis.iter().map(|_| random.element(large)).collect();
                self.rank = self.rank.max(forms.rank(&point));
                bits -= (length / large.sample_size() + unlucky).log2();
            }
        }
    }
}

/// Clear all denominators. An entry of a form's matrix is a sum of products of at most ℓ + 1 of
/// the given numbers, so this bounds the bits of a minor's coefficients, and with that their
/// prime factors above 2⁶¹. There are more than 2⁵⁵ primes to choose from.
fn chance_of_unlucky_prime(forms: &Forms) -> f64 {
    let given = forms.action.multiply.iter().flatten().chain(&forms.basis);
    let length = forms.action.length as f64;
    let bits = given.map(Vector::bits).sum::<usize>() as f64;
    (length * (length + 1.0) * (bits + 64.0) / 61.0 / 2_f64.powi(55)).min(0.25)
}

/// Uniform among the primes between 2⁶¹ and 2⁶².
fn random_prime(random: &mut Random) -> Field {
    loop {
        if let Ok(field) = Field::new((1 << 61) + random.below(1 << 61)) {
            return field;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::duality::Algebra;
    use crate::polynomial::Ring;

    #[test]
    fn sampling_and_symbolic_rank_agree_with_the_shrunk_subspace() {
        for p in [0, 2, 101] {
            let ring = Ring::new(Field::new(p).unwrap(), ["x", "y", "z"]).unwrap();
            let algebra = Algebra::from_ideal(&ring, "x^2, y^2, z^2, x*y, x*z").unwrap();
            let mut random = Random::new(0);
            let mut bound = LowerBound::new(algebra.module(), &mut random);
            assert!(bound.proof.is_none());
            bound.rank = 0;
            bound.sample(&mut random);
            assert_eq!((bound.corank(), generic_rank(&Forms::of(algebra.module()))), (2, 3));
            bound.prove(u64::MAX, &mut random);
            assert_eq!((bound.proof, bound.certified()), (Some(Reason::ShrunkSubspace), 2));
        }
    }
}
