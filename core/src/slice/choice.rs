//! The choice of a slice that is worth looking at, and of a cover to mark on it.
//!
//! Candidates pass through covers with small coordinates. They run along coordinate axes or, since
//! those rarely stay in a variety of high codimension, along a line of one of its linear strata.
//! Each is restricted exactly, and ranked by what it would show.

use super::place::distance;
use super::points::real_points;
use super::roots::dyadic;
use super::section::{Class, LocallyClosedSet, Section, Slice};
use super::window::{Window, witnesses};
use crate::control::{Task, attempt, spent};
use crate::ideal::Ideal;
use crate::number::{Field, Number, Random};
use crate::polynomial::Polynomial;

/// The steps allowed for one candidate.
const EACH: u64 = 50_000_000;
/// The steps allowed for all, once there is one that shows the excluded locus. Until then it is ten times as many.
const ALL: u64 = 400_000_000;
/// The sets of axes tried through each cover.
const AXES: usize = 24;
/// The score for showing the excluded locus, which outweighs all others but the next.
const BOTH: f64 = 1000.0;
/// The score for each Hilbert stratum beyond the first, where those are told apart. That is then the point of the picture.
const STRATUM: f64 = 1500.0;

/// What the user has settled about the slice.
pub(crate) struct Constraints<'a> {
    pub(crate) dimension: usize,
    pub(crate) axes: Option<&'a [usize]>,
    /// A coordinate that must not be an axis.
    pub(crate) fixed: Option<usize>,
    /// A cover that the slice must pass through.
    pub(crate) through: Option<&'a [Number]>,
    /// Covers that are worth passing through, each with a basis of a linear space of covers about it.
    pub(crate) seeds: &'a [(Point, Vec<Point>)],
}

type Point = Vec<Number>;

fn combination(field: Field, basis: &[Point], weights: &[Number]) -> Point {
    let entry = |k: usize| {
        basis.iter().zip(weights).fold(Number::ZERO, |sum, (row, c)| field.add(&sum, &field.mul(c, &row[k])))
    };
    (0..basis[0].len()).map(entry).collect()
}

/// A cover in a stratum with few and small weights, of which about `spare` are not needed.
fn small_cover(set: &LocallyClosedSet, basis: &[Point], spare: usize, random: &mut Random) -> Option<Point> {
    let field = set.ring.field();
    let is_cover = |weights: &[Number]| set.class(&combination(field, basis, weights)) == Some(Class::Cover);
    let draw = |round: u64| basis.iter().map(|_| random.small(field, 1 + round / 8)).collect::<Vec<_>>();
    let mut weights = (0..64).map(draw).find(|weights| is_cover(weights))?;
    let start = random.index(basis.len());
    for value in [0, 1] {
        for k in (0..basis.len()).map(|k| (start + k) % basis.len()).skip(if value == 0 { spare } else { 0 }) {
            if !weights[k].is_zero() {
                let old = std::mem::replace(&mut weights[k], field.integer(value));
                if !is_cover(&weights) {
                    weights[k] = old;
                }
            }
        }
    }
    Some(combination(field, basis, &weights))
}

/// All sets of `size` of the items, or `AXES` random ones if there are more.
fn subsets(items: &[usize], size: usize, random: &mut Random) -> Vec<Vec<usize>> {
    let count = (0..size).fold(1, |count, k| count * items.len().saturating_sub(k) / (k + 1));
    let mut found = std::collections::BTreeSet::new();
    while found.len() < count.min(AXES) {
        let subset: std::collections::BTreeSet<_> = (0..size).map(|_| items[random.index(items.len())]).collect();
        found.extend((subset.len() == size).then(|| Vec::from_iter(subset)));
    }
    found.into_iter().collect()
}

impl LocallyClosedSet {
    /// Whether a coordinate is one of the equations of every component.
    pub(crate) fn vanishes(&self, k: usize) -> bool {
        self.closure.iter().all(|equations| equations.contains(&self.ring.variable(k)))
    }

