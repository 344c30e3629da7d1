//! Local Artin algebras, their inverse systems, and their minimal Gorenstein covers.

#![warn(missing_docs)]

#[doc(hidden)]
pub mod command;
pub mod control;
mod covers;
mod duality;
mod error;
mod ideal;
mod input;
mod linear;
mod number;
mod polynomial;
pub mod present;
mod slice;
mod stored;
mod survey;

pub use control::Budget;
pub use covers::{
    AlgebraicCover, Certificate, Colength, Cover, Description, Reason, Search, Stratum, Variety, Verified,
};
pub use duality::{Algebra, Integral, LocalIdeal, Matrix, Module};
pub use error::{Error, ErrorKind, Result};
pub use ideal::{Component, Decomposition, Factorization, HilbertSeries, Ideal};
pub use input::{Input, algebra, dual_algebra, ideal, input, milnor, module, poly, tjurina};
pub use number::{Field, Number};
pub use polynomial::{Polynomial, Polynomials, Ring};
pub use present::{Export, Figure, Plot, Report, Show, Table};
pub use stored::load_certificate;
pub use survey::{
    Family, Record, Sizes, Survey, algebras_up_to_length_6, load_family, load_survey, monomial_algebras, powers_of_m,
    random_algebras, survey, survey_with,
};

/// Everything at the root of the crate, for `use gorenstein::prelude::*`.
pub mod prelude {
    pub use crate::*;
}
