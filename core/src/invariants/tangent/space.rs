//! The tangent space by the route that suits the algebra, and what follows from it.

use super::conormal::Conormal;
use super::products;
use crate::control::{Task, attempt};
use crate::duality::Algebra;
use crate::invariants::derivations::jacobian;
use crate::invariants::graded_space::{GradedSpace, Pieces, Smoothability, Subject};
use crate::invariants::koszul::relations_at_most;
use crate::invariants::staircase::{corners, degrees, places};
use crate::linear::{Vector, rank};
use crate::number::Field;

/// The route through I/I² takes about the cube of its number of unknowns, divided by this.
const CUBE_SHARE: u64 = 8;
/// Over Q a prime often settles the products, and never that route. So they may be this many times as wide.
const RATIONAL_FACTOR: usize = 3;

/// The pieces by the route through products, if it is the quicker. The algebra is minimally presented.
fn by_products(algebra: &Algebra) -> Option<Pieces> {
    let unknowns = relations_at_most(algebra.module()) * algebra.length();
    let width = if algebra.field() == Field::Q { RATIONAL_FACTOR * unknowns } else { unknowns };
    attempt((width as u64).saturating_pow(3) / CUBE_SHARE, || products::pieces(algebra, width)).flatten()
}

/// The pieces of Hom(I, A), for a minimal presentation.
fn pieces(algebra: &Algebra) -> Pieces {
    let _task = Task::new("tangent space", None);
    by_products(algebra).unwrap_or_else(|| {
        let conormal = Conormal::new(algebra.module());
        if algebra.is_homogeneous() { conormal.graded_pieces() } else { conormal.filtered_pieces() }
    })
}

/// Whether the partial derivatives span the tangents of negative degree. The algebra is minimally presented.
fn are_trivial(algebra: &Algebra, pieces: &Pieces) -> bool {
    let module = algebra.module();
    let degrees = degrees(module);
    let mut translations = vec![Vector::ZERO; module.arity()];
    for (i, (corner, derivatives)) in corners(module).iter().zip(jacobian(module)).enumerate() {
        for (k, derivative) in derivatives {
            translations[k].append(i * degrees.len(), &derivative.window(places(&degrees, 0..corner.degree())));
        }
    }
    rank(module.field(), translations) == pieces.negative()
}

impl Algebra {
    /// The dimension of Hom(I, A) in the ring as given: the tangent space to the Hilbert scheme of its affine space.
    ///
    /// ```
    /// assert_eq!(gorenstein::algebra("(x, y, z)^2")?.tangent_dimension(), 18);
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn tangent_dimension(&self) -> usize {
        if self.unobstructed().is_some() {
            return self.ring().arity() * self.length();
        }
        let _task = Task::new("tangent space", None);
        let minimal = self.minimal_presentation();
        let by_conormal = || Conormal::new(minimal.module()).tangents().dimension();
        by_products(&minimal).map_or_else(by_conormal, |pieces| pieces.total()) + self.superfluous() * self.length()
    }

    /// Hom(I, A) in the ring as given, with its pieces. [`Self::tangent_dimension`] can be much quicker.
    pub fn tangent_space(&self) -> GradedSpace {
        let minimal = self.minimal_presentation();
        let mut pieces = pieces(&minimal);
        let is_elementary = self.length() > 1 && are_trivial(&minimal, &pieces);
        // A superfluous variable is a generator of order 1, whose value is free.
        for (degree, h) in (-1..).zip(self.hilbert_function()) {
            pieces.add(degree, self.superfluous() * h);
        }
        let verdict = self.smoothability(pieces.total()).or(is_elementary.then_some(Smoothability::Elementary));
        GradedSpace { pieces, subject: Subject::Tangents(verdict), is_homogeneous: self.is_homogeneous() }
    }

    /// Whether Hom(I, A), modulo the maps that take each I ∩ mʲ into mʲ, is spanned by the partial derivatives.
    ///
    /// Then, by a theorem of Jelisiejew, every component of the Hilbert scheme through A is elementary.
    /// So A is not smoothable, unless it is the field.
    ///
    /// ```
    /// let a = gorenstein::algebra("x^2, x*y, y^2, z^2, z*w, w^2, x*w + y*z")?;
    /// assert!(a.has_trivial_negative_tangents());
    /// # Ok::<(), gorenstein::Error>(())
    /// ```
    pub fn has_trivial_negative_tangents(&self) -> bool {
        if self.unobstructed().is_some() {
            return self.length() == 1;
        }
        let minimal = self.minimal_presentation();
        are_trivial(&minimal, &pieces(&minimal))
    }

    fn superfluous(&self) -> usize {
        self.ring().arity() - self.embedding_dimension()
    }

    /// The theorem, if there is one, by which A is smoothable and a smooth point of the Hilbert scheme.
    fn unobstructed(&self) -> Option<Smoothability> {
        let module = self.minimal_module();
        match module.arity() {
            0..=2 => Some(Smoothability::Planar),
            _ if !self.is_gorenstein() => None,
            3 => Some(Smoothability::Pfaffian),
            n => (relations_at_most(module) == n).then_some(Smoothability::CompleteIntersection),
        }
    }

    /// What is known about smoothability from the dimension of the tangent space.
    pub(crate) fn smoothability(&self, tangent_dimension: usize) -> Option<Smoothability> {
        let expected = self.ring().arity() * self.length();
        if tangent_dimension < expected { Some(Smoothability::TooFewTangents(expected)) } else { self.unobstructed() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;
    use crate::polynomial::{Monomial, Polynomial, Ring};

    #[test]
    fn the_two_routes_give_the_same_pieces() {
        let mut random = Random::new(3);
        for round in 0..60 {
            let ring = Ring::indexed(Field::new([101, 0, 2][round % 3]).unwrap(), "x", 2 + round % 5 / 2);
            let dual = ring.dual();
            let top = 7 - ring.arity();
            let mut generator = |_| {
                let mut term = |_| {
                    let all = Monomial::all_of_degree(ring.arity(), top - random.index(1 + round % 4 / 2 * 2));
                    (all[random.index(all.len())].clone(), random.small(ring.field(), 3))
                };
                Polynomial::from_terms(&dual, (0..4).map(&mut term))
            };
            let generators: Vec<_> = (0..1 + round % 7 / 3).map(&mut generator).collect();
            let Ok(algebra) = Algebra::from_dual(&ring, generators) else { continue };
            let algebra = algebra.minimal_presentation();
            let conormal = Conormal::new(algebra.module());
            let pieces = conormal.filtered_pieces();
            assert_eq!(products::pieces(&algebra, usize::MAX).as_ref(), Some(&pieces), "{algebra}");
            assert!(!algebra.is_homogeneous() || conormal.graded_pieces() == pieces, "{algebra}");
            assert_eq!(algebra.tangent_dimension(), pieces.total(), "{algebra}");
        }
    }
}
