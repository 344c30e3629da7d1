//! The real points of a section in a window.

use super::curve::{arcs, places, singular_points};
use super::place::{Place, distance, distance_to_segment};
use super::roots::dyadic;
use super::section::{Class, Section};
use super::surface::facets;
use super::window::Window;
use crate::control::attempt;
use crate::ideal::Ideal;
use crate::number::Number;
use crate::polynomial::Polynomial;

/// The steps allowed for the outline of a surface, and for its highest points. Only a smooth piece
/// smaller than a cell of the grid depends on them.
const OPTIONAL: u64 = 1_000_000_000;

#[derive(Clone, Debug)]
pub(crate) enum Mark {
    /// The whole slice.
    Whole,
    Facet(Vec<Place>),
    /// A level curve of a surface.
    Wire(Vec<Place>),
    /// Where a surface meets a wall of the window, or turns away from the eye.
    Rim(Vec<Place>),
    /// A curve that is a component, or along which a surface is singular.
    Arc(Vec<Place>),
    Point(Place),
}

/// A mark of an excluded component lies over those of the components that hold it.
pub(crate) struct Drawing(pub(crate) Vec<(Class, Mark)>);

struct Draughtsman {
    section: Section,
    eye: [i32; 3],
    marks: Vec<(Class, Mark)>,
}

impl Section {
    /// The marks in a window. Surfaces get their outlines as seen from the direction of `eye`.
    pub(crate) fn draw(&self, window: &Window, eye: [i32; 3]) -> Drawing {
        let rescale = |primes: &[Ideal]| primes.iter().map(|prime| window.rescale(prime)).collect();
        let strata = self.strata.iter().map(|(number, prime)| (*number, window.rescale(prime))).collect();
        let section = Self { covers: rescale(&self.covers), excluded: rescale(&self.excluded), strata };
        let components: Vec<_> = section.components().map(|(class, prime)| (class, prime.clone())).collect();
        let mut draughtsman = Draughtsman { section, eye, marks: Vec::new() };
        components.iter().for_each(|(class, prime)| draughtsman.component(*class, prime));
        Drawing(draughtsman.marks)
    }
}

impl Drawing {
    /// The marks of the points of a slice over a finite field, and the places of those off the closure.
    pub(crate) fn of_residues(points: &[(Vec<Number>, Option<Class>)], window: &Window) -> (Self, Vec<Place>) {
        let placed = || points.iter().filter_map(|(point, class)| Some((*class, window.place(point)?)));
        let marks = placed().filter_map(|(class, place)| Some((class?, Mark::Point(place)))).collect();
        (Self(marks), placed().filter(|(class, _)| class.is_none()).map(|(_, place)| place).collect())
    }

    /// How many marks have this class. Those of a stratum are covers too.
    pub(crate) fn count(&self, class: Class) -> usize {
        self.0.iter().filter(|(own, _)| *own == class || class == Class::Cover && *own != Class::Excluded).count()
    }

    pub(crate) fn shows(&self, class: Class) -> bool {
        self.count(class) > 0
    }

    /// The class of the points that have no other mark, unless they are off the closure.
    pub(crate) fn background(&self) -> Option<Class> {
        self.0.iter().find(|(_, mark)| matches!(mark, Mark::Whole)).map(|(class, _)| *class)
    }
}

impl Draughtsman {
    fn add(&mut self, class: Class, marks: impl IntoIterator<Item = Mark>) {
        self.marks.extend(marks.into_iter().map(|mark| (class, mark)));
    }

    /// The parts of a component that are not drawn as excluded anyway.
    fn own(&self, class: Class, mut parts: Vec<Ideal>) -> Vec<Ideal> {
        parts.retain(|part| class == Class::Excluded || !self.section.excludes(part));
        parts
    }

