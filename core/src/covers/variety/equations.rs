//! The raw equations, in any colength t, from small minors.
//!
//! H is a cover of colength t exactly when m∘H has dimension at most t − 1 modulo M, and
//! dimension τ + t − 1 modulo m∘M. (Then ⟨H⟩ meets M in all of M, by Nakayama's lemma.)

use super::ambient::Variety;
use super::general_form::linear_form;
use crate::control::Task;
use crate::covers::span::{Span, independent};
use crate::covers::wedge::{Wedge, ideal_of_minors, transposed};
use crate::ideal::Ideal;
use crate::linear::{Accumulator, Vector, transpose};
use crate::polynomial::{Monomial, Polynomial};

/// x^α∘H, for H the general element of a linear subspace of L_{A,t}.
pub(super) struct Image {
    pub(super) operator: Monomial,
    /// The coefficient of each element of the integral's basis, as a linear form on the subspace.
    pub(super) coordinates: Vec<Vector>,
}

impl Variety {
    pub(super) fn unit_frame(&self) -> Vec<Vector> {
        (0..self.0.parameters.arity()).map(Vector::unit).collect()
    }

    /// x^α∘H for 1 ≤ |α| ≤ `degree`, where H is a general combination of the points of `frame`.
    pub(super) fn images(&self, frame: &[Vector], degree: usize) -> Vec<Image> {
        let module = self.module();
        let matrices = self.0.integral.contractions();
        let mut sum = Accumulator::new(module.field());
        let n = module.arity();
        let width = module.length() + self.0.parameters.arity();
        let start: Vec<_> = frame.iter().map(|point| point.moved(|i| Some(i + module.length()))).collect();
        let mut layer = vec![(Monomial::one(n), start)];
        let mut images = Vec::new();
        for _ in 0..degree {
            let mut next = Vec::new();
            for (operator, vectors) in &layer {
                for (k, matrix) in matrices.iter().enumerate().skip(operator.last_variable().unwrap_or(0)) {
                    next.push((
                        operator.times_variable(k),
                        vectors.iter().map(|v| sum.apply(matrix, v)).collect::<Vec<_>>(),
                    ));
                }
            }
            images.extend(next.iter().map(|(operator, vectors)| Image {
                operator: operator.clone(),
                coordinates: transpose(vectors, width),
            }));
            layer = next;
        }
        images
    }

    /// The rows x^α∘H modulo m∘M: τ coordinates on M/(m∘M), and then those on L_{A,t}.
    fn nakayama_rows(&self) -> Vec<Vec<Polynomial>> {
        let ring = &self.0.parameters;
        let module = self.module();
        let mut sum = Accumulator::new(ring.field());
        let length = module.length();
        let projection = module.projection_to_top();
        let classes: Vec<_> = self.0.integral.basis()[..length]
            .iter()
            .map(|b| sum.apply(&projection, &module.coordinates_unchecked(b)))
            .collect();
        let functionals = transpose(&classes, module.top().socle.len());
        let row = |image: Image| {
            let top: Vec<_> = functionals.iter().map(|s| sum.apply(&image.coordinates, s)).collect();
            top.iter().chain(&image.coordinates[length..]).map(|form| linear_form(ring, form)).collect()
        };
        independent(ring, self.images(&self.unit_frame(), self.colength()).into_iter().map(row))
    }

    /// The minors that cut out the points which are not covers, where the equations hold.
    fn excluding_minors(&self) -> Vec<Polynomial> {
        let ring = &self.0.parameters;
        let modulo = &Ideal::from_vec(ring, Vec::new());
        let tau = self.module().top().socle.len();
        let columns = transposed(&self.nakayama_rows());
        let mut found = Span::new(ring);
        if let Some((top, rest)) = columns.split_at_checked(tau) {
            // The other columns have rank below t, so every minor that counts has all τ of these.
            let product = top.iter().fold(Wedge::one(ring), |product, column| product.and(column, modulo));
            product.minors_with(&independent(ring, rest.iter().cloned()), self.colength() - 1, modulo, &mut found);
        }
        found.into_basis()
    }

    /// The raw equations: MGC(A) = V(equations) ∖ V(excluded). For colength 2 this is the paper's 𝔟.
    ///
    /// For a short form, see [`Self::description`] or [`Self::rank_conditions`]. Beyond colength 3 these are very many.
    pub fn equations(&self) -> Ideal {
        let compute = || {
            let _task = Task::new("equations", None);
            let ring = &self.0.parameters;
            let start = self.module().length();
            let row = |image: Image| image.coordinates[start..].iter().map(|form| linear_form(ring, form)).collect();
            let rows: Vec<_> = self.images(&self.unit_frame(), self.colength() - 1).into_iter().map(row).collect();
            ideal_of_minors(ring, &rows, self.colength())
        };
        self.0.cache.equations.get_or_init(compute).clone()
    }

    /// The raw ideal of the points that satisfy the equations and are not covers.
    pub fn excluded(&self) -> Ideal {
        let compute = || {
            let _task = Task::new("excluded locus", None);
            Ideal::from_vec(&self.0.parameters, self.excluding_minors())
        };
        self.0.cache.excluded.get_or_init(compute).clone()
    }
}
