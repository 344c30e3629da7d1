//! Slices that sampling signs on a grid would get wrong.

use super::drawing::Mark;
use super::place::{Place, distance, distance_to_segment};
use super::section::{Class, LocallyClosedSet, Slice};
use super::window::Window;
use crate::number::{Field, Number, Random};
use crate::polynomial::{Polynomial, Ring};

/// The marks of V(closure) ∖ V(excluded) in [−2, 2]ⁿ, in the coordinates x, y, z.
fn draw(dimension: usize, closure: &str, excluded: &str) -> Vec<(Class, Mark)> {
    // The coordinate w = 1 keeps the origin from being the zero vector.
    let ring = Ring::new(Field::Q, ["x", "y", "z", "w"]).unwrap();
    let [closure, excluded] = [closure, excluded].map(|text| vec![ring.parse_list(text).unwrap()]);
    let slice = Slice::along(&ring, &[0, 1, 2][..dimension], &[0, 0, 0, 1].map(Number::from));
    let window = Window(vec![[-2, 2].map(Number::from); dimension]);
    let mut marks =
        LocallyClosedSet { ring, closure, excluded, strata: Vec::new() }.section(&slice).draw(&window, [3, 2, 1]).0;
    for (_, mark) in &mut marks {
        let places = match mark {
            Mark::Whole => &mut [],
            Mark::Point(place) => std::slice::from_mut(place),
            Mark::Facet(places) | Mark::Wire(places) | Mark::Rim(places) | Mark::Arc(places) => &mut places[..],
        };
        places.iter_mut().for_each(|place| place[..dimension].iter_mut().for_each(|c| *c = 4.0 * *c - 2.0));
    }
    marks
}

fn points(marks: &[(Class, Mark)], class: Class) -> Vec<Place> {
    let point = |(own, mark): &(Class, Mark)| {
        if let Mark::Point(place) = mark { (*own == class).then_some(*place) } else { None }
    };
    marks.iter().filter_map(point).collect()
}

fn segments(marks: &[(Class, Mark)]) -> impl Iterator<Item = &[Place]> {
    marks.iter().flat_map(|(_, mark)| if let Mark::Arc(arc) = mark { &arc[..] } else { &[] }.windows(2))
}

fn length(marks: &[(Class, Mark)]) -> f64 {
    segments(marks).map(|ends| distance(ends[0], ends[1])).sum()
}

fn passes(marks: &[(Class, Mark)], place: Place) -> bool {
    segments(marks).any(|ends| distance_to_segment(place, ends[0], ends[1]) < 4e-3)
}

fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() < 0.01, "{found} is not {expected}");
}

#[test]
fn a_double_line_is_drawn_once_and_whole() {
    assert_close(length(&draw(2, "(x - y)^2", "1")), 32f64.sqrt());
    assert_close(length(&draw(2, "(x^2 - 2)^2*(y - 2)^4", "1")), 12.0);
}

#[test]
fn isolated_real_points_show() {
    assert_eq!(points(&draw(2, "x^2 + y^2", "1"), Class::Cover), [[0.0; 3]]);
    let acnode = draw(2, "y^2 - x^2*(x - 1)", "1");
    assert_eq!(points(&acnode, Class::Cover), [[0.0; 3]]);
    assert!(passes(&acnode, [1.0, 0.0, 0.0]));
    let irrational = points(&draw(2, "(x^2 - 2)^2 + y^2", "1"), Class::Cover);
    assert_eq!(irrational.len(), 2);
    assert!(irrational.iter().all(|place| (place[0].abs() - 2f64.sqrt()).abs() < 1e-14));
    assert!(draw(2, "x^2 + y^2 + 1/10^30", "1").is_empty());
    assert_eq!(points(&draw(2, "(x - 1/3)^2 + y^2 - 1/10^30", "1"), Class::Cover).len(), 1);
}

#[test]
fn an_isolated_point_that_is_excluded_is_not_called_a_cover() {
    let marks = draw(2, "x^2 + y^2", "x");
    assert!(points(&marks, Class::Cover).is_empty());
    assert_eq!(points(&marks, Class::Excluded), [[0.0; 3]]);
}

#[test]
fn nodes_cusps_and_flat_tangents_leave_no_gap() {
    for curve in ["y^2 - x^2*(x + 1)", "y^2 - x^3", "y^7 - x", "x^7 - y", "(x^2 + y^2)^2 - 2*(x^2 - y^2)"] {
        let marks = draw(2, curve, "1");
        assert!(passes(&marks, [0.0; 3]) && points(&marks, Class::Cover).is_empty(), "{curve}");
    }
    assert_close(length(&draw(2, "x^2 + y^2 - 4", "1")), 4.0 * std::f64::consts::PI);
    // Bernoulli's lemniscate with a = √2 is 5.2441·a long.
    assert_close(length(&draw(2, "(x^2 + y^2)^2 - 2*(x^2 - y^2)", "1")), 5.2441 * 2f64.sqrt());
}

