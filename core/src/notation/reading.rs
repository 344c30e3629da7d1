//! From text to polynomials, through each stage in turn.

use std::ops::Range;

use super::advice::{CHOOSE_VARIABLES, COEFFICIENTS};
use super::answer::answer;
use super::arguments::only;
use super::context::{Action, Coefficients, Context, Side, Wanted};
use super::evaluate::{Evaluated, evaluate};
use super::ground::ground;
use super::limits::{MAX_BYTES, past_limit};
use super::names::{Names, resolve};
use super::parameters::refuse_parameters;
use super::parser::Parser;
use super::syntax::Script;
use super::system::System;
use super::text;
use super::token::Kind;
use super::value::Values;
use crate::error::{Error, ErrorKind, Result};
use crate::number::{Field, Number};
use crate::polynomial::{Polynomial, Ring};

pub(crate) struct Reading {
    pub(crate) ring: Ring,
    /// Elements of `ring` or, if `dual` is set, of its dual under contraction.
    pub(crate) polynomials: Vec<Polynomial>,
    pub(crate) dual: bool,
    /// The point at which the text localizes, if it names one.
    pub(crate) centre: Option<Vec<Number>>,
    /// The ideal whose length the text asks for, if that counts all the zeros in affine space.
    pub(crate) global_question: Option<Range<usize>>,
}

fn parser<'a>(text: &'a str, context: Context<'a>) -> Result<Parser<'a>> {
    if text.len() > MAX_BYTES {
        return Err(past_limit(&text[..text.floor_char_boundary(60)], 0..0, "the text's size in bytes", MAX_BYTES));
    }
    let system = System::of(text);
    Ok(Parser::new(text, text::tokens(text, context.variables, system)?, context, system))
}

fn is_dual(script: &Script, context: Context) -> bool {
    context.side == Side::Dual || (context.side == Side::Primal && script.perpendicular)
}

/// The value of each statement, over the least field that holds the roots in them.
pub(super) fn expanded<'a>(text: &str, script: &'a Script, context: Context) -> Result<(Names<'a>, Values)> {
    let side = if is_dual(script, context) { Side::Dual } else { Side::Primal };
    let mut field = ground(text, script, context)?;
    loop {
        let names = resolve(text, script, context, field, side)?;
        let home = if side == Side::Dual { names.ring.dual() } else { names.ring.clone() };
        // A divided power is Xⁿ/n!, which is worked out over Q whatever the prime field.
        let home = if script.divided_power.is_some() && field.is_prime_field() { home.over(Field::Q) } else { home };
        field = match evaluate(text, script, &names, &home, context)? {
            Evaluated::Values(values) => return Ok((names, values)),
            Evaluated::Needs(larger) if home.field() == field => larger,
            Evaluated::Needs(_) => {
                let error = Error::invalid(format!("roots and divided powers are not read together over {field}"));
                return Err(error.with_help("name the field that holds the roots, as with --field"));
            }
        };
    }
}

pub(crate) fn read(text: &str, context: Context) -> Result<Reading> {
    let script = parser(text, context)?.script()?;
    let dual = is_dual(&script, context);
    if let Some(span) = script.divided_power.clone().filter(|_| !dual) {
        let error = Error::new(ErrorKind::Syntax, "a divided power can only stand in a dual generator");
        return Err(error.at(text, span).with_help("read the text with --dual, or dual_algebra(text)"));
    }
    let (names, values) = expanded(text, &script, context)?;
    let ring = names.ring.clone();
    if let Some((dimension, span)) = script.dimension.clone().filter(|(dimension, _)| *dimension != ring.arity()) {
        let message = format!("this ring has {dimension} variables, but the ideal is written in {}", ring.arity());
        return Err(Error::invalid(message).at(text, span).with_help(CHOOSE_VARIABLES));
    }
    let answer = answer(text, &script, &values, context.wanted)?;
    let polynomials = match answer.annihilator.clone() {
        Some(span) if context.side == Side::Plain || script.divided_power.is_some() => {
            let error = Error::invalid("this ideal is given by its dual generators, and not by its own");
            return Err(error.at(text, span).with_help("read the text with algebra(text)"));
        }
        Some(_) => answer.generators.iter().map(|f| f.renamed(&ring.dual())).collect(),
        None if dual => contracted(text, &script, &answer.generators, &ring.dual(), context.action)?,
        None => answer.generators,
    };
    if dual && context.variables.is_none() && script.variables.is_none() {
        refuse_parameters(text, &script, &names, &polynomials)?;
    }
    let dual = dual || answer.annihilator.is_some();
    Ok(Reading { ring, polynomials, dual, centre: values.centre, global_question: answer.global_question })
}

