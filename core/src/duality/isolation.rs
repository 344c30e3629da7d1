//! The inverse system of an ideal, together with the decision whether the origin is isolated.

use rustc_hash::FxHashSet;

use super::integration::Ascent;
use super::table::Table;
use crate::control::{Task, attempt, spent};
use crate::error::{Error, ErrorKind, Result};
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};

/// The work after which integration first shares its time with the test for isolation.
const HEAD_START: u64 = 30_000_000;
/// The test is tried again each time that the work has grown by this factor.
const GROWTH: u64 = 3;
/// A try may take one part in this many of the work at which the next is due.
const SHARE: u64 = 8;

/// The inverse system of an ideal that is known to be m-primary, or the whole ring.
pub(super) fn of_primary(ring: &Ring, generators: &[Polynomial]) -> Table {
    integrate(ring, generators, |_| Ok(())).expect("nothing objects")
}

/// The inverse system of an ideal inside m, unless it is longer than `limit`.
pub(super) fn within(ring: &Ring, generators: &[Polynomial], limit: usize) -> Option<Table> {
    let check = |length| if length > limit { Err(not_isolated("it is too long")) } else { Ok(()) };
    (0..ring.arity())
        .all(|k| has_power(generators, k))
        .then(|| integrate(ring, generators, check).ok())?
        .filter(|table| table.length() <= limit)
}

/// The inverse system of any ideal inside m.
///
/// Integration ends exactly when the origin is isolated. While it runs, a share of the work
/// goes to saturation, which decides the question in the other case too.
pub(super) fn of_ideal(ring: &Ring, generators: &[Polynomial]) -> Result<Table> {
    let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    let n = ring.arity();
    if let Some(k) = (0..n).find(|&k| !has_power(&generators, k)) {
        return Err(not_isolated(&format!("the whole {}-axis is a zero too", ring.variables()[k])));
    }
    if generators.len() < n {
        return Err(not_isolated(&format!(
            "{n} variables need at least {n} equations, and there are {}",
            generators.len()
        )));
    }
    let mut degrees: Vec<_> = generators.iter().map(Polynomial::degree).collect();
    degrees.sort_unstable();
    let bezout = degrees.iter().rev().take(n).fold(1, |product: usize, &d| product.saturating_mul(d));
    let start = spent();
    let mut due = HEAD_START;
    let mut isolated = false;
    integrate(ring, &generators, |length| {
        if length > bezout {
            return Err(not_isolated(&format!("its multiplicity would be more than Bézout's bound, {bezout}")));
        }
        if !isolated && spent() - start > due {
            due = GROWTH * (spent() - start);
            match attempt(due / SHARE, || escaping_variable(ring, &generators)) {
                Some(Some(k)) => {
                    return Err(not_isolated(&format!(
                        "it lies on a curve of zeros along which {} varies",
                        ring.variables()[k]
                    )));
                }
                Some(None) => isolated = true,
                None => {}
            }
        }
        Ok(())
    })
}

/// Whether some term is a power of variable k.
fn has_power(generators: &[Polynomial], k: usize) -> bool {
    generators.iter().flat_map(Polynomial::raw).any(|(m, _)| m.support().eq([k]))
}

fn integrate(ring: &Ring, generators: &[Polynomial], mut check: impl FnMut(usize) -> Result<()>) -> Result<Table> {
    let field = ring.field();
    let n = ring.arity();
    if generators.iter().any(|f| !f.constant_term().is_zero()) {
        return Ok(Table::new(field, n));
    }
    if generators.iter().all(|f| f.term_count() <= 1) {
        let monomials: FxHashSet<_> = generators.iter().flat_map(Polynomial::raw).map(|(m, _)| m).collect();
        return Ok(Table::of_staircase(field, n, |m| !monomials.contains(m)));
    }
    let task = Task::new("inverse system", None);
    let mut ascent = Ascent::new(field, n, generators);
    while ascent.climb() {
        task.set(ascent.table.length() as u64);
        check(ascent.table.length())?;
    }
    Ok(ascent.table)
}

/// A variable x for which the origin is a zero of I : x^∞. There is none if and only if it is isolated.
fn escaping_variable(ring: &Ring, generators: &[Polynomial]) -> Option<usize> {
    let ideal = Ideal::from_vec(ring, generators.to_vec());
    if ideal.krull_dimension() == Some(0) {
        return None;
    }
    (0..ring.arity())
        .find(|&k| ideal.saturated_by(&ring.variable(k)).generators().iter().all(|f| f.constant_term().is_zero()))
}

fn not_isolated(reason: &str) -> Error {
    Error::new(ErrorKind::NotIsolated, format!("the point is not an isolated zero of the ideal: {reason}"))
        .with_help("the quotient has infinite length; add generators, such as a power of each variable")
}
