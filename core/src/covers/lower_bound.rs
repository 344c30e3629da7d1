//! The bound gcl(A) ≥ ℓ − r, for r the greatest rank of a symmetric balanced form.
//!
//! A random form bounds r from below. The proof needs it from above, and there are three ways
//! to get that exactly: a common kernel, a shrunk subspace, and the rank of the generic form.

use super::forms::{Forms, Tree};
use super::generic_rank::generic_rank;
use super::parametric::Candidates;
use super::reason::Reason;
use super::sparse_point::{LARGE_FIELD, best_point, lifted, shuffle, simplified};
use crate::control::{Task, attempt};
use crate::duality::Module;
use crate::linear::{Accumulator, Subspace, Vector, transpose};
use crate::number::{Field, Number, Random};

/// A probabilistic bound is wrong with a probability below 2 to the minus this.
pub(super) const ERROR_BITS: u32 = 80;

/// In characteristic p a sample is drawn from a field that makes it worth this many bits.
const BITS_PER_SAMPLE: i32 = 20;

/// Which basis forms a sparse form keeps for longest.
#[derive(Clone, Copy)]
pub(super) enum Preference {
    Shortest,
    Random,
}

/// The symmetric balanced forms of M, and what is known of their greatest rank r.
pub(super) struct LowerBound {
    module: Module,
    forms: Forms,
    /// Over Q, the forms modulo a prime, for ranks.
    guide: Option<Forms>,
    /// The greatest rank seen, over any extension.
    rank: usize,
    /// The weights of the best form seen over the ground field, and its rank.
    best_weights: Vec<Number>,
    best_rank: usize,
    /// The common kernel of all forms.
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
        let guide = forms.reduced();
        let sampled = guide.as_ref().unwrap_or(&forms);
        let (best_weights, best_rank) =
            best_point(sampled.field(), forms.basis.len(), trace.dimension(), random, &|point| sampled.rank(point));
        let floor = module.killed_by(&trace);
        let proof = (best_rank == trace.dimension()).then_some(Reason::CommonKernel);
        Self {
            module: module.clone(),
            forms,
            guide,
            rank: best_rank,
            best_weights,
            best_rank,
            orthogonal: (floor.clone(), module.clone()),
            floor,
            proof,
        }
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

    fn sampled(&self) -> &Forms {
        self.guide.as_ref().unwrap_or(&self.forms)
    }

    /// A form with few terms whose rank is within `slack` of the best over the ground field.
    pub(super) fn sparse_form(&self, slack: usize, preference: Preference, steps: u64, random: &mut Random) -> Vector {
        let sampled = self.sampled();
        let mut order: Vec<_> = (0..sampled.basis.len()).collect();
        match preference {
            Preference::Shortest => order.sort_by_key(|&i| self.forms.basis[i].bits()),
            Preference::Random => shuffle(&mut order, random),
        }
        let point = self.best_weights.clone();
        let target = self.best_rank.saturating_sub(slack);
        let point = simplified(sampled.field(), point, &order, target, steps, random, &|point| sampled.rank(point));
        self.forms.combination(&lifted(point, sampled.field(), self.forms.field()))
    }

    /// A form with random weights of at most this height.
    pub(super) fn random_form(&self, height: u64, random: &mut Random) -> Vector {
        self.forms
            .combination(&self.forms.basis.iter().map(|_| random.small(self.forms.field(), height)).collect::<Vec<_>>())
    }

    pub(super) fn kernel(&self, form: &Vector) -> Module {
        self.module.killed_by(&self.forms.image(form))
    }

    /// Tries to prove the rank, with at most `steps` for each Wong sequence. The generic rank
    /// is either quick or hopeless, and gets a quarter of that.
    pub(super) fn prove(&mut self, steps: u64, random: &mut Random) {
        if self.proof.is_some() {
            return;
        }
        let _task = Task::new("proving the lower bound", None);
        attempt(steps, || self.shrink(None, &self.sparse_form(0, Preference::Shortest, steps / 4, random)));
        let field = self.forms.field();
        if self.proof.is_none()
            && field.size() < LARGE_FIELD
            && let Some(large) = self.forms.over(field.enlarged(LARGE_FIELD))
        {
            let (point, rank) =
                best_point(large.field(), large.basis.len(), self.module.length(), random, &|point| large.rank(point));
            self.rank = self.rank.max(rank);
            attempt(steps, || self.shrink(Some(&large), &large.combination(&point)));
        }
        if self.proof.is_none()
            && let Some(rank) = attempt(steps / 4, || generic_rank(&self.forms))
        {
            (self.rank, self.proof) = (rank, Some(Reason::GenericRank));
        }
    }

    /// The second Wong sequence of a form (Ivanyos, Karpinski, Qiao and Santha, 2015): start with
    /// its kernel U, let W be the sum of φ(U) over all φ, take the preimage of W, and repeat.
    fn shrink(&mut self, extended: Option<&Forms>, form: &Vector) {
        let forms = extended.unwrap_or(&self.forms);
        let field = forms.field();
        let length = forms.action.length;
        let tree = Tree::new(forms);
        let matrix = tree.matrix(forms, form);
        let generators = forms.module_generators();
        let mut target = Subspace::span(field, []);
        let mut sum = Accumulator::new(field);
        let source = loop {
            let mut echelon = target.echelon();
            let rest: Vec<_> = matrix.iter().map(|row| echelon.reduce(row)).collect();
            let source = Subspace::span(field, transpose(&rest, length)).kernel(length);
            let images = generators.iter().flat_map(|form| {
                let matrix = tree.matrix(forms, form);
                source.iter().map(|u| sum.apply(&matrix, u)).collect::<Vec<_>>()
            });
            let larger = Subspace::span(field, images);
            if larger.dimension() == target.dimension() {
                break source;
            }
            target = larger;
        };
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
        let field = self.forms.field();
        let length = self.module.length() as f64;
        let mut bits = 0.0;
        while bits < f64::from(ERROR_BITS) {
            let (large, unlucky) = match field {
                Field::Q => (random_prime(random), self.chance_of_unlucky_prime()),
                _ => (field.enlarged(length * 2_f64.powi(BITS_PER_SAMPLE)), 0.0),
            };
            if let Some(forms) = self.forms.over(large) {
                let point: Vec<_> = forms.basis.iter().map(|_| random.element(large)).collect();
                self.rank = self.rank.max(forms.rank(&point));
                bits -= (length / large.sample_size() + unlucky).log2();
            }
        }
    }

    /// Clear all denominators. An entry of a form's matrix is a sum of products of at most ℓ + 1 of
    /// the given numbers, so this bounds the bits of a minor's coefficients, and with that their
    /// prime factors above 2⁶¹. There are more than 2⁵⁵ primes to choose from.
    fn chance_of_unlucky_prime(&self) -> f64 {
        let given = self.forms.action.multiply.iter().flatten().chain(&self.forms.basis);
        let length = self.module.length() as f64;
        let bits = given.map(Vector::bits).sum::<usize>() as f64;
        (length * (length + 1.0) * (bits + 64.0) / 61.0 / 2_f64.powi(55)).min(0.25)
    }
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
            assert_eq!((bound.corank(), generic_rank(&bound.forms)), (2, 3));
            bound.prove(u64::MAX, &mut random);
            assert_eq!((bound.proof, bound.certified()), (Some(Reason::ShrunkSubspace), 2));
        }
    }
}
