//! Simulated annealing over the monomial N of a monomial algebra.
//!
//! The matrix K∘F modulo m∘M has a row for each corner u of N, and a column for each monomial s of
//! the socle. Its entry is the coefficient of F at us, which is free unless us lies in K·I. So the
//! rank is read off the pattern of zeros, at a thousandth of the cost of an integral.

use rustc_hash::FxHashMap;

use crate::control::tick;
use crate::covers::matching::crowded_sets;
use crate::duality::Module;
use crate::number::Random;
use crate::polynomial::{Monomial, Polynomial};

/// A missing rank weighs as much as some elements of N, and at least so many. After each stretch of moves that
/// weight rises by one if no N of the stretch allowed a cover, and falls by one if most did.
const LEAST_PENALTY: i32 = 2;
const STRETCH: u64 = 100;
/// A move that adds 1 to the energy is taken with a chance that falls evenly from the first of these
/// to the second, in thousandths.
const CHANCES: [u64; 2] = [450, 80];
/// A run makes so many moves for each element of M.
const MOVES: u64 = 60;

/// A monomial, whose neighbours are given by their numbers.
#[derive(Clone)]
struct Node {
    monomial: Monomial,
    below: Vec<usize>,
    /// These two are found when they are first needed.
    above: Vec<usize>,
    /// For each s, the quotients of us by generators of I. The entry is free if they all lie in N.
    quotients: Vec<Vec<usize>>,
    is_inside: bool,
}

#[derive(Clone)]
pub(super) struct Annealer {
    module: Module,
    relations: Vec<Monomial>,
    socle: Vec<usize>,
    nodes: Vec<Node>,
    numbers: FxHashMap<Monomial, usize>,
    /// The elements of N. So many come first that are in every N.
    inside: Vec<usize>,
    fixed: usize,
}

impl Annealer {
    /// It starts from `floor`, which every N contains.
    pub(super) fn new(module: &Module, floor: &Module) -> Self {
        let leading = |polynomials: Vec<Polynomial>| polynomials.iter().map(|f| f.leading_monomial().clone()).collect();
        let mut this = Self {
            module: module.clone(),
            relations: leading(module.annihilator().generators()),
            socle: Vec::new(),
            nodes: Vec::new(),
            numbers: FxHashMap::default(),
            inside: Vec::new(),
            fixed: floor.length(),
        };
        let socle: Vec<_> = leading(module.generators());
        this.socle = socle.iter().map(|s| this.number(s)).collect();
        for m in floor.staircase() {
            let node = this.number(m);
            this.toggle(node);
        }
        this
    }

    fn number(&mut self, m: &Monomial) -> usize {
        if let Some(&known) = self.numbers.get(m) {
            return known;
        }
        // Breadth first, since a monomial may have a high degree.
        let first = self.nodes.len();
        self.intern(m);
        let mut next = first;
        while let Some(node) = self.nodes.get(next) {
            let divisors: Vec<_> = node.monomial.support().filter_map(|k| node.monomial.over_variable(k)).collect();
            self.nodes[next].below = divisors.iter().map(|divisor| self.intern(divisor)).collect();
            next += 1;
        }
        first
    }

    fn intern(&mut self, m: &Monomial) -> usize {
        *self.numbers.entry(m.clone()).or_insert_with(|| {
            let (below, above, quotients) = Default::default();
            self.nodes.push(Node { monomial: m.clone(), below, above, quotients, is_inside: false });
            self.nodes.len() - 1
        })
    }

    /// Adds a corner to N, or takes a generator from it. It does not poll, so a stop leaves N a module.
    fn toggle(&mut self, node: usize) {
        if self.nodes[node].above.is_empty() {
            let m = self.nodes[node].monomial.clone();
            self.nodes[node].above = (0..self.module.arity()).map(|k| self.number(&m.times_variable(k))).collect();
        }
        self.nodes[node].is_inside ^= true;
        if self.nodes[node].is_inside { self.inside.push(node) } else { self.inside.retain(|&other| other != node) }
    }

