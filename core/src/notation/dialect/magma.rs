//! Magma and CoCoA.

use super::meaning::{Constructor, Function, Functions, Meaning, Words};
use crate::notation::syntax::Wrapper;

pub(super) const WORDS: Words = &[
    (Meaning::Ignored, "SetVerbose SetSeed SetColumns"),
    (Meaning::UseRing, "Use"),
    (Meaning::Extension(Constructor::Number), "NumberField"),
    (Meaning::Unsupported, "ext"),
    (Meaning::Extension(Constructor::Quadratic), "QuadraticField"),
    (Meaning::Extension(Constructor::Cyclotomic), "CyclotomicField"),
    (Meaning::Extension(Constructor::Functions), "FunctionField RationalFunctionField"),
    (Meaning::Extension(Constructor::Fractions), "FieldOfFractions"),
    (Meaning::RingConstructor, "PolynomialRing LocalPolynomialRing"),
    (Meaning::RationalField, "Rationals RationalField"),
    (Meaning::FiniteField, "GF FiniteField GaloisField"),
];

pub(super) const FUNCTIONS: Functions = &[
    (Function::Wraps(Wrapper::Ideal), "ideal Ideal"),
    (
        Function::Wraps(Wrapper::Basis),
        "Groebner GroebnerBasis StandardBasis MinimalBasis Generators GBasis ReducedGBasis",
    ),
    (Function::Quotient, "quo NewQuotientRing"),
    (Function::Localization, "Localization"),
    (Function::Jacobian, "JacobianIdeal"),
    (Function::Derivative, "Derivative deriv"),
    (Function::MilnorNumber, "MilnorNumber"),
    (Function::TjurinaNumber, "TjurinaNumber"),
    (Function::Measure, "QuotientDimension MonomialBasis QuotientBasis Multiplicity Degree"),
    (
        Function::Inspect,
        "Dimension HilbertSeries HilbertPolynomial HilbertFn Hilbert PrimaryDecomposition RadicalDecomposition
        Variety VarietySizeOverAlgebraicClosure FreeResolution MinimalFreeResolution BettiTable BettiNumbers
        BettiDiagram Factorization Print PrintLn println printf",
    ),
    (Function::Related, "Radical NormalForm LeadingMonomialIdeal LT"),
    (Function::Uncomputed, "ColonIdeal IdealQuotient Saturation EliminationIdeal Intersection Colon Elim"),
];
