//! What the user may ask of a slice, and the slice that answers it.

use super::choice::Constraints;
use super::section::{LocallyClosedSet, Slice};
use crate::covers::{Cover, HilbertStratum, Variety};
use crate::error::{Error, ErrorKind, Result};
use crate::number::Number;
use crate::polynomial::Ring;

/// The largest prime field whose points can be told apart on a page.
const LARGEST_FIELD: u64 = 53;

/// Coordinates are given by their positions. Whatever is not set is chosen.
#[derive(Clone, Default)]
pub(crate) struct Request {
    pub(crate) dimension: Option<usize>,
    pub(crate) free: Option<Vec<usize>>,
    pub(crate) fixed: Option<Vec<(usize, Number)>>,
    /// Points that span the slice.
    pub(crate) span: Option<Vec<Vec<Number>>>,
    /// A coordinate, and its value on each slice of a grid.
    pub(crate) varied: Option<(usize, Vec<Number>)>,
    /// The cover to mark.
    pub(crate) mark: Option<Vec<Number>>,
    pub(crate) ranges: Vec<(usize, [Number; 2])>,
    /// Whether covers with different Hilbert functions are told apart.
    pub(crate) is_stratified: bool,
}

fn coordinates(count: usize) -> String {
    format!("{count} coordinate{}", if count == 1 { "" } else { "s" })
}

impl Request {
    pub(super) fn check(&self, ring: &Ring) -> Result<()> {
        let p = ring.field().characteristic();
        let dimensions =
            [self.dimension, self.free.as_ref().map(Vec::len), self.span.as_ref().map(|points| points.len() - 1)];
        let roles = [
            self.free.iter().flatten().copied().collect::<Vec<_>>(),
            self.fixed.iter().flatten().map(|(k, _)| *k).collect(),
            self.varied.iter().map(|(k, _)| *k).collect(),
        ]
        .concat();
        if let Some(i) = (1..roles.len()).find(|&i| roles[..i].contains(&roles[i])) {
            return Err(Error::invalid(format!(
                "{} can be only one of free, fixed and varied",
                ring.variables()[roles[i]]
            )));
        }
        if self.span.is_some() && !roles.is_empty() {
            return Err(Error::invalid("points that span a slice leave no coordinate to free, fix or vary"));
        }
        if dimensions.iter().flatten().min() != dimensions.iter().flatten().max() {
            return Err(Error::invalid(
                "the dimension does not match the free coordinates or the points that were given",
            ));
        }
        if p > LARGEST_FIELD {
            return Err(Error::new(ErrorKind::Limit, format!("F_{p} has too many points to draw, and no real ones"))
                .with_help(format!("plot the same algebra over Q, or in a characteristic up to {LARGEST_FIELD}")));
        }
        if p > 0 && !self.ranges.is_empty() {
            return Err(Error::invalid("over a finite field a picture shows the whole slice, and has no range"));
        }
        Ok(())
    }

    /// The slice before any coordinate is varied, and the points that it should show.
    pub(super) fn slice(
        &self,
        variety: &Variety,
        set: &LocallyClosedSet,
        strata: &[HilbertStratum],
    ) -> Result<(Slice, Vec<Vec<Number>>)> {
        let ring = &set.ring;
        let varied = self.varied.as_ref().map(|(k, _)| *k);
        if let Some(points) = &self.span {
            return Ok((Slice::through(ring, points)?, points.clone()));
        }
        if let Some(fixed) = &self.fixed {
            let is_left = |&k: &usize| Some(k) != varied && fixed.iter().all(|(l, _)| *l != k) && !set.vanishes(k);
            let free = self.free.clone().unwrap_or_else(|| (0..ring.arity()).filter(is_left).collect());
            if !(1..=3).contains(&free.len()) || self.dimension.is_some_and(|dimension| dimension != free.len()) {
                return Err(Error::invalid(format!("fixing these leaves {}", coordinates(free.len())))
                    .with_help("name the axes with free(), as in free(\"a1, a2\")"));
            }
            let mut point = vec![Number::ZERO; ring.arity()];
            fixed.iter().for_each(|(k, value)| point[*k] = value.clone());
            return Ok((Slice::along(ring, &free, &point), Vec::new()));
        }
        let room = ring.arity() - usize::from(varied.is_some());
        let dimension = self.free.as_ref().map(Vec::len).or(self.dimension).unwrap_or((ring.arity() - 1).clamp(1, 2));
        if dimension > room {
            return Err(Error::invalid(format!(
                "a slice of dimension {dimension} needs more than the {} left",
                coordinates(room)
            )));
        }
        let seed = |cover: Cover| Ok((variety.coordinates(&cover)?, variety.linear_stratum_through(&cover)?));
        let seeds = strata.iter().rev().filter_map(HilbertStratum::sample).map(seed).collect::<Result<Vec<_>>>()?;
        let constraints = Constraints {
            dimension,
            axes: self.free.as_deref(),
            fixed: varied,
            through: self.mark.as_deref(),
            seeds: &seeds,
        };
        let (slice, cover) = set.choose(&variety.linear_strata()?, &constraints).ok_or_else(|| {
            Error::new(
                ErrorKind::Undecided,
                format!("no cover over {} was found for a slice to pass through", ring.field()),
            )
            .with_help("give the slice with free() and fix(), or with through()")
        })?;
        Ok((slice, vec![cover]))
    }
}
