//! The closure of a family of linear spaces, by eliminating the few parameters of its base.

use super::general_form::linear_form;
use crate::control::attempt;
use crate::covers::parametric::{Section, coefficients};
use crate::ideal::Ideal;
use crate::linear::{Accumulator, Echelon, Subspace, Vector, transpose};
use crate::number::Field;
use crate::polynomial::{Monomial, Polynomial, Ring};

/// An elimination that takes more steps than this usually takes far more.
const QUICK_ELIMINATION: u64 = 100_000_000;

/// A family of linear spaces over an irreducible base: the spans of some vectors of functions.
pub(super) struct Bundle {
    pub(super) base: Ideal,
    pub(super) sections: Vec<Section>,
    /// The dimension of the union of the spaces, as an affine cone.
    pub(super) dimension: usize,
}

/// Vectors that span all values of a section.
fn values(section: &Section) -> Vec<Vector> {
    coefficients(section.iter().map(|(i, f)| (*i, f)))
}

pub(super) fn linear_span<'a>(field: Field, sections: impl Iterator<Item = &'a Section>) -> Subspace {
    Subspace::span(field, sections.flat_map(values))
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

    /// The prime ideal of the parameters and the weights uᵢ, and the general point, which has `width` coordinates.
    pub(super) fn parametrization(&self, width: usize) -> (Ideal, Vec<Polynomial>) {
        let ring = self.base.ring().extended("u", self.sections.len());
        (Ideal::from_vec(&ring, self.base_in(&ring)), self.general_point(&self.sections, &ring, width))
    }

    /// Whether the whole family lies in the zeros of `ideal`.
    pub(super) fn lies_on(&self, ideal: &Ideal) -> bool {
        let (base, point) = self.parametrization(ideal.ring().arity());
        satisfies(&base, &point, ideal)
    }

    /// Over an affine space, the images of the irreducible hypersurfaces in the family on which
    /// all of `forms` vanish. Each is a prime of `ring` that holds the forms and the family's equations.
    pub(super) fn divisors(&self, forms: &[Polynomial], ring: &Ring) -> Vec<Ideal> {
        let (base, point) = self.parametrization(ring.arity());
        let source = base.ring().clone();
        let pulled_back = forms.iter().filter(|_| self.base.is_zero()).map(|f| f.compose(&source, &point));
        let Some(common) = pulled_back.filter(|f| !f.is_zero()).reduce(|f, g| f.gcd_with(&g)) else {
            return Vec::new();
        };
        let image = |(factor, _): (Polynomial, usize)| {
            let image = relations(&Ideal::from_vec(&source, vec![factor]), &point);
            Ideal::from_vec(ring, image.generators().iter().map(|f| f.renamed(ring)).collect())
        };
        common.factors().into_iter().map(image).collect()
    }

    /// The prime ideal of the closure of the family, in the coordinates of `ring`.
    ///
    /// Constant sections span the vertex of a cone, so they are projected away first. Most
    /// coordinates go with them, or with the linear equations.
    pub(super) fn closure(&self, ring: &Ring) -> Ideal {
        let field = ring.field();
        let width = ring.arity();
        let (fixed, moving): (Vec<_>, Vec<_>) = self.sections.iter().partition(|section| values(section).len() == 1);
        let vertex = linear_span(field, fixed.into_iter());
        let span = linear_span(field, self.sections.iter());
        let linear = span.kernel(width).into_iter().map(|form| linear_form(ring, &form));
        if span.dimension() == self.dimension {
            return Ideal::from_vec(ring, linear.collect());
        }
        // Linear forms that vanish on the vertex, and are a basis of such forms on the span.
        let by_coordinate = transpose(span.basis(), width);
        let mut sum = Accumulator::new(field);
        let mut seen = Echelon::new(field);
        let forms: Vec<_> =
            vertex.kernel(width).into_iter().filter(|form| seen.insert(&sum.apply(&by_coordinate, form))).collect();

        let source = self.base.ring().extended("u", moving.len());
        let point = self.general_point(&moving.into_iter().cloned().collect::<Vec<_>>(), &source, width);
        let forms: Vec<_> = forms.iter().map(|form| linear_form(ring, form)).collect();
        let map: Vec<_> = forms.iter().map(|form| form.compose(&source, &point)).collect();
        let base = Ideal::from_vec(&source, self.base_in(&source));
        let image = attempt(QUICK_ELIMINATION, || relations(&base, &map))
            .or_else(|| from_quadrics(&base, &map, self.dimension - vertex.dimension()))
            .unwrap_or_else(|| relations(&base, &map));
        Ideal::from_vec(ring, linear.chain(image.generators().iter().map(|f| f.compose(ring, &forms))).collect())
    }
}

