//! All monomial algebras of a given length, up to permutation of the variables.

use std::collections::BTreeSet;

use crate::control::tick;
use crate::polynomial::Monomial;

/// The monomials outside a monomial ideal, in ascending order.
pub(super) type Staircase = Vec<Monomial>;

/// One staircase from each orbit, among those that hold all n variables. Each item has one length,
/// from n + 1 up.
pub(super) fn by_length(n: usize) -> impl Iterator<Item = BTreeSet<Staircase>> {
    let mut level: Option<BTreeSet<Staircase>> = None;
    std::iter::from_fn(move || {
        // A longer staircase loses a corner of degree 2 or more, so each arises from a shorter one.
        let grown = |steps: &Staircase| {
            corners(steps).into_iter().map(|m| least_image([&steps[..], &[m]].concat())).collect::<Vec<_>>()
        };
        level = Some(match &level {
            Some(level) => level.iter().flat_map(grown).collect(),
            None => {
                [[vec![Monomial::one(n)], (0..n).rev().map(|k| Monomial::variable(n, k)).collect()].concat()].into()
            }
        });
        level.clone()
    })
}

/// The minimal generators of the ideal, by ascending degree.
pub(super) fn corners(steps: &Staircase) -> Vec<Monomial> {
    let n = steps[0].exponents().len();
    tick(100 * steps.len() * n * n);
    let holds = |m: &Monomial| steps.binary_search(m).is_ok();
    let border = steps.iter().flat_map(|m| (0..n).map(|k| m.times_variable(k)));
    let mut corners: Vec<_> =
        border.filter(|m| !holds(m) && (0..n).filter_map(|k| m.over_variable(k)).all(|m| holds(&m))).collect();
    corners.sort_by(|a, b| a.degree().cmp(&b.degree()).then(b.cmp(a)));
    corners.dedup();
    corners
}

fn permuted(steps: &[Monomial], order: &[usize]) -> Staircase {
    tick(50 * steps.len() + 10 * steps.len() * order.len());
    let mut image: Vec<_> = steps.iter().map(|m| Monomial::new(order.iter().map(|&k| m.exponents()[k]))).collect();
    image.sort_unstable();
    image
}

/// The same representative for every staircase of an orbit: the least one among those whose
/// variables are in order of their sums of exponents.
fn least_image(mut steps: Staircase) -> Staircase {
    steps.sort_unstable();
    let n = steps[0].exponents().len();
    let weights: Vec<usize> = (0..n).map(|k| steps.iter().map(|m| usize::from(m.exponents()[k])).sum()).collect();
    let swap = |i: usize, j: usize| {
        (0..n)
            .map(|k| {
                if k == i {
                    j
                } else if k == j {
                    i
                } else {
                    k
                }
            })
            .collect::<Vec<_>>()
    };
    // Variables that a symmetry exchanges are only tried in one order, which spares n! for m².
    let twins: Vec<_> = (0..n)
        .map(|i| (0..i).rev().find(|&j| weights[i] == weights[j] && permuted(&steps, &swap(i, j)) == steps))
        .collect();
    let mut orders = vec![Vec::new()];
    for _ in 0..n {
        let extend = |order: &Vec<usize>| {
            tick(20 * n * n);
            let free = || (0..n).filter(|k| !order.contains(k));
            let lightest = free().map(|k| weights[k]).min();
            let next =
                free().filter(|&k| Some(weights[k]) == lightest && twins[k].is_none_or(|twin| order.contains(&twin)));
            next.map(|k| [&order[..], &[k]].concat()).collect::<Vec<_>>()
        };
        orders = orders.iter().flat_map(extend).collect();
    }
    orders.iter().map(|order| permuted(&steps, order)).min().unwrap_or(steps)
}
