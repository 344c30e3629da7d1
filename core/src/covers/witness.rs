//! The evidence for a lower bound beyond that of two orthogonal submodules U and U′.
//!
//! Write c = dim U + dim U′ − ℓ for their bound. `docs/colength.md` proves what each kind shows.
//! Elements of I^⊥ are polynomials in the dual variables, and operators are polynomials of R.

use crate::polynomial::Polynomial;

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Witness {
    Staircases(Staircases),
    Socle(Socle),
    GenericKernel(GenericKernel),
}

/// For a monomial algebra: no N of length c inside U ∩ U′ carries a cover, whatever its leading monomials are.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Staircases {
    /// A weight for each variable, which orders the monomials.
    pub(crate) weights: Vec<u16>,
    pub(crate) cases: Vec<Staircase>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Staircase {
    /// Generators of the leading monomials of N.
    pub(crate) generators: Vec<Polynomial>,
    /// Generators of I^⊥ whose columns in the matrix K∘F modulo m∘M are not zero in fewer rows than their number.
    pub(crate) columns: Vec<Polynomial>,
}

/// Where U′ = I^⊥, so that N = U is forced: it carries no cover.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Socle {
    /// Independent elements of the socle of A, which lie in K = Ann U.
    pub(crate) socle: Vec<Polynomial>,
    /// Together these generate K. The socle elements multiply the first into K·I, and are more than the others.
    pub(crate) absorbed: Vec<Polynomial>,
    pub(crate) others: Vec<Polynomial>,
}

/// Independent elements in the kernel of the generic symmetric balanced form.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct GenericKernel {
    /// The variable cₖ stands for the form's value on the kth pair.
    pub(crate) pairs: Vec<[Polynomial; 2]>,
    /// Each vector holds a polynomial in the cₖ for each of these elements.
    pub(crate) elements: Vec<Polynomial>,
    pub(crate) vectors: Vec<Vec<Polynomial>>,
}
