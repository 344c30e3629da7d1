//! The order of the checks, and the bounds that they confirm.

use super::macaulay::{annihilates, contractions, false_claim, inverse_system, require};
use super::symmetric::Balance;
use super::{socle, staircases};
use crate::control::catch;
use crate::covers::certificate::{Certificate, Verified};
use crate::covers::witness::Witness;
use crate::error::Result;
use crate::polynomial::{Polynomial, Ring};

/// I^⊥ is sought up to this degree first, and then up to twice the last.
const FIRST_DEGREE: usize = 6;

impl Certificate {
    /// Checks the cover and the witness for the lower bound, using only the definitions.
    ///
    /// It has ℓ(A)²/2 unknowns, so it is meant for lengths up to a few hundred.
    ///
    /// # Errors
    /// If a claim is false. The message says which.
    pub fn check(&self) -> Result<Verified> {
        catch(|| self.verify())?
    }

    /// The dual ring, and the reduced basis of I^⊥ if the cover is right.
    pub(crate) fn inverse_system(&self) -> Result<(Ring, Vec<Polynomial>)> {
        let n = self.ring.arity();
        let ring = self.cover.ring();
        require(ring.arity() >= n && ring.field() == self.ring.field(), "the cover is not in the dual variables")?;
        let dual = ring.select(&(0..n).collect::<Vec<_>>());
        // If the cover is right, I^⊥ has nothing of degree deg F + 1, and so nothing higher.
        // The same holds from any degree that it lacks, which may be far lower.
        let limit = self.cover.degree() + 1;
        let mut degree = limit.min(FIRST_DEGREE);
        let mut basis = inverse_system(&self.ideal, &dual, degree);
        while degree < limit && basis.iter().any(|b| b.degree() == degree) {
            degree = limit.min(2 * degree);
            basis = inverse_system(&self.ideal, &dual, degree);
        }
        require(!basis.is_empty(), "its ideal is the whole ring")?;
        Ok((dual, basis))
    }

    fn verify(&self) -> Result<Verified> {
        let (dual, basis) = self.inverse_system()?;
        check_cover(&self.cover, self.upper, &basis)?;
        if let Some(extension) = &self.extension {
            let cover = extension.over_its_field().ok_or_else(|| false_claim("its extension is no field"))?;
            check_cover(&cover, extension.colength, &basis)?;
        }
        let lower = self.lower_bound(&dual, &basis)?;
        let algebraic_upper = self.extension.as_ref().map(|extension| extension.colength);
        let verified = Verified { lower, upper: self.upper, algebraic_upper, claimed_lower: self.lower };
        if self.lower > verified.least_upper() || self.promises_witness() && lower < self.lower {
            return Err(false_claim(format!("its witness gives the lower bound {lower}, not {}", self.lower)));
        }
        Ok(verified)
    }

    /// dim U + dim U′ − ℓ, once B(U, U′) = 0 is seen to follow from symmetry and balance.
    /// A further witness gives more.
    fn lower_bound(&self, dual: &Ring, basis: &[Polynomial]) -> Result<usize> {
        let is_inside = |elements: &[Polynomial]| {
            require(annihilates(&self.ideal, elements), "its witness is not in the inverse system")
        };
        let submodule = |generators: &Vec<Polynomial>| {
            let generators = generators.iter().map(|g| g.in_ring(dual)).collect::<Result<Vec<_>>>()?;
            is_inside(&generators).map(|()| contractions(dual, generators).1)
        };
        let spaces = [submodule(&self.orthogonal[0])?, submodule(&self.orthogonal[1])?];
        let mut balance = Balance::new(dual, basis);
        let are_orthogonal = balance.are_orthogonal(&spaces[0], &spaces[1]);
        require(are_orthogonal, "a symmetric balanced form does not vanish on its witness")?;
        let bound = (spaces[0].len() + spaces[1].len()).saturating_sub(basis.len());
        match &self.further {
            None => Ok(bound),
            Some(Witness::GenericKernel(witness)) => {
                is_inside(&[witness.pairs.as_flattened(), &witness.elements].concat())?;
                balance.check_kernel(witness).map(|()| bound.max(witness.vectors.len()))
            }
            Some(_) if bound == 0 => Err(false_claim("its witness rests on submodules that give no bound")),
            Some(Witness::Staircases(witness)) => staircases::check(witness, basis, &spaces, bound).map(|()| bound + 1),
            Some(Witness::Socle(witness)) => {
                require(spaces[0].len() == bound, "its witness needs a common kernel")?;
                socle::check(witness, &self.ideal, basis, &spaces[0]).map(|()| bound + 1)
            }
        }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_false_claim_is_caught() {
        let honest = crate::duality::algebra("x^2, x*y^2, y^4").unwrap().gcl().certificate();
        let read = |text: &str| honest.cover.ring().parse(text).unwrap();
        let refusal = |change: &dyn Fn(&mut Certificate)| {
            let mut forged = honest.clone();
            change(&mut forged);
            forged.check().unwrap_err().message().to_owned()
        };
        assert!(honest.check().is_ok());
        assert!(refusal(&|c| c.cover = read("Y^5")).contains("do not reach"));
        assert!(refusal(&|c| c.cover = read("Y^5000")).contains("do not reach"));
        assert!(refusal(&|c| c.ideal.truncate(2)).contains("do not reach"));
        assert!(refusal(&|c| c.upper = 3).contains("colength 2, not 3"));
        assert!(refusal(&|c| c.orthogonal[0] = vec![read("1")]).contains("lower bound 1, not 2"));
        assert!(refusal(&|c| c.orthogonal[0] = vec![read("X*Y")]).contains("does not vanish"));
        assert!(refusal(&|c| c.orthogonal[0] = vec![read("X^2")]).contains("not in the inverse system"));
    }
}
