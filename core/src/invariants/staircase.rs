//! The staircase of an algebra by degree, and the monomials just outside it.

use std::ops::Range;

use crate::control::tick;
use crate::duality::{Action, Module};
use crate::linear::{Accumulator, Vector};
use crate::polynomial::{Monomial, Polynomial};

/// The degree of each step.
pub(super) fn degrees(module: &Module) -> Vec<usize> {
    module.staircase().map(Monomial::degree).collect()
}

/// The places in a rising list of degrees that hold one in `range`.
pub(super) fn places(degrees: &[usize], range: Range<usize>) -> Range<usize> {
    degrees.partition_point(|&d| d < range.start)..degrees.partition_point(|&d| d < range.end)
}

/// The products of a step and a variable that are not steps, from the smallest up.
pub(super) fn border(module: &Module) -> Vec<Monomial> {
    tick(200 * module.length() * module.arity());
    let products = module.staircase().flat_map(|m| (0..module.arity()).map(|k| m.times_variable(k)));
    let mut border: Vec<_> = products.filter(|w| module.step(w).is_none()).collect();
    border.sort_unstable();
    border.dedup();
    border
}

/// A variable x for which w/x is off the staircase too, if there is one.
pub(super) fn way_down(module: &Module, w: &Monomial) -> Option<usize> {
    w.support().find(|&k| w.over_variable(k).is_some_and(|below| module.step(&below).is_none()))
}

/// The minimal monomials off the staircase, from the smallest up. Their relations are a standard basis of I.
pub(super) fn corners(module: &Module) -> Vec<Monomial> {
    border(module).into_iter().filter(|w| way_down(module, w).is_none()).collect()
}

/// The relation of each corner.
pub(super) fn standard_basis(module: &Module) -> Vec<Polynomial> {
    corners(module).iter().map(|w| module.relation(w)).collect()
}

/// The columns of multiplication by an element.
pub(super) fn multiples(action: &Action, element: &Vector, sum: &mut Accumulator) -> Vec<Vector> {
    action.orbit_under(&action.multiply, element, sum)
}
