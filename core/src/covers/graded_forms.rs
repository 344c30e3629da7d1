//! The symmetric balanced forms of a graded module, one degree at a time, and the bound that the least degree gives.
//!
//! A form has degree D if it pairs only elements whose degrees add up to D. For generators gᵢ of
//! degrees dᵢ, its values aᵢ then have degrees D − dᵢ. See Theorem 5 of `docs/colength.md`.

use rustc_hash::FxHashMap;

use crate::control::{Task, tick};
use crate::duality::Module;
use crate::linear::{Accumulator, Subspace, Vector, reaches_rank, shortened};
use crate::number::{Field, Random};
use crate::polynomial::{Monomial, Polynomial};

/// On the way up, a degree is tested once it has this many times the unknowns of the last that was.
const STRIDE: usize = 2;

/// The weights of a random form go up to this.
const HEIGHT: u64 = 3;
/// More forms than this make a lattice that is slow to reduce, for a small gain.
const LATTICE_RANK: usize = 16;

pub(super) struct GradedForms {
    module: Module,
    generators: Vec<Polynomial>,
    /// The staircase, by degree.
    layers: Vec<Vec<Monomial>>,
}

impl GradedForms {
    pub(super) fn new(module: &Module) -> Self {
        let staircase: Vec<_> = module.staircase().cloned().collect();
        let layers = staircase.chunk_by(|a, b| a.degree() == b.degree()).map(<[_]>::to_vec).collect();
        Self { module: module.clone(), generators: module.generators(), layers }
    }

    /// The staircase in degree `total` − `part`.
    fn layer(&self, total: usize, part: usize) -> &[Monomial] {
        total.checked_sub(part).and_then(|degree| self.layers.get(degree)).map_or(&[], Vec::as_slice)
    }

    /// Where the coefficients of each aᵢ begin among the unknowns, and last the number of those.
    fn offsets(&self, degree: usize) -> Vec<usize> {
        let mut offsets = vec![0];
        self.generators
            .iter()
            .for_each(|g| offsets.push(offsets[offsets.len() - 1] + self.layer(degree, g.degree()).len()));
        offsets
    }

    fn unknowns(&self, degree: usize) -> usize {
        self.offsets(degree)[self.generators.len()]
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        (0..self.generators.len()).flat_map(|j| (0..j).map(move |i| (i, j)))
    }

    /// The monomials at which aᵢ∘gⱼ and aⱼ∘gᵢ are compared.
    fn places(&self, degree: usize, (i, j): (usize, usize)) -> &[Monomial] {
        self.layer(self.generators[i].degree() + self.generators[j].degree(), degree)
    }

    fn equations(&self, degree: usize) -> impl Iterator<Item = Vector> {
        let offsets = self.offsets(degree);
        let field = self.module.field();
        let mut catalecticants = FxHashMap::<_, Vec<Vector>>::default();
        self.pairs().flat_map(move |(i, j)| {
            let [left, right] = [(i, j), (j, i)].map(|(own, other)| {
                let own_degree = self.generators[own].degree();
                let operators = self.layer(degree, own_degree);
                let row = |w: &Monomial| {
                    tick(60 * operators.len());
                    operators.iter().map(|m| self.generators[other].coefficient_at(&m.times(w))).enumerate().collect()
                };
                let rows = || self.places(degree, (i, j)).iter().map(row).collect();
                catalecticants.entry((own_degree, other)).or_insert_with(rows).clone()
            });
            let equation = |(left, right): (&Vector, &Vector)| {
                let mut equation = Vector::ZERO;
                equation.append(offsets[i], left);
                equation.append(offsets[j], &right.scaled(field, &field.integer(-1)));
                equation
            };
            left.iter().zip(&right).map(equation).collect::<Vec<_>>()
        })
    }

    fn has_forms(&self, degree: usize) -> bool {
        let unknowns = self.unknowns(degree);
        let equations: usize = self.pairs().map(|pair| self.places(degree, pair).len()).sum();
        unknowns > equations || !reaches_rank(self.module.field(), self.equations(degree), unknowns)
    }

    /// The least degree of a form that is not zero.
    ///
    /// With d the least dᵢ there is one of degree 2d. One of lower degree is not killed by m, so
    /// there is one of the next degree too.
    pub(super) fn least_degree(&self) -> usize {
        let _task = Task::new("degrees of the forms", None);
        let top = 2 * self.generators.iter().map(Polynomial::degree).min().unwrap_or(0);
        let mut first_open = 0;
        let mut tested = 0;
        let mut degree = 0;
        while degree < top {
            let unknowns = self.unknowns(degree);
            if unknowns >= STRIDE * tested {
                if self.has_forms(degree) {
                    break;
                }
                (first_open, tested) = (degree + 1, unknowns);
            }
            degree += 1;
        }
        while degree > first_open && self.has_forms(degree - 1) {
            degree -= 1;
        }
        degree
    }

    /// The values aᵢ of a random form of one degree. Over Q its coefficients are about as short as can be.
    pub(super) fn random_values(&self, degree: usize, random: &mut Random) -> Vec<Polynomial> {
        let field = self.module.field();
        let mut basis = Subspace::span(field, self.equations(degree)).kernel(self.unknowns(degree));
        if field == Field::Q && basis.iter().flat_map(Vector::iter).any(|(_, c)| c.is_bulky()) {
            basis = shortened(&basis[..basis.len().min(LATTICE_RANK)]);
        }
        let weights = (0..basis.len()).map(|i| (i, field.integer(1 + random.below(HEIGHT) as i64))).collect();
        let basis: Vec<_> = basis.iter().map(|form| form.primitive(field)).collect();
        let form = Accumulator::new(field).apply(&basis, &weights);
        let value = |(g, range): (&Polynomial, &[usize])| {
            let monomials = self.layer(degree, g.degree());
            let coefficients = form.window(range[0]..range[1]);
            let terms = coefficients.iter().map(|(k, c)| (monomials[k].clone(), c.into_owned()));
            Polynomial::from_terms(self.module.acting_ring(), terms)
        };
        self.generators.iter().zip(self.offsets(degree).windows(2)).map(value).collect()
    }
}
