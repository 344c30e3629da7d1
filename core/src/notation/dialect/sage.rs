//! Sage.

use super::meaning::{Constructor, Function, Functions, Meaning, Words};
use crate::error::Result;
use crate::notation::parser::{Extent, Parser};
use crate::notation::syntax::Wrapper;
use crate::number::Field;

pub(super) const WORDS: Words = &[
    (Meaning::Ignored, "import from"),
    (Meaning::Extension(Constructor::Number), "NumberField"),
    (Meaning::Extension(Constructor::Quadratic), "QuadraticField"),
    (Meaning::Extension(Constructor::Cyclotomic), "CyclotomicField"),
    (Meaning::Extension(Constructor::Fractions), "FractionField Frac"),
    (Meaning::RingConstructor, "PolynomialRing PowerSeriesRing var symbols"),
    (Meaning::RationalField, "QQbar RationalField"),
    (Meaning::FiniteField, "GF FiniteField Zmod Integers IntegerModRing"),
];

pub(super) const FUNCTIONS: Functions = &[
    (Function::Wraps(Wrapper::Ideal), "ideal Ideal list defining_ideal irrelevant_ideal"),
    (Function::Wraps(Wrapper::Basis), "groebner_basis interreduced_basis solve"),
    (Function::Identity, "expand"),
    (Function::Conversion, "change_ring"),
    (Function::Quotient, "quo quotient quotient_ring QuotientRing"),
    (Function::Jacobian, "jacobian_ideal gradient"),
    (Function::Derivative, "derivative diff"),
    (Function::Sum, "sum"),
    (Function::Product, "prod"),
    (Function::Measure, "vector_space_dimension normal_basis"),
    (
        Function::Inspect,
        "print show latex len dimension krull_dimension hilbert_series hilbert_polynomial hilbert_numerator variety
        primary_decomposition associated_primes minimal_associated_primes graded_free_resolution syzygy_module factor
        inject_variables basis_is_groebner cardinality base_ring cover_ring
        term_order",
    ),
    (Function::Related, "radical reduce"),
    (Function::Uncomputed, "intersection elimination_ideal homogenize subs range"),
];

impl Parser<'_> {
    /// Takes `x = polygen(QQ)`, which only frees a name for a minimal polynomial.
    pub(in crate::notation) fn take_polygen(&mut self) -> Result<bool> {
        let found = self.sees(1, "=") && self.word(2) == "polygen" && self.sees(3, "(") && self.binding(0).is_none();
        if found {
            self.advance(4);
            self.declare_field()?;
            if self.sees(0, ",") && self.sees(1, "\"") {
                self.advance(4);
            }
            self.expect(")")?;
        }
        Ok(found)
    }

    /// `Multivariate Polynomial Ring in x, y over Rational Field`, as Sage and OSCAR print it.
    pub(in crate::notation) fn described_ring(&mut self) -> Result<()> {
        let from = self.at;
        if !self.take_words("multivariate polynomial ring in") && !self.take_words("multivariate power series ring in")
        {
            return Err(self.error("cannot read this ring").with_help("write it as in QQ[x,y]"));
        }
        if self.word(1) == "variables" {
            self.advance(2);
        }
        let names = self.names(Extent::List)?;
        if !names.is_empty() {
            self.set_variables(names, from)?;
        }
        self.take_break();
        if !self.take_words("over") {
            return Err(self.error("expected `over` and a field"));
        }
        if self.take_words("rational field") {
            return self.set_field(Field::Q, from);
        }
        _ = self.take_words("finite field of size") || self.take_words("prime field of characteristic");
        self.declare_field()
    }
}
