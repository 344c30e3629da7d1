//! Macaulay2.

use super::meaning::{Constructor, Function, Functions, Meaning, Words};
use crate::error::Result;
use crate::notation::context::Action;
use crate::notation::parser::Parser;
use crate::notation::syntax::{Wrapper, Zeros};
use crate::notation::system::System;
use crate::notation::token::Kind;

pub(super) const WORDS: Words = &[
    (Meaning::Ignored, "needsPackage loadPackage installPackage restart clearAll quit exit printWidth gbTrace"),
    (Meaning::UseRing, "use"),
    (Meaning::Extension(Constructor::Quotient), "toField"),
    (Meaning::Extension(Constructor::Fractions), "frac"),
    (Meaning::FiniteField, "GF"),
];

pub(super) const FUNCTIONS: Functions = &[
    (Function::Wraps(Wrapper::Ideal), "ideal polySystem"),
    (Function::Wraps(Wrapper::Basis), "gb groebnerBasis mingens trim comodule coker cokernel"),
    (Function::Wraps(Wrapper::Matrix), "matrix gens generators vars flatten first entries toList transpose"),
    (Function::Wraps(Wrapper::Monomial), "monomialIdeal"),
    (Function::Identity, "time elapsedTime"),
    (Function::Conversion, "sub substitute promote"),
    (Function::Localization, "localRing"),
    (Function::Jacobian, "jacobian"),
    (Function::Derivative, "diff"),
    (Function::Annihilator(Action::Differentiation), "inverseSystem"),
    (Function::Annihilator(Action::Contraction), "fromDual"),
    (Function::Sum, "sum"),
    (Function::Product, "product"),
    (Function::Frobenius, "frobeniusPower"),
    (Function::Apply, "apply"),
    (Function::MilnorNumber, "milnorNumber"),
    (Function::TjurinaNumber, "tjurinaNumber"),
    (Function::Measure, "degree length basis"),
    (
        Function::Inspect,
        "print dim codim depth pdim regularity numgens numColumns numcols numRows rank source target degrees betti
        minimalBetti res resolution freeResolution hilbertSeries hilbertFunction hilbertPolynomial reduceHilbert
        poincare multiplicity primaryDecomposition decompose minimalPrimes associatedPrimes ass syz describe toString
        toExternalString tex texMath net netList peek class assert char Hom Ext Tor toDual solveSystem
        numerator denominator",
    ),
    (Function::Related, "radical leadTerm prune minimalPresentation"),
    (
        Function::Uncomputed,
        "saturate intersect eliminate kernel ker minors pfaffians tangentCone homogenize integralClosure truncate
        random map lift ann annihilator singularLocus toDividedPowers fromDividedPowers",
    ),
];

/// The options of a ring that change neither its elements nor their products.
const RING_OPTIONS: [&str; 8] =
    ["MonomialOrder", "MonomialSize", "Degrees", "DegreeRank", "Weights", "Heft", "Global", "Local"];

impl Parser<'_> {
    /// The line after an answer, such as `o2 : Ideal of QQ[x, y]`.
    pub(in crate::notation) fn type_of_answer(&mut self) -> Result<()> {
        self.advance(2);
        if self.take_words("ideal of") && self.sees_ring_expression(0) {
            self.ring_expression()?;
            if !self.ends(0) {
                return Err(self.unexpected());
            }
        }
        self.skip_rest();
        Ok(())
    }

    /// Skips `x = symbol x`, which frees a name, and the `end` of a file.
    pub(in crate::notation) fn take_macaulay2_line(&mut self) -> bool {
        let frees = self.sees(1, "=≔") && ["symbol", "local"].contains(&self.word(2)) && self.word(3) == self.word(0);
        let last = (1..3).any(|k| *self.kind(k) == Kind::End) && self.ends(1);
        let length = if frees && self.binding(0).is_none() {
            4
        } else {
            usize::from(self.word(0) == "end" && last && self.system == System::Macaulay2)
        };
        self.advance(length);
        length > 0
    }

    /// The variables `vars(0..3)`, which are a, b, c and d.
    pub(in crate::notation) fn letters(&mut self) -> Result<Vec<String>> {
        self.advance(2);
        let first = self.count()?;
        self.expect("…")?;
        let last = self.count()?;
        let letters: Vec<_> = ('a'..='z').map(String::from).collect();
        let letters = letters.get(first..=last).ok_or_else(|| self.error("expected a range within 0..25"))?;
        self.expect(")")?;
        self.take(",");
        Ok(letters.to_vec())
    }

    /// What follows the variables in `QQ[x, y, MonomialOrder => Lex]`.
    pub(in crate::notation) fn ring_options(&mut self) -> Result<Zeros> {
        let mut zeros = Zeros::All;
        while !self.word(0).is_empty() {
            if !RING_OPTIONS.contains(&self.word(0)) {
                return Err(self
                    .error("this option is not supported")
                    .with_help("list the commuting variables by name"));
            }
            if (self.word(0), self.word(2)) == ("Local", "true") {
                zeros = Zeros::AtOnePoint;
            }
            self.skip_until(",");
            self.take(",");
            self.take_break();
        }
        Ok(zeros)
    }
}
