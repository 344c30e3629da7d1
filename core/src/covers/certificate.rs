//! Certificates, and a check of them from the definitions.
//!
//! The check shares nothing with the search but polynomials and Gaussian elimination. It finds
//! I^⊥ from a Macaulay matrix, and treats a bilinear form as a plain symmetric matrix.

use rustc_hash::FxHashMap;

use super::cover::AlgebraicCover;
use super::reason::Reason;
use super::span::Span;
use crate::control::catch;
use crate::error::{Error, Result};
use crate::linear::{Accumulator, Subspace, Vector};
use crate::polynomial::{Monomial, Polynomial, Ring};

/// The evidence for bounds on a Gorenstein colength.
#[derive(Clone, PartialEq, Eq)]
pub struct Certificate {
    pub(crate) ring: Ring,
    pub(crate) ideal: Vec<Polynomial>,
    /// Its ring starts with the dual variables, in order.
    pub(crate) cover: Polynomial,
    /// A smaller cover, over an extension.
    pub(crate) extension: Option<AlgebraicCover>,
    pub(crate) lower: usize,
    pub(crate) upper: usize,
    pub(crate) exact: bool,
    pub(crate) reason: Reason,
    /// Generators of two submodules of I^⊥ that every symmetric balanced form pairs to zero.
    pub(crate) orthogonal: [Vec<Polynomial>; 2],
}

/// The bounds that [`Certificate::check`] has confirmed from the definitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// The confirmed lower bound.
    pub lower: usize,
    /// The confirmed upper bound, which a cover over an extension may give.
    pub upper: usize,
    /// The lower bound that the certificate claims. It is more than `lower` where it rests on a
    /// computation with no short witness: a generic rank, random forms, or the exact test.
    pub claimed_lower: usize,
}

fn false_claim(what: impl std::fmt::Display) -> Error {
    Error::invalid(format!("the certificate is wrong: {what}"))
}

impl Certificate {
    /// The generators of I.
    pub fn relations(&self) -> Vec<Polynomial> {
        self.ideal.clone()
    }

    /// The dual generator F of the cover.
    pub fn cover(&self) -> Polynomial {
        self.cover.clone()
    }

    /// A cover over an extension, if it is claimed to be smaller than [`Self::cover`].
    ///
    /// ```
    /// let certificate = gorenstein::algebra("x^2, x*y, y^2")?.gcl().certificate();
    /// assert!(certificate.algebraic_cover().is_none());
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn algebraic_cover(&self) -> Option<AlgebraicCover> {
        self.extension.clone()
    }

    /// The claimed lower bound.
    pub fn lower(&self) -> usize {
        self.lower
    }

    /// The claimed colength of the cover.
    pub fn upper(&self) -> usize {
        self.upper
    }

    /// Whether the lower bound is claimed to be proved, rather than probabilistic.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// The claimed reason for the lower bound.
    pub fn reason(&self) -> Reason {
        self.reason
    }

    /// Checks the cover and the witness for the lower bound, using only the definitions.
    ///
    /// It has ℓ(A)²/2 unknowns, so it is meant for lengths up to a few hundred.
    ///
    /// # Errors
    /// If a claim is false. The message says which.
    pub fn check(&self) -> Result<Verified> {
        catch(|| self.verify())?
    }

    fn verify(&self) -> Result<Verified> {
        let n = self.ring.arity();
        let ring = self.cover.ring();
        if ring.arity() < n || ring.field() != self.ring.field() {
            return Err(false_claim("the cover is not in the dual variables"));
        }
        let dual = ring.select(&(0..n).collect::<Vec<_>>());
        // If the cover is right, I^⊥ has nothing of degree deg F + 1, and so nothing higher.
        let basis = self.inverse_system(&dual, self.cover.degree() + 1);
        check_cover(&self.cover, self.upper, &basis)?;
        let mut upper = self.upper;
        if let Some(extension) = &self.extension {
            let cover = extension.over_its_field().ok_or_else(|| false_claim("its extension is no field"))?;
            check_cover(&cover, extension.colength, &basis)?;
            upper = upper.min(extension.colength);
        }
        let lower = self.orthogonal_bound(&dual, &basis)?;
        let has_witness = !matches!(self.reason, Reason::GenericRank | Reason::RandomForms | Reason::Exhaustion);
        if self.lower > upper || has_witness && lower < self.lower {
            return Err(false_claim(format!("its witness gives the lower bound {lower}, not {}", self.lower)));
        }
        Ok(Verified { lower, upper, claimed_lower: self.lower })
    }

    /// The polynomials up to this degree that I annihilates. No element of the basis has a term in
    /// another's leading monomial, and all are monic.
    fn inverse_system(&self, dual: &Ring, degree: usize) -> Vec<Polynomial> {
        let monomials: Vec<_> =
            (0..=degree).flat_map(|d| Monomial::all_of_degree(dual.arity(), d).into_iter().rev()).collect();
        let positions: FxHashMap<_, _> = monomials.iter().zip(0..).collect();
        let multiple = |f: &Polynomial, m: &Monomial| {
            Vector::unsorted(f.raw().iter().filter_map(|(term, c)| Some((*positions.get(&term.times(m))?, c.clone()))))
        };
        let rows = monomials.iter().rev().flat_map(|m| self.ideal.iter().map(move |f| multiple(f, m)));
        let polynomial =
            |v: &Vector| Polynomial::from_terms(dual, v.iter().map(|(i, c)| (monomials[i].clone(), c.into_owned())));
        Subspace::span(dual.field(), rows).kernel(monomials.len()).iter().map(polynomial).collect()
    }

