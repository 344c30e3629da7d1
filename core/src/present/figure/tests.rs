//! What a picture says of a point, against the definition of a minimal cover.

use crate::covers::Variety;
use crate::duality::algebra;
use crate::notation::input;
use crate::number::Number;
use crate::polynomial::{Polynomial, Term};
use crate::slice::{Class, Layout, Mark, Place, Slice, Window, distance_to_segment};

fn ranges(layout: &Layout) -> Vec<[f64; 2]> {
    layout.window.0.iter().map(|range| range.each_ref().map(Number::to_f64)).collect()
}

fn places(mark: &Mark) -> &[Place] {
    match mark {
        Mark::Whole => &[],
        Mark::Point(place) => std::slice::from_ref(place),
        Mark::Facet(places) | Mark::Wire(places) | Mark::Rim(places) | Mark::Arc(places) => places,
    }
}

fn value(f: &Polynomial, point: &[f64]) -> f64 {
    let term = |(m, c): &Term| m.support().fold(c.to_f64(), |term, k| term * point[k].powi(m.exponents()[k].into()));
    f.raw().iter().map(term).sum()
}

/// Every vertex satisfies the raw equations of its class, which the picture never saw.
fn check_vertices(variety: &Variety, layout: &Layout) {
    let equations = variety.equations().generators();
    let excluded = variety.excluded().generators();
    let restrict = |all: &[Polynomial], slice: &Slice| {
        all.iter().map(|f| f.compose(&slice.ring, &slice.images).normalized()).collect::<Vec<_>>()
    };
    for (slice, (drawing, _)) in layout.slices.iter().zip(&layout.drawings) {
        let equations = restrict(&equations, slice);
        let excluded = restrict(&excluded, slice);
        for (class, mark) in &drawing.0 {
            let mut some_is_a_cover = places(mark).is_empty();
            for place in places(mark) {
                let at = |(share, [low, high]): (&f64, &[f64; 2])| low + share * (high - low);
                let point: Vec<_> = place.iter().zip(&ranges(layout)).map(at).collect();
                // The end of an arc on a wall of a box lies on a chord.
                let is_cut = slice.dimension() == 3 && place.iter().any(|share| share.min(1.0 - share) < 1e-8);
                let vanishes = |f: &Polynomial| value(f, &point).abs() < if is_cut { 0.1 } else { 1e-6 };
                assert!(equations.iter().all(vanishes), "{point:?} is off the variety");
                assert!(*class == Class::Cover || excluded.iter().all(vanishes), "{point:?} is not excluded");
                some_is_a_cover |= !excluded.iter().all(vanishes);
            }
            assert!(*class == Class::Excluded || slice.dimension() == 3 || some_is_a_cover);
        }
    }
}

/// On a lattice in a plane, the picture shows a cover exactly where the definition finds one.
fn check_lattice(variety: &Variety, layout: &Layout) {
    let slice = &layout.slices[0];
    let (drawing, _) = &layout.drawings[0];
    let ends: Vec<_> = ranges(layout).iter().map(|range| range.map(|end| end as i64)).collect();
    let window = Window(ends.iter().map(|range| range.map(Number::from)).collect());
    let steps = |k: usize| ends[k][0]..=ends[k][1];
    for free in steps(0).flat_map(|x| steps(1).map(move |y| [x, y].map(Number::from))) {
        let place = window.place(&free).unwrap();
        let is_under = |mark: &Mark| match mark {
            Mark::Whole => true,
            Mark::Point(at) => distance_to_segment(place, *at, *at) < 1e-9,
            _ => places(mark).windows(2).any(|ends| distance_to_segment(place, ends[0], ends[1]) < 6e-4),
        };
        let shown = drawing.0.iter().rfind(|(_, mark)| is_under(mark)).map(|(class, _)| *class);
        assert_eq!(shown == Some(Class::Cover), variety.contains_point(slice.point(&free)).unwrap(), "{free:?}");
    }
}

