//! The variety MGC(A) of minimal Gorenstein covers.
//!
//! [`ambient`] defines [`Variety`], and [`mgc`] makes one from an algebra. There are three routes
//! to its equations: the paper's [`algorithms`] as printed, the small minors of [`equations`], and
//! the [`families`] of linear spaces. These span the [`hull`], on which a few [`conditions`] on ranks
//! cut out the variety. With the [`components`] they give the [`description`], and with the
//! [`filtration`] of a cover they give the [`hilbert_strata`].

mod algorithms;
mod ambient;
mod blocks;
mod closure;
mod components;
mod conditions;
mod describe;
mod description;
mod embedding;
mod equations;
mod families;
mod filtration;
mod general_form;
mod hilbert_strata;
mod hull;
mod linear_span;
mod matrices;
mod mgc;
mod points;
mod rank_conditions;
mod sample;
mod short_point;
mod stratify;
mod stratum;

pub use ambient::Variety;
pub use description::Description;
pub use hilbert_strata::{HilbertStrata, HilbertStratum};
pub(crate) use linear_span::LinearSpan;
pub use rank_conditions::RankConditions;
pub use stratum::Stratum;
