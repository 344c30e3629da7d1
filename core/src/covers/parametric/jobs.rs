//! The exact test as a tree of jobs. Running a job changes nothing, so one that is cut short can be run again.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::cells::{Candidates, Cell};
use super::integral::CellIntegral;
use super::nakayama::Nakayama;
use super::probe::Verdict;
use super::strata::{Elimination, Piece, SpecialCase, Wanted};
use super::system::System;
use crate::covers::construction::NewVariables;
use crate::duality::Module;

/// What to ask of each candidate N, with K = Ann N.
pub(in crate::covers) struct Question<'a> {
    pub(in crate::covers) module: &'a Module,
    /// If they are allowed, the candidates' inner module must be where they meet M.
    pub(in crate::covers) new_variables: NewVariables,
    pub(in crate::covers) wanted: Wanted,
}

/// A part of the candidates that is still to be examined.
pub(in crate::covers) struct Job(Stage);

enum Stage {
    /// Some first elements, and the pivot of the next.
    Branch(Cell, usize),
    Cell(Cell),
    Survey(Arc<Elimination>, System),
    Solve(Arc<Elimination>, System, Verdict),
    Split(Arc<Elimination>, SpecialCase),
}

/// What a job has found, and the jobs that take its place.
#[derive(Default)]
pub(in crate::covers) struct Outcome {
    pub(in crate::covers) piece: Option<Piece>,
    /// A family that very likely carries covers. One of the jobs goes on to prove that.
    pub(in crate::covers) likely: Option<Cell>,
    pub(in crate::covers) jobs: Vec<Job>,
}

impl FromIterator<Stage> for Outcome {
    fn from_iter<I: IntoIterator<Item = Stage>>(stages: I) -> Self {
        Self { jobs: stages.into_iter().map(Job).collect(), ..Self::default() }
    }
}

impl Job {
    /// The jobs that examine all the candidates.
    pub(in crate::covers) fn all(candidates: &Candidates) -> Vec<Self> {
        growth(candidates, &candidates.root()).into_iter().map(Self).collect()
    }
}

fn growth(candidates: &Candidates, stem: &Cell) -> Vec<Stage> {
    match candidates.finished(stem) {
        Some(cell) => vec![Stage::Cell(cell)],
        None => candidates.next_pivots(stem).map(|e| Stage::Branch(stem.clone(), e)).collect(),
    }
}

/// Whether K∘F = M for some F and some K of colength t, over the algebraic closure.
pub(in crate::covers) fn has_covers(module: &Module, t: usize) -> bool {
    let question = Question { module, new_variables: NewVariables::Forbidden, wanted: Wanted::Existence };
    question.ask(&Candidates::all(module, t), &mut |_| ControlFlow::Break(())).is_break()
}

impl Question<'_> {
    /// Visits families that together hold every candidate that carries a cover.
    pub(in crate::covers) fn ask(
        &self,
        candidates: &Candidates,
        visit: &mut dyn FnMut(Piece) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut jobs = Job::all(candidates);
        jobs.reverse();
        while let Some(job) = jobs.pop() {
            let outcome = self.run(candidates, &job);
            outcome.piece.map_or(ControlFlow::Continue(()), &mut *visit)?;
            jobs.extend(outcome.jobs.into_iter().rev());
        }
        ControlFlow::Continue(())
    }

    pub(in crate::covers) fn run(&self, candidates: &Candidates, job: &Job) -> Outcome {
        match &job.0 {
            Stage::Branch(stem, e) => {
                candidates.branches(stem, *e).iter().flat_map(|branch| growth(candidates, branch)).collect()
            }
            Stage::Cell(cell) => {
                let with_solutions = self.wanted == Wanted::Solutions;
                let integral = CellIntegral::new(self.module, candidates, cell);
                let elimination = Elimination {
                    wanted: self.wanted,
                    nakayama: Nakayama::new(self.module, candidates, self.new_variables),
                    unknowns: if with_solutions { integral.unknowns() } else { Vec::new() },
                };
                let system = integral.system(with_solutions.then(|| cell.base.ring().one()));
                [Stage::Survey(Arc::new(elimination), system)].into_iter().collect()
            }
            Stage::Survey(elimination, system) => {
                let mut system = system.clone();
                let verdict = elimination.survey(&mut system);
                let likely = matches!(verdict, Some(Verdict::Cover)).then(|| system.cell.clone());
                let stage = verdict.map(|verdict| Stage::Solve(elimination.clone(), system, verdict));
                Outcome { likely, ..stage.into_iter().collect() }
            }
            Stage::Solve(elimination, system, verdict) => {
                let (piece, cases) = elimination.solve(system.clone(), verdict);
                let stages = cases.into_iter().rev().map(|case| Stage::Split(elimination.clone(), case));
                Outcome { piece, ..stages.collect() }
            }
            Stage::Split(elimination, SpecialCase { system, equations }) => {
                let subsets = system.cell.base.cut(equations.clone()).into_iter();
                subsets.map(|subset| Stage::Survey(elimination.clone(), system.restricted(subset))).collect()
            }
        }
    }
}