#[test]
fn the_default_plots_of_all_26_varieties_show_both_loci_and_are_true() {
    let algebras = crate::invariants::POONEN.lines().map(|text| algebra(text).unwrap());
    let varieties: Vec<_> =
        algebras.filter(|a| matches!(a.gcl().value(), Some(1 | 2))).map(|a| a.mgc().unwrap()).collect();
    assert_eq!(varieties.len(), 26);
    for variety in &varieties {
        let layout = variety.plot().layout().unwrap();
        let drawing = &layout.drawings[0].0;
        let is_extended = |(class, mark): &(Class, Mark)| *class == Class::Cover && !matches!(mark, Mark::Point(_));
        assert!(drawing.0.iter().any(is_extended) && drawing.shows(Class::Excluded), "{}", variety.algebra());
        assert!(variety.contains_point(layout.slices[0].point(&layout.star.as_ref().unwrap().1)).unwrap());
        check_vertices(variety, &layout);
        check_lattice(variety, &layout);
    }
}

#[test]
fn lines_and_spaces_are_true() {
    for ideal in ["x1^2, x2^2, x3^2, x1*x2, x1*x3", "(x1, x2, x3)^2", "x1*x2, x1*x3, x2*x3, x2^2, x3^2 - x1^3"] {
        let variety = algebra(ideal).unwrap().mgc().unwrap();
        for dimension in [1, 3] {
            let layout = variety.plot().dimension(dimension).layout().unwrap();
            assert!([Class::Cover, Class::Excluded].iter().all(|&class| layout.drawings[0].0.shows(class)));
            check_vertices(&variety, &layout);
        }
    }
}

#[test]
fn over_a_finite_field_every_point_is_drawn_as_what_it_is() {
    for p in [2, 3, 7] {
        let variety = input("x1^2, x2^2, x3^2, x1*x2, x1*x3").characteristic(p).algebra().unwrap().mgc().unwrap();
        let layout = variety.plot().layout().unwrap();
        let (drawing, misses) = &layout.drawings[0];
        let marked = drawing.0.iter().map(|(class, mark)| (Some(*class), places(mark)[0]));
        let all: Vec<_> = marked.chain(misses.iter().map(|place| (None, *place))).collect();
        assert!(all.len() as u64 == p * p && drawing.shows(Class::Cover) && drawing.shows(Class::Excluded));
        for (class, place) in all {
            let point = layout.slices[0].point(&[0, 1].map(|k| Number::from((place[k] * p as f64) as u64)));
            assert_eq!(class == Some(Class::Cover), variety.contains_point(&point).unwrap());
        }
    }
}

#[test]
fn each_colour_of_a_stratified_slice_is_the_hilbert_function_of_its_covers() {
    for p in [0, 3] {
        let variety = input("x1^2, x1*x2^3, x2^6").characteristic(p).algebra().unwrap().mgc_in(2).unwrap();
        let layout = variety.plot().hilbert_strata().layout().unwrap();
        let ranges = ranges(&layout);
        let (drawing, _) = &layout.drawings[0];
        assert!(layout.strata.len() == 3 && (0..3).all(|number| drawing.shows(Class::Stratum(number))));
        let side = |k: usize| ranges[k][0].ceil() as i64..=ranges[k][1].floor() as i64;
        for free in side(0).flat_map(|x| side(1).map(move |y| [x, y].map(Number::from))) {
            let place = layout.window.place(&free).unwrap();
            let is_on = |mark: &Mark| match mark {
                Mark::Whole => true,
                Mark::Point(at) => (0..2).all(|k| (at[k] - place[k]).abs() < 1e-6),
                _ => places(mark).windows(2).any(|ends| distance_to_segment(place, ends[0], ends[1]) < 1e-6),
            };
            let shown = drawing.0.iter().rfind(|(_, mark)| is_on(mark)).and_then(|(class, _)| match class {
                Class::Stratum(number) => Some(layout.strata[*number].clone()),
                _ => None,
            });
            let cover = variety.cover_at(layout.slices[0].point(&free)).ok();
            assert_eq!(shown, cover.map(|cover| cover.algebra().hilbert_function()), "{free:?}");
        }
    }
}