    fn holds(&self, nodes: &[usize]) -> bool {
        nodes.iter().all(|&node| self.nodes[node].is_inside)
    }

    /// The generators of K. Each is reached from its last divisor.
    fn corners(&self) -> Vec<usize> {
        tick(8 * self.inside.len() * self.module.arity());
        let above = self.inside.iter().flat_map(|&from| self.nodes[from].above.iter().map(move |&node| (from, node)));
        let is_corner = |&(from, node): &(usize, usize)| {
            let Node { below, is_inside, .. } = &self.nodes[node];
            !is_inside && below.last() == Some(&from) && self.holds(below)
        };
        above.filter(is_corner).map(|(_, node)| node).collect()
    }

    /// By how much the rank falls short. A column whose s lies in N is supplied by a new variable.
    fn deficiency(&mut self, corners: &[usize]) -> usize {
        for &u in corners {
            if self.nodes[u].quotients.is_empty() {
                tick(50 * self.socle.len() * self.relations.len());
                let quotients = |s: &usize| {
                    let product = self.nodes[u].monomial.times(&self.nodes[*s].monomial);
                    self.relations.iter().filter_map(|r| product.over(r)).collect::<Vec<_>>()
                };
                let lists: Vec<_> = self.socle.iter().map(quotients).collect();
                self.nodes[u].quotients =
                    lists.iter().map(|list| list.iter().map(|m| self.number(m)).collect()).collect();
            }
        }
        tick(200 + self.socle.len() * (40 + 6 * corners.len()));
        let rows =
            |j: usize| (0..corners.len()).filter(|&i| self.holds(&self.nodes[corners[i]].quotients[j])).collect();
        let open = (0..self.socle.len()).filter(|&j| !self.nodes[self.socle[j]].is_inside);
        crowded_sets(&open.map(rows).collect::<Vec<_>>(), corners.len()).len()
    }

    /// One run from hot to cold. It gives generators of the smallest N on the way whose pattern allows a cover.
    pub(super) fn run(&mut self, random: &mut Random) -> Option<Vec<Polynomial>> {
        let mut penalty = LEAST_PENALTY;
        let mut allowed = 0;
        let moves = MOVES * self.module.length() as u64;
        let mut corners = self.corners();
        let mut deficiency = self.deficiency(&corners);
        let mut best: Option<Vec<usize>> = None;
        for done in 0..moves {
            allowed += u64::from(deficiency == 0);
            if done % STRETCH == STRETCH - 1 {
                penalty = LEAST_PENALTY.max(penalty + i32::from(allowed == 0) - i32::from(2 * allowed > STRETCH));
                allowed = 0;
            }
            let is_generator = |node: &usize| self.nodes[*node].above.iter().all(|&next| !self.nodes[next].is_inside);
            let generators: Vec<_> = self.inside[self.fixed..].iter().copied().filter(is_generator).collect();
            let is_down = !generators.is_empty() && random.below(2) == 0;
            let choices = if is_down { &generators } else { &corners };
            let node = choices[random.index(choices.len())];
            self.toggle(node);
            let next_corners = self.corners();
            let next = self.deficiency(&next_corners);
            if next == 0 && best.as_ref().is_none_or(|best| self.inside.len() <= best.len()) {
                best = Some(self.inside.clone());
            }
            let change = if is_down { -1 } else { 1 } + penalty * (next as i32 - deficiency as i32);
            let chance = CHANCES[0] - (CHANCES[0] - CHANCES[1]) * done / moves;
            if (0..change).all(|_| random.below(1000) < chance) {
                (corners, deficiency) = (next_corners, next);
            } else {
                self.toggle(node);
            }
        }
        Some(best?.iter().map(|&node| self.module.ring().monomial(self.nodes[node].monomial.clone())).collect())
    }
}
