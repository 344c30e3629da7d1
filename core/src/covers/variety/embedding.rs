//! The embedding dimensions of the covers. They come from the families, with no equations for their closures.

use std::ops::ControlFlow;

use super::ambient::Variety;
use super::filtration::Filtration;
use crate::error::{Error, Result};
use crate::ideal::Ideal;

impl Variety {
    /// The least embedding dimension of a cover in the variety, over the algebraic closure.
    ///
    /// For [`crate::duality::Algebra::mgc`], that is the least of any minimal cover.
    ///
    /// ```
    /// let v = gorenstein::algebra("x^2, y^2, x*z, y*z^2, z^4")?.mgc()?;
    /// assert_eq!((v.least_embedding_dimension()?, v.greatest_embedding_dimension()?), (3, 4));
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the variety is empty, or the budget runs out: see [`Self::with_budget`].
    pub fn least_embedding_dimension(&self) -> Result<usize> {
        self.embedding_dimension("least embedding dimension", |_| {
            let own = self.0.algebra.embedding_dimension();
            let mut least = usize::MAX;
            for (filtration, family) in self.second_levels() {
                least = least.min(self.linear_forms(&filtration.general_lengths(&family)));
                if least == own {
                    break;
                }
            }
            least
        })
    }

    /// The greatest embedding dimension of a cover in the variety, over the algebraic closure.
    ///
    /// For [`crate::duality::Algebra::mgc`], that is the greatest of any minimal cover.
    ///
    /// # Errors
    /// If the variety is empty, or the budget runs out: see [`Self::with_budget`].
    pub fn greatest_embedding_dimension(&self) -> Result<usize> {
        self.embedding_dimension("greatest embedding dimension", |ceiling| {
            let mut greatest = 0;
            let _ = self.second_levels().try_for_each(|(filtration, family)| {
                filtration.explore(vec![family], |locus| {
                    greatest = greatest.max(self.linear_forms(&locus.lengths));
                    if greatest == ceiling { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                })
            });
            greatest
        })
    }

    /// Runs `search` with a bound on the embedding dimensions, unless the bound is that of the algebra.
    ///
    /// A cover has as many more variables than A as N/(N ∩ m²∘H) has dimensions, and 1 is in N ∩ m²∘H.
    fn embedding_dimension(&self, what: &str, search: impl FnOnce(usize) -> usize) -> Result<usize> {
        if self.is_empty()? {
            return Err(Error::invalid("the variety is empty"));
        }
        self.budgeted(what, || {
            let own = self.0.algebra.embedding_dimension();
            let inside = self.contained_modules().next().expect("the modules have no end");
            let reached = self.module().colon_by(&self.hull().forms).inverse_system();
            let spare = (reached.length() - reached.meet(&inside).length()).min(self.colength() - 1);
            let ceiling = self.variable_count().min(own + spare);
            if ceiling == own { own } else { search(ceiling) }
        })
    }

    /// For each family, the matrix for m²∘H in its parameters, and their prime ideal.
    fn second_levels(&self) -> impl Iterator<Item = (Filtration, Ideal)> {
        let filtration = self.filtration(1);
        self.hull().bundles.iter().map(move |bundle| {
            let (prime, map) = bundle.parametrization(self.hull().ring.arity());
            (filtration.pulled_back(prime.ring(), &map), prime)
        })
    }

    /// The dimension of (m∘H)/(m²∘H).
    fn linear_forms(&self, lengths: &[usize]) -> usize {
        self.module().length() + self.colength() - 1 - lengths[0]
    }
}