    fn candidates(&self, strata: &[Vec<Point>], constraints: &Constraints) -> Vec<(Slice, Option<Point>)> {
        let field = self.ring.field();
        let mut random = Random::new(0);
        let tries = strata.iter().cycle().take(12.max(strata.len())).enumerate();
        let small = |(i, basis): (usize, &Vec<Point>)| {
            Some((small_cover(self, basis, i / strata.len().max(3), &mut random)?, basis.clone()))
        };
        let mut covers: Vec<_> = constraints.seeds.iter().cloned().chain(tries.filter_map(small)).collect();
        let others: Vec<_> = covers.iter().map(|(cover, _)| cover.clone()).collect();
        if let Some(point) = constraints.through {
            covers = covers.into_iter().take(3).map(|(_, basis)| (point.to_vec(), basis)).collect();
        }
        // Coordinates that some condition involves come first, and those that vanish last.
        let conditions = || self.closure.iter().chain(&self.excluded).chain(self.strata.iter().flatten()).flatten();
        let occurs = |k: usize| conditions().any(|f| f.degree_in(k) > 0);
        let rank = |k: &usize| if self.vanishes(*k) { 2 } else { usize::from(!occurs(*k)) };
        let mut axes: Vec<_> = (0..self.ring.arity()).filter(|&k| Some(k) != constraints.fixed).collect();
        axes.sort_by_key(rank);
        axes.truncate(axes.iter().filter(|k| rank(k) == 0).count().max(constraints.dimension + 1));
        let in_closure = |k: usize| self.closure.iter().flatten().any(|f| f.degree_in(k) > 0);
        let is_tied = |k: usize| rank(&k) == 0 && (in_closure(k) || !self.is_curved());
        let mut slices = Vec::new();
        for (cover, basis) in &covers {
            let frees = constraints
                .axes
                .map_or_else(|| subsets(&axes, constraints.dimension, &mut random), |axes| vec![axes.to_vec()]);
            let mut through: Vec<_> = frees.iter().map(|free| Slice::along(&self.ring, free, cover)).collect();
            let moving: Vec<_> = basis.iter().filter(|row| axes.iter().any(|&k| !row[k].is_zero())).collect();
            if constraints.axes.is_none() && constraints.fixed.is_none() && self.is_curved() && !moving.is_empty() {
                for _ in 0..8 {
                    let corner = |i: usize| match i > 0 && i + 1 == constraints.dimension {
                        true => others[random.index(others.len())].clone(),
                        false => {
                            cover.iter().zip(moving[random.index(moving.len())]).map(|(a, b)| field.add(a, b)).collect()
                        }
                    };
                    let points: Vec<_> =
                        [cover.clone()].into_iter().chain((0..constraints.dimension).map(corner)).collect();
                    through.extend(Slice::through(&self.ring, &points));
                }
            }
            // A special cover may need more than a few axes to reach the general ones.
            if constraints.axes.is_none() && constraints.fixed.is_none() && constraints.seeds.len() > 1 {
                let corners =
                    constraints.seeds.iter().map(|(seed, _)| seed).chain(&others).filter(|other| *other != cover);
                let mut points = vec![cover.clone()];
                for corner in corners {
                    let larger = [&points[..], std::slice::from_ref(corner)].concat();
                    if points.len() <= constraints.dimension && Slice::through(&self.ring, &larger).is_ok() {
                        points = larger;
                    }
                }
                through.splice(
                    0..0,
                    Slice::through(&self.ring, &points).ok().filter(|slice| slice.dimension() == constraints.dimension),
                );
            }
            // Through a given cover, every slice along axes that shows the excluded locus may be a cone.
            if constraints.axes.is_none() && constraints.fixed.is_none() && constraints.through.is_some() {
                let unit = |&k: &usize| (0..cover.len()).map(|l| Number::from(u32::from(k == l))).collect();
                let span =
                    |free: &Vec<usize>| [cover.clone()].into_iter().chain(free.iter().map(unit)).collect::<Vec<_>>();
                through.extend(frees.iter().filter_map(|free| Slice::through(&self.ring, &span(free)).ok()));
            }
            slices.extend(through.into_iter().enumerate().map(|(i, slice)| (i, slice, Some(cover.clone()))));
            // Zeros make a conic fall into lines, so ones are tried too. A cover is looked for later.
            if constraints.through.is_none() {
                let fill = |(k, c): (usize, &Number)| if c.is_zero() && is_tied(k) { Number::ONE } else { c.clone() };
                let filled: Point = cover.iter().enumerate().map(fill).collect();
                slices.extend(
                    frees.iter().enumerate().map(|(i, free)| (i, Slice::along(&self.ring, free, &filled), None)),
                );
            }
        }
        // Every cover gets a turn before the budget ends.
        slices.sort_by_key(|(i, slice, _)| if slice.is_along_axes() { *i } else { i % 8 });
        let mut distinct: Vec<(Slice, Option<Point>)> = Vec::new();
        for (_, slice, cover) in slices {
            if distinct.iter().all(|(known, _)| *known != slice) {
                distinct.push((slice, cover));
            }
        }
        distinct
    }

