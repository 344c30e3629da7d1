//! Algebras and inverse systems from text.

use std::ops::Range;

use super::definition::{Definition, Presented};
use super::singularity::Singularity;
use super::{Algebra, Module};
use crate::control::catch;
use crate::error::{Error, ErrorKind, Result};
use crate::ideal::Ideal;
use crate::notation::{
    CHOOSE_VARIABLES, Coefficients, Generators, Input, LIST_GENERATORS, Lister, ONE_PARAMETER, Reading, Side, Wanted,
    field_of_point, only, read_point,
};
use crate::number::{Number, Root};
use crate::polynomial::Polynomial;

/// Whether the generators of a local algebra have no other zero, over the algebraic closure.
fn has_no_other_zero(algebra: &Algebra, generators: &[Polynomial]) -> Result<bool> {
    if generators.iter().all(Polynomial::is_homogeneous) {
        return Ok(true);
    }
    let ideal = Ideal::new(algebra.ring(), generators)?;
    catch(|| ideal.dimension() == Some(0) && ideal.degree() == algebra.length())
}

impl Input {
    /// The local algebra R/I, or R/Ann M on the dual side.
    ///
    /// # Errors
    /// If the text or a choice cannot be read, or the point is not an isolated zero.
    pub fn algebra(&self) -> Result<Algebra> {
        self.local(Presented::Ideal)
    }

    /// The local algebra of the text, which stands for an ideal unless it is on the dual side.
    pub(crate) fn local(&self, presented: Presented) -> Result<Algebra> {
        self.interpret(presented, |definition, global_question| {
            let algebra = definition.algebra().map_err(|error| {
                let may_be_parameter = self.variables.is_none() && definition.ring.field().has_parameter();
                match error.kind() {
                    ErrorKind::NotIsolated if may_be_parameter => error.with_help(format!(
                        "the variables were read as {}; if one is a second parameter, {ONE_PARAMETER}",
                        definition.ring.variables().join(", ")
                    )),
                    _ => error,
                }
            })?;
            match global_question.filter(|_| self.point.is_none() && definition.presented == Presented::Ideal) {
                Some(span) if !has_no_other_zero(&algebra, &definition.polynomials)? => {
                    let message =
                        "the text asks for a length in the polynomial ring, where zeros other than this one count too";
                    let origin = vec!["0"; definition.ring.arity()].join(",");
                    let help =
                        format!("for the local algebra, name its point, as with --at={origin} or .at(\"{origin}\")");
                    Err(Error::new(ErrorKind::Ambiguous, message).at(&self.text, span).with_help(help))
                }
                _ => Ok(algebra),
            }
        })
    }

    /// Works with what the text defines, and with any question in it about all zeros. Where that
    /// fails with `i` as one more variable, and succeeds with it as a root of −1, the latter is meant.
    pub(super) fn interpret<T>(
        &self,
        presented: Presented,
        work: impl Fn(&Definition, Option<Range<usize>>) -> Result<T>,
    ) -> Result<T> {
        let first = self.definition(presented);
        let variables = first.as_ref().ok().map(|(definition, _)| definition.ring.arity());
        first.and_then(|(definition, question)| work(&definition, question)).or_else(|error| {
            let is_misread = !matches!(error.kind(), ErrorKind::Limit | ErrorKind::Interrupted | ErrorKind::Undecided);
            let conventional = Self { coefficients: Coefficients::Conventional, ..self.clone() };
            let differs = |(definition, _): &(Definition, _)| {
                let has_unity =
                    definition.ring.field().tower().iter().any(|step| matches!(step.root(), Some(Root::Unity(_))));
                has_unity && variables != Some(definition.ring.arity())
            };
            let second =
                (is_misread && self.variables.is_none()).then(|| conventional.definition(presented).ok()).flatten();
            second.filter(differs).and_then(|(definition, question)| work(&definition, question).ok()).ok_or(error)
        })
    }

    fn definition(&self, presented: Presented) -> Result<(Definition, Option<Range<usize>>)> {
        let wanted = if presented == Presented::Ideal { Wanted::List } else { Wanted::Singularity };
        let mut reading = self.read(Side::Primal, wanted)?;
        if let Some(point) = self.point.as_deref().filter(|_| !reading.dual) {
            let field = catch(|| field_of_point(point, reading.ring.field()))??;
            if field != reading.ring.field() {
                let variables = self
                    .variables
                    .clone()
                    .or_else(|| Some(reading.ring.variables().join(", ")).filter(|names| !names.is_empty()));
                reading =
                    Self { field: Some(field), over: None, variables, ..self.clone() }.read(Side::Primal, wanted)?;
            }
        }
        let centre = self.centre(&reading)?;
        let Reading { ring, mut polynomials, dual, global_question, .. } = reading;
        match presented {
            Presented::Singularity(_) if dual => {
                return Err(Error::invalid("the equation of a singularity is not on the dual side"));
            }
            Presented::Singularity(_) if ring.arity() > 0 => polynomials = vec![only(polynomials)?],
            _ if polynomials.is_empty() => {
                return Err(Error::new(ErrorKind::Syntax, "there are no generators").with_help(LIST_GENERATORS));
            }
            _ if ring.arity() == 0 => {
                return Err(Error::invalid("the text has no variable").with_help(CHOOSE_VARIABLES));
            }
            _ if dual => self.refuse_point("an inverse system")?,
            _ => {}
        }
        let presented = if dual { Presented::Dual } else { presented };
        Ok((Definition { ring, polynomials, presented, centre }, global_question))
    }

