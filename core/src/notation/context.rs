//! What is known before a text is read.

use crate::number::Field;

/// Which ring the polynomials of a text belong to.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Side {
    /// The ring of the variables, whatever the text calls itself.
    #[default]
    Plain,
    /// The ring R, unless the text begins with `I^⊥ =`.
    Primal,
    /// The dual ring S, under its own names or those of R.
    Dual,
}

/// What the caller wants of a text.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Wanted {
    #[default]
    List,
    /// One polynomial, so a line that starts with a sign continues the one before.
    Polynomial,
    /// One polynomial, of which the text may already take the Milnor or Tjurina algebra.
    Singularity,
}

/// How R acts on dual generators.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
pub(crate) enum Action {
    #[default]
    Contraction,
    Differentiation,
}

/// How far a text may go beyond the field that was asked for.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
pub(crate) enum Coefficients {
    /// The field gains what the text declares, and the roots that it holds.
    #[default]
    Growing,
    /// The same, and `i` is a root of −1 even where it could be one more variable.
    Conventional,
    /// Not at all.
    Fixed,
}

/// What is known before the text is read.
#[derive(Clone, Copy, Default)]
pub(crate) struct Context<'a> {
    pub(crate) variables: Option<&'a [String]>,
    pub(crate) field: Option<Field>,
    pub(crate) parameter: Option<&'a str>,
    pub(crate) coefficients: Coefficients,
    pub(crate) side: Side,
    pub(crate) wanted: Wanted,
    pub(crate) action: Action,
}