fn target(map: &[Polynomial], field: Field) -> Ring {
    Ring::indexed(field, "z", map.len())
}

/// Whether the polynomials of `map` are a zero of `ideal`, modulo `base`.
fn satisfies(base: &Ideal, map: &[Polynomial], ideal: &Ideal) -> bool {
    ideal.generators().iter().all(|f| base.has(&f.compose(base.ring(), map)))
}

/// For each degree from 1 on, a basis of the relations of that degree between the polynomials of `map`.
fn relations_by_degree<'a>(base: &'a Ideal, map: &'a [Polynomial]) -> impl Iterator<Item = Vec<Polynomial>> + 'a {
    let field = base.ring().field();
    let target = target(map, field);
    let mut layer = vec![(Monomial::one(map.len()), base.ring().one())];
    std::iter::repeat_with(move || {
        let multiples = |(m, value): &(Monomial, Polynomial)| {
            let multiple = |k: usize| (m.times_variable(k), base.reduce(&(value * &map[k])));
            (m.last_variable().unwrap_or(0)..map.len()).map(multiple).collect::<Vec<_>>()
        };
        layer = layer.iter().flat_map(multiples).collect();
        let images: Section = layer.iter().map(|(_, value)| value.clone()).enumerate().collect();
        let relation =
            |v: &Vector| Polynomial::from_terms(&target, v.iter().map(|(i, c)| (layer[i].0.clone(), c.into_owned())));
        Subspace::span(field, values(&images)).kernel(layer.len()).iter().map(relation).collect()
    })
}

/// The relations, if the quadrics among them cut out a set of no more than the image's `dimension`.
/// The image is then one of its components.
fn from_quadrics(base: &Ideal, map: &[Polynomial], dimension: usize) -> Option<Ideal> {
    let quadrics = relations_by_degree(base, map).take(2).flatten().collect();
    let ideal = Ideal::from_vec(&target(map, base.ring().field()), quadrics);
    let primes = (ideal.krull_dimension() == Some(dimension)).then(|| ideal.primes())?;
    primes.into_iter().find(|prime| satisfies(base, map, prime))
}

/// The relations between the polynomials of `map`, modulo `base`.
fn relations(base: &Ideal, map: &[Polynomial]) -> Ideal {
    interpolated(base, map).unwrap_or_else(|| eliminated(base, map))
}

fn eliminated(base: &Ideal, map: &[Polynomial]) -> Ideal {
    let sources = base.ring().arity();
    let ring = base.ring().extended("z", map.len());
    let graph = map.iter().zip(sources..).map(|(f, k)| ring.variable(k) - f.restricted(&ring));
    let graph = Ideal::from_vec(&ring, graph.chain(base.generators().iter().map(|f| f.restricted(&ring))).collect());
    let target = target(map, ring.field());
    let relations = graph.eliminated(&(0..sources).collect::<Vec<_>>()).generators();
    Ideal::from_vec(&target, relations.iter().map(|f| f.restricted(&target)).collect())
}

/// The relations over Q without an elimination there, in which coefficients swell.
///
/// In each degree there are at least as many relations modulo a prime as over Q. So if relations
/// over Q generate an ideal with the Hilbert series found modulo the prime, they are all there are.
fn interpolated(base: &Ideal, map: &[Polynomial]) -> Option<Ideal> {
    let modular = base.ring().over(base.ring().field().guide_primes().next()?);
    let reduce = |list: &[Polynomial]| list.iter().map(|f| f.in_ring(&modular).ok()).collect::<Option<Vec<_>>>();
    let monic: Vec<_> = base.groebner_basis().iter().map(Polynomial::monic).collect();
    let guide = eliminated(&Ideal::from_vec(&modular, reduce(&monic)?), &reduce(map)?);
    let degree = guide.minimal_generators().iter().map(Polynomial::degree).max()?;
    let ideal =
        Ideal::from_vec(&target(map, Field::Q), relations_by_degree(base, map).take(degree).flatten().collect());
    let ours = ideal.hilbert_series();
    let theirs = guide.hilbert_series();
    (ours.numerator() == theirs.numerator() && ours.pole_order() == theirs.pole_order()).then_some(ideal)
}
