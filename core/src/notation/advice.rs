//! Advice that several errors share.

use crate::error::{Error, ErrorKind};

pub(crate) const LIST_GENERATORS: &str = "list polynomials with commas between them, as in x^2, x*y, y^3";

pub(crate) const CHOOSE_VARIABLES: &str =
    "name the variables: --vars x,y on the command line, or input(text).vars(\"x,y\") in Rust";

pub(super) const P_ADIC: &str = "write F_p or Z/p for the field; the coefficients must be a field";

pub(super) const COEFFICIENTS: &str =
    "write a field as in QQ, GF(9), Q(t), Q(sqrt(2)) or QQ[a]/(a^2 + 1); docs/coefficients.md lists the notations";

pub(crate) const ONE_PARAMETER: &str = "keep one as the parameter, and put a number in the place of each other one, as in x^2 + t*y^2 for x^2 + s*t*y^2 at s = 1";

pub(super) fn two_parameters(names: &[impl AsRef<str>]) -> Error {
    let names = names.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", ");
    Error::invalid(format!("only one parameter is supported, and there are several: {names}")).with_help(ONE_PARAMETER)
}

/// A text whose two readings a list of the variables would tell apart.
pub(super) fn ambiguous(message: String) -> Error {
    Error::new(ErrorKind::Ambiguous, message).with_help(CHOOSE_VARIABLES)
}