    /// dim U + dim U′ − ℓ, once B(U, U′) = 0 is seen to follow from symmetry and balance.
    fn orthogonal_bound(&self, dual: &Ring, basis: &[Polynomial]) -> Result<usize> {
        let field = dual.field();
        let coordinates = |f: &Polynomial| {
            basis.iter().map(|b| f.coefficient_at(b.leading_monomial())).enumerate().collect::<Vec<_>>()
        };
        let sparse = |f: &Polynomial| coordinates(f).into_iter().collect::<Vector>();
        let mut sum = Accumulator::new(field);
        // B(u, w) − B(u′, w′), as a linear form in the entries on and below the diagonal.
        let mut difference = |pairs: [(&Vector, &Vector); 2]| {
            for ((u, w), sign) in pairs.into_iter().zip([1, -1]) {
                for (i, c) in u.iter() {
                    sum.add(
                        &field.mul(&c, &field.integer(sign)),
                        &w.moved(|j| Some(i.max(j) * (i.max(j) + 1) / 2 + i.min(j))),
                    );
                }
            }
            sum.take()
        };
        let units: Vec<_> = (0..basis.len()).map(Vector::unit).collect();
        let mut balance = Vec::new();
        for k in 0..dual.arity() {
            let images: Vec<_> = basis.iter().map(|b| sparse(&b.contracted_by_variable(k))).collect();
            for (i, j) in (0..basis.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
                balance.push(difference([(&images[i], &units[j]), (&units[i], &images[j])]));
            }
        }
        let mut consequences = Subspace::span(field, balance).echelon();
        let mut spaces = Vec::new();
        for generators in &self.orthogonal {
            let generators = generators.iter().map(|g| g.in_ring(dual)).collect::<Result<Vec<_>>>()?;
            if generators.iter().any(|g| self.ideal.iter().any(|f| !g.contracted_by(f).is_zero())) {
                return Err(false_claim("its witness is not in the inverse system"));
            }
            spaces.push(contractions(dual, generators).1.iter().map(sparse).collect::<Vec<_>>());
        }
        for (u, w) in spaces[0].iter().flat_map(|u| spaces[1].iter().map(move |w| (u, w))) {
            if !consequences.reduce(&difference([(u, w), (&Vector::ZERO, &Vector::ZERO)])).is_zero() {
                return Err(false_claim("a symmetric balanced form does not vanish on its witness"));
            }
        }
        Ok((spaces[0].len() + spaces[1].len()).saturating_sub(basis.len()))
    }
}

/// That F is a cover of this colength. The basis of I^⊥ may be over a smaller field.
fn check_cover(f: &Polynomial, colength: usize, basis: &[Polynomial]) -> Result<()> {
    let (mut cyclic, cyclic_basis) = contractions(f.ring(), vec![f.clone()]);
    if let Some(missing) = basis.iter().find(|b| cyclic.insert(&b.restricted(f.ring()))) {
        return Err(false_claim(format!("the contractions of the cover do not reach {missing}")));
    }
    match cyclic_basis.len() - basis.len() {
        found if found == colength => Ok(()),
        found => Err(false_claim(format!("the cover has colength {found}, not {colength}"))),
    }
}

/// The span of some polynomials and all their contractions, and a basis of it.
fn contractions(ring: &Ring, mut pending: Vec<Polynomial>) -> (Span, Vec<Polynomial>) {
    let mut span = Span::new(ring);
    let mut basis = Vec::new();
    while let Some(f) = pending.pop() {
        if span.insert(&f) {
            pending.extend((0..ring.arity()).map(|k| f.contracted_by_variable(k)));
            basis.push(f);
        }
    }
    (span, basis)
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_false_claim_is_caught() {
        let honest = crate::duality::algebra("x^2, x*y^2, y^4").unwrap().gcl().certificate();
        let read = |text: &str| honest.cover.ring().parse(text).unwrap();
        let refusal = |change: &dyn Fn(&mut super::Certificate)| {
            let mut forged = honest.clone();
            change(&mut forged);
            forged.check().unwrap_err().message().to_owned()
        };
        assert!(honest.check().is_ok());
        assert!(refusal(&|c| c.cover = read("Y^5")).contains("do not reach"));
        assert!(refusal(&|c| c.ideal.truncate(2)).contains("do not reach"));
        assert!(refusal(&|c| c.upper = 3).contains("colength 2, not 3"));
        assert!(refusal(&|c| c.orthogonal[0] = vec![read("1")]).contains("lower bound 1, not 2"));
        assert!(refusal(&|c| c.orthogonal[0] = vec![read("X*Y")]).contains("does not vanish"));
        assert!(refusal(&|c| c.orthogonal[0] = vec![read("X^2")]).contains("not in the inverse system"));
    }
}
