//! The check that a given submodule N carries no cover: Theorem 8 of `docs/colength.md`.

use super::macaulay::{annihilates, inverse_system, require};
use crate::covers::witness::Socle;
use crate::error::Result;
use crate::linear::rank;
use crate::polynomial::Polynomial;

fn degree(polynomials: &[Polynomial]) -> usize {
    polynomials.iter().map(Polynomial::degree).max().unwrap_or(0)
}

/// `module` and `forced` are bases of I^⊥ and of N, which is not zero.
pub(super) fn check(witness: &Socle, ideal: &[Polynomial], module: &[Polynomial], forced: &[Polynomial]) -> Result<()> {
    let Socle { socle, absorbed, others } = witness;
    let dual = module[0].ring();
    let generators = [&absorbed[..], others].concat();
    require(
        annihilates(&generators, forced) && inverse_system(&generators, dual, degree(forced) + 1).len() == forced.len(),
        "the ideal in its witness is not the annihilator of the common kernel",
    )?;
    let values = |s: &Polynomial| module.iter().map(|b| b.paired_with(s)).enumerate().collect();
    require(
        annihilates(socle, forced)
            && socle.iter().all(|s| module.iter().all(|b| b.contracted_by(s).is_constant()))
            && rank(dual.field(), socle.iter().map(values)) > others.len(),
        "its witness has too few independent socle elements that annihilate the common kernel",
    )?;
    let products = |left: &[Polynomial], right: &[Polynomial]| {
        left.iter().flat_map(|f| right.iter().map(move |g| f * g)).collect::<Vec<_>>()
    };
    // K·I holds every monomial above this degree.
    let integral = inverse_system(&products(&generators, ideal), dual, degree(forced) + degree(module) + 1);
    let is_in_product = |f: &Polynomial| integral.iter().all(|b| b.paired_with(f).is_zero());
    require(products(socle, absorbed).iter().all(is_in_product), "a product in its witness does not lie in K·I")
}
