//! What a system looks like at a random point of its base, over a large finite field.
//!
//! If it has no cover there, a few of its equations are usually to blame. Only their pivots then
//! call for a case split, and only a few columns of the matrix for a proof.

use super::locally_closed::LocallyClosed;
use super::nakayama::Nakayama;
use super::points::coordinates;
use super::system::{Layout, System};
use crate::control::{attempt, tick};
use crate::covers::sparse_point::SMALL_FIELD;
use crate::ideal::Ideal;
use crate::linear::{Accumulator, Echelon, Subspace, Vector};
use crate::number::{Field, Number, Random};
use crate::polynomial::Polynomial;

/// The work allowed for finding a point where the base is not an affine space.
const POINT_STEPS: u64 = 20_000_000;
/// Most slices of such a base have a point over the field itself, where arithmetic is quick.
const SLICES: usize = 3;

/// The outcome at one point. It is a guess for the general point, with one exception: if the
/// system has no equations left, a cover at one point proves that the general solution is one.
#[derive(Clone)]
pub(super) enum Verdict {
    Cover,
    /// With these equations alone, these columns of the matrix are dependent.
    Obstructed {
        equations: Vec<usize>,
        columns: Vec<usize>,
    },
    /// No point was found.
    Unknown,
}

/// A point of a base, or of its reduction modulo a prime.
struct Point {
    /// The base's field, or the guide prime for Q, and the field of the coordinates, which may extend that.
    constants: Field,
    field: Field,
    coordinates: Vec<Number>,
}

impl Point {
    /// A small field has no random points, and its extensions are too slow to be of use here.
    fn of(base: &LocallyClosed, random: &mut Random) -> Option<Self> {
        let ground = base.ring().field();
        let constants = ground.guide_primes().next().or(ground.modulus().map(Field::from));
        let constants = constants.filter(|field| field.size() >= SMALL_FIELD)?;
        let ring = base.ring().over(constants);
        if base.prime.is_zero() {
            let coordinates = (0..ring.arity()).map(|_| random.element(constants)).collect();
            return Some(Self { constants, field: constants, coordinates });
        }
        // A monic Gröbner basis stays one modulo p, so all of the prime ideal vanishes on its zeros.
        let basis: Vec<_> = base.prime.basis().iter().map(|f| f.monic().image(&ring)).collect::<Option<_>>()?;
        let free = base.prime.independent_set();
        let mut points = Vec::new();
        while points.len() < SLICES && points.iter().all(|(field, _)| *field != constants) {
            let cuts = free.iter().map(|&k| ring.variable(k) - ring.constant(random.element(constants)));
            let slice = Ideal::from_vec(&ring, basis.iter().cloned().chain(cuts).collect());
            let zeros = slice.primes().into_iter().filter(|zero| zero.krull_dimension() == Some(0));
            points.push(coordinates(&zeros.min_by_key(Ideal::multiplicity)?, random)?);
        }
        let (field, coordinates) = points.into_iter().min_by_key(|(field, _)| field.degree())?;
        Some(Self { constants, field, coordinates })
    }

    fn value(&self, f: &Polynomial) -> Option<Number> {
        f.raw().iter().try_fold(Number::ZERO, |sum, (m, c)| {
            tick(40);
            let power = |k: usize| self.field.pow(&self.coordinates[k], m.exponents()[k].into());
            let term = m.support().fold(self.constants.image(c)?, |term, k| self.field.mul(&term, &power(k)));
            Some(self.field.add(&sum, &term))
        })
    }
}

/// A system at a point.
struct Sample {
    field: Field,
    layout: Layout,
    /// Each equation with its number, from the simplest up.
    equations: Vec<(usize, Vector)>,
    /// The matrix of each column, and the fixed rows.
    matrices: Vec<Vector>,
    fixed: Vec<Vector>,
}

