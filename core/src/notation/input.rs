//! Text, with the choices on how to read it. The layers above add the methods that end the chain.

use super::advice::two_parameters;
use super::arguments::only;
use super::context::{Action, Coefficients, Context, Side, Wanted};
use super::listing::{Lister, Listing};
use super::reading::{Reading, read, read_field, read_variables};
use super::source::Generators;
use super::token::canonical;
use crate::control::{catch, stop};
use crate::error::{Error, Result};
use crate::number::Field;
use crate::polynomial::{Polynomial, Ring};

/// Text, with the choices on how to read it. Made by [`input`].
///
/// The choices are checked by the method that ends the chain, so that one `?` is enough.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use = "end the chain with .algebra(), .ideal(), .poly() or the like"]
pub struct Input {
    pub(crate) text: String,
    pub(crate) variables: Option<String>,
    pub(crate) characteristic: Option<u64>,
    /// The field as it was chosen, and one that values have brought or a point needs.
    pub(crate) over: Option<String>,
    pub(crate) field: Option<Field>,
    pub(crate) parameter: Option<String>,
    pub(crate) coefficients: Coefficients,
    pub(crate) point: Option<String>,
    pub(crate) dual: bool,
    pub(crate) differentiation: bool,
}

/// Begins to read text, or values in its place, with a choice of variables, field, point or side.
///
/// ```
/// use gorenstein::input;
/// let a = input("x2, xy2, y4").vars("x,y").characteristic(7).algebra()?;
/// assert_eq!(a.hilbert_function(), [1, 2, 2, 1]);
/// assert_eq!(input("(x-1)^2, y").at("1,0").algebra()?.length(), 2);
/// assert_eq!(input("(x+y)^2").differentiation().algebra()?.length(), 3);
/// # Ok::<(), gorenstein::Error>(())
/// ```
pub fn input<Kind>(source: impl Generators<Kind>) -> Input {
    input_of(&|listing| source.list(listing))
}

#[inline(never)]
fn input_of(source: Lister<'_>) -> Input {
    Input::of(source).unwrap_or_else(|error| stop(error))
}

impl Input {
    /// Values are written out, with their variables and field as the choices.
    pub(crate) fn of(source: Lister<'_>) -> Result<Self> {
        let mut listing = Listing::default();
        source(&mut listing);
        let ring = listing.ring()?;
        Ok(Self {
            text: listing.text(),
            variables: ring.as_ref().filter(|ring| ring.arity() > 0).map(|ring| ring.variables().join(", ")),
            field: ring.as_ref().map(Ring::field).filter(|field| !field.is_prime_field()),
            characteristic: ring.map(|ring| ring.field().characteristic()),
            dual: listing.dual,
            ..Self::default()
        })
    }

    /// Names the variables, in order: `"x,y,z"`, `"x y z"` or `"x1..x4"`.
    pub fn vars(&self, names: impl AsRef<str>) -> Self {
        Self { variables: Some(names.as_ref().to_owned()), ..self.clone() }
    }

    /// Works over F_p, or over Q for 0.
    pub fn characteristic(&self, p: u64) -> Self {
        Self { characteristic: Some(p), ..self.clone() }
    }

    /// Works over a field, written as in `docs/coefficients.md`.
    ///
    /// ```
    /// let a = gorenstein::input("x^2 + w*y^2, x*y").over("QQ[w]/(w^2 + w + 1)").algebra()?;
    /// assert_eq!(a.field().to_string(), "Q[w]/(w^2 + w + 1)");
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn over(&self, field: impl AsRef<str>) -> Self {
        Self { over: Some(field.as_ref().to_owned()), ..self.clone() }
    }

    /// Reads a name as a parameter, so that the coefficients are rational functions of it.
    ///
    /// ```
    /// let general = gorenstein::input("x^2 + t*y^2, x*y, y^4").parameter("t").algebra()?;
    /// assert_eq!(general.ring().to_string(), "Q(t)[x, y]");
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn parameter(&self, name: impl AsRef<str>) -> Self {
        Self { parameter: Some(name.as_ref().to_owned()), ..self.clone() }
    }

    /// Localizes at a point, such as `"0, 1/2, sqrt(2)"`. Results are in coordinates centred there.
    pub fn at(&self, point: impl AsRef<str>) -> Self {
        Self { point: Some(point.as_ref().to_owned()), ..self.clone() }
    }

    /// Reads the text as generators of the inverse system, in the names of either ring.
    pub fn dual(&self) -> Self {
        Self { dual: true, ..self.clone() }
    }

    /// Like [`Self::dual`], for generators on which R acts by differentiation. They are converted,
    /// and all results are for contraction.
    pub fn differentiation(&self) -> Self {
        Self { dual: true, differentiation: true, ..self.clone() }
    }

    /// The field that the choices name, before the text adds to it.
    fn chosen_field(&self, choices: Context) -> Result<Option<Field>> {
        let prime = self.characteristic.map(Field::new).transpose()?;
        if let (Some(own), Some(asked)) = (self.field, prime)
            && !own.extends(asked)
        {
            return Err(Error::invalid(format!("a polynomial over {own} cannot be read over {asked}")));
        }
        let field = self.field.or(prime);
        let context = Context { field, ..choices };
        let named = self
            .over
            .as_deref()
            .map(|text| catch(|| read_field(text, context))?.map_err(|error| error.within("the field")));
        Ok(named.transpose()?.or(field))
    }

    fn parameter_name(&self) -> Result<Option<String>> {
        let Some(text) = &self.parameter else { return Ok(None) };
        let names = read_variables(text).map_err(|error| error.within("the parameter"))?;
        if names.len() > 1 { Err(two_parameters(&names)) } else { Ok(names.first().map(|name| canonical(name))) }
    }

    pub(crate) fn read(&self, side: Side, wanted: Wanted) -> Result<Reading> {
        let parameter = self.parameter_name()?;
        let mut variables = self.variables.as_deref().map(read_variables).transpose()?;
        // Values bring the parameter as one of their variables.
        variables.iter_mut().for_each(|names| names.retain(|name| Some(name) != parameter.as_ref()));
        let choices =
            Context { variables: variables.as_deref(), parameter: parameter.as_deref(), ..Context::default() };
        let context = Context {
            field: self.chosen_field(choices)?,
            coefficients: self.coefficients,
            side: if self.dual { Side::Dual } else { side },
            wanted,
            action: if self.differentiation { Action::Differentiation } else { Action::Contraction },
            ..choices
        };
        catch(|| read(&self.text, context))?
    }

    pub(crate) fn refuse_point(&self, what: &str) -> Result<()> {
        self.point.as_ref().map_or(Ok(()), |_| {
            Err(Error::invalid(format!("{what} cannot be localized at a point")).with_help("leave the point out"))
        })
    }

    /// The one polynomial.
    ///
    /// # Errors
    /// If the text or a choice cannot be read, the text is a list, or a point was chosen.
    pub fn poly(&self) -> Result<Polynomial> {
        self.refuse_point("a polynomial")?;
        only(self.read(Side::Plain, Wanted::Polynomial)?.polynomials)
    }
}

/// A polynomial in the variables that occur.
///
/// # Errors
/// If the text is not one polynomial.
pub fn poly<Kind>(source: impl Generators<Kind>) -> Result<Polynomial> {
    poly_of(&|listing| source.list(listing))
}

#[inline(never)]
fn poly_of(source: Lister<'_>) -> Result<Polynomial> {
    Input::of(source)?.poly()
}
