//! Whether the general solution of a system is a cover.
//!
//! By Nakayama's lemma, K∘F + (N ∩ M) = M exactly when the classes of both in M/(m∘M) have rank τ.

use super::cells::{Candidates, Cell, pivot};
use super::section::Section;
use super::system::{Layout, System};
use crate::covers::construction::NewVariables;
use crate::covers::span::{Span, independent};
use crate::covers::sparse_point::SMALL_FIELD;
use crate::covers::wedge::has_full_rank;
use crate::duality::Module;
use crate::ideal::Ideal;
use crate::linear::{Accumulator, Vector};
use crate::number::Random;
use crate::polynomial::{Polynomial, Ring};

/// Special values have at most this height, and over a small field they are drawn so many times.
/// An unlucky draw only costs the symbolic test.
const HEIGHT: u64 = 50;
const DRAWS: usize = 6;

/// What N ∩ M adds to the matrix K∘F modulo m∘M.
pub(super) struct Nakayama {
    /// The number of columns, τ.
    width: usize,
    /// The class in M/(m∘M) of each basis element of the floor, and of the inner flag. There are
    /// none without new variables.
    floor_classes: Vec<Vector>,
    flag_classes: Vec<Vector>,
}

impl Nakayama {
    pub(super) fn new(module: &Module, candidates: &Candidates, new_variables: NewVariables) -> Self {
        let projection = module.projection_to_top();
        let mut sum = Accumulator::new(module.field());
        let mut classes = |elements: &[Polynomial]| {
            let wanted = elements.iter().filter(|_| new_variables == NewVariables::Allowed);
            wanted.map(|g| sum.apply(&projection, &module.coordinates_unchecked(g))).collect()
        };
        Self {
            width: module.top().socle.len(),
            floor_classes: classes(candidates.floor.raw_basis()),
            flag_classes: classes(&candidates.flag[..candidates.inner_size]),
        }
    }

    /// Whether a general combination of the system's columns, at a general point of the base, fills M.
    /// With equations left this is only necessary. "No" is always exact.
    pub(super) fn may_cover(&self, system: &System) -> bool {
        let pencil = self.pencil(system, &(0..system.layout.width).collect::<Vec<_>>());
        pencil.has_special_full_rank() || pencil.has_full_rank()
    }

    /// Whether these columns of the matrix are dependent for every F.
    pub(super) fn are_dependent(&self, system: &System, columns: &[usize]) -> bool {
        !self.pencil(system, columns).has_full_rank()
    }

    fn pencil<'a>(&self, system: &'a System, columns: &[usize]) -> Pencil<'a> {
        let ring = system.cell.base.ring();
        let Layout { matrix_start, width, coordinates_start } = system.layout;
        let height = (coordinates_start - matrix_start) / width;
        let matrix = |column: &Section| {
            let mut entries = vec![ring.zero(); height * columns.len()];
            for (row, f) in column.iter().filter(|entry| (matrix_start..coordinates_start).contains(&entry.0)) {
                let at = row - matrix_start;
                if let Some(j) = columns.iter().position(|&j| j == at % width) {
                    entries[at / width * columns.len() + j] = f.clone();
                }
            }
            entries
        };
        let mut span = Span::new(ring);
        let chosen = |row: Vec<Polynomial>| columns.iter().map(|&j| row[j].clone()).collect();
        Pencil {
            prime: &system.cell.base.prime,
            width: columns.len(),
            height,
            matrices: system.columns.iter().map(matrix).filter(|entries| span.insert_list(entries)).collect(),
            fixed: self.fixed_rows(&system.cell).into_iter().map(chosen).collect(),
        }
    }

    /// The classes in M/(m∘M) of a basis of N ∩ M.
    pub(super) fn fixed_rows(&self, cell: &Cell) -> Vec<Vec<Polynomial>> {
        let ring = cell.base.ring();
        let fixed = self
            .floor_classes
            .iter()
            .map(|class| class.to_dense(self.width).into_iter().map(|c| ring.constant(c)).collect());
        let moving = cell.elements.iter().filter(|element| pivot(element) < self.flag_classes.len()).map(|element| {
            let entry =
                |s| element.iter().fold(ring.zero(), |sum, (j, f)| sum.plus_multiple(&self.flag_classes[*j].get(s), f));
            (0..self.width).map(entry).collect()
        });
        fixed.chain(moving).collect()
    }
}

/// A linear space of matrices of functions on a base, with some more rows that are fixed.
struct Pencil<'a> {
    prime: &'a Ideal,
    width: usize,
    height: usize,
    /// Each is listed row after row.
    matrices: Vec<Vec<Polynomial>>,
    fixed: Vec<Vec<Polynomial>>,
}

impl Pencil<'_> {
    /// The rows of one combination, with each function passed through `convert` into `ring`.
    fn rows(
        &self,
        ring: &Ring,
        weights: &[Polynomial],
        convert: &dyn Fn(&Polynomial) -> Polynomial,
    ) -> Vec<Vec<Polynomial>> {
        let entry = |at: usize| {
            let present = self.matrices.iter().zip(weights).filter(|(entries, _)| !entries[at].is_zero());
            present.fold(ring.zero(), |sum, (entries, weight)| sum + convert(&entries[at]) * weight)
        };
        let own = (0..self.height).map(|i| (0..self.width).map(|j| entry(i * self.width + j)).collect());
        independent(ring, own.chain(self.fixed.iter().map(|row| row.iter().map(convert).collect())))
    }

    /// A special combination of full rank settles it. So does a special point, in an affine space.
    fn has_special_full_rank(&self) -> bool {
        let ring = self.prime.ring();
        let field = ring.field();
        let mut random = Random::new(0);
        (0..if field.size() < SMALL_FIELD { DRAWS } else { 1 }).any(|_| {
            let weights: Vec<_> = self.matrices.iter().map(|_| ring.constant(random.small(field, HEIGHT))).collect();
            let point: Vec<_> = (0..ring.arity()).map(|_| random.small(field, HEIGHT)).collect();
            let special = |f: &Polynomial| {
                if self.prime.is_zero() { ring.constant(f.value_in(field, &point)) } else { f.clone() }
            };
            let rows = self.rows(ring, &weights, &special);
            // Constant rows that are independent over the field have their number as rank.
            rows.len() >= self.width && (self.prime.is_zero() || has_full_rank(&rows, self.width, self.prime))
        })
    }

    /// Whether the general combination has full column rank.
    fn has_full_rank(&self) -> bool {
        let ring = self.prime.ring();
        // If all the rows of all the matrices fall short together, so does every combination.
        let all = self.matrices.iter().flat_map(|entries| entries.chunks(self.width).map(<[_]>::to_vec));
        if !has_full_rank(&independent(ring, all.chain(self.fixed.clone())), self.width, self.prime) {
            return false;
        }
        let larger = ring.extended("u", self.matrices.len());
        let weights: Vec<_> = (ring.arity()..larger.arity()).map(|k| larger.variable(k)).collect();
        let prime = Ideal::from_vec(&larger, self.prime.generators().iter().map(|f| f.restricted(&larger)).collect());
        has_full_rank(&self.rows(&larger, &weights, &|f| f.restricted(&larger)), self.width, &prime)
    }
}
