//! A small complex with the homology of the Koszul complex of A, which is Tor(A, k).
//!
//! The Koszul complex has a basis of cells m·e_S, for a step m and a set S of variables. Let x be the
//! first variable in m or in S. If x is not in S, the cell occurs with coefficient 1 in the boundary
//! of (m/x)·e_{S ∪ x}, and the two cancel. What is left is 1, and the cells with x in S for which x·m
//! is not a step. Cancelling keeps the filtration by the degree of m plus the size of S.

use rustc_hash::FxHashMap;

use crate::control::{stop, tick};
use crate::duality::{Action, Module};
use crate::error::{Error, ErrorKind};
use crate::linear::{Accumulator, Vector, rank};
use crate::number::Number;

/// A set of variables is the bits of a word.
const MAX_VARIABLES: usize = u128::BITS as usize - 1;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Cell {
    step: usize,
    set: u128,
}

impl Cell {
    fn variables(self) -> impl Iterator<Item = usize> {
        (0..(u128::BITS - self.set.leading_zeros()) as usize).filter(move |k| self.set >> k & 1 == 1)
    }
}

struct Step {
    degree: usize,
    /// Its first variable, and its quotient by that.
    parent: Option<(usize, usize)>,
}

pub(super) struct Koszul {
    steps: Vec<Step>,
    /// The cells that are left in each homological degree, by rising step.
    cells: Vec<Vec<Cell>>,
}

impl Koszul {
    /// The complex in homological degrees up to `last`.
    pub(super) fn new(module: &Module, last: usize) -> Self {
        let n = module.arity();
        if n > MAX_VARIABLES {
            let message = format!("the embedding dimension {n} is past the limit of {MAX_VARIABLES} for a resolution");
            stop(Error::new(ErrorKind::Limit, message));
        }
        let mut cells = vec![Vec::new(); last + 1];
        cells[0].push(Cell { step: 0, set: 0 });
        let mut steps = Vec::new();
        for (step, m) in module.staircase().enumerate() {
            tick(100 * n);
            let parent = m.support().next().and_then(|k| Some((k, module.step(&m.over_variable(k)?)?)));
            let firsts = 0..parent.map_or(n, |(k, _)| k + 1);
            for first in firsts.filter(|&k| module.step(&m.times_variable(k)).is_none()) {
                add_supersets(&mut cells[1..], Cell { step, set: 1 << first }, first + 1..n);
            }
            steps.push(Step { degree: m.degree(), parent });
        }
        Self { steps, cells }
    }

    /// The degree of each cell in homological degree i. They rise.
    pub(super) fn degrees(&self, i: usize) -> Vec<usize> {
        self.cells[i].iter().map(|cell| self.steps[cell.step].degree + i).collect()
    }

    /// The boundary of each cell in homological degree i ≥ 1, for the action or its image modulo a prime.
    pub(super) fn differential(&self, i: usize, action: &Action) -> Vec<Vector> {
        let classes = self.cells[i - 1].iter().enumerate().map(|(place, &cell)| (cell, Vector::unit(place))).collect();
        let mut cancelling = Cancelling { steps: &self.steps, action, classes, sum: Accumulator::new(action.field) };
        self.cells[i].iter().map(|&cell| cancelling.boundary(cell, 0)).collect()
    }
}

/// Adds the cell to the first list, those with one more of the `later` variables to the second, and so on.
fn add_supersets(lists: &mut [Vec<Cell>], cell: Cell, later: std::ops::Range<usize>) {
    let Some((list, larger)) = lists.split_first_mut() else { return };
    tick(50);
    list.push(cell);
    later.clone().for_each(|k| add_supersets(larger, Cell { set: cell.set | 1 << k, ..cell }, k + 1..later.end));
}

struct Cancelling<'a> {
    steps: &'a [Step],
    action: &'a Action,
    /// Cells, in terms of those that are left.
    classes: FxHashMap<Cell, Vector>,
    sum: Accumulator,
}

impl Cancelling<'_> {
    /// The boundary, without the terms of the first `skipped` variables, and with a plus sign for the next.
    fn boundary(&mut self, cell: Cell, skipped: usize) -> Vector {
        let action = self.action;
        let mut terms: Vec<(Number, Cell)> = Vec::new();
        for (place, k) in cell.variables().skip(skipped).enumerate() {
            let product = &action.multiply[k][cell.step];
            tick(20 + 40 * product.weight());
            for (step, c) in product.iter() {
                let face = Cell { step, set: cell.set ^ 1 << k };
                self.resolve(face);
                terms.push((if place % 2 == 0 { c.into_owned() } else { action.field.neg(&c) }, face));
            }
        }
        for (c, face) in terms {
            self.classes.get(&face).into_iter().for_each(|class| self.sum.add(&c, class));
        }
        self.sum.take()
    }

    /// Finds the class of a cell that cancels against a larger one. Any other cell that has none is zero.
    /// The first variable falls with each call from here, so the depth is at most n.
    fn resolve(&mut self, cell: Cell) {
        if let Some((first, step)) = self.steps[cell.step].parent
            && first < cell.set.trailing_zeros() as usize
            && !self.classes.contains_key(&cell)
        {
            let class = self.boundary(Cell { step, set: cell.set | 1 << first }, 1);
            self.classes.insert(cell, class);
        }
    }
}

/// The number of generators of I or, over Q, the quicker one modulo a prime, which is no smaller.
pub(super) fn relations_at_most(module: &Module) -> usize {
    let reduced = module.field().guide_primes().find_map(|guide| module.action().over(guide));
    let action = reduced.as_ref().unwrap_or(module.action());
    let koszul = Koszul::new(module, 2);
    koszul.cells[1].len() - rank(action.field, koszul.differential(2, action))
}
