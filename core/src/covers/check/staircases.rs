//! The check that no N inside a monomial submodule C carries a cover: Theorem 7 of `docs/colength.md`.

use std::collections::BTreeSet;

use super::macaulay::{false_claim, require};
use crate::control::tick;
use crate::covers::witness::Staircases;
use crate::error::Result;
use crate::polynomial::{Monomial, Polynomial};

/// The work of handling one monomial in a set.
const STEPS_PER_LOOKUP: usize = 60;

pub(in crate::covers) type Monomials = BTreeSet<Monomial>;

/// The monomials that `accepts` holds for, and for all their divisors.
fn staircase(arity: usize, accepts: impl Fn(&Monomial) -> bool) -> Monomials {
    let mut found = Monomials::new();
    let mut pending = vec![Monomial::one(arity)];
    while let Some(m) = pending.pop() {
        tick(STEPS_PER_LOOKUP * arity);
        if !found.contains(&m) && accepts(&m) {
            pending.extend((0..arity).map(|k| m.times_variable(k)));
            found.insert(m);
        }
    }
    found
}

fn multiples(m: &Monomial) -> impl Iterator<Item = Monomial> {
    (0..m.exponents().len()).map(|k| m.times_variable(k))
}

/// The least monomials outside a staircase that is not empty.
fn corners(staircase: &Monomials) -> Monomials {
    tick(4 * STEPS_PER_LOOKUP * staircase.len());
    let has_divisors = |m: &Monomial| m.support().filter_map(|k| m.over_variable(k)).all(|d| staircase.contains(&d));
    staircase.iter().flat_map(multiples).filter(|m| !staircase.contains(m) && has_divisors(m)).collect()
}

fn is_generator(staircase: &Monomials, m: &Monomial) -> bool {
    staircase.contains(m) && multiples(m).all(|next| !staircase.contains(&next))
}

/// All staircases of this length inside another.
pub(in crate::covers) fn staircases_in(ceiling: &Monomials, length: usize) -> BTreeSet<Monomials> {
    let smaller = |staircase: &Monomials| {
        let without = |m: &Monomial| {
            tick(4 * STEPS_PER_LOOKUP * staircase.len());
            staircase.iter().filter(|&other| other != m).cloned().collect::<Monomials>()
        };
        staircase.iter().filter(|m| is_generator(staircase, m)).map(without).collect::<Vec<_>>()
    };
    (length..ceiling.len()).fold([ceiling.clone()].into(), |larger, _| larger.iter().flat_map(smaller).collect())
}

/// What the staircases E inside C have in common, for one choice of weights.
pub(in crate::covers) struct Pattern<'a> {
    module: &'a Monomials,
    ceiling: &'a Monomials,
    weights: &'a [u16],
    /// The monomials outside I·Ann C, from the heaviest down.
    integral: Vec<Monomial>,
}

impl<'a> Pattern<'a> {
    pub(in crate::covers) fn new(module: &'a Monomials, ceiling: &'a Monomials, weights: &'a [u16]) -> Self {
        let corners = corners(ceiling);
        let is_outside = |w: &Monomial| {
            tick(STEPS_PER_LOOKUP * corners.len());
            corners.iter().filter_map(|u| w.over(u)).all(|r| module.contains(&r))
        };
        let mut integral: Vec<_> = staircase(weights.len(), is_outside).into_iter().collect();
        integral.sort_by_key(|w| std::cmp::Reverse(weight(weights, w)));
        Self { module, ceiling, weights, integral }
    }

    /// The monomials that may occur in the element of K that begins with u ∉ E, other than u.
    fn tail<'b>(&self, leading: &'b Monomials, u: &Monomial) -> Vec<&'b Monomial> {
        let is_heavier = |e: &&Monomial| weight(self.weights, e) >= weight(self.weights, u);
        if self.ceiling.contains(u) { leading.iter().filter(is_heavier).collect() } else { Vec::new() }
    }

    /// For each of some generators of I^⊥, the rows in which its column may not be zero. The rows
    /// are numbered: first the elements of N, and then the generators of K.
    pub(in crate::covers) fn rows(&self, leading: &Monomials, columns: &[Monomial]) -> Vec<Vec<usize>> {
        let tails: Vec<_> = self.ceiling.difference(leading).map(|u| (u, self.tail(leading, u))).collect();
        let mut support: Monomials = self.integral.iter().cloned().collect();
        for w in &self.integral {
            tick(STEPS_PER_LOOKUP * (2 + tails.len()));
            let is_forced = |(u, tail): &(&Monomial, Vec<&Monomial>)| {
                w.over(u)
                    .is_some_and(|r| !self.module.contains(&r) && tail.iter().all(|e| !support.contains(&e.times(&r))))
            };
            if tails.iter().any(is_forced) {
                support.remove(w);
            }
        }
        let corners = corners(leading);
        let rows = |s: &Monomial| {
            tick(STEPS_PER_LOOKUP * corners.len() * (1 + leading.len()));
            let holders = if leading.contains(s) { vec![s] } else { self.tail(leading, s) };
            let reaches = |u| self.tail(leading, u).into_iter().chain([u]).any(|m| support.contains(&m.times(s)));
            let entries = leading.iter().map(|e| holders.contains(&e)).chain(corners.iter().map(reaches));
            entries.enumerate().filter_map(|(row, may_be_nonzero)| may_be_nonzero.then_some(row)).collect()
        };
        columns.iter().map(rows).collect()
    }
}

fn weight(weights: &[u16], m: &Monomial) -> u64 {
    weights.iter().zip(m.exponents()).map(|(&weight, &e)| u64::from(weight) * u64::from(e)).sum()
}

fn monomials(polynomials: &[Polynomial]) -> Result<Monomials> {
    require(polynomials.iter().all(|f| f.term_count() == 1), "its staircases need monomials throughout")?;
    Ok(polynomials.iter().map(|f| f.leading_monomial().clone()).collect())
}

/// `module` is a basis of I^⊥, and `orthogonal` has those of U and U′, which give the bound `length`.
pub(super) fn check(
    witness: &Staircases,
    module: &[Polynomial],
    orthogonal: &[Vec<Polynomial>; 2],
    length: usize,
) -> Result<()> {
    let arity = module[0].ring().arity();
    require(witness.weights.len() == arity, "its witness does not have one weight for each variable")?;
    let module = monomials(module)?;
    let ceiling = &monomials(&orthogonal[0])? & &monomials(&orthogonal[1])?;
    let pattern = Pattern::new(&module, &ceiling, &witness.weights);
    let mut open = staircases_in(&ceiling, length);
    for (case, number) in witness.cases.iter().zip(1..) {
        let generators = monomials(&case.generators)?;
        let leading = ceiling.iter().filter(|m| generators.iter().any(|g| m.divides(g))).cloned().collect();
        let columns: Vec<_> = monomials(&case.columns)?.into_iter().collect();
        let is_ruled_out = open.remove(&leading)
            && columns.iter().all(|s| is_generator(&module, s))
            && pattern.rows(&leading, &columns).iter().flatten().collect::<BTreeSet<_>>().len() < columns.len();
        if !is_ruled_out {
            return Err(false_claim(format!("case {number} of its witness rules out no staircase")));
        }
    }
    require(open.is_empty(), "its witness leaves out a staircase")
}
