//! From an algebra to its variety of covers.

use super::ambient::{Variety, usual_variables};
use crate::covers::colength::Colength;
use crate::duality::Algebra;
use crate::error::{Error, Result};

impl Algebra {
    /// MGC(A), in as many variables as the paper takes: the embedding dimension up to
    /// colength 2, and τ + gcl(A) − 1 beyond, which holds every minimal cover.
    ///
    /// # Errors
    /// If A is Gorenstein, or its colength is not decided, or the ambient space is too large.
    pub fn mgc(&self) -> Result<Variety> {
        self.best_colength().mgc()
    }

    /// MGCⁿ(A): the minimal covers in `variables` variables, at least the embedding dimension.
    ///
    /// # Errors
    /// As for [`Self::mgc`], and if there are too few variables.
    pub fn mgc_in(&self, variables: usize) -> Result<Variety> {
        Variety::new(self, self.best_colength().positive()?, variables)
    }

    /// The variety that Algorithm 2 (for `t` = 1) or Algorithm 3 (for `t` = 2) defines, found without
    /// [`Self::gcl`]. It is MGC(A) if the colength is `t`, and empty if the colength is greater.
    /// [`Variety::algorithm_2`] and [`Variety::algorithm_3`] run the printed steps on it.
    ///
    /// # Errors
    /// For any other `t`, or if the colength is less than `t`.
    pub fn covers_of_colength(&self, t: usize) -> Result<Variety> {
        if !(1..=2).contains(&t) {
            return Err(Error::invalid(format!("the paper's algorithms are for colength 1 and 2, not {t}"))
                .with_help("use mgc()"));
        }
        if self.is_gorenstein() || t == 2 && self.is_teter() {
            return Err(Error::invalid(format!(
                "the colength is less than {t}, so covers of colength {t} are not minimal"
            )));
        }
        Variety::new(self, t, self.embedding_dimension())
    }

    /// The Teter variety: the covers of colength 1, found without [`Self::gcl`]. It is MGC(A) for a
    /// Teter ring, and empty if the colength is greater.
    ///
    /// ```
    /// let v = gorenstein::algebra("x^2, x*y, y^3")?.teter_variety()?;
    /// assert_eq!((v.ambient_dimension(), v.dimension()?), (2, 2));
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    ///
    /// # Errors
    /// If A is Gorenstein.
    pub fn teter_variety(&self) -> Result<Variety> {
        self.covers_of_colength(1)
    }
}

impl Colength {
    /// MGC(A), with no further search for the colength.
    pub(crate) fn mgc(&self) -> Result<Variety> {
        let algebra = self.algebra();
        let t = self.positive()?;
        Variety::new(&algebra, t, usual_variables(&algebra, t))
    }

    fn positive(&self) -> Result<usize> {
        if self.algebra().is_gorenstein() {
            return Err(Error::invalid("the algebra is Gorenstein, so its only minimal cover is itself"));
        }
        self.decided()
    }
}
