//! MGC(A) as a union of families of linear spaces, one space for each ideal K.

use std::ops::ControlFlow;
use std::sync::Arc;

use crate::control::{Budget, Task};
use crate::covers::construction::NewVariables;
use crate::covers::lower_bound::LowerBound;
use crate::covers::parametric::{Candidates, Piece, Question, Section, Wanted, collected};
use crate::duality::{Algebra, Integral, Module};
use crate::linear::Vector;
use crate::number::Random;

/// A proof of the forms' rank only narrows the candidates, so it gets one part in so many of the budget.
const PROOF_DIVISOR: u64 = 8;

/// An irreducible family of ideals K, of which the general one has covers F with K∘F = M.
pub(super) struct Family {
    candidates: Arc<Candidates>,
    pub(super) piece: Piece,
    /// The dimension of its covers, in projective space. A cover determines its K.
    pub(super) dimension: usize,
}

/// The families of covers in an integral of the algebra's minimal inverse system, from the largest down.
pub(super) fn find(algebra: &Algebra, integral: &Integral, budget: Budget) -> Vec<Family> {
    let _task = Task::new("families of covers", None);
    let module = integral.base();
    let question = Question { module: &module, new_variables: NewVariables::Forbidden, wanted: Wanted::Solutions };
    let mut families = Vec::new();
    for candidates in candidates(algebra.minimal_module(), &module, integral.order(), budget).into_iter().map(Arc::new)
    {
        let _ = question.ask(&candidates, &mut |piece| {
            let dimension = piece.cell.dimension() + piece.solutions.len() - 1;
            families.push(Family { candidates: candidates.clone(), piece, dimension });
            ControlFlow::Continue(())
        });
    }
    families.sort_by_key(|family| std::cmp::Reverse(family.dimension));
    families
}

/// The K^⊥ that a cover of colength t could have. `module` is `minimal` with any new variables.
fn candidates(minimal: &Module, module: &Module, t: usize, budget: Budget) -> Vec<Candidates> {
    if t <= 2 {
        // These are few, and the variety then assumes no more than Algorithms 2 and 3 do.
        return vec![Candidates::all(module, t)];
    }
    let mut random = Random::new(0);
    let mut bound = LowerBound::new(minimal, &mut random);
    bound.prove(budget.steps() / PROOF_DIVISOR, &mut random);
    (0..=t - bound.proved()).map(|beyond| bound.candidates(t, beyond, module.arity() - minimal.arity()).1).collect()
}

impl Family {
    /// K^⊥ for a random K of the family, if one turns up over the ground field.
    pub(super) fn member(&self, round: usize, random: &mut Random) -> Option<Module> {
        let (field, point) = self
            .piece
            .cell
            .base
            .points(round, random)
            .into_iter()
            .find(|(field, _)| *field == self.piece.cell.base.ring().field())?;
        Some(self.candidates.at(&self.piece.cell, field, &point))
    }

    /// The inverse system of the sum of its ideals K.
    pub(super) fn common(&self) -> Module {
        self.candidates.common(&self.piece.cell)
    }

    /// A basis of the linear spaces, given the coordinates of each of the piece's unknowns.
    pub(super) fn sections(&self, unknowns: &[Vector]) -> Vec<Section> {
        let convert = |solution: &Section| {
            let terms = solution.iter().flat_map(|(i, f)| unknowns[*i].iter().map(move |(j, c)| (j, f.scaled(&c))));
            collected(terms.collect())
        };
        self.piece.solutions.iter().map(convert).collect()
    }
}
