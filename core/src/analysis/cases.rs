//! A family in one parameter: its general member, and each value at which the answer differs.
//!
//! The general member is computed over k(t), with a record of the values at which that may not
//! hold. Each of those is then computed on its own. `docs/families.md` has the proof.

use std::sync::Arc;

use super::effort::{Effort, Scope};
use super::findings::Analysis;
use super::request::Request;
use super::requested::{Finding, Requested};
use super::suspects::Suspects;
use crate::control::{Budget, Task, catch, poll_interrupt};
use crate::covers::Colength;
use crate::duality::{Algebra, Definition, ParameterValue};
use crate::error::{ErrorKind, Result};
use crate::notation::{Generators, Input, Lister};
use crate::number::Univariate;
use crate::polynomial::{Polynomial, Ring};

/// The general member of a family in one parameter, and its special members. Cloning is cheap.
///
/// A value of the parameter is special if the Hilbert function, the type, the colength or an invariant
/// that was asked for is not that of the general member, or if there is no local Artin algebra at all.
///
/// ```
/// let cases = gorenstein::input("X^3 + Y^3, X^2*Y + t*X*Y^2").dual().parameter("t").algebra()?.cases()?;
/// assert!(cases.general().gcl() == 1 && cases.is_complete());
/// let values: Vec<_> = cases.special().iter().map(|case| case.minimal_polynomial().to_string()).collect();
/// assert_eq!(values, ["t - 1", "t^2 + t + 1"]);
/// assert!(cases.special()[1].algebra()?.gcl() == 2);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone)]
pub struct Cases(pub(crate) Arc<Classification>);

pub(crate) struct Classification {
    pub(crate) general: Analysis,
    pub(crate) special: Vec<Case>,
    /// Why other values may be special too.
    pub(crate) doubt: Option<String>,
    pub(crate) cover: Polynomial,
    pub(crate) cover_fails_at: Vec<Polynomial>,
}

/// A special value of the parameter, with its conjugates, and the member there.
#[derive(Clone)]
pub struct Case {
    minimal_polynomial: Polynomial,
    pub(crate) member: Result<Analysis>,
}

impl Case {
    /// The irreducible polynomial in the parameter of which the value is a root.
    pub fn minimal_polynomial(&self) -> Polynomial {
        self.minimal_polynomial.clone()
    }

    /// The member, over the field that the value generates. There the value keeps the name of the parameter.
    ///
    /// # Errors
    /// If the point is not isolated in this member, or the member is not defined.
    pub fn algebra(&self) -> Result<Algebra> {
        self.member.clone().map(|member| member.algebra)
    }
}

impl Cases {
    /// The general member, over k(t).
    pub fn general(&self) -> Algebra {
        self.0.general.algebra.clone()
    }

    /// The special values, by rising degree. One whose colength is undecided is among them.
    pub fn special(&self) -> Vec<Case> {
        self.0.special.clone()
    }

    /// Whether it is proved that every other value, in the algebraic closure, has the answer of the general member.
    pub fn is_complete(&self) -> bool {
        self.0.doubt.is_none()
    }

    /// The dual generator of the general member's cover. Its coefficients are polynomials in the parameter.
    pub fn cover(&self) -> Polynomial {
        self.0.cover.clone()
    }

    /// The minimal polynomials of all values at which [`Self::cover`] is no cover of the same colength.
    pub fn cover_fails_at(&self) -> Vec<Polynomial> {
        self.0.cover_fails_at.clone()
    }

    pub(crate) fn of(algebra: &Algebra, effort: &Effort) -> Result<Self> {
        let definition = Definition::of_family(algebra)?;
        catch(|| Classification::of(&definition, effort))?.map(|found| Self(Arc::new(found)))
    }
}

/// What is proved of a colength.
fn proved(colength: &Colength) -> (usize, usize) {
    (colength.exact_lower(), colength.upper())
}

impl Analysis {
    fn agrees_with(&self, other: &Self) -> bool {
        self.algebra.hilbert_function() == other.algebra.hilbert_function()
            && self.algebra.socle_type() == other.algebra.socle_type()
            && proved(&self.colength) == proved(&other.colength)
            && self.invariants == other.invariants
    }

    /// Why this answer, for a general member, may fail at values that no record shows.
    fn doubt(&self) -> Option<String> {
        let (lower, upper) = proved(&self.colength);
        if lower < upper {
            return Some(format!("the colength of the general member is only known to be from {lower} to {upper}"));
        }
        let is_open = |finding: &Finding| {
            finding.is_probabilistic()
                || matches!(finding, Finding::Missing(error) if error.kind() == ErrorKind::Undecided)
        };
        let (open, _) = self.invariants.0.iter().find(|(_, finding)| is_open(finding))?;
        Some(format!("{} is not proved for the general member", open.name()))
    }
}

