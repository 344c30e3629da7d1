//! What the socle, the number of relations and the canonical trace say about an algebra.

use super::koszul::relations_at_most;
use super::staircase::degrees;
use crate::duality::Algebra;

impl Algebra {
    /// The dimensions of (soc A ∩ mⁱ)/(soc A ∩ mⁱ⁺¹), which are those of the generators of ω by degree.
    pub(super) fn socle_vector(&self) -> Vec<usize> {
        let degrees = degrees(self.module());
        let mut counts = vec![0; self.socle_degree() + 1];
        self.module().top().generators.iter().for_each(|&step| counts[degrees[step]] += 1);
        counts
    }

    /// Whether the socle is the last power of m that is not zero.
    ///
    /// ```
    /// use gorenstein::algebra;
    /// assert!(algebra("x^3, x*y, y^3")?.is_level() && !algebra("x^3, x*y, y^2")?.is_level());
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn is_level(&self) -> bool {
        self.hilbert_function().last() == Some(&self.socle_type())
    }

    /// Whether the Hilbert function is as large as the embedding dimension and the degrees of the socle allow.
    ///
    /// With rᵢ forms of degree i and eⱼ elements of the socle in degree j, that is min(rᵢ, Σ eⱼ·rⱼ₋ᵢ) in degree i.
    ///
    /// ```
    /// use gorenstein::algebra;
    /// assert!(algebra("x^3, y^3")?.is_compressed() && !algebra("x^2, y^4")?.is_compressed());
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn is_compressed(&self) -> bool {
        let socle = self.socle_vector();
        let mut forms = vec![0; socle.len()];
        forms[0] = 1_usize;
        for _ in 0..self.embedding_dimension() {
            (1..forms.len()).for_each(|i| forms[i] = forms[i].saturating_add(forms[i - 1]));
        }
        let generators: Vec<_> = socle.into_iter().enumerate().filter(|&(_, count)| count > 0).collect();
        let contractions = |i: usize| {
            let from = |&(j, count): &(usize, usize)| Some(forms[j.checked_sub(i)?].saturating_mul(count));
            generators.iter().filter_map(from).fold(0, usize::saturating_add)
        };
        self.hilbert_function().into_iter().enumerate().all(|(i, h)| h == forms[i].min(contractions(i)))
    }

    /// Whether the ideal needs only as many generators as there are variables.
    ///
    /// ```
    /// use gorenstein::{algebra, dual_algebra};
    /// assert!(algebra("x*y, x^2 - y^3, x^3")?.is_complete_intersection());
    /// assert!(!dual_algebra("X^2 + Y^2 + Z^2")?.is_complete_intersection());
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn is_complete_intersection(&self) -> bool {
        let module = self.minimal_module();
        self.is_gorenstein()
            && (relations_at_most(module) == module.arity() || module.primitives().len() == module.arity())
    }

    /// The colength of the [trace of the canonical module](Self::canonical_trace). It is 0 just for a Gorenstein algebra.
    ///
    /// ```
    /// assert_eq!(gorenstein::algebra("x^3, y^3, z^3, x*y*z")?.trace_colength(), 4);
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn trace_colength(&self) -> usize {
        self.canonical_trace().colength()
    }
}
