//! The coefficients of the reduced basis of a submodule M of S.
//!
//! Each basis element bᵢ has a leading monomial mᵢ, with coefficient 1, that occurs in no other.
//! The mᵢ form a staircase, and are the basis of A = R/Ann M that is dual to the bᵢ. So a row of
//! the table is an element of M, and the column of a monomial w is the normal form of x^w in A.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::{stop, tick};
use crate::error::{Error, ErrorKind};
use crate::linear::{Accumulator, Echelon, Subspace, Vector};
use crate::number::Field;
use crate::polynomial::{Monomial, Polynomial, Ring};

/// The greatest length of an algebra or module.
pub(crate) const MAX_LENGTH: usize = 200_000;

const UNKNOWN: u32 = u32::MAX;

#[derive(Clone)]
pub(super) struct Table {
    pub(super) field: Field,
    pub(super) arity: usize,
    /// The monomials met so far. Their positions here index `columns` and the entries of `rows`.
    pub(super) monomials: Vec<Monomial>,
    positions: FxHashMap<Monomial, usize>,
    /// The position of each monomial's product with each variable, once it is known.
    products: Vec<u32>,
    pub(super) columns: Vec<Vector>,
    pub(super) rows: Vec<Vector>,
    /// The leading monomials: by rising degree, and within a degree from the largest down.
    pub(super) staircase: Vec<usize>,
    /// For each monomial on the staircase, its place there.
    pub(super) steps: Vec<Option<u32>>,
}

/// The order of the staircase, in which people list a basis: 1, y1, y2, y1², y1y2, … .
pub(super) fn listing_order(a: &Monomial, b: &Monomial) -> std::cmp::Ordering {
    a.degree().cmp(&b.degree()).then_with(|| b.cmp(a))
}

impl Table {
    /// The zero module.
    pub(super) fn new(field: Field, arity: usize) -> Self {
        Self {
            field,
            arity,
            monomials: Vec::new(),
            positions: FxHashMap::default(),
            products: Vec::new(),
            columns: Vec::new(),
            rows: Vec::new(),
            staircase: Vec::new(),
            steps: Vec::new(),
        }
    }

    /// The span of all monomials that `allowed` accepts, together with all their divisors.
    pub(super) fn of_staircase(field: Field, arity: usize, allowed: impl Fn(&Monomial) -> bool) -> Self {
        let mut table = Self::new(field, arity);
        let mut layer = vec![Monomial::one(arity)];
        while !layer.is_empty() {
            tick(layer.len() * (100 + 40 * arity));
            layer.retain(|m| allowed(m) && table.has_all_divisors(m));
            layer.sort_unstable_by(listing_order);
            for m in &layer {
                let position = table.intern(m);
                table.push(position, Vector::unit(position));
            }
            let multiples = |m: Monomial| (m.last_variable().unwrap_or(0)..arity).map(move |k| m.times_variable(k));
            layer = layer.into_iter().flat_map(multiples).collect();
        }
        table
    }

    /// The submodule that these polynomials generate.
    pub(super) fn generated(field: Field, arity: usize, generators: &[Polynomial]) -> Self {
        let mut divisors: FxHashSet<_> = generators.iter().flat_map(Polynomial::raw).map(|(m, _)| m.clone()).collect();
        let mut pending: Vec<_> = divisors.iter().cloned().collect();
        let all_monomial = generators.iter().all(|f| f.term_count() <= 1);
        while let Some(m) = pending.pop() {
            tick(60 * arity);
            pending.extend((0..arity).filter_map(|k| m.over_variable(k)).filter(|d| divisors.insert(d.clone())));
            check_length(if all_monomial { divisors.len() } else { 0 });
        }
        if all_monomial {
            return Self::of_staircase(field, arity, |m| divisors.contains(m));
        }
        let table = Self::on_monomials(field, arity, divisors);
        let quotients = |k| table.monomials.iter().map(|m| table.position(&m.over_variable(k)?)).collect::<Vec<_>>();
        let quotients: Vec<_> = (0..arity).map(quotients).collect();
        let contract = |k: usize, vector: &Vector| vector.moved(|i| quotients[k][i]);
        let span = closure(field, generators.iter().map(|f| table.row(f)).collect(), arity, contract);
        table.filled(span)
    }

    /// The span of polynomials that is known to be a submodule.
    pub(super) fn spanned(field: Field, arity: usize, polynomials: &[Polynomial]) -> Self {
        let monomials = polynomials.iter().flat_map(Polynomial::raw).map(|(m, _)| m.clone()).collect();
        let table = Self::on_monomials(field, arity, monomials);
        let span = Subspace::span(field, polynomials.iter().map(|f| table.row(f)));
        table.filled(span)
    }