#[test]
fn loci_of_codimension_two_show() {
    let marks = draw(2, "0", "x^2 + y^2 - 1, x*y");
    assert!(matches!(marks[0], (Class::Cover, Mark::Whole)));
    assert_eq!(points(&marks, Class::Excluded).len(), 4);
    let cubic = draw(3, "0", "y - x^2, z - x^3");
    assert!((-12..=12).map(|k| f64::from(k) / 10.0).all(|t| passes(&cubic, [t, t * t, t * t * t])));
    // No projection along an axis is birational on this curve.
    let seam = draw(3, "x^2 + y^2 - 1, y^2 + z^2 - 2", "1");
    for (t, sign) in (0..40).map(f64::from).flat_map(|t| [(t, 1.0), (t, -1.0)]) {
        assert!(passes(&seam, [t.cos(), t.sin(), sign * (2.0 - t.sin().powi(2)).sqrt()]));
    }
    assert!(
        segments(&seam).flatten().all(|[x, y, z]| (x * x + y * y - 1.0).abs() + (y * y + z * z - 2.0).abs() < 1e-9)
    );
}

#[test]
fn thin_parts_of_surfaces_show() {
    assert!(passes(&draw(3, "x^2 - y^2*z", "1"), [0.0, 0.0, -1.5]), "the handle of Whitney's umbrella");
    assert_close(length(&draw(3, "x^2 + y^2", "1")), 4.0);
    assert_eq!(points(&draw(3, "x^2 + y^2 + z^2", "1"), Class::Cover), [[0.0; 3]]);
    assert!(!points(&draw(3, "(x - 1/9)^2 + (y - 1/9)^2 + (z - 1/9)^2 - 1/10^4", "1"), Class::Cover).is_empty());
    let sphere = draw(3, "(x^2 + y^2 + z^2 - 2)^2", "1");
    let corners: Vec<_> =
        sphere.iter().flat_map(|(_, mark)| if let Mark::Facet(facet) = mark { &facet[..] } else { &[] }).collect();
    assert!(
        corners.len() > 1000 && corners.iter().all(|&&corner| (distance(corner, [0.0; 3]) - 2f64.sqrt()).abs() < 1e-6)
    );
}

#[test]
fn a_line_has_its_points_classed() {
    let marks = draw(1, "(x^2 - 2)*(x - 1)^2*(x - 5)", "x - 1");
    assert_eq!((points(&marks, Class::Cover).len(), points(&marks, Class::Excluded)), (2, vec![[1.0, 0.0, 0.0]]));
}

#[test]
fn random_curves_pass_through_the_points_that_they_were_made_to_hold() {
    let ring = Ring::new(Field::Q, ["x", "y"]).unwrap();
    let mut random = Random::new(6);
    for _ in 0..25 {
        let monomials = (1..=4).flat_map(|degree| crate::polynomial::Monomial::all_of_degree(2, degree));
        let f = Polynomial::from_terms(&ring, monomials.map(|m| (m, random.small(Field::Q, 2))));
        let point = [0, 1].map(|_| &random.small(Field::Q, 5) * &Number::from(3).recip());
        let f = &f - ring.constant(f.value_in(Field::Q, &point));
        let marks = draw(2, &f.to_string(), "1");
        let place = [point[0].to_f64(), point[1].to_f64(), 0.0];
        assert!(
            passes(&marks, place) || points(&marks, Class::Cover).iter().any(|&p| distance(p, place) < 1e-9),
            "{f}"
        );
        let value = |p: &Place| {
            f.raw()
                .iter()
                .map(|(m, c)| c.to_f64() * p[0].powi(m.exponents()[0].into()) * p[1].powi(m.exponents()[1].into()))
                .sum::<f64>()
        };
        assert!(segments(&marks).flatten().all(|place| value(place).abs() < 1e-9), "{f}");
    }
}

#[test]
fn a_span_holds_its_points_and_their_multiples() {
    let ring = Ring::indexed(Field::Q, "a", 4);
    let points = [[1, 2, 0, 3], [0, 1, 5, 1], [2, 2, 2, 0]].map(|point| point.map(Number::from).to_vec());
    let slice = Slice::through(&ring, &points).unwrap();
    for point in &points {
        let triple: Vec<_> = point.iter().map(|c| c * &Number::from(3)).collect();
        assert_eq!(&slice.point(&slice.locate(&triple).unwrap()), point);
    }
    assert!(slice.locate(&[1, 0, 0, 0].map(Number::from)).is_none());
    assert!(Slice::through(&ring, &[points[0].clone(), points[0].iter().map(|c| c + c).collect()]).is_err());
}