    /// Whether the closure is more than one coordinate subspace.
    fn is_curved(&self) -> bool {
        self.closure.len() > 1 || self.closure.iter().flatten().any(|f| f.degree() > 1 || f.term_count() > 1)
    }

    /// How much a reader would learn from the components of a section that are visible.
    fn interest(&self, slice: &Slice, section: &Section, is_visible: &dyn Fn(&Ideal) -> bool) -> f64 {
        let [covers, excluded] = [&section.covers, &section.excluded]
            .map(|primes| primes.iter().filter(|prime| is_visible(prime)).collect::<Vec<_>>());
        let mut strata: Vec<_> =
            section.strata.iter().filter(|(_, prime)| is_visible(prime)).map(|(number, _)| number).collect();
        strata.dedup();
        let dimension = |prime: &&Ideal| prime.krull_dimension().unwrap_or(0);
        let is_bent = |prime: &&Ideal| dimension(prime) > 0 && prime.multiplicity() > 1;
        let largest = covers.iter().map(dimension).max().unwrap_or(0);
        let degree: usize =
            excluded.iter().filter(|prime| dimension(prime) > 0).map(|prime| prime.multiplicity()).sum();
        let shows = |equations: &&Vec<Polynomial>| {
            excluded.iter().any(|prime| equations.iter().all(|f| prime.has(&f.compose(&slice.ring, &slice.images))))
        };
        let gains = [
            (STRATUM, strata.len().saturating_sub(1)),
            (BOTH, usize::from(!excluded.is_empty())),
            (250.0, largest.min(slice.dimension() - 1)),
            (150.0, usize::from(self.is_curved() && largest < slice.dimension())),
            (90.0, usize::from(covers.iter().any(is_bent))),
            (40.0, usize::from(excluded.iter().any(is_bent))),
            (35.0, self.excluded.iter().filter(shows).count()),
            (12.0, degree.min(4)),
            (8.0, excluded.len().min(4) + covers.len().min(3)),
        ];
        gains.iter().map(|(weight, count)| weight * *count as f64).sum()
    }

    /// The best slice found that holds a rational cover, and that cover. The `strata` are bases of
    /// linear spaces whose general point is a cover.
    pub(crate) fn choose(&self, strata: &[Vec<Point>], constraints: &Constraints) -> Option<(Slice, Point)> {
        let _task = Task::new("choosing a slice", None);
        let start = spent();
        let enough = BOTH + STRATUM * self.strata.len().saturating_sub(1).min(constraints.dimension) as f64;
        let mut ranked: Vec<(f64, Section, Slice, Option<Point>)> = Vec::new();
        let mut fallback = None;
        for (slice, cover) in self.candidates(strata, constraints) {
            fallback = fallback.or_else(|| Some((slice.clone(), cover.clone()?)));
            if spent() - start > if ranked.iter().any(|entry| entry.0 > enough) { ALL } else { 10 * ALL } {
                break;
            }
            if let Some(section) = attempt(EACH, || self.section(&slice)).filter(|section| !section.covers.is_empty()) {
                let interest = self.interest(&slice, &section, &|_| true);
                ranked.push((interest - slice.clutter(), section, slice, cover));
            }
        }
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        // The score so far counts complex points, and so is a bound on the one that counts visible ones.
        let mut best: Option<(f64, Slice, Point)> = None;
        for (bound, section, slice, cover) in ranked {
            let limit = |score: f64| if score > enough { 2 * ALL } else { 20 * ALL };
            if best.as_ref().is_some_and(|best| best.0 >= bound || spent() - start > limit(best.0)) {
                break;
            }
            if let Some((interest, mark)) =
                attempt(4 * EACH, || self.visible_interest(&slice, &section, cover)).flatten()
                && best.as_ref().is_none_or(|best| interest - slice.clutter() > best.0)
            {
                best = Some((interest - slice.clutter(), slice.clone(), slice.point(&mark)));
            }
        }
        best.map(|(_, slice, cover)| (slice, cover)).or(fallback)
    }