impl Sample {
    fn new(system: &System, nakayama: &Nakayama, point: &Point) -> Option<Self> {
        let layout = system.layout;
        let mut equations = vec![Vector::ZERO; layout.matrix_start];
        let mut complexities = vec![(0, 0); layout.matrix_start];
        let mut matrices = vec![Vector::ZERO; system.columns.len()];
        for (j, column) in system.columns.iter().enumerate() {
            for (row, f) in column.iter().take_while(|(row, _)| *row < layout.coordinates_start) {
                if let Some(at) = row.checked_sub(layout.matrix_start) {
                    matrices[j].push(at, point.value(f)?);
                } else {
                    equations[*row].push(j, point.value(f)?);
                    let (degree, terms) = complexities[*row];
                    complexities[*row] = (f.degree().max(degree), terms + f.term_count());
                }
            }
        }
        let mut equations: Vec<_> = equations.into_iter().enumerate().filter(|(_, row)| !row.is_zero()).collect();
        equations.sort_by_key(|(row, _)| complexities[*row]);
        let values = |row: &Vec<Polynomial>| row.iter().enumerate().map(|(j, f)| Some((j, point.value(f)?))).collect();
        let fixed = nakayama.fixed_rows(&system.cell).iter().map(values).collect::<Option<_>>()?;
        Some(Self { field: point.field, layout, equations, matrices, fixed })
    }

    /// The relations among the columns of a matrix.
    fn relations(&self, matrix: &Vector) -> Vec<Vector> {
        let Layout { matrix_start, width, coordinates_start } = self.layout;
        let rows =
            (0..coordinates_start - matrix_start).step_by(width).map(|start| matrix.window(start..start + width));
        Subspace::span(self.field, rows.chain(self.fixed.iter().cloned())).kernel(width)
    }

    /// Drops one equation after another, from the most complicated down, while no cover appears.
    fn verdict(mut self, random: &mut Random) -> Verdict {
        let unknowns = self.matrices.len();
        let mut echelon = Echelon::new(self.field);
        self.equations.retain(|(_, equation)| echelon.insert(equation));
        // With a slack variable for each equation, the last solutions each break just one.
        let slackened = self.equations.iter().enumerate().map(|(i, (_, equation))| {
            let mut row = equation.clone();
            row.push(unknowns + i, Number::ONE);
            row
        });
        let mut solutions = Subspace::span(self.field, slackened).kernel(unknowns + self.equations.len());
        let breaking = solutions.split_off(solutions.len() - self.equations.len());
        let mut sum = Accumulator::new(self.field);
        let mut moved = |matrix: &Vector, directions: &[Vector]| {
            sum.add(&Number::ONE, matrix);
            for direction in directions {
                sum.add_image(&random.element(self.field), &direction.window(0..unknowns), |j| &self.matrices[j]);
            }
            sum.take()
        };
        let mut matrix = moved(&Vector::ZERO, &solutions);
        let mut relations = self.relations(&matrix);
        if relations.is_empty() {
            return Verdict::Cover;
        }
        let mut equations = Vec::new();
        for ((row, _), direction) in self.equations.iter().zip(&breaking).rev() {
            let freer = moved(&matrix, std::slice::from_ref(direction));
            if freer == matrix {
                continue;
            }
            match self.relations(&freer) {
                left if left.is_empty() => equations.push(*row),
                left => (matrix, relations) = (freer, left),
            }
        }
        let shortest = relations.iter().min_by_key(|relation| relation.weight());
        Verdict::Obstructed {
            equations,
            columns: shortest.into_iter().flat_map(Vector::iter).map(|(j, _)| j).collect(),
        }
    }
}

pub(super) fn probe(system: &System, nakayama: &Nakayama) -> Verdict {
    let mut random = Random::new(0);
    let point = attempt(POINT_STEPS, || Point::of(&system.cell.base, &mut random)).flatten();
    let sample = point.and_then(|point| Sample::new(system, nakayama, &point));
    sample.map_or(Verdict::Unknown, |sample| sample.verdict(&mut random))
}
