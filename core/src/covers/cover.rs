//! Gorenstein covers G = R/Ann F of an algebra.

use crate::duality::{Algebra, LocalIdeal, Module};
use crate::error::{Error, Result};
use crate::notation::Polynomials;
use crate::polynomial::{Polynomial, Ring};

/// A Gorenstein cover G = R/Ann F of an algebra A, which means I^⊥ ⊂ ⟨F⟩. Cloning is cheap.
#[derive(Clone)]
pub struct Cover {
    /// The inverse system of A, in the ring of F.
    base: Module,
    polynomial: Polynomial,
    colength: usize,
    new_variables: usize,
    embedding_dimension: usize,
}

impl Cover {
    /// A Gorenstein algebra, as its own cover.
    pub(super) fn itself(algebra: &Algebra) -> Self {
        Self {
            base: algebra.module().clone(),
            polynomial: algebra.module().generators()[0].normalized(),
            colength: 0,
            new_variables: 0,
            embedding_dimension: algebra.embedding_dimension(),
        }
    }

    /// Carries a cover of the minimal presentation, with no idle variable, to the algebra's own variables.
    pub(super) fn lifted(algebra: &Algebra, f: &Polynomial, colength: usize) -> Self {
        let embedding_dimension = f.ring().arity();
        let new_variables = embedding_dimension - algebra.embedding_dimension();
        let base = algebra.module().with_new_variables(new_variables);
        Self { polynomial: algebra.lift(f, &base), base, colength, new_variables, embedding_dimension }
    }

    /// The dual generator F. Its ring has the dual variables of A, and then any new ones.
    pub fn polynomial(&self) -> Polynomial {
        self.polynomial.clone()
    }

    /// ℓ(G) − ℓ(A).
    pub fn colength(&self) -> usize {
        self.colength
    }

    /// The length of G.
    pub fn length(&self) -> usize {
        self.base.length() + self.colength
    }

    /// The embedding dimension of G.
    ///
    /// A cover from [`Algebra::gcl`] has no idle variable, so for it this is the embedding
    /// dimension of A plus the number of [`Self::new_variables`].
    ///
    /// ```
    /// let cover = gorenstein::algebra("x^2, x*y^2, y^4")?.gcl().cover();
    /// assert_eq!(cover.embedding_dimension(), 2);
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn embedding_dimension(&self) -> usize {
        self.embedding_dimension
    }

    /// The variables of F's ring that the dual of A does not have.
    pub fn new_variables(&self) -> Vec<String> {
        self.base.ring().variables()[self.base.arity() - self.new_variables..].to_vec()
    }

    /// The Gorenstein algebra G.
    pub fn algebra(&self) -> Algebra {
        Algebra::of(self.base.generated(std::slice::from_ref(&self.polynomial)))
    }

    /// The algebra A that is covered, in the variables of G.
    pub fn covered(&self) -> Algebra {
        Algebra::of(self.base.clone())
    }

    /// The ideal K_F = (I^⊥ : F). It has K_F∘F = I^⊥, and the cover's colength.
    pub fn colon_ideal(&self) -> LocalIdeal {
        self.base.colon_by(std::slice::from_ref(&self.polynomial))
    }
}

impl Polynomials for Cover {
    fn polynomials_in(&self, ring: &Ring) -> Result<Vec<Polynomial>> {
        self.polynomial.polynomials_in(ring)
    }
}

/// A cover whose coefficients lie in a finite extension k(θ) of the ground field.
#[derive(Clone, PartialEq, Eq)]
pub struct AlgebraicCover {
    pub(crate) polynomial: Polynomial,
    pub(crate) minimal_polynomial: Polynomial,
    pub(crate) colength: usize,
}

impl AlgebraicCover {
    pub(super) fn new(cover: &Cover) -> Self {
        let f = &cover.polynomial;
        let field = f.field();
        let ground = f.ring().over(field.base());
        let ring = Ring::named(field.base(), ground.variables().iter().cloned().chain([ground.unused_name()]));
        let minimal = field.minimal_polynomial().expect("the cover is over a simple extension");
        Self {
            polynomial: f.descended(&ring),
            minimal_polynomial: minimal.in_variable(&ring.select(&[ground.arity()]), 0).normalized(),
            colength: cover.colength,
        }
    }

    /// F over k(θ), unless the minimal polynomial gives no field. One that was loaded may not.
    pub(crate) fn over_its_field(&self) -> Option<Polynomial> {
        let ring = self.polynomial.ring();
        let (name, variables) = ring.variables().split_last()?;
        let field = ring.field().adjoin_root(name, &self.minimal_polynomial)?;
        Some(self.polynomial.ascended(&Ring::named(field, variables.iter().cloned())))
    }

    /// The dual generator F. The last variable of its ring is θ.
    pub fn polynomial(&self) -> Polynomial {
        self.polynomial.clone()
    }

    /// The irreducible polynomial of which θ is a root.
    pub fn minimal_polynomial(&self) -> Polynomial {
        self.minimal_polynomial.clone()
    }

    /// ℓ(G) − ℓ(A), over the extension.
    pub fn colength(&self) -> usize {
        self.colength
    }
}

impl Algebra {
    /// The cover R/Ann F, minimal or not, for a polynomial F in the dual variables.
    ///
    /// # Errors
    /// If F cannot be read, or ⟨F⟩ does not contain the inverse system.
    pub fn cover(&self, f: impl Polynomials) -> Result<Cover> {
        let f = self.module().element(&f)?;
        self.cover_by(self.module(), &f)
    }

    /// `base` is the inverse system, perhaps with new variables, and f lies in its ring.
    pub(super) fn cover_by(&self, base: &Module, f: &Polynomial) -> Result<Cover> {
        let cyclic = base.generated(std::slice::from_ref(f));
        match base.generators().into_iter().find(|g| cyclic.coordinates(g).is_none()) {
            Some(missing) => {
                Err(Error::invalid(format!("this is not a cover: its contractions do not reach {missing}")))
            }
            None => Ok(Cover {
                base: base.clone(),
                polynomial: f.clone(),
                colength: cyclic.length() - base.length(),
                new_variables: base.arity() - self.ring().arity(),
                embedding_dimension: Algebra::of(cyclic).embedding_dimension(),
            }),
        }
    }
}
