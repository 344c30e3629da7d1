//! How covers, the excluded locus and points off the variety are told apart.

use super::scene::{Colour, Pen, Point, Scene, rectangle};
use crate::slice::Class;

const GOLD: Colour = Colour([255, 214, 64]);

/// The colours of the Hilbert strata, none of which is near that of the excluded locus.
const STRATA: [Colour; 6] = [
    Colour::BLUE,
    Colour([0, 140, 90]),
    Colour([150, 40, 160]),
    Colour([30, 30, 30]),
    Colour([40, 170, 220]),
    Colour([150, 140, 0]),
];
/// When the colours run out, they come again so much lighter each time.
const FADING: f64 = 0.7;
/// How far the colour of a region is moved towards white.
const PALE: f64 = 0.78;

pub(super) fn colour(class: Class) -> Colour {
    match class {
        Class::Cover => Colour::BLUE,
        Class::Stratum(number) => {
            let strength = FADING.powi((number / STRATA.len()) as i32);
            STRATA[number % STRATA.len()].towards(Colour::WHITE, 1.0 - strength)
        }
        Class::Excluded => Colour::RED,
    }
}

pub(super) fn pale(class: Class) -> Colour {
    match class {
        Class::Cover | Class::Stratum(0) => Colour::PALE_BLUE,
        Class::Stratum(_) => colour(class).towards(Colour::WHITE, PALE),
        Class::Excluded => Colour::PALE_RED,
    }
}

pub(super) fn pen(class: Class, width: f64) -> Pen {
    let pen = Pen::new(colour(class), width);
    if class == Class::Excluded { pen.dashed(2.6 * width, 2.5 * width) } else { pen }
}

/// A point. Those of the special strata are polygons with three, four or five corners, which differ in grey too.
pub(super) fn dot(scene: &mut Scene, class: Option<Class>, at: Point, radius: f64) {
    match class {
        Some(Class::Cover | Class::Stratum(0)) => scene.disc(at, 0.85 * radius, Colour::BLUE),
        Some(class @ Class::Stratum(number)) => {
            let corners = 3 + (number - 1) % 3;
            let corner = |i: usize| around(at, i as f64 / corners as f64, 1.3 * radius);
            scene.tile((0..corners).map(corner).collect(), colour(class), Pen::new(Colour::WHITE, 0.7));
        }
        Some(Class::Excluded) => scene.ring(at, radius, Colour::RED),
        None => scene.disc(at, (0.25 * radius).max(0.7), Colour::GREY),
    }
}

/// The point at a distance from a centre, a share of a turn from the top.
fn around([x, y]: Point, share: f64, distance: f64) -> Point {
    let angle = share * std::f64::consts::TAU;
    [x + distance * angle.sin(), y - distance * angle.cos()]
}

pub(super) fn star(scene: &mut Scene, at: Point, radius: f64) {
    let corner = |i: u8| around(at, f64::from(i) / 10.0, if i.is_multiple_of(2) { radius } else { 0.43 * radius });
    scene.tile((0..10).map(corner).collect(), GOLD, Pen::new(Colour::INK, 0.9));
}

/// A region: plain for covers, hatched where all is excluded, and white off the variety.
pub(super) fn region(scene: &mut Scene, class: Option<Class>, corner: Point, [width, height]: Point) {
    let fill = class.map_or(Colour::WHITE, pale);
    scene.area(rectangle(corner, [width, height]), fill);
    if class == Some(Class::Excluded) {
        for sum in (1..).map(|i| 7.0 * f64::from(i)).take_while(|sum| *sum < width + height) {
            let ends = [(sum - height).max(0.0), sum.min(width)].map(|x| [corner[0] + x, corner[1] + sum - x]);
            scene.line(ends, Pen::new(Colour::RED, 0.5));
        }
    }
}

pub(super) fn glass(class: Class, light: f64) -> Colour {
    // Steps of shade keep the number of colours small.
    pale(class).towards(colour(class), 0.08 + (20.0 * (1.0 - light)).round() / 32.0)
}
