//! Slices, and the components in which they meet a variety.

use crate::covers::{Description, HilbertStratum};
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::number::Number;
use crate::polynomial::{Polynomial, Ring};

/// What a point of the closure of MGC(A) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Cover,
    /// A cover in the Hilbert stratum of this number.
    Stratum(usize),
    Excluded,
}

/// A union of closed sets, less those of its points that lie in another union.
#[derive(Clone)]
pub(crate) struct LocallyClosedSet {
    pub(crate) ring: Ring,
    pub(crate) closure: Vec<Vec<Polynomial>>,
    pub(crate) excluded: Vec<Vec<Polynomial>>,
    /// The closure of each Hilbert stratum, if they are told apart. A cover is in the last that holds it.
    pub(crate) strata: Vec<Vec<Vec<Polynomial>>>,
}

/// An affine subspace, with some of the coordinates as its own.
#[derive(Clone, PartialEq)]
pub(crate) struct Slice {
    /// The positions of the free coordinates, in the order of the axes.
    pub(crate) free: Vec<usize>,
    /// The ring of the free coordinates.
    pub(crate) ring: Ring,
    /// Every coordinate, as a polynomial of degree at most one in the free ones.
    pub(crate) images: Vec<Polynomial>,
}

/// The intersection of a locally closed set with a slice, as minimal primes.
pub(crate) struct Section {
    /// The components that hold covers.
    pub(crate) covers: Vec<Ideal>,
    pub(crate) excluded: Vec<Ideal>,
    /// The components of each Hilbert stratum with its number, if they are told apart.
    pub(crate) strata: Vec<(usize, Ideal)>,
}

impl Slice {
    /// The slice through `point` along some coordinate axes.
    pub(crate) fn along(ambient: &Ring, free: &[usize], point: &[Number]) -> Self {
        let ring = ambient.select(free);
        let image = |(k, c): (usize, &Number)| {
            free.iter().position(|&l| l == k).map_or_else(|| ring.constant(c.clone()), |axis| ring.variable(axis))
        };
        let images = point.iter().enumerate().map(image).collect();
        Self { free: free.to_vec(), ring, images }
    }

    /// The affine span of some points, which is a chart of their projective span.
    pub(crate) fn through(ambient: &Ring, points: &[Vec<Number>]) -> Result<Self> {
        let field = ambient.field();
        let subtract = |row: &mut Vec<Number>, factor: Number, other: &[Number]| {
            row.iter_mut().zip(other).for_each(|(a, b)| *a = field.sub(a, &field.mul(&factor, b)));
        };
        let dependent = || {
            Error::invalid("the points that span a slice must be linearly independent")
                .with_help("give two points for a line, three for a plane, or four for a space")
        };
        let mut base = points[0].clone();
        let mut directions = Vec::<(usize, Vec<Number>)>::new();
        for point in &points[1..] {
            let mut row = point.clone();
            subtract(&mut row, Number::ONE, &points[0]);
            for (pivot, direction) in &directions {
                let factor = row[*pivot].clone();
                subtract(&mut row, factor, direction);
            }
            // The smallest entry makes the others integers, where any does.
            let size = |&k: &usize| field.balanced(&row[k]).to_f64().abs();
            let pivot = (0..row.len())
                .filter(|&k| !row[k].is_zero())
                .min_by(|a, b| size(a).total_cmp(&size(b)))
                .ok_or_else(dependent)?;
            let row: Vec<_> = row.iter().map(|c| field.div(c, &row[pivot])).collect();
            for other in directions.iter_mut().map(|(_, direction)| direction).chain([&mut base]) {
                subtract(other, other[pivot].clone(), &row);
            }
            directions.push((pivot, row));
        }
        if base.iter().all(Number::is_zero) {
            return Err(dependent());
        }
        directions.sort_by_key(|(pivot, _)| *pivot);
        let free: Vec<_> = directions.iter().map(|(pivot, _)| *pivot).collect();
        let ring = ambient.select(&free);
        let image = |k: usize| {
            let add = |sum: Polynomial, (axis, (_, row)): (usize, &(usize, Vec<Number>))| {
                sum.plus_multiple(&row[k], &ring.variable(axis))
            };
            directions.iter().enumerate().fold(ring.constant(base[k].clone()), add)
        };
        let images = (0..base.len()).map(image).collect();
        Ok(Self { free, ring, images })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.free.len()
    }

    /// The axis along which the coordinate `k` of the ambient space runs.
    pub(crate) fn axis(&self, ambient: &Ring, k: usize) -> Result<usize> {
        self.free.iter().position(|&l| l == k).ok_or_else(|| {
            Error::invalid(format!("{} is not an axis, so it has no range or label", ambient.variables()[k]))
                .with_help(format!("the axes are {}", self.ring.variables().join(", ")))
        })
    }

    /// All coordinates of the point with these free ones.
    pub(crate) fn point(&self, free: &[Number]) -> Vec<Number> {
        self.images.iter().map(|image| image.value_in(self.ring.field(), free)).collect()
    }

    /// The free coordinates of a multiple of `point` that lies on the slice.
    pub(crate) fn locate(&self, point: &[Number]) -> Option<Vec<Number>> {
        let field = self.ring.field();
        let own = |scale: &Number| self.free.iter().map(|&k| field.mul(scale, &point[k])).collect::<Vec<_>>();
        // On the slice, each coordinate less its part in the free ones is a constant.
        let scale =
            self.images.iter().zip(point).find(|(image, _)| !image.constant_term().is_zero()).map(|(image, c)| {
                let constant = image.constant_term();
                let part = field.sub(c, &field.sub(&image.value_in(field, &own(&Number::ONE)), &constant));
                (!part.is_zero()).then(|| field.div(&constant, &part))
            });
        let scale = scale.unwrap_or(Some(Number::ONE))?;
        self.point(&own(&scale)).iter().zip(point).all(|(a, b)| *a == field.mul(&scale, b)).then(|| own(&scale))
    }

