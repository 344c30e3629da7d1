//! Local Artin algebras, their inverse systems, and their minimal Gorenstein covers.
//!
//! The mathematics, with its text, LaTeX and HTML, needs no feature. These are on by default:
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `figures` | pictures, as SVG, TikZ, PNG and PDF |
//! | `export` | scripts for Singular and Macaulay2, stored results, and surveys |
//! | `command` | the `gorenstein` command, which needs `export` |

#![warn(missing_docs)]
// The lower layers have items that only a feature uses. The full build finds those that nothing does.
#![cfg_attr(not(all(feature = "command", feature = "figures")), allow(dead_code, unused_imports))]

mod analysis;
#[cfg(feature = "command")]
#[doc(hidden)]
pub mod command;
pub mod control;
mod covers;
mod duality;
mod error;
mod ideal;
mod invariants;
mod linear;
mod notation;
mod number;
mod polynomial;
pub mod present;
#[cfg(feature = "figures")]
mod slice;
#[cfg(feature = "export")]
mod stored;
#[cfg(feature = "export")]
mod survey;

pub use analysis::{Case, Cases, cases};
pub use control::Budget;
pub use covers::{
    AlgebraicCover, Certificate, Colength, Cover, Description, HilbertStrata, HilbertStratum, RankConditions, Reason,
    Search, Stratum, Variety, Verified,
};
pub use duality::{
    Algebra, Integral, LocalIdeal, Matrix, Module, Point, Points, algebra, dual_algebra, milnor, module, tjurina,
};
pub use error::{Error, ErrorKind, Result};
pub use ideal::{Component, Decomposition, Factorization, HilbertSeries, Ideal, ideal};
pub use invariants::{Betti, Class, GradedSpace, Isomorphism, JordanType, Lefschetz, SymmetricDecomposition};
pub use notation::{Generators, Input, Polynomials, bracketed, input, poly};
pub use number::{Field, Number, Power};
pub use polynomial::{Polynomial, Ring};
#[cfg(feature = "export")]
pub use present::Export;
#[cfg(feature = "figures")]
pub use present::{Figure, Plot};
pub use present::{Report, Show, Table};
#[cfg(feature = "export")]
pub use stored::load_certificate;
#[cfg(feature = "export")]
pub use survey::{
    Family, Record, Sizes, Survey, algebras_up_to_length_6, load_family, load_survey, monomial_algebras, powers_of_m,
    random_algebras, survey, survey_with,
};

/// Everything at the root of the crate, for `use gorenstein::prelude::*`.
pub mod prelude {
    pub use crate::*;
}