    fn component(&mut self, class: Class, prime: &Ideal) {
        match prime.krull_dimension() {
            _ if prime.is_zero() => self.add(class, [Mark::Whole]),
            Some(0) => self.add(class, places(prime).into_iter().map(Mark::Point)),
            Some(1) => self.curve(class, prime),
            _ => self.surface(class, prime),
        }
    }

    /// A real point of a curve is on an arc, or else it is singular.
    fn curve(&mut self, class: Class, prime: &Ideal) {
        let arcs = arcs(prime);
        let on_arc = |&place: &Place| {
            arcs.iter().flat_map(|arc| arc.windows(2)).any(|ends| distance_to_segment(place, ends[0], ends[1]) < 1e-3)
        };
        let singular = self.own(class, singular_points(prime));
        self.add(class, singular.iter().flat_map(places).filter(|place| !on_arc(place)).map(Mark::Point));
        let is_speck =
            |arc: &[Place]| arc.iter().all(|&place| distance(place, arc[0]) < 2e-3) && is_interior(arc[0], prime);
        self.add(class, arcs.into_iter().map(|arc| if is_speck(&arc) { Mark::Point(arc[0]) } else { Mark::Arc(arc) }));
    }

    /// A piece of a real surface meets a wall, or has a highest point, at which f_x = f_y = 0.
    /// Any part of lower dimension lies in the singular locus.
    fn surface(&mut self, class: Class, prime: &Ideal) {
        let ring = prime.ring();
        let f = prime.groebner_basis().swap_remove(0);
        let curves = |this: &Self, g: Polynomial| {
            let parts = if prime.has(&g) { Vec::new() } else { this.own(class, prime.plus(&[g]).primes()) };
            parts.iter().flat_map(arcs).collect::<Vec<_>>()
        };
        let level = |k: usize, value: Number| ring.variable(k) - ring.constant(value);
        let facets = facets(&f);
        for k in 0..3 {
            for wall in [Number::ZERO, Number::ONE] {
                self.add(class, curves(self, level(k, wall)).into_iter().map(Mark::Rim));
            }
        }
        if f.degree() > 1 {
            let across = if f.degree_in(0) > 0 && f.support() != [0, 2] { 0 } else { 1 };
            for (k, height) in [2, across].into_iter().flat_map(|k| (1..8).map(move |height| (k, height))) {
                self.add(class, curves(self, level(k, dyadic(height, 3))).into_iter().map(Mark::Wire));
            }
            let polar = (0..3).fold(ring.zero(), |sum, k| sum + f.partial(k) * self.eye[k]);
            let outline = attempt(OPTIONAL, || curves(self, polar));
            self.add(class, outline.into_iter().flatten().map(Mark::Rim));
            let is_shaded = |place: &Place| facets.iter().flatten().any(|&corner| distance(corner, *place) < 0.07);
            let gradient = [0, 1, 2].map(|k| f.partial(k));
            let summits = attempt(OPTIONAL, || {
                let mut marks = Vec::new();
                for part in
                    self.own(class, prime.plus(&gradient[..2]).primes()).iter().filter(|part| !part.has(&gradient[2]))
                {
                    match part.krull_dimension() {
                        Some(0) => {
                            marks.extend(places(part).into_iter().filter(|place| !is_shaded(place)).map(Mark::Point))
                        }
                        Some(1) => marks.extend(arcs(part).into_iter().map(Mark::Wire)),
                        // Horizontal planes that are not defined over Q.
                        _ => {}
                    }
                }
                marks
            });
            self.add(class, summits.into_iter().flatten());
            self.own(class, prime.plus(&gradient).primes()).iter().for_each(|part| self.component(class, part));
        }
        self.add(class, facets.into_iter().map(Mark::Facet));
    }
}

/// Whether a short arc is an oval too small to see, and not a curve that grazes the window.
fn is_interior(place: Place, prime: &Ideal) -> bool {
    place[..prime.ring().arity()].iter().all(|share| (3e-3..1.0 - 3e-3).contains(share))
}
