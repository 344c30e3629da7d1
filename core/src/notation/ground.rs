//! The field that a text is read over: what it declares, with what the caller asks for.

use super::advice::two_parameters;
use super::context::{Coefficients, Context};
use super::limits::affordable;
use super::syntax::Script;
use crate::error::{Error, Result};
use crate::number::{Field, Univariate};

/// The field before any root in the text is adjoined.
pub(super) fn ground(text: &str, script: &Script, context: Context) -> Result<Field> {
    let mut field = context.field.unwrap_or(Field::Q);
    if let Some((declared, span)) = &script.field {
        let declared = if script.unnamed_generator { out_of_the_way(*declared, script, context) } else { *declared };
        field = match context.field {
            None => declared,
            Some(given) if given.includes(declared) => given,
            Some(given) if context.coefficients != Coefficients::Fixed && declared.includes(given) => declared,
            Some(given) => {
                let error = Error::invalid(format!("the text is over {declared}, but {given} was asked for"));
                return Err(error.at(text, span.clone()).with_help("remove one of the two"));
            }
        };
    }
    context.parameter.map_or(Ok(field), |name| with_parameter(field, name))
}

/// The generator of `GF(9)` is called `a`, unless a variable or the parameter is.
fn out_of_the_way(field: Field, script: &Script, context: Context) -> Field {
    let mut taken =
        context.variables.or(script.variables.as_ref().map(|(names, _)| &names[..])).unwrap_or_default().to_vec();
    taken.extend(context.parameter.map(str::to_owned));
    match field.minimal_polynomial().filter(|_| taken.iter().any(|name| name == field.generator_name())) {
        Some(minimal) => field.base().adjoin_as(&field.unused_name(&taken), minimal.clone()),
        None => field,
    }
}

/// The field, with this as its one parameter.
pub(crate) fn with_parameter(field: Field, name: &str) -> Result<Field> {
    match field.parameter() {
        Some(own) if own == name => Ok(field),
        Some(own) => Err(two_parameters(&[own, name])),
        None if field.has_generator(name) => {
            Err(Error::invalid(format!("{name} is an algebraic number in {field}, and cannot be a parameter"))
                .with_help("remove its minimal polynomial, or choose another name"))
        }
        None => Ok(field.with_parameter(name)),
    }
}

/// The field with a root of a polynomial over it, which is checked to be irreducible.
pub(super) fn with_generator(field: Field, name: &str, polynomial: &Univariate) -> Result<Field> {
    let constants = field.constants();
    let written = polynomial.written_in(name);
    if field.has_generator(name) {
        return Err(Error::invalid(format!("{name} names two generators of the field")).with_help("rename one"));
    }
    if constants.has_parameter() || !polynomial.coefficients.iter().all(|c| constants.contains(c)) {
        return Err(Error::invalid(format!("a root of {written} depends on the parameter, which is not supported"))
            .with_help("make that root the parameter, and write the old one in terms of it"));
    }
    let minimal = Univariate::new(constants, polynomial.coefficients.clone()).monic();
    if minimal.degree() < 2 {
        return Err(Error::invalid(format!("a minimal polynomial has degree at least 2, and this is {written}"))
            .with_help(format!("write the value of {name} in its place")));
    }
    let factors = affordable(minimal.degree() * constants.degree(), || minimal.distinct_factors())?;
    if factors[0].degree() < minimal.degree() {
        let power = |factor: &Univariate| {
            let quotients = std::iter::successors(Some(minimal.clone()), |rest| {
                Some(rest.clone().divide(factor)).filter(|(_, remainder)| remainder.is_zero()).map(|(rest, _)| rest)
            });
            let exponent = Some(quotients.count() - 1).filter(|&e| e > 1).map_or(String::new(), |e| format!("^{e}"));
            format!("({}){exponent}", factor.written_in(name))
        };
        let product = factors.iter().map(power).collect::<Vec<_>>().join("*");
        let message = format!(
            "{} is reducible over {constants}, so it gives no field: it is {product}",
            minimal.written_in(name)
        );
        return Err(Error::invalid(message).with_help("take one of the factors as the minimal polynomial"));
    }
    Ok(field.with_constants(constants.adjoin_as(name, minimal)))
}
