//! OSCAR.

use super::meaning::{Constructor, Function, Functions, Meaning, Words};
use crate::notation::syntax::Wrapper;

pub(super) const WORDS: Words = &[
    (Meaning::Ignored, "using"),
    (Meaning::Extension(Constructor::Number), "number_field"),
    (Meaning::Extension(Constructor::Quadratic), "quadratic_field"),
    (Meaning::Extension(Constructor::Cyclotomic), "cyclotomic_field"),
    (Meaning::Extension(Constructor::Fractions), "fraction_field"),
    (Meaning::Extension(Constructor::Functions), "rational_function_field"),
    (Meaning::RingConstructor, "polynomial_ring graded_polynomial_ring power_series_ring"),
    (Meaning::FiniteField, "GF finite_field"),
];

pub(super) const FUNCTIONS: Functions = &[
    (Function::Wraps(Wrapper::Ideal), "ideal"),
    (Function::Wraps(Wrapper::Basis), "groebner_basis standard_basis minimal_generating_set modulus"),
    (Function::Wraps(Wrapper::Matrix), "gens"),
    (Function::Quotient, "quo"),
    (Function::Localization, "localization"),
    (Function::Point, "complement_of_point_ideal"),
    (Function::Identity, "complement_of_prime_ideal"),
    (Function::Jacobian, "jacobian_ideal jacobi_ideal milnor_algebra"),
    (Function::TjurinaIdeal, "tjurina_algebra"),
    (Function::Derivative, "derivative"),
    (Function::MilnorNumber, "milnor_number"),
    (Function::TjurinaNumber, "tjurina_number"),
    (Function::Measure, "vector_space_dimension vector_space_dim vector_space_basis monomial_basis"),
    (
        Function::Inspect,
        "krull_dim hilbert_series hilbert_series_reduced hilbert_function free_resolution betti_table
        minimal_betti_table primary_decomposition minimal_primes ideal_membership println display ngens",
    ),
    (Function::Related, "radical leading_ideal normal_form"),
    (Function::Uncomputed, "saturation eliminate intersect"),
];

/// Whether this is the type that Julia prints before a vector, as in `QQMPolyRingElem[x, y]`.
pub(super) fn is_element_type(word: &str) -> bool {
    word.ends_with("MPolyRingElem")
}
