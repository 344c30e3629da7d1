//! The geometry of slices of a variety by a line, a plane or a space of dimension three.
//!
//! Equations are restricted to the slice exactly, and split into prime components over Q. Each
//! component is then drawn for what it is: points, a curve, a surface or the whole slice. So a
//! double line is a line, and nothing is lost for being too thin to change a sign on a grid.

mod choice;
mod curve;
mod drawing;
mod points;
mod roots;
mod section;
mod surface;
#[cfg(test)]
mod tests;
mod window;

pub(crate) use choice::Wish;
#[cfg(test)]
pub(crate) use curve::distance_to_segment;
pub(crate) use drawing::{Drawing, Mark};
pub(crate) use section::{Class, Locus, Section, Slice};
pub(crate) use window::Window;

/// A point of a window, scaled to the unit cube. Coordinates past the slice's dimension are 0.
pub(crate) type Place = [f64; 3];

fn distance(a: Place, b: Place) -> f64 {
    (0..3).map(|k| (a[k] - b[k]).powi(2)).sum::<f64>().sqrt()
}