    /// The slice on which the coordinate `k` has another value.
    pub(crate) fn with(&self, k: usize, value: Number) -> Self {
        let mut slice = self.clone();
        slice.images[k] = self.ring.constant(value);
        slice
    }

    /// Whether it passes through the zero vector, and so is a cone over a projective slice.
    pub(crate) fn is_cone(&self) -> bool {
        self.images.iter().all(|image| image.constant_term().is_zero())
    }
}

fn minimal(primes: Vec<Ideal>) -> Vec<Ideal> {
    let mut kept: Vec<Ideal> = Vec::new();
    for prime in primes {
        if !kept.iter().any(|other| prime.includes(other)) {
            kept.retain(|other| !other.includes(&prime));
            kept.push(prime);
        }
    }
    kept
}

impl LocallyClosedSet {
    /// The described set, in all the coordinates of its ambient space, with any `strata` to tell apart.
    pub(crate) fn of(description: &Description, strata: &[HilbertStratum]) -> Self {
        let ring = &description.span().all_parameters;
        let lift = |ideal: &Ideal| ideal.generators().iter().map(|f| f.restricted(ring)).collect::<Vec<_>>();
        let linear = description.span().equations();
        Self {
            ring: ring.clone(),
            closure: description
                .components()
                .iter()
                .map(|component| [linear.clone(), lift(component)].concat())
                .collect(),
            excluded: description.excluded_components().iter().map(lift).collect(),
            strata: strata.iter().map(|stratum| stratum.components().iter().map(lift).collect()).collect(),
        }
    }

    fn holds(&self, union: &[Vec<Polynomial>], point: &[Number]) -> bool {
        union.iter().any(|equations| equations.iter().all(|f| f.value_in(self.ring.field(), point).is_zero()))
    }

    /// Whether a point is a cover or is excluded, unless it is off the closure.
    pub(crate) fn class(&self, point: &[Number]) -> Option<Class> {
        let is_excluded = || self.holds(&self.excluded, point) || point.iter().all(Number::is_zero);
        self.holds(&self.closure, point).then(|| if is_excluded() { Class::Excluded } else { Class::Cover })
    }

    /// The same, with the stratum of a cover if those are told apart.
    fn finer_class(&self, point: &[Number]) -> Option<Class> {
        let class = self.class(point)?;
        let stratum = self.strata.iter().rposition(|union| class == Class::Cover && self.holds(union, point));
        Some(stratum.map_or(class, Class::Stratum))
    }

    pub(crate) fn section(&self, slice: &Slice) -> Section {
        let restrict = |equations: &Vec<Polynomial>| {
            equations.iter().map(|f| f.compose(&slice.ring, &slice.images)).filter(|f| !f.is_zero()).collect::<Vec<_>>()
        };
        let closure =
            self.closure.iter().flat_map(|equations| Ideal::from_vec(&slice.ring, restrict(equations)).primes());
        let closure = minimal(closure.collect());
        let mut removed: Vec<_> = self.excluded.iter().map(restrict).collect();
        removed.extend(slice.is_cone().then(|| slice.images.clone()));
        let excluded =
            closure.iter().flat_map(|prime| removed.iter().flat_map(|equations| prime.plus(equations).primes()));
        let mut section = Section { covers: Vec::new(), excluded: minimal(excluded.collect()), strata: Vec::new() };
        section.covers = closure.into_iter().filter(|prime| !section.excludes(prime)).collect();
        // A component belongs to the last stratum whose closure holds it.
        let mut strata: Vec<(usize, Ideal)> = Vec::new();
        for (number, union) in self.strata.iter().enumerate().rev() {
            let parts = union
                .iter()
                .map(restrict)
                .flat_map(|equations| section.covers.iter().flat_map(move |prime| prime.plus(&equations).primes()));
            let mut parts = minimal(parts.collect());
            parts.retain(|part| !section.excludes(part) && !strata.iter().any(|(_, later)| part.includes(later)));
            strata.splice(0..0, parts.into_iter().map(|part| (number, part)));
        }
        Section { strata, ..section }
    }

    /// Every point of the slice over a prime field, as residues, with what it is.
    pub(crate) fn finite_points(&self, slice: &Slice) -> Vec<(Vec<Number>, Option<Class>)> {
        let p = self.ring.field().characteristic();
        let point = |index: u64| {
            let residues: Vec<_> =
                (0..slice.dimension() as u32).map(|axis| Number::from(index / p.pow(axis) % p)).collect();
            let class = self.finer_class(&slice.point(&residues));
            (residues, class)
        };
        (0..p.pow(slice.dimension() as u32)).map(point).collect()
    }
}

impl Section {
    /// Whether an irreducible set lies in the excluded locus.
    pub(super) fn excludes(&self, prime: &Ideal) -> bool {
        self.excluded.iter().any(|excluded| prime.includes(excluded))
    }

    pub(super) fn components(&self) -> impl Iterator<Item = (Class, &Ideal)> {
        let covers = self.covers.iter().filter(|_| self.strata.is_empty()).map(|prime| (Class::Cover, prime));
        let strata = self.strata.iter().map(|(number, prime)| (Class::Stratum(*number), prime));
        covers.chain(strata).chain(self.excluded.iter().map(|prime| (Class::Excluded, prime)))
    }
}
