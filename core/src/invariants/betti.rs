//! Betti numbers over the power series ring, from Koszul homology.

use std::cell::OnceCell;
use std::ops::Range;

use super::koszul::Koszul;
use super::rank::exact_rank;
use super::staircase::places;
use crate::control::{Task, tick};
use crate::duality::{Action, Algebra};
use crate::linear::Vector;

/// The Betti numbers of a minimal presentation A = R/I, as a module over R.
///
/// ```
/// let betti = gorenstein::algebra("(x, y, z)^2")?.betti();
/// assert_eq!(betti.totals(), [1, 6, 8, 3]);
/// assert_eq!(betti.graded(2, 3), Some(8));
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Betti {
    totals: Vec<usize>,
    /// If I is homogeneous, row r of the table: β_{i, i+r} for each i.
    pub(crate) rows: Option<Vec<Vec<usize>>>,
}

impl Betti {
    /// β₀ = 1, β₁, …, βₙ, where n is the embedding dimension.
    pub fn totals(&self) -> Vec<usize> {
        self.totals.clone()
    }

    /// βᵢⱼ, the number of i-th syzygies of degree j, if the ideal is homogeneous.
    pub fn graded(&self, i: usize, j: usize) -> Option<usize> {
        let rows = self.rows.as_ref()?;
        Some(j.checked_sub(i).and_then(|r| rows.get(r)?.get(i).copied()).unwrap_or(0))
    }
}

impl Algebra {
    /// The Betti numbers of a minimal presentation. If its ideal is homogeneous they are graded, and shown as a table.
    pub fn betti(&self) -> Betti {
        let module = self.minimal_module();
        let n = module.arity();
        let koszul = Koszul::new(module, n);
        let degrees: Vec<_> = (0..=n).map(|i| koszul.degrees(i)).collect();
        let reduced = module.field().guide_primes().find_map(|guide| module.action().over(guide));
        let exact = Complex::new(&koszul, &degrees, module.action());
        let guide = reduced.as_ref().map(|action| Complex::new(&koszul, &degrees, action));
        let homology = |strand: Range<usize>| {
            let task = Task::new("Betti numbers", Some(n as u64));
            let rank = |i: usize| {
                task.set(i.min(n) as u64);
                guide.as_ref().and_then(|guide| guide.lifted_rank(i, &strand)).unwrap_or_else(|| exact.rank(i, &strand))
            };
            let ranks: Vec<_> = (0..=n + 1).map(rank).collect();
            (0..=n).map(|i| exact.size(i, &strand) - ranks[i] - ranks[i + 1]).collect::<Vec<_>>()
        };
        let top = self.socle_degree();
        if !self.is_homogeneous() {
            return Betti { totals: homology(0..top + n + 1), rows: None };
        }
        let strands: Vec<_> = (0..=top + n).map(|j| homology(j..j + 1)).collect();
        Betti {
            totals: (0..=n).map(|i| strands.iter().map(|strand| strand[i]).sum()).collect(),
            rows: Some((0..=top).map(|r| (0..=n).map(|i| strands[i + r][i]).collect()).collect()),
        }
    }
}

/// The complex over one field. The cells with degrees in a range form a subquotient of it.
struct Complex<'a> {
    koszul: &'a Koszul,
    degrees: &'a [Vec<usize>],
    action: &'a Action,
    differentials: Vec<OnceCell<Vec<Vector>>>,
}

impl<'a> Complex<'a> {
    fn new(koszul: &'a Koszul, degrees: &'a [Vec<usize>], action: &'a Action) -> Self {
        Self { koszul, degrees, action, differentials: vec![OnceCell::new(); degrees.len()] }
    }

    fn size(&self, i: usize, range: &Range<usize>) -> usize {
        self.degrees.get(i).map_or(0, |degrees| places(degrees, range.clone()).len())
    }

    /// The rank of the differential from homological degree i.
    fn rank(&self, i: usize, range: &Range<usize>) -> usize {
        tick(50);
        if i == 0 || self.size(i, range) == 0 || self.size(i - 1, range) == 0 {
            return 0;
        }
        let rows = self.differentials[i].get_or_init(|| self.koszul.differential(i, self.action));
        let columns = places(&self.degrees[i - 1], range.clone());
        let rows = rows[places(&self.degrees[i], range.clone())].iter().map(|row| row.window(columns.clone()));
        exact_rank(self.action.field, rows.collect())
    }

    /// The rank modulo a prime, if that is proved to be the rank over Q.
    ///
    /// Cut the complex at a degree. The differential kills the boundaries, and takes the part from the
    /// cut onwards to the cycles there. That bounds its rank, and a prime can only raise the bound.
    fn lifted_rank(&self, i: usize, range: &Range<usize>) -> Option<usize> {
        let Some(below) = i.checked_sub(1) else { return Some(0) };
        let rank = self.rank(i, range);
        let bound = |cut: usize| {
            let [early, late] = [range.start..cut, cut..range.end];
            self.size(i, &early) - self.rank(i + 1, &early) + self.size(below, &late) - self.rank(below, &late)
        };
        (range.start..=range.end).any(|cut| bound(cut) == rank).then_some(rank)
    }
}