/// The general member, and the minimal polynomials of the values at which its answer may differ.
fn general_answer(definition: &Definition, effort: &Effort) -> Result<(Analysis, Vec<Univariate>)> {
    let analyze = |effort: Effort| Suspects::of(|| Ok(Analysis::of(&definition.general_member()?, &effort)));
    let (general, suspects): (Result<_>, _) = analyze(*effort);
    let general = general?;
    if general.colength.decided().is_err() {
        // A search that ends with its budget suspects very many values, and proves nothing of the others.
        let invariants = |algebra: Algebra| {
            (algebra.socle_type(), Requested::of(effort.with, &algebra, &|| general.colength.clone()))
        };
        let (_, suspects) = Suspects::of(|| definition.general_member().map(invariants));
        return Ok((general, suspects.irreducibles()));
    }
    // Most suspects are due to random choices. One that a second proof does not need is innocent.
    let (again, others) = analyze(Effort { seed: Some(effort.seed.unwrap_or(0).wrapping_add(1)), ..*effort });
    let mut values = suspects.irreducibles();
    if again?.agrees_with(&general) {
        values.retain(|minimal| others.contains(minimal));
    }
    Ok((general, values))
}

impl Classification {
    fn of(definition: &Definition, effort: &Effort) -> Result<Self> {
        let field = definition.ring.field();
        let plain = Effort { scope: Scope::Colength, ..*effort };
        let (general, suspects) = general_answer(definition, &plain)?;
        let cover = general.colength.cover().polynomial().normalized();
        let (colength, of_cover) = Suspects::of(|| {
            field.rely_on(cover.leading_number());
            definition.general_member().map(|algebra| algebra.colength_by(&cover))
        });
        let colength = colength?;
        let line = Ring::named(field.base(), [field.generator_name().to_owned()]);
        let written = |minimal: &Univariate| minimal.in_variable(&line, 0).normalized();
        let mut values = suspects.clone();
        values.extend(of_cover.irreducibles().into_iter().filter(|minimal| !suspects.contains(minimal)));
        values.sort_by_cached_key(|minimal| {
            (minimal.degree(), written(minimal).to_string().len(), written(minimal).to_string().replace('+', "~"))
        });

        let task = Task::new("special values", Some(values.len() as u64));
        let mut found =
            Self { doubt: general.doubt(), general, special: Vec::new(), cover, cover_fails_at: Vec::new() };
        for (minimal, done) in values.iter().zip(0..) {
            task.set(done);
            let value = ParameterValue::root_of(minimal, field);
            let member = definition.member(&value);
            // A search hands over its bounds on an interrupt, and those must not pass for an answer.
            poll_interrupt();
            let cover = value.polynomial(&found.cover)?;
            let holds = member.as_ref().is_ok_and(|algebra| algebra.colength_by(&cover) == colength);
            found.cover_fails_at.extend((!holds).then(|| written(minimal)));
            if holds && !suspects.contains(minimal) && found.doubt.is_none() {
                continue;
            }
            let member = member.map(|algebra| Analysis::of(&algebra, &plain));
            if !member.as_ref().is_ok_and(|member| member.agrees_with(&found.general)) {
                let member = member.map(|member| member.with_variety(effort));
                found.special.push(Case { minimal_polynomial: written(minimal), member });
            }
        }
        poll_interrupt();
        Ok(Self { general: found.general.with_variety(effort), ..found })
    }
}

impl Algebra {
    /// The cases of the family of which this is the general member.
    ///
    /// # Errors
    /// Unless this is an algebra over k(t) that was made from generators, as by [`Input::parameter`].
    pub fn cases(&self) -> Result<Cases> {
        Cases::of(self, &Effort::default())
    }

    /// [`Self::cases`], where a value is also special if one of these invariants differs there. They
    /// are named as after `--with`, and the budget is that of each colength.
    ///
    /// ```
    /// let family = gorenstein::input("x^2 + t*y^2, x*y, y^4").parameter("t").algebra()?;
    /// assert_eq!(family.cases_with("trace_colength", 5)?.special().len(), 1);
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::cases`], or if a name is not known.
    pub fn cases_with(&self, invariants: &str, budget: impl Into<Budget>) -> Result<Cases> {
        let with = if invariants.is_empty() { Request::default() } else { invariants.parse()? };
        Cases::of(self, &Effort { with, budget: Some(budget.into()), ..Effort::default() })
    }
}

/// The cases of the family of local algebras that these generators define, in the parameter of this name.
///
/// ```
/// let cases = gorenstein::cases("x^2 + t*y^2, x*y, y^4", "t")?;
/// assert_eq!(cases.special()[0].algebra()?.hilbert_function(), [1, 2, 1, 1]);
/// # Ok::<(), gorenstein::Error>(())
/// ```
///
/// # Errors
/// If the text cannot be read, or the origin is not an isolated zero of the general member.
pub fn cases<Kind>(source: impl Generators<Kind>, parameter: &str) -> Result<Cases> {
    cases_of(&|listing| source.list(listing), parameter)
}

#[inline(never)]
fn cases_of(source: Lister<'_>, parameter: &str) -> Result<Cases> {
    Input::of(source)?.parameter(parameter).algebra()?.cases()
}