    /// The point that was chosen, or at which the text localizes.
    fn centre(&self, reading: &Reading) -> Result<Option<Vec<Number>>> {
        let chosen = self
            .point
            .as_deref()
            .filter(|_| !reading.dual)
            .map(|point| reading.ring.point(read_point(point, reading.ring.field())?))
            .transpose()?;
        match (chosen, &reading.centre) {
            (Some(chosen), Some(own)) if chosen != *own => {
                Err(Error::invalid("the text localizes at another point than the one that was asked for")
                    .with_help("remove one of the two"))
            }
            (_, Some(own)) if reading.dual && !own.iter().all(Number::is_zero) => {
                Err(Error::invalid("an inverse system cannot be localized at a point"))
            }
            (chosen, own) => Ok(chosen.or(own.clone())),
        }
    }

    /// The Milnor algebra of one polynomial.
    ///
    /// # Errors
    /// If the text is not one polynomial, or the point is not an isolated critical point of it.
    pub fn milnor(&self) -> Result<Algebra> {
        self.local(Presented::Singularity(Singularity::Milnor))
    }

    /// The Tjurina algebra of one polynomial.
    ///
    /// # Errors
    /// If the text is not one polynomial, or the point is not an isolated singular point of it.
    pub fn tjurina(&self) -> Result<Algebra> {
        self.local(Presented::Singularity(Singularity::Tjurina))
    }

    /// The submodule of the dual ring that the polynomials generate.
    ///
    /// # Errors
    /// If the text or a choice cannot be read, or a point was chosen.
    pub fn module(&self) -> Result<Module> {
        self.refuse_point("a module")?;
        let reading = self.read(Side::Dual, Wanted::List)?;
        catch(|| Module::new(&reading.ring, reading.polynomials))?
    }
}

/// The local algebra `k[[x]]/I`, for generators of I in any notation of `docs/input.md`.
///
/// ```
/// let a = gorenstein::algebra(r"I = (x_1^2, x_1x_2^2, x_2^4)")?;
/// assert_eq!(a.hilbert_function(), [1, 2, 2, 1]);
/// # Ok::<(), gorenstein::Error>(())
/// ```
///
/// # Errors
/// If the text cannot be read, or the origin is not an isolated zero.
pub fn algebra<Kind>(source: impl Generators<Kind>) -> Result<Algebra> {
    algebra_of(&|listing| source.list(listing), Input::algebra)
}

/// The algebra whose inverse system these polynomials generate under contraction.
///
/// ```
/// assert_eq!(gorenstein::dual_algebra("y1*y2, y2^3")?, gorenstein::algebra("x1^2, x1*x2^2, x2^4")?);
/// # Ok::<(), gorenstein::Error>(())
/// ```
///
/// # Errors
/// If the text cannot be read, or every polynomial is zero.
pub fn dual_algebra<Kind>(source: impl Generators<Kind>) -> Result<Algebra> {
    algebra_of(&|listing| source.list(listing), dual_algebra_of)
}

/// The Milnor algebra of a polynomial at the origin.
///
/// # Errors
/// If the text is not one polynomial, or the origin is not an isolated critical point of it.
pub fn milnor<Kind>(source: impl Generators<Kind>) -> Result<Algebra> {
    algebra_of(&|listing| source.list(listing), Input::milnor)
}

/// The Tjurina algebra of a polynomial at the origin.
///
/// # Errors
/// If the text is not one polynomial, or the origin is not an isolated singular point of it.
pub fn tjurina<Kind>(source: impl Generators<Kind>) -> Result<Algebra> {
    algebra_of(&|listing| source.list(listing), Input::tjurina)
}

/// The submodule of the dual ring that these polynomials generate under contraction.
///
/// # Errors
/// If the text cannot be read.
pub fn module<Kind>(source: impl Generators<Kind>) -> Result<Module> {
    module_of(&|listing| source.list(listing))
}

#[inline(never)]
fn algebra_of(source: Lister<'_>, read: fn(&Input) -> Result<Algebra>) -> Result<Algebra> {
    read(&Input::of(source)?)
}

#[inline(never)]
fn dual_algebra_of(input: &Input) -> Result<Algebra> {
    input.dual().algebra()
}

#[inline(never)]
fn module_of(source: Lister<'_>) -> Result<Module> {
    Input::of(source)?.module()
}
