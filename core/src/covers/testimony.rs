//! Finding a witness for a lower bound that two orthogonal submodules fall short of.

use super::check::{Monomials, Pattern, staircases_in};
use super::construction::top_classes;
use super::generic_rank::generic_kernel;
use super::matching::crowded_sets;
use super::reason::Reason;
use super::witness::{Socle, Staircase, Staircases, Witness};
use super::wong::shrunk_subspace;
use crate::control::attempt;
use crate::duality::Module;
use crate::linear::{Accumulator, Subspace, Vector, transpose};
use crate::number::Random;
use crate::polynomial::Polynomial;

/// The work allowed for each kind of witness. One that takes more would be too long to read.
const STEPS: u64 = 300_000_000;
/// So many orders are tried, with weights that differ by up to this factor. They are multiplied
/// by the last number and perturbed, so that few monomials weigh the same.
const ORDERS: usize = 40;
const WEIGHT_RATIO: u64 = 5;
const WEIGHT_SCALE: u64 = 100;
/// So many matrices start a Wong sequence. Over a small field most of them are not of the greatest rank.
const STARTS: usize = 8;
const HEIGHT: u64 = 50;

/// `orthogonal` are submodules of M that all forms pair to zero, and `reason` is why the bound is higher than theirs.
pub(super) fn witness(module: &Module, orthogonal: &[Module; 2], reason: Reason) -> Option<Witness> {
    let generic = || attempt(STEPS, || generic_kernel(module)).map(Witness::GenericKernel);
    let bound = orthogonal[0].length() + orthogonal[1].length() - module.length();
    let exhaustive = || {
        if [module].into_iter().chain(orthogonal).all(Module::is_monomial) {
            attempt(STEPS, || staircases(module, orthogonal, bound))?.map(Witness::Staircases)
        } else {
            attempt(STEPS, || (orthogonal[0].length() == bound).then(|| socle(module, &orthogonal[0]))?)?
                .map(Witness::Socle)
        }
    };
    if reason == Reason::GenericRank { generic() } else { exhaustive() }
}

fn staircases(module: &Module, orthogonal: &[Module; 2], length: usize) -> Option<Staircases> {
    let monomials = |module: &Module| module.staircase().cloned().collect::<Monomials>();
    let all = monomials(module);
    let ceiling = &monomials(&orthogonal[0]) & &monomials(&orthogonal[1]);
    let generators = module.generators();
    let columns: Vec<_> = generators.iter().map(|g| g.leading_monomial().clone()).collect();
    let mut open: Vec<_> = staircases_in(&ceiling, length).into_iter().collect();
    let mut random = Random::new(0);
    (0..ORDERS).find_map(|_| {
        let weight = |_| ((1 + random.below(WEIGHT_RATIO)) * WEIGHT_SCALE + random.below(WEIGHT_RATIO)) as u16;
        let weights: Vec<_> = (0..module.arity()).map(weight).collect();
        let pattern = Pattern::new(&all, &ceiling, &weights);
        let mut crowded = Vec::new();
        for i in 0..open.len() {
            let rows = pattern.rows(&open[i], &columns);
            let height = rows.iter().flatten().max().map_or(0, |last| last + 1);
            let Some(set) = crowded_sets(&rows, height).into_iter().min_by_key(Vec::len) else {
                // The staircase that foils one order is the likeliest to foil the next.
                open.swap(0, i);
                return None;
            };
            crowded.push(set);
        }
        let case = |(leading, set): (&Monomials, Vec<usize>)| {
            let basis: Vec<_> = leading.iter().map(|m| module.ring().monomial(m.clone())).collect();
            let columns = set.into_iter().map(|j| generators[j].clone()).collect();
            Staircase { generators: module.generated(&basis).generators(), columns }
        };
        Some(Staircases { cases: open.iter().zip(crowded).map(case).collect(), weights })
    })
}

/// A shrunk subspace of the matrix K∘F modulo m∘M, among the socle elements that lie in K = Ann N.
fn socle(module: &Module, dual: &Module) -> Option<Socle> {
    let field = module.field();
    let mut sum = Accumulator::new(field);
    let ideal = dual.annihilator();
    let generators = ideal.generators();
    let space = module.integrated(&ideal);
    let all: Vec<_> = module.top().socle.iter().map(|s| module.vector_to_operator(s)).collect();
    let classes = dual.raw_basis().iter().map(|b| all.iter().map(|s| b.paired_with(s)).enumerate().collect());
    let inside = Subspace::span(field, classes).kernel(all.len());
    let height = generators.len();
    let mut matrix = |slice: &Vector| {
        let rows: Vec<_> = (0..height).map(|i| slice.window(i * all.len()..(i + 1) * all.len())).collect();
        let columns = transpose(&rows, all.len());
        inside.iter().map(|s| sum.apply(&columns, s)).collect::<Vec<_>>()
    };
    let slices = transpose(&top_classes(module, &space, &generators), space.length());
    let matrices: Vec<_> = slices.iter().map(&mut matrix).collect();
    let mut random = Random::new(0);
    let (source, target) = (0..STARTS).find_map(|_| {
        let weights = (0..slices.len()).map(|i| (i, random.small(field, HEIGHT))).collect();
        let first = matrix(&Accumulator::new(field).apply(&slices, &weights));
        let (source, target) = shrunk_subspace(field, &first, height, || matrices.iter().cloned());
        (source.len() > target.dimension()).then_some((source, target))
    })?;
    let combination = |weights: &Vector, polynomials: &[Polynomial]| {
        Polynomial::combination(module.acting_ring(), weights.to_dense(polynomials.len()).iter().zip(polynomials))
            .normalized()
    };
    Some(Socle {
        socle: source.iter().map(|s| combination(&sum.apply(&inside, s), &all)).collect(),
        absorbed: target.kernel(height).iter().map(|weights| combination(weights, &generators)).collect(),
        others: target.pivots().map(|i| generators[i].normalized()).collect(),
    })
}
