//! Isomorphisms that only permute the variables.

use crate::control::tick;
use crate::duality::Algebra;
use crate::linear::Accumulator;
use crate::polynomial::Polynomial;

/// The images of the variables under a permutation that takes one ideal to the other, if there is one.
/// The algebras are minimally presented, and have the same Hilbert function.
pub(super) fn permutation(source: &Algebra, target: &Algebra) -> Option<Vec<Polynomial>> {
    let mut relations = vec![Vec::new(); source.ring().arity()];
    for f in source.ideal().generators() {
        relations[f.support().into_iter().max().expect("a relation is not constant")].push(f);
    }
    let mut places = Vec::new();
    let found = extend(&mut places, &relations, target, &mut Accumulator::new(target.field()));
    found.then(|| places.into_iter().flatten().map(|k| target.ring().variable(k)).collect())
}

/// Places the next variable and those after it. `relations[k]` are those whose last variable is k.
fn extend(
    places: &mut Vec<Option<usize>>,
    relations: &[Vec<Polynomial>],
    target: &Algebra,
    sum: &mut Accumulator,
) -> bool {
    let n = relations.len();
    let Some(due) = relations.get(places.len()) else { return true };
    for place in (0..n).map(Some) {
        tick(50 + 10 * n);
        if places.contains(&place) {
            continue;
        }
        places.push(place);
        let mut padded = places.clone();
        padded.resize(n, None);
        let holds = |f: &Polynomial| target.module().normal_form(&f.moved(target.ring(), &padded), sum).is_zero();
        if due.iter().all(holds) && extend(places, relations, target, sum) {
            return true;
        }
        places.pop();
    }
    false
}
