//! From text to algebras, ideals, modules and polynomials, with the variables inferred.

use crate::control::catch;
use crate::polynomial::only;
use crate::polynomial::parse::{self, Context, Reading, Side};
use crate::{Algebra, Error, ErrorKind, Field, Ideal, Module, Polynomial, Result};

/// Text, with the choices on how to read it. Made by [`input`].
///
/// The choices are checked by the method that ends the chain, so that one `?` is enough.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use = "end the chain with .algebra(), .ideal(), .poly() or the like"]
pub struct Input {
    pub(crate) text: String,
    pub(crate) variables: Option<String>,
    pub(crate) characteristic: Option<u64>,
    pub(crate) point: Option<String>,
    pub(crate) dual: bool,
    pub(crate) differentiation: bool,
}

/// Begins to read `text` with a choice of variables, field, point or side.
///
/// ```
/// use gorenstein::input;
/// let a = input("x2, xy2, y4").vars("x,y").characteristic(7).algebra()?;
/// assert_eq!(a.hilbert_function(), [1, 2, 2, 1]);
/// assert_eq!(input("(x-1)^2, y").at("1,0").algebra()?.length(), 2);
/// assert_eq!(input("(x+y)^2").differentiation().algebra()?.length(), 3);
/// # Ok::<(), gorenstein::Error>(())
/// ```
pub fn input(text: impl AsRef<str>) -> Input {
    Input { text: text.as_ref().to_owned(), ..Input::default() }
}

impl Input {
    /// Names the variables, in order: `"x,y,z"`, `"x y z"` or `"x1..x4"`.
    pub fn vars(&self, names: impl AsRef<str>) -> Self {
        Self { variables: Some(names.as_ref().to_owned()), ..self.clone() }
    }

    /// Works over F_p, or over Q for 0.
    pub fn characteristic(&self, p: u64) -> Self {
        Self { characteristic: Some(p), ..self.clone() }
    }

    /// Localizes at a rational point, such as `"0, 1/2, -1"`. Results are in coordinates centred there.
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

    fn read(&self, side: Side, single: bool) -> Result<Reading> {
        let field = self.characteristic.map(Field::new).transpose()?;
        let variables = self.variables.as_deref().map(parse::read_variables).transpose()?;
        let side = if self.dual { Side::Dual } else { side };
        let context = Context { variables: variables.as_deref(), field, side, single };
        let mut reading = catch(|| parse::read(&self.text, context))??;
        if self.differentiation {
            reading.polynomials =
                catch(|| reading.polynomials.iter().map(Polynomial::to_contraction).collect::<Result<_>>())??;
        }
        Ok(reading)
    }

    fn refuse_point(&self, what: &str) -> Result<()> {
        self.point.as_ref().map_or(Ok(()), |_| {
            Err(Error::invalid(format!("{what} cannot be localized at a point")).with_help("leave the point out"))
        })
    }

    /// The local algebra R/I, or R/Ann M on the dual side.
    ///
    /// # Errors
    /// If the text or a choice cannot be read, or the point is not an isolated zero.
    pub fn algebra(&self) -> Result<Algebra> {
        let Reading { ring, polynomials, dual } = self.read(Side::Primal, false)?;
        if polynomials.is_empty() {
            return Err(Error::new(ErrorKind::Syntax, "there are no generators").with_help(parse::LIST_GENERATORS));
        }
        if ring.arity() == 0 {
            return Err(Error::invalid("the text has no variable").with_help(parse::CHOOSE_VARIABLES));
        }
        match &self.point {
            _ if dual => {
                self.refuse_point("an inverse system").and_then(|()| catch(|| Algebra::from_dual(&ring, polynomials))?)
            }
            Some(point) => Algebra::at_point(&ring, polynomials, parse::read_point(point)?),
            None => Algebra::from_ideal(&ring, polynomials),
        }
    }

