//! The limits on a text, which docs/input.md lists. Within them, reading takes under a second and 1 GB.

use std::ops::Range;

use crate::control::attempt;
use crate::error::{Error, ErrorKind, Result};

pub(crate) const MAX_BYTES: usize = 4 << 20;
/// An exponent is stored in 16 bits.
pub(super) const MAX_DEGREE: usize = u16::MAX as usize;
/// The grammar and the evaluator recurse once for each bracket.
pub(super) const MAX_DEPTH: usize = 100;
pub(super) const MAX_DIGITS: usize = 50_000;
/// Over the prime field. Each product of two numbers takes the square of this.
pub(super) const MAX_FIELD_DEGREE: usize = 256;
/// The work of finding or checking one minimal polynomial.
const FIELD_STEPS: u64 = 300_000_000;
pub(super) const MAX_GENERATORS: usize = 100_000;
/// Far below the limit on digits, since a short text could ask for many such numbers.
pub(super) const MAX_POWER_OF_TEN: usize = 400;
/// Each use of a ring looks through those that it was made from.
pub(super) const MAX_RINGS: usize = 100;
/// A range copies its stem for each variable.
pub(super) const MAX_STEM: usize = 100;
pub(super) const MAX_TOKENS: usize = 1_000_000;
pub(super) const MAX_VARIABLES: usize = 1_000;
/// A run of letters that is longer than this is no product that a person wrote.
pub(super) const MAX_WORD: usize = 2_000;

/// Does the work for an extension of this degree over the prime field, if it is within the limits.
pub(super) fn affordable<T>(degree: usize, work: impl FnOnce() -> T) -> Result<T> {
    (degree <= MAX_FIELD_DEGREE).then(|| attempt(FIELD_STEPS, work)).flatten().ok_or_else(|| {
        Error::new(
            ErrorKind::Limit,
            format!("an extension of degree {degree} is past the limit on the size of a field"),
        )
        .with_help("the limits are listed in docs/input.md")
    })
}

pub(super) fn past_limit(text: &str, span: Range<usize>, what: &str, limit: usize) -> Error {
    Error::new(ErrorKind::Limit, format!("{what} is past the limit of {limit}"))
        .at(text, span)
        .with_help("the limits are listed in docs/input.md")
}