    /// The interest of what a picture would show, and the free coordinates of the cover to mark.
    fn visible_interest(&self, slice: &Slice, section: &Section, cover: Option<Point>) -> Option<(f64, Point)> {
        let p = self.ring.field().characteristic();
        let dimension = slice.dimension();
        let mark = match cover {
            Some(cover) => slice.free.iter().map(|&k| cover[k].clone()).collect(),
            None if p > 0 => self.simple_cover(slice, None, &Window::of_residues(p, dimension))?,
            None => self.simple_cover(slice, Some(section), &Window(vec![[-4, 4].map(Number::from); dimension]))?,
        };
        let visible = |has_point: &dyn Fn(&Ideal) -> bool| self.interest(slice, section, has_point);
        if p > 0 {
            let points: Vec<_> = self.finite_points(slice).into_iter().filter(|(_, class)| class.is_some()).collect();
            let is_on = |prime: &Ideal, point: &Point| {
                prime.generators().iter().all(|f| f.value_in(f.field(), point).is_zero())
            };
            return Some((visible(&|prime| points.iter().any(|(point, _)| is_on(prime, point))), mark));
        }
        // Cuts through a point of no importance miss the isolated points of a curve.
        let beside: Point = mark.iter().zip([7, 11, 13]).map(|(c, n)| c + &Number::from(n).recip()).collect();
        let window = Window::around(std::slice::from_ref(section), std::slice::from_ref(&mark), dimension);
        let near = section.excluded.iter().flat_map(|prime| witnesses(prime, &mark)).chain([mark.clone()]);
        let places: Vec<_> = near.filter_map(|point| window.place(&point)).collect();
        let overlap = |i: usize| places[..i].iter().any(|&other| (1e-9..0.05).contains(&distance(other, places[i])));
        let is_crowded = (0..places.len()).any(overlap);
        let flaws = 12.0 * (window.width() / 6.0).ln().max(0.0) + if is_crowded { 100.0 } else { 0.0 };
        Some((visible(&|prime| !witnesses(prime, &beside).is_empty()) - flaws, mark))
    }

    /// The free coordinates of a cover on the slice with small rational coordinates, if one is found.
    pub(crate) fn simple_cover(&self, slice: &Slice, section: Option<&Section>, window: &Window) -> Option<Point> {
        let field = self.ring.field();
        let ring = &slice.ring;
        let fits =
            |point: &Point| window.place(point).is_some() && self.class(&slice.point(point)) == Some(Class::Cover);
        let Some(section) = section else {
            let (residues, _) =
                self.finite_points(slice).into_iter().find(|(_, class)| *class == Some(Class::Cover))?;
            return Some(residues);
        };
        // Fix one coordinate after another, until a rational point is left.
        let mut pending: Vec<_> = section.covers.iter().rev().map(|prime| (prime.clone(), 0)).collect();
        while let Some((prime, axis)) = pending.pop() {
            if prime.krull_dimension() == Some(0) {
                let rational = if prime.multiplicity() == 1 { real_points(&prime).pop() } else { None };
                if let Some(point) = rational.filter(fits) {
                    return Some(point);
                }
            } else if axis < slice.dimension() {
                pending.push((prime.clone(), axis + 1));
                let [low, high] = &window.0[axis];
                let eighths = (1..8).map(|i| low + &(&(high - low) * &dyadic(i, 3)));
                let values: Vec<_> = [1, 0, -1, 2, -2].map(|n| field.integer(n)).into_iter().chain(eighths).collect();
                for value in values.into_iter().rev().filter(|value| low < value && value < high) {
                    let parts = prime.plus(&[ring.variable(axis) - ring.constant(value)]).primes();
                    pending.extend(parts.into_iter().map(|part| (part, axis + 1)));
                }
            }
        }
        None
    }
}

impl Slice {
    fn is_along_axes(&self) -> bool {
        self.images.iter().filter(|image| !image.is_constant()).count() == self.dimension()
    }

    /// How much it takes to write the slice down.
    fn clutter(&self) -> f64 {
        let size = |c: &Number| {
            let c = self.ring.field().balanced(c);
            c.bits() as f64 + if c.is_negative() { 0.5 } else { 0.0 }
        };
        let terms: f64 = self.images.iter().flat_map(|image| image.raw()).map(|(_, c)| 1.0 + size(c)).sum();
        1.5 * terms + if self.is_along_axes() { 0.0 } else { 20.0 } + if self.is_cone() { 600.0 } else { 0.0 }
    }
}