    /// An empty table with columns from the largest monomial down, so that pivots are leading terms.
    fn on_monomials(field: Field, arity: usize, monomials: FxHashSet<Monomial>) -> Self {
        let mut monomials: Vec<_> = monomials.into_iter().collect();
        monomials.sort_unstable_by(|a, b| b.cmp(a));
        let mut table = Self::new(field, arity);
        monomials.iter().for_each(|m| _ = table.intern(m));
        table
    }

    fn row(&self, f: &Polynomial) -> Vector {
        tick(40 * f.term_count());
        f.raw().iter().map(|(m, c)| (self.positions[m], c.clone())).collect()
    }

    fn filled(mut self, span: Subspace) -> Self {
        let mut rows: Vec<_> = span.pivots().zip(span.basis().iter().cloned()).collect();
        rows.sort_unstable_by(|a, b| listing_order(&self.monomials[a.0], &self.monomials[b.0]));
        rows.into_iter().for_each(|(leading, row)| self.push(leading, row));
        self
    }

    pub(super) fn length(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn position(&self, m: &Monomial) -> Option<usize> {
        self.positions.get(m).copied()
    }

    pub(super) fn intern(&mut self, m: &Monomial) -> usize {
        self.position(m).unwrap_or_else(|| {
            tick(150);
            self.positions.insert(m.clone(), self.monomials.len());
            self.monomials.push(m.clone());
            self.products.resize(self.products.len() + self.arity, UNKNOWN);
            self.columns.push(Vector::ZERO);
            self.steps.push(None);
            self.monomials.len() - 1
        })
    }

    /// The position of x_k times the monomial at `position`.
    #[inline]
    pub(super) fn product(&mut self, position: usize, k: usize) -> usize {
        let slot = position * self.arity + k;
        if self.products[slot] == UNKNOWN {
            self.products[slot] = self.intern(&self.monomials[position].times_variable(k)) as u32;
        }
        self.products[slot] as usize
    }

    /// Appends a basis element, whose leading monomial occurs in none so far.
    pub(super) fn push(&mut self, leading: usize, row: Vector) {
        let step = self.rows.len();
        check_length(step + 1);
        tick(50 + 20 * row.weight());
        row.iter().for_each(|(position, c)| self.columns[position].push(step, c.into_owned()));
        self.steps[leading] = Some(step as u32);
        self.staircase.push(leading);
        self.rows.push(row);
    }

    /// The place of a monomial on the staircase.
    pub(super) fn step(&self, m: &Monomial) -> Option<usize> {
        self.steps[self.position(m)?].map(|step| step as usize)
    }

    fn has_all_divisors(&self, m: &Monomial) -> bool {
        (0..self.arity).filter_map(|k| m.over_variable(k)).all(|divisor| self.step(&divisor).is_some())
    }

    pub(super) fn column(&self, m: &Monomial) -> &Vector {
        static NONE: Vector = Vector::ZERO;
        self.position(m).map_or(&NONE, |position| &self.columns[position])
    }

    /// The class in A of a polynomial of R.
    pub(super) fn normal_form(&self, f: &Polynomial, sum: &mut Accumulator) -> Vector {
        tick(30 * f.term_count());
        f.raw().iter().for_each(|(m, c)| sum.add(c, self.column(m)));
        sum.take()
    }

    pub(super) fn polynomial(&self, ring: &Ring, row: &Vector) -> Polynomial {
        Polynomial::from_terms(ring, row.iter().map(|(position, c)| (self.monomials[position].clone(), c.into_owned())))
    }
}

pub(super) fn check_length(length: usize) {
    if length > MAX_LENGTH {
        stop(Error::new(ErrorKind::Limit, format!("the length is past the limit of {MAX_LENGTH}")));
    }
}

/// The smallest subspace that holds `seeds` and is closed under `count` linear maps.
pub(crate) fn closure(
    field: Field,
    seeds: Vec<Vector>,
    count: usize,
    mut map: impl FnMut(usize, &Vector) -> Vector,
) -> Subspace {
    // Over Q, a prime tells which images are new, and the exact span of all images follows. If
    // that is no larger than the span of the new ones, it is closed.
    for guide in field.guide_primes().chain([field]) {
        let mut echelon = Echelon::new(guide);
        let mut all = Vec::new();
        let mut redundant = Vec::new();
        let mut pending = seeds.clone();
        while let Some(vector) = pending.pop() {
            let new = if guide == field {
                echelon.insert(&vector)
            } else {
                vector.primitive(field).image(guide).is_some_and(|image| echelon.insert(&image))
            };
            if new {
                check_length(echelon.rank());
                pending.extend((0..count).map(|k| map(k, &vector)).filter(|image| !image.is_zero()));
            }
            if guide != field {
                if new { &mut all } else { &mut redundant }.push(vector);
            }
        }
        if guide == field {
            return echelon.into_subspace();
        }
        let span = Subspace::span(field, all.into_iter().rev().chain(redundant));
        if span.dimension() == echelon.rank() {
            return span;
        }
    }
    unreachable!("the field itself is the last guide")
}
