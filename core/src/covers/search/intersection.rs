//! Complete intersections inside I, which are Gorenstein covers.

use super::guess::{Guess, Setting};
use crate::covers::sparse_point::{lifted, simplified};
use crate::duality::Module;
use crate::number::{Number, Random};
use crate::polynomial::{Monomial, Polynomial};

/// Over a small field, so many sets of weights are drawn before general ones are given up on.
const DRAWS: usize = 8;
/// The height of general weights.
const HEIGHT: u64 = 1000;

/// N for the cover R/J, if J gives one of colength below `limit`.
fn dual(module: &Module, relations: &[Polynomial], limit: usize) -> Option<Module> {
    let cover = module.perpendicular_within(relations, module.length() + limit - 1)?;
    Some(module.colon_by(&cover.generators()).inverse_system())
}

/// The complete intersection of the relations that lead with a power of each variable, if its colength is below `limit`.
pub(super) fn of_powers(guide: &Setting, limit: usize) -> Option<Guess> {
    let module = &guide.module;
    let power = |k: usize| {
        let mut powers = (1..=u16::MAX).map(|e| Monomial::one(module.arity()).with(k, e));
        powers.find(|m| module.step(m).is_none())
    };
    let powers: Vec<_> = (0..module.arity()).map(power).collect::<Option<_>>()?;
    let length = powers.iter().try_fold(1, |product: usize, m| product.checked_mul(m.degree()))?;
    Guess::whole(guide).then(guide, move |_, module| {
        let relations = || powers.iter().map(|m| module.relation(m)).collect::<Vec<_>>();
        (length < module.length() + limit).then(|| dual(module, &relations(), limit))?
    })
}

/// The least degree of a term.
pub(super) fn order(f: &Polynomial) -> usize {
    f.raw().last().map_or(0, |(m, _)| m.degree())
}

/// The shortest complete intersection, if its colength is below `limit`. General combinations of the
/// generators give it: its length is the multiplicity of I. About `steps` go to making them sparse.
pub(super) fn general(guide: &Setting, limit: usize, steps: u64, random: &mut Random) -> Option<Guess> {
    let module = &guide.module;
    let generators = module.annihilator().generators();
    let n = module.arity();
    let mut by_order: Vec<_> = (0..generators.len()).collect();
    by_order.sort_by_key(|&i| order(&generators[i]));
    let longest = module.length() + limit - 1;
    let least = by_order[..n].iter().try_fold(1, |product: usize, &i| product.checked_mul(order(&generators[i])));
    least.filter(|&least| least <= longest)?;

    // Relation k leaves out the k lowest generators, as an elimination among general ones would.
    let lowest_first = by_order.clone();
    let relations = move |setting: &Setting, weights: &[Number]| {
        let generators = setting.module.annihilator().generators();
        let sorted: Vec<_> = lowest_first.iter().filter_map(|&i| generators.get(i).cloned()).collect();
        let relation = |(k, weights): (usize, &[Number])| {
            setting.combination(setting.module.acting_ring(), weights, &sorted[k.min(sorted.len())..])
        };
        weights.chunks(lowest_first.len()).enumerate().map(relation).collect::<Vec<_>>()
    };
    let length =
        |weights: &[Number], limit| Some(module.perpendicular_within(&relations(guide, weights), limit)?.length());
    let size = n * generators.len();
    let draws = if guide.ground.size() < HEIGHT as f64 { DRAWS } else { 1 };
    let mut draw = |_| {
        let weights: Vec<_> = (0..size).map(|_| random.small(module.field(), HEIGHT)).collect();
        Some((length(&weights, longest)?, weights))
    };
    let (shortest, weights) = (0..draws).filter_map(&mut draw).min_by_key(|(length, _)| *length)?;
    let mut preference: Vec<_> = (0..size).collect();
    preference.sort_by_key(|&i| i % generators.len());
    let is_as_short = |weights: &[Number]| usize::from(length(weights, shortest).is_some());
    let weights = simplified(module.field(), weights, &preference, 1, steps, random, &is_as_short);
    let weights = lifted(weights, module.field(), guide.ground);
    Guess::whole(guide).then(guide, move |setting, module| dual(module, &relations(setting, &weights), limit))
}
