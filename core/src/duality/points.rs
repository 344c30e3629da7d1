//! All the zeros of a system that has finitely many, each with its local algebra.

use super::Algebra;
use super::definition::{Definition, Presented};
use crate::control::{Task, catch};
use crate::error::{Error, ErrorKind, Result};
use crate::ideal::Ideal;
use crate::notation::Input;
use crate::number::{Field, Number};

/// A zero of a system, which stands for itself and its conjugates.
#[derive(Clone)]
pub struct Point {
    algebra: Algebra,
    conjugates: usize,
}

/// The zeros of a system over the algebraic closure, up to conjugacy.
///
/// ```
/// let points = gorenstein::ideal("x*(x^2 - 2)^2, y^2")?.points()?;
/// let sizes: Vec<_> = points.all().iter().map(|point| (point.conjugates(), point.algebra().length())).collect();
/// assert_eq!(sizes, [(1, 2), (2, 4)]);
/// assert_eq!(points.degree(), 10);
/// # Ok::<(), gorenstein::Error>(())
/// ```
#[derive(Clone)]
pub struct Points {
    ideal: Ideal,
    points: Vec<Point>,
}

impl Point {
    /// The coordinates. They generate the field of [`Self::algebra`].
    pub fn coordinates(&self) -> Vec<Number> {
        self.algebra.centre().unwrap_or_else(|| vec![Number::ZERO; self.algebra.ring().arity()])
    }

    /// The number of zeros that it stands for, with itself.
    pub fn conjugates(&self) -> usize {
        self.conjugates
    }

    /// The local ring of the system there, in coordinates centred at the point.
    pub fn algebra(&self) -> Algebra {
        self.algebra.clone()
    }
}

impl Points {
    /// The system.
    pub fn ideal(&self) -> Ideal {
        self.ideal.clone()
    }

    /// One point of each class, by rising number of conjugates.
    pub fn all(&self) -> Vec<Point> {
        self.points.clone()
    }

    /// The sum of the lengths at all zeros, which is the degree of the ideal.
    pub fn degree(&self) -> usize {
        self.points.iter().map(|point| point.conjugates * point.algebra.length()).sum()
    }
}

/// The number of embeddings of a finite extension in the algebraic closure. It is less than the
/// degree only over F_q(t).
fn separable_degree(field: Field, ground: Field) -> usize {
    let steps = field.tower().split_off(ground.tower().len());
    steps.iter().filter_map(|step| step.minimal_polynomial()).map(|f| f.degree() / f.inseparable_degree()).product()
}

impl Ideal {
    /// Its zeros up to conjugacy, each with its local algebra.
    ///
    /// # Errors
    /// [`NotIsolated`](ErrorKind::NotIsolated) if there are infinitely many.
    pub fn points(&self) -> Result<Points> {
        catch(|| {
            if let Some(dimension @ 1..) = self.dimension() {
                let message = format!("the zeros are not finitely many: they have dimension {dimension}");
                return Err(Error::new(ErrorKind::NotIsolated, message).with_help("add equations, or name one point"));
            }
            let _task = Task::new("points", None);
            let point = |prime: &Self| {
                let (field, coordinates) = prime.zero();
                let algebra = Algebra::at_point(&self.ring().over(field), self, coordinates)?;
                Ok(Point { algebra, conjugates: separable_degree(field, self.ring().field()) })
            };
            let mut points = self.primes().iter().map(point).collect::<Result<Vec<_>>>()?;
            points.sort_by_key(Point::conjugates);
            Ok(Points { ideal: self.clone(), points })
        })?
    }
}

impl Input {
    /// The points of the ideal, or the critical or singular points of the equation.
    pub(crate) fn points(&self, presented: Presented) -> Result<Points> {
        self.interpret(presented, |Definition { ring, polynomials, presented, centre }, _| {
            let generators = match presented {
                _ if centre.is_some() => return Err(Error::invalid("all points are asked for, but one is named")),
                Presented::Dual => return Err(Error::invalid("an inverse system has no point but the origin")),
                Presented::Ideal => polynomials.clone(),
                Presented::Singularity(kind) => kind.generators(&polynomials[0]),
            };
            Ideal::from_vec(ring, generators).points()
        })
    }
}
