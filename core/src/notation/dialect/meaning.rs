//! What a word of another system can mean.

use crate::notation::context::Action;
use crate::notation::syntax::Wrapper;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(in crate::notation) enum Meaning {
    Function(Function),
    /// A command that is known to change no ideal, and to ask about none.
    Ignored,
    /// A command that makes a ring the present one.
    UseRing,
    /// A command that lists variables, as `syms x y` does.
    Variables,
    /// What brings in parameters or algebraic numbers.
    Extension(Constructor),
    /// What brings them in by a way that is not read.
    Unsupported,
    /// Singular's setting that makes the parameter algebraic.
    MinimalPolynomial,
    /// A setting under which the system computes with another ideal.
    Truncation,
    RingConstructor,
    /// Rational generators have the same invariants over all of these fields.
    RationalField,
    FiniteField,
    /// A field that the text leaves open.
    AnyField,
}

/// What a function that makes a field takes first.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(in crate::notation) enum Constructor {
    /// A quotient ring that is a field.
    Quotient,
    /// A ring, for its field of fractions.
    Fractions,
    /// A field, for the rational functions over it.
    Functions,
    /// A minimal polynomial.
    Number,
    /// A number, for its square root.
    Quadratic,
    /// The order of a root of unity.
    Cyclotomic,
    /// The number of elements.
    Finite,
}

/// What a function or a method does. A method's first argument is what stands before its dot.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(in crate::notation) enum Function {
    /// Its value generates the same ideal as its arguments.
    Wraps(Wrapper),
    /// Its value is as good as its argument.
    Identity,
    /// It takes its argument to another ring, with the same variables.
    Conversion,
    Quotient,
    Localization,
    /// The maximal ideal of a point, or its complement.
    Point,
    MaximalPower,
    Frobenius,
    Jacobian,
    TjurinaIdeal,
    Derivative,
    /// The ideal with these dual generators, under this action unless an option says otherwise.
    Annihilator(Action),
    /// It applies a function to each item of a list.
    Apply,
    /// The sum of the items of a list, or their product.
    Sum,
    Product,
    MilnorNumber,
    TjurinaNumber,
    /// It asks for the length or a basis of a quotient.
    Measure,
    /// It asks something else, and the reply is no ideal.
    Inspect,
    /// It gives an ideal that people print to learn about its argument, such as the radical.
    Related,
    /// It gives an ideal that is not computed here.
    Uncomputed,
    NotPolynomial,
}

impl Function {
    pub(in crate::notation) fn is_question(self) -> bool {
        matches!(self, Self::MilnorNumber | Self::TjurinaNumber | Self::Measure | Self::Inspect | Self::Related)
    }
}

/// The functions of a system, each kind with its names, which spaces separate.
pub(super) type Functions = &'static [(Function, &'static str)];

/// Meanings, each with its words, which spaces separate.
pub(super) type Words = &'static [(Meaning, &'static str)];
