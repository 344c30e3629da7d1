//! The closure of a family of linear spaces, by eliminating the few parameters of its base.

use rustc_hash::FxHashMap;

use super::linear_form;
use crate::covers::parametric::Section;
use crate::linear::{Subspace, Vector, transpose};
use crate::polynomial::Monomial;
use crate::{Field, Ideal, Polynomial, Ring};

/// A family of linear spaces over an irreducible base: the spans of some vectors of functions.
pub(super) struct Bundle {
    pub(super) base: Ideal,
    pub(super) sections: Vec<Section>,
    /// The dimension of the union of the spaces, as an affine cone.
    pub(super) dimension: usize,
}

/// The coefficient of each monomial in a section. These span all its values.
fn coefficients(section: &Section) -> Vec<Vector> {
    let mut by_monomial = FxHashMap::<&Monomial, Vector>::default();
    for (i, f) in section {
        f.raw().iter().for_each(|(m, c)| by_monomial.entry(m).or_default().push(*i, c.clone()));
    }
    by_monomial.into_values().collect()
}

pub(super) fn linear_span<'a>(field: Field, sections: impl Iterator<Item = &'a Section>) -> Subspace {
    Subspace::span(field, sections.flat_map(coefficients))
}

impl Bundle {
    /// The general point Σ uᵢ·sectionᵢ, in `ring`, whose variables begin with the base's and the uᵢ.
    fn general_point(&self, sections: &[Section], ring: &Ring, width: usize) -> Vec<Polynomial> {
        let mut point = vec![ring.zero(); width];
        for (section, k) in sections.iter().zip(self.base.ring().arity()..) {
            section.iter().for_each(|(i, f)| point[*i] = &point[*i] + f.restricted(ring) * ring.variable(k));
        }
        point
    }

    fn base_in(&self, ring: &Ring) -> Vec<Polynomial> {
        self.base.generators().iter().map(|f| f.restricted(ring)).collect()
    }

    /// Whether the whole family lies in the zeros of `ideal`.
    pub(super) fn lies_on(&self, ideal: &Ideal) -> bool {
        let ring = self.base.ring().extended("u", self.sections.len());
        let (point, base) = (
            self.general_point(&self.sections, &ring, ideal.ring().arity()),
            Ideal::from_vec(&ring, self.base_in(&ring)),
        );
        ideal.generators().iter().all(|f| base.has(&f.compose(&ring, &point)))
    }

    /// The prime ideal of the closure of the family, in the coordinates of `ring`.
    ///
    /// Constant sections span the vertex of a cone, so they are projected away first. Most
    /// coordinates go with them, or with the linear equations.
    pub(super) fn closure(&self, ring: &Ring) -> Ideal {
        let (field, width) = (ring.field(), ring.arity());
        let (fixed, moving): (Vec<_>, Vec<_>) =
            self.sections.iter().partition(|section| coefficients(section).len() == 1);
        let (vertex, span) = (linear_span(field, fixed.into_iter()), linear_span(field, self.sections.iter()));
        let linear = span.kernel(width).into_iter().map(|form| linear_form(ring, &form));
        if span.dimension() == self.dimension {
            return Ideal::from_vec(ring, linear.collect());
        }
        // Linear forms that vanish on the vertex, and are a basis of such forms on the span.
        let (by_coordinate, mut sum) = (transpose(span.basis(), width), crate::linear::Accumulator::new(field));
        let mut seen = crate::linear::Echelon::new(field);
        let forms: Vec<_> =
            vertex.kernel(width).into_iter().filter(|form| seen.insert(&sum.apply(&by_coordinate, form))).collect();

        let sources = self.base.ring().arity() + moving.len();
        let graph_ring = self.base.ring().extended("u", moving.len()).extended("z", forms.len());
        let point = self.general_point(&moving.into_iter().cloned().collect::<Vec<_>>(), &graph_ring, width);
        let graph = forms
            .iter()
            .zip(sources..)
            .map(|(form, k)| graph_ring.variable(k) - linear_form(ring, form).compose(&graph_ring, &point));
        let image = Ideal::from_vec(&graph_ring, graph.chain(self.base_in(&graph_ring)).collect())
            .eliminated(&(0..sources).collect::<Vec<_>>());
        let back: Vec<_> =
            std::iter::repeat_n(ring.zero(), sources).chain(forms.iter().map(|form| linear_form(ring, form))).collect();
        Ideal::from_vec(ring, linear.chain(image.generators().iter().map(|f| f.compose(ring, &back))).collect())
    }
}