    fn singularity(&self, with_f: bool) -> Result<Algebra> {
        let reading = self.read(Side::Primal, true)?;
        if reading.dual {
            return Err(Error::invalid("the equation of a singularity is not on the dual side"));
        }
        if reading.ring.arity() == 0 {
            return Err(Error::invalid("the text has no variable").with_help(parse::CHOOSE_VARIABLES));
        }
        Algebra::of_singularity(
            &only(reading.polynomials)?,
            with_f,
            self.point.as_deref().map(parse::read_point).transpose()?,
        )
    }

    /// The Milnor algebra of one polynomial.
    ///
    /// # Errors
    /// If the text is not one polynomial, or the point is not an isolated critical point of it.
    pub fn milnor(&self) -> Result<Algebra> {
        self.singularity(false)
    }

    /// The Tjurina algebra of one polynomial.
    ///
    /// # Errors
    /// If the text is not one polynomial, or the point is not an isolated singular point of it.
    pub fn tjurina(&self) -> Result<Algebra> {
        self.singularity(true)
    }

    /// The ideal of the polynomial ring, which is not localized.
    ///
    /// # Errors
    /// If the text or a choice cannot be read, or a point or the dual side was chosen.
    pub fn ideal(&self) -> Result<Ideal> {
        self.refuse_point("an ideal of a polynomial ring")?;
        let reading = self.read(Side::Primal, false)?;
        if reading.dual {
            return Err(Error::invalid("generators on the dual side give a module, not an ideal")
                .with_help("use .module(), or .algebra()?.ideal() for its annihilator"));
        }
        Ideal::new(&reading.ring, reading.polynomials)
    }

    /// The one polynomial.
    ///
    /// # Errors
    /// If the text or a choice cannot be read, the text is a list, or a point was chosen.
    pub fn poly(&self) -> Result<Polynomial> {
        self.refuse_point("a polynomial")?;
        only(self.read(Side::Plain, true)?.polynomials)
    }

    /// The submodule of the dual ring that the polynomials generate.
    ///
    /// # Errors
    /// If the text or a choice cannot be read, or a point was chosen.
    pub fn module(&self) -> Result<Module> {
        self.refuse_point("a module")?;
        let reading = self.read(Side::Dual, false)?;
        catch(|| Module::new(&reading.ring, reading.polynomials))?
    }
}

/// The local algebra k[[x]]/I, for generators of I in any notation of `docs/input.md`.
///
/// ```
/// let a = gorenstein::algebra(r"I = (x_1^2, x_1x_2^2, x_2^4)")?;
/// assert_eq!(a.hilbert_function(), [1, 2, 2, 1]);
/// # Ok::<(), gorenstein::Error>(())
/// ```
///
/// # Errors
/// If the text cannot be read, or the origin is not an isolated zero.
pub fn algebra(text: impl AsRef<str>) -> Result<Algebra> {
    input(text).algebra()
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
pub fn dual_algebra(text: impl AsRef<str>) -> Result<Algebra> {
    input(text).dual().algebra()
}

/// The Milnor algebra of a polynomial at the origin.
///
/// # Errors
/// If the text is not one polynomial, or the origin is not an isolated critical point of it.
pub fn milnor(text: impl AsRef<str>) -> Result<Algebra> {
    input(text).milnor()
}

/// The Tjurina algebra of a polynomial at the origin.
///
/// # Errors
/// If the text is not one polynomial, or the origin is not an isolated singular point of it.
pub fn tjurina(text: impl AsRef<str>) -> Result<Algebra> {
    input(text).tjurina()
}

/// An ideal of the polynomial ring in the variables that occur.
///
/// # Errors
/// If the text cannot be read.
pub fn ideal(text: impl AsRef<str>) -> Result<Ideal> {
    input(text).ideal()
}

/// A polynomial in the variables that occur.
///
/// # Errors
/// If the text is not one polynomial.
pub fn poly(text: impl AsRef<str>) -> Result<Polynomial> {
    input(text).poly()
}

/// The submodule of the dual ring that these polynomials generate under contraction.
///
/// # Errors
/// If the text cannot be read.
pub fn module(text: impl AsRef<str>) -> Result<Module> {
    input(text).module()
}
