//! Hom(P, A), for a module P over A that is given by generators and relations.
//!
//! It is dual to P ⊗ ω, which is ω^g modulo the submodule that the relations generate.

use crate::control::{stop, tick};
use crate::duality::{MAX_LENGTH, Module, closure};
use crate::error::{Error, ErrorKind};
use crate::linear::{Accumulator, Subspace, Vector};

/// The maps from a module with `generators` generators to A, as the solutions of linear equations.
/// The unknowns are the coordinates of the generators' values, from the last step down.
pub(super) struct Homomorphisms {
    generators: usize,
    length: usize,
    equations: Subspace,
}

/// The matrices of the variables on several copies of a module, with step j of copy i at `place(i, j)`.
pub(super) fn on_copies(
    matrices: &[Vec<Vector>],
    copies: usize,
    place: impl Fn(usize, usize) -> usize,
) -> Vec<Vec<Vector>> {
    let repeated = |matrix: &Vec<Vector>| {
        tick(10 * copies * matrix.len());
        let mut columns = vec![Vector::ZERO; copies * matrix.len()];
        for (i, (j, column)) in (0..copies).flat_map(|i| matrix.iter().enumerate().map(move |entry| (i, entry))) {
            if !column.is_zero() {
                columns[place(i, j)] = column.moved(|step| Some(place(i, step)));
            }
        }
        columns
    };
    matrices.iter().map(repeated).collect()
}

impl Homomorphisms {
    /// A relation lists the generators that occur in it, each with its coefficient in A.
    pub(super) fn new(module: &Module, generators: usize, relations: &[Vec<(usize, Vector)>]) -> Self {
        let action = module.action();
        let length = action.length;
        if generators * length > MAX_LENGTH {
            let size = format!("{generators} generators at length {length}");
            stop(Error::new(ErrorKind::Limit, format!("{size} are past the limit of {MAX_LENGTH} unknowns")));
        }
        let place = |i: usize, step: usize| (length - 1 - step) * generators + i;
        let mut sum = Accumulator::new(action.field);
        let mut seeds = Vec::new();
        for &generator in &module.top().generators {
            let orbit = action.orbit(&Vector::unit(generator), &mut sum);
            for relation in relations {
                let mut entries = Vec::new();
                for (i, a) in relation {
                    entries.extend(sum.apply(&orbit, a).iter().map(|(step, c)| (place(*i, step), c.into_owned())));
                }
                seeds.extend(Some(Vector::unsorted(entries)).filter(|seed| !seed.is_zero()));
            }
        }
        let contract = on_copies(&action.contract, generators, place);
        let equations = closure(action.field, seeds, contract.len(), |k, u| sum.apply(&contract[k], u));
        Self { generators, length, equations }
    }

    pub(super) fn dimension(&self) -> usize {
        self.generators * self.length - self.equations.dimension()
    }

    /// The generator and the step that an unknown belongs to.
    pub(super) fn unknown(&self, position: usize) -> (usize, usize) {
        (position % self.generators, self.length - 1 - position / self.generators)
    }

    /// For each map of [`Self::basis`], its last unknown that is not zero, which has the lowest step.
    pub(super) fn leading(&self) -> impl Iterator<Item = (usize, usize)> {
        self.equations.free(self.generators * self.length).into_iter().map(|position| self.unknown(position))
    }

    pub(super) fn basis(&self) -> Vec<Vector> {
        tick(20 * self.generators * self.length);
        self.equations.kernel(self.generators * self.length)
    }
}
