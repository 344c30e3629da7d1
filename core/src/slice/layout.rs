//! From a request to the exact content of a picture.

use super::drawing::Drawing;
use super::place::Place;
use super::request::Request;
use super::section::{Class, LocallyClosedSet, Section, Slice};
use super::window::Window;
use crate::covers::{HilbertStratum, Variety};
use crate::error::{Error, Result};
use crate::number::Number;

/// The slices of a picture, with all that it shows of them.
pub(crate) struct Layout {
    pub(crate) slices: Vec<Slice>,
    /// One for each slice, but none over a finite field.
    pub(crate) sections: Vec<Section>,
    /// For each slice, its marks and, over a finite field, the points off the variety.
    pub(crate) drawings: Vec<(Drawing, Vec<Place>)>,
    /// The slice and the free coordinates of the marked cover.
    pub(crate) star: Option<(usize, Vec<Number>)>,
    pub(crate) window: Window,
    /// The Hilbert function of each stratum, if those are told apart.
    pub(crate) strata: Vec<Vec<usize>>,
    /// The number of elements of the field, if it is finite.
    pub(crate) order: Option<u64>,
}

impl Layout {
    /// Surfaces get their outlines as seen from the direction of `eye`.
    pub(crate) fn new(variety: &Variety, request: &Request, eye: [i32; 3]) -> Result<Self> {
        let field = variety.parameters().field();
        if !field.is_prime_field() {
            return Err(Error::invalid(format!("a variety over {field} cannot be drawn, only one over Q or F_p")));
        }
        let description = variety.description()?;
        if description.dimension() < 0 {
            return Err(Error::invalid("the variety is empty, so every slice misses it"));
        }
        request.check(&variety.parameters())?;
        let strata = if request.is_stratified { variety.hilbert_strata()?.to_vec() } else { Vec::new() };
        let set = LocallyClosedSet::of(&description, &strata);
        let ring = &set.ring;
        if request.mark.as_ref().is_some_and(|mark| set.class(mark) != Some(Class::Cover)) {
            return Err(Error::invalid("the polynomial to mark is not a minimal cover"));
        }
        let (base, given) = request.slice(variety, &set, &strata)?;
        let order = Some(ring.field().characteristic()).filter(|&p| p > 0);
        let dimension = base.dimension();
        if order.is_some() && dimension == 3 {
            return Err(Error::invalid("over a finite field, a slice is a line or a plane")
                .with_help("vary() draws a space as a grid of planes"));
        }
        let slices = match &request.varied {
            Some((k, values)) => values.iter().map(|value| base.with(*k, value.clone())).collect(),
            None => vec![base.clone()],
        };
        let locate = |point: &Vec<Number>| {
            let found = slices.iter().enumerate().filter_map(|(i, slice)| Some((i, slice.locate(point)?)));
            // Of the multiples of a point, the point itself comes first.
            found.min_by_key(|(i, free)| slices[*i].point(free) != *point)
        };
        let marked = request
            .mark
            .as_ref()
            .map(|mark| locate(mark).ok_or_else(|| Error::invalid("the cover to mark is not on the slice")))
            .transpose()?;
        let located: Vec<_> = marked.iter().cloned().chain(given.iter().filter_map(locate)).collect();
        let sections: Vec<_> = slices.iter().filter(|_| order.is_none()).map(|slice| set.section(slice)).collect();
        let mut window = match order {
            Some(p) => Window::of_residues(p, dimension),
            None => {
                Window::around(&sections, &located.iter().map(|(_, free)| free.clone()).collect::<Vec<_>>(), dimension)
            }
        };
        for (k, range) in &request.ranges {
            window.0[base.axis(ring, *k)?] = range.clone();
        }
        if marked.as_ref().is_some_and(|(_, free)| window.place(free).is_none()) {
            return Err(Error::invalid("the cover to mark is outside the ranges"));
        }
        let is_fit = |(i, free): &(usize, Vec<Number>)| {
            window.place(free).is_some() && set.class(&slices[*i].point(free)) == Some(Class::Cover)
        };
        let any_cover = || {
            slices
                .iter()
                .enumerate()
                .rev()
                .find_map(|(i, slice)| Some((i, set.simple_cover(slice, sections.get(i), &window)?)))
        };
        // A star that was not asked for would hide the special cover that the slice was laid through.
        let star = if request.is_stratified { marked } else { located.into_iter().find(is_fit).or_else(any_cover) };
        let draw = |(i, slice): (usize, &Slice)| match sections.get(i) {
            Some(section) => (section.draw(&window, eye), Vec::new()),
            None => Drawing::of_residues(&set.finite_points(slice), &window),
        };
        let drawings = slices.iter().enumerate().map(draw).collect();
        let strata = strata.iter().map(HilbertStratum::hilbert_function).collect();
        Ok(Self { slices, sections, drawings, star, window, strata, order })
    }
}