/// The dual generators on which contraction acts as `action` does on those that were written.
fn contracted(
    text: &str,
    script: &Script,
    written: &[Polynomial],
    dual: &Ring,
    action: Action,
) -> Result<Vec<Polynomial>> {
    if script.divided_power.is_none() && action == Action::Contraction {
        return Ok(written.to_vec());
    }
    let field = dual.field();
    if let (Some(_), Some(span)) = (&script.divided_power, &script.ordinary_power)
        && (action == Action::Contraction || field.characteristic() != 0)
    {
        let message = "beside a divided power, this may be one too, or an ordinary power that is n! times it";
        let error = Error::new(ErrorKind::Ambiguous, message).at(text, span.clone());
        return Err(error.with_help("write every power as a divided one, as in X^[2]"));
    }
    let convert = |f: &Polynomial| {
        let f = f.to_contraction()?;
        if f.field() == field {
            return Ok(f);
        }
        let terms = f.raw().iter().map(|(m, c)| Ok((m.clone(), field.element(c)?)));
        Ok(Polynomial::from_terms(dual, terms.collect::<Result<Vec<_>>>()?))
    };
    written.iter().map(convert).collect()
}

/// Reads a list of names, such as `x,y,z`, `x y z` or `x1..x4`.
pub(crate) fn read_variables(text: &str) -> Result<Vec<String>> {
    let names = parser(text, Context::default())?.bare_variables()?;
    // A name that was typed with an underscore keeps it.
    let typed: Vec<_> = text.split([',', ' ']).filter(|name| !name.is_empty()).collect();
    let verbatim = typed.len() == names.len() && Ring::new(Field::Q, &typed).is_ok();
    let names = if verbatim { typed.into_iter().map(str::to_owned).collect() } else { names };
    Ok(Ring::new(Field::Q, names)?.variables().to_vec())
}

/// Reads a field alone, such as `GF(9)` or `QQ[a]/(a^2 + 1)`, which must agree with any that was asked for.
pub(super) fn read_field(text: &str, context: Context) -> Result<Field> {
    let mut parser = parser(text, context)?;
    parser.take_break();
    parser.field_after_text()?;
    parser.take_break();
    if *parser.kind(0) != Kind::End {
        return Err(parser.error("expected one field, and nothing more").with_help(COEFFICIENTS));
    }
    ground(text, &parser.script, context)
}

impl Ring {
    fn read(&self, text: &str, wanted: Wanted) -> Result<Vec<Polynomial>> {
        let context = Context {
            variables: Some(self.variables()),
            field: Some(self.field()),
            coefficients: Coefficients::Fixed,
            wanted,
            ..Context::default()
        };
        Ok(read(text, context)?.polynomials.iter().map(|f| f.renamed(self)).collect())
    }

    /// Reads one polynomial in the variables of this ring.
    ///
    /// ```
    /// use gorenstein::{Field, Ring};
    /// let ring = Ring::new(Field::Q, ["x1", "x2"])?;
    /// assert_eq!(ring.parse(r"x_1^{2} - \frac12 x₁x₂")?.to_string(), "x1^2 - 1/2*x1*x2");
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Self::parse_list`], and if the text holds more than one polynomial.
    pub fn parse(&self, text: &str) -> Result<Polynomial> {
        only(self.read(text, Wanted::Polynomial)?)
    }

    /// Reads a list of polynomials in the variables of this ring. A sum, product or power of
    /// ideals gives its generators.
    ///
    /// # Errors
    /// If the text cannot be read, has two readings, or is past a limit of `docs/input.md`.
    pub fn parse_list(&self, text: &str) -> Result<Vec<Polynomial>> {
        self.read(text, Wanted::List)
    }
}
