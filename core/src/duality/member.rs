//! The members of a family in one parameter.

use super::Algebra;
use super::definition::{Definition, Presented};
use crate::error::{Error, Result};
use crate::number::{Field, Number, Univariate};
use crate::polynomial::Polynomial;

/// A value of the parameter of k(t): a root of an irreducible polynomial over k.
pub(crate) struct ParameterValue {
    functions: Field,
    value: Number,
}

impl ParameterValue {
    /// The root keeps the name of the parameter.
    pub(crate) fn root_of(minimal: &Univariate, functions: Field) -> Self {
        let base = functions.base();
        let value = match minimal.degree() {
            1 => base.neg(&minimal.coefficient(0)),
            _ => base.adjoin_as(functions.generator_name(), minimal.clone()).generator(),
        };
        Self { functions, value }
    }

    fn field(&self) -> Field {
        self.value.extension().filter(|own| own.extends(self.functions.base())).unwrap_or(self.functions.base())
    }

    fn number(&self, c: &Number) -> Result<Number> {
        self.functions
            .substitute(c, self.field(), &self.value)
            .ok_or_else(|| Error::invalid(format!("this member is not defined: the denominator of {c} vanishes")))
    }

    pub(crate) fn polynomial(&self, f: &Polynomial) -> Result<Polynomial> {
        let terms = f.raw().iter().map(|(m, c)| Ok((m.clone(), self.number(c)?)));
        Ok(Polynomial::from_terms(&f.ring().over(self.field()), terms.collect::<Result<Vec<_>>>()?))
    }
}

impl Definition {
    /// What an algebra over k(t) was made from.
    ///
    /// # Errors
    /// If it has no parameter, or was derived from another algebra. The same general member belongs to many families.
    pub(crate) fn of_family(algebra: &Algebra) -> Result<Self> {
        let ring = algebra.ring().clone();
        if !ring.field().is_function_field() {
            return Err(Error::invalid(format!("an algebra over {} is no family in one parameter", ring.field()))
                .with_help("name the parameter, as in input(text).parameter(\"t\").algebra()"));
        }
        let given = || {
            let polynomials = algebra.given_relations()?.to_vec();
            Some(Self { ring, polynomials, presented: Presented::Ideal, centre: None })
        };
        algebra.recall::<Self>().map(|known| (*known).clone()).or_else(given).ok_or_else(|| {
            Error::invalid("this algebra does not say what its special members are")
                .with_help("give the generators of the family, as in input(generators).algebra()")
        })
    }

    fn numbers(&self) -> impl Iterator<Item = &Number> {
        self.polynomials.iter().flat_map(Polynomial::raw).map(|(_, c)| c).chain(self.centre.iter().flatten())
    }

    /// The general member, with all that it assumes of the parameter open to a record.
    pub(crate) fn general_member(&self) -> Result<Algebra> {
        let field = self.ring.field();
        self.numbers().for_each(|c| field.assume_defined(c));
        self.polynomials.iter().filter_map(|f| f.raw().first()).for_each(|(_, lead)| field.rely_on(lead));
        self.algebra()
    }

    /// The member at a value of the parameter, computed on its own.
    pub(crate) fn member(&self, value: &ParameterValue) -> Result<Algebra> {
        let polynomials = self.polynomials.iter().map(|f| value.polynomial(f)).collect::<Result<_>>()?;
        let centre = self.centre.as_ref().map(|point| point.iter().map(|c| value.number(c)).collect()).transpose()?;
        Self { ring: self.ring.over(value.field()), polynomials, presented: self.presented, centre }.algebra()
    }
}
