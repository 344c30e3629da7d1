//! Gaussian elimination over a cell, with a case split at every pivot that may vanish.

use super::cells::Cell;
use super::locally_closed::factors;
use super::nakayama::Nakayama;
use super::probe::{Verdict, probe};
use super::section::Section;
use super::system::{Place, System};
use crate::control::attempt;
use crate::polynomial::Polynomial;

/// Past this much work on minors, splitting at each pivot is the better bet.
const STEPS_FOR_MINORS: u64 = 30_000_000;

/// Most systems are refuted by the shape of their matrix, within this much work.
const STEPS_FOR_A_GLANCE: u64 = 100_000;
/// Where no point tells more, this much is spent before each split on seeing whether the base can hold a cover.
const STEPS_BEFORE_A_SPLIT: u64 = 3_000_000;

/// How much to find out about the covers through a candidate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::covers) enum Wanted {
    Existence,
    /// The whole space ∫_K M.
    Solutions,
}

/// An irreducible family of candidates, of which the general one carries a cover.
#[derive(Clone)]
pub(in crate::covers) struct Piece {
    pub(in crate::covers) cell: Cell,
    /// If asked for: polynomials of S, and a basis of (∫_K M)/M in terms of them.
    pub(in crate::covers) unknowns: Vec<Polynomial>,
    pub(in crate::covers) solutions: Vec<Section>,
}

/// What stays the same while one cell is split.
pub(super) struct Elimination {
    pub(super) wanted: Wanted,
    pub(super) nakayama: Nakayama,
    pub(super) unknowns: Vec<Polynomial>,
}

/// A system as it stood before a pivot, to be solved again where these equations hold.
#[derive(Clone)]
pub(in crate::covers) struct SpecialCase {
    pub(super) system: System,
    pub(super) equations: Vec<Polynomial>,
}

/// The special cases so far, and the rows of the pivots from the first that may vanish.
#[derive(Default)]
struct Splits {
    cases: Vec<SpecialCase>,
    rows: Vec<usize>,
}

impl Elimination {
    /// The next pivot among the eligible equations, and its factors that may vanish.
    fn next_pivot(&self, system: &mut System, is_eligible: &dyn Fn(usize) -> bool) -> Option<(Place, Vec<Polynomial>)> {
        if self.wanted == Wanted::Existence {
            system.prune();
        }
        let pivot = system.choose_pivot(is_eligible)?;
        Some((pivot, factors(&system.cell.base.stripped(&system.entry(pivot).1))))
    }

    fn is_refuted_within(&self, steps: u64, system: &System) -> bool {
        attempt(steps, || self.nakayama.may_cover(system)) == Some(false)
    }

    /// Eliminates as far as needs no split, and looks at a point. `None` if that proves that there is no cover.
    pub(super) fn survey(&self, system: &mut System) -> Option<Verdict> {
        while let Some((pivot, _)) = self.next_pivot(system, &|_| true).filter(|(_, factors)| factors.is_empty()) {
            system.eliminate(pivot);
        }
        (!self.is_refuted_within(STEPS_FOR_A_GLANCE, system)).then(|| probe(system, &self.nakayama))
    }

    /// Eliminates where no pivot vanishes. It gives the piece there if that has covers, and the rest as special cases.
    pub(super) fn solve(&self, mut system: System, verdict: &Verdict) -> (Option<Piece>, Vec<SpecialCase>) {
        let mut splits = Splits::default();
        if let Verdict::Obstructed { equations, columns } = verdict {
            while let Some((pivot, may_vanish)) = self.next_pivot(&mut system, &|row| equations.contains(&row)) {
                splits.eliminate(&mut system, pivot, may_vanish);
            }
            if self.nakayama.are_dependent(&system, columns) {
                return (None, splits.merged());
            }
        }
        while let Some((pivot, may_vanish)) = self.next_pivot(&mut system, &|_| true) {
            let is_worth_a_look = !may_vanish.is_empty() && !matches!(verdict, Verdict::Cover);
            if is_worth_a_look && self.is_refuted_within(STEPS_BEFORE_A_SPLIT, &system) {
                return (None, splits.merged());
            }
            splits.eliminate(&mut system, pivot, may_vanish);
        }
        let has_covers = matches!(probe(&system, &self.nakayama), Verdict::Cover) || self.nakayama.may_cover(&system);
        let piece = has_covers.then(|| Piece {
            solutions: system.coordinates(),
            cell: system.cell,
            unknowns: self.unknowns.clone(),
        });
        (piece, splits.merged())
    }
}

impl Splits {
    fn eliminate(&mut self, system: &mut System, pivot: Place, may_vanish: Vec<Polynomial>) {
        for factor in may_vanish {
            self.cases.push(SpecialCase { system: system.clone(), equations: vec![factor.clone()] });
            system.cell.base.exclude(factor);
        }
        self.rows.extend((!self.cases.is_empty()).then_some(system.entry(pivot).0));
        system.eliminate(pivot);
    }

    /// Most zeros of a pivot are no different from the general point: what was found there holds
    /// wherever the pivots' rows stay independent. So their minors give one case in place of all,
    /// which is worth finding unless every case is linear.
    fn merged(self) -> Vec<SpecialCase> {
        let Self { mut cases, rows } = self;
        if cases.iter().any(|case| case.equations[0].degree() > 1)
            && let Some(minors) = attempt(STEPS_FOR_MINORS, || cases[0].system.minors(&rows))
        {
            cases.truncate(1);
            cases[0].equations = minors;
        }
        cases
    }
}
