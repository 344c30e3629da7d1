//! The coordinates of a point, such as `0, 1/2, sqrt(2)`.

use super::arguments::only;
use super::context::{Coefficients, Context, Wanted};
use super::reading::read;
use crate::error::{Error, ErrorKind, Result};
use crate::number::{Field, Number};
use crate::polynomial::Polynomial;

/// The parts between the commas that no bracket holds, unless a bracket closes too soon.
fn split(text: &str) -> Option<Vec<&str>> {
    let mut depth = 0usize;
    let mut is_balanced = true;
    let separates = |c: char| {
        depth += usize::from("([{".contains(c));
        is_balanced &= depth > 0 || !")]}".contains(c);
        depth = depth.saturating_sub(")]}".contains(c).into());
        c == ',' && depth == 0
    };
    let parts = text.split(separates).collect();
    is_balanced.then_some(parts)
}

fn coordinates(point: &str) -> Vec<&str> {
    let inner = point.trim().strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
    inner.and_then(split).or_else(|| split(point)).unwrap_or_else(|| vec![point])
}

/// One coordinate, as a constant over Q if it is rational, and otherwise over `field` or an extension.
fn coordinate(point: &str, part: &str, field: Field) -> Result<Polynomial> {
    let refuse = |kind, cause: &str| {
        Error::new(kind, format!("cannot read the point {point:?}: {cause}"))
            .with_help("a point is a list of numbers, such as 0,1/2,-1 or sqrt(2),i")
    };
    if part.trim().is_empty() {
        return Err(refuse(ErrorKind::Syntax, "a coordinate is missing"));
    }
    let over = |field, coefficients| {
        let context = Context {
            variables: Some(&[]),
            field: Some(field),
            coefficients,
            wanted: Wanted::Polynomial,
            ..Context::default()
        };
        only(read(part, context)?.polynomials)
    };
    over(Field::Q, Coefficients::Fixed).or_else(|_| over(field, Coefficients::Growing)).map_err(|error| {
        match error.kind() {
            ErrorKind::Ambiguous | ErrorKind::Limit => refuse(error.kind(), error.message()),
            _ => refuse(ErrorKind::Syntax, error.message()),
        }
    })
}

/// The field, with the roots that a point needs.
pub(crate) fn field_of_point(point: &str, field: Field) -> Result<Field> {
    coordinates(point).into_iter().try_fold(field, |field, part| {
        let needed = coordinate(point, part, field)?.field();
        Ok(if needed.is_prime_field() { field } else { needed })
    })
}

/// The coordinates of a point, which are rational or lie in `field`.
pub(crate) fn read_point(point: &str, field: Field) -> Result<Vec<Number>> {
    coordinates(point).into_iter().map(|part| Ok(coordinate(point, part, field)?.constant_term())).collect()
}
