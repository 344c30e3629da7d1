//! The lists that Mathematica, Maple, MATLAB, Bertini and PHCpack take.

use super::meaning::{Function, Functions, Meaning, Words};
use crate::error::Result;
use crate::notation::parser::Parser;
use crate::notation::syntax::Wrapper;
use crate::notation::token::Kind;

pub(super) const WORDS: Words = &[
    (Meaning::Ignored, "INPUT END clc clear Clear ClearAll"),
    (Meaning::Variables, "syms variable variable_group polyvar"),
    (Meaning::Unsupported, "RootOf parameter pathvariable"),
];

pub(super) const FUNCTIONS: Functions = &[
    (Function::Wraps(Wrapper::Ideal), "PolynomialIdeal System tdeg plex grlex"),
    (Function::Wraps(Wrapper::Basis), "GroebnerBasis Solve NSolve Basis gbasis"),
    (Function::Identity, "Expand"),
    (Function::Measure, "NumberOfSolutions"),
    (Function::Inspect, "HilbertDimension disp"),
    (Function::NotPolynomial, "Sqrt Exp Log Sin Cos"),
];

impl Parser<'_> {
    /// Skips a line of a solver's input that says nothing of the polynomials.
    pub(in crate::notation) fn take_solver_line(&mut self) -> bool {
        let names = (1..).take_while(|&k| !self.word(k).is_empty() || self.sees(k, ",")).count();
        let length = match self.word(0) {
            "CONFIG" if !self.sees_monomial() => {
                (1..).find(|&k| self.word(k) == "END" || *self.kind(k) == Kind::End).unwrap_or(0) + 1
            }
            "function" | "constant" if names > 0 && self.sees(names + 1, ";") => names + 1,
            "with" if ["Groebner", "PolynomialIdeals"].contains(&self.word(2)) && self.sees(3, ")") => 4,
            _ => 0,
        };
        self.advance(length);
        length > 0
    }

    /// Skips the first line of PHCpack's format, which counts the polynomials and their variables.
    pub(in crate::notation) fn take_counts(&mut self) -> Result<()> {
        let numbers = (0..2).take_while(|&k| matches!(self.kind(k), Kind::Number(_))).count();
        let polynomials = self.tokens.iter().filter(|token| token.kind == Kind::Mark(';')).count();
        if *self.kind(0) == Kind::Number((polynomials as u64).into())
            && polynomials > 0
            && *self.kind(numbers) == Kind::Break
        {
            self.advance(numbers - 1);
            self.script.dimension = Some((self.whole_number()?, self.span_from(0)));
        }
        Ok(())
    }
}
