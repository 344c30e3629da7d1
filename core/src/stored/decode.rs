//! From the stored form back to values. Nothing is checked but that they can be read.

use super::field::read_field;
use super::schema::{Bounds, Extension, Presentation, named_reason};
use crate::covers::{AlgebraicCover, Certificate};
use crate::error::{Error, Result};
use crate::number::Field;
use crate::polynomial::{Polynomial, Ring};

impl Presentation {
    fn ring_on(&self, names: &[String]) -> Result<Ring> {
        Ring::new(read_field(self.characteristic, &self.field)?, names)
    }

    /// The field in words, unless the characteristic determines it.
    pub(crate) fn larger_field(&self) -> Option<String> {
        let name = |field: Result<Field>| field.map_or_else(|_| "a damaged field".into(), |field| field.to_string());
        (!self.field.is_empty()).then(|| name(read_field(self.characteristic, &self.field)))
    }

    /// The ring, and the generators of the ideal.
    pub(crate) fn read(&self) -> Result<(Ring, Vec<Polynomial>)> {
        let ring = self.ring_on(&self.variables)?;
        let ideal = self.ideal.iter().map(|f| ring.parse(f)).collect::<Result<_>>()?;
        Ok((ring, ideal))
    }
}

impl Extension {
    fn read(&self, presentation: &Presentation) -> Result<AlgebraicCover> {
        let names = self.cover_variables.split_last();
        let Some((theta, _)) = names.filter(|(_, variables)| variables.starts_with(&presentation.dual_variables))
        else {
            return Err(Error::invalid("the variables of the cover over an extension do not begin with the dual ones"));
        };
        Ok(AlgebraicCover {
            polynomial: presentation.ring_on(&self.cover_variables)?.parse(&self.cover)?,
            minimal_polynomial: presentation.ring_on(std::slice::from_ref(theta))?.parse(&self.minimal_polynomial)?,
            colength: self.upper,
        })
    }
}

impl Bounds {
    pub(crate) fn read_cover(&self, presentation: &Presentation) -> Result<Polynomial> {
        presentation.ring_on(&self.cover_variables)?.parse(&self.cover)
    }

    pub(crate) fn read_certificate(&self, presentation: &Presentation) -> Result<Certificate> {
        let (ring, ideal) = presentation.read()?;
        let dual = presentation.ring_on(&presentation.dual_variables)?;
        if dual.arity() != ring.arity() || !self.cover_variables.starts_with(dual.variables()) {
            return Err(Error::invalid("the variables, their duals and the cover's variables do not match"));
        }
        let reason = named_reason(&self.reason)?;
        let [left, right] =
            self.witness.each_ref().map(|list| list.iter().map(|f| dual.parse(f)).collect::<Result<_>>());
        let cover = self.read_cover(presentation)?;
        let exact = self.is_exact();
        let further = self.further_witness.as_ref().map(|witness| witness.read(&ring, &dual)).transpose()?;
        Ok(Certificate {
            ring,
            ideal,
            cover,
            extension: self.extension.as_ref().map(|extension| extension.read(presentation)).transpose()?,
            lower: self.lower,
            upper: self.upper,
            exact,
            reason,
            orthogonal: [left?, right?],
            further,
        })
    }
}
