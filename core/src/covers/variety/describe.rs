//! Works out the dimension, degree and description of a variety.

use std::sync::Arc;

use super::ambient::Variety;
use super::components::{Components, generators_modulo, intersection, maximal_sets};
use super::description::{Description, Geometry};
use super::general_form::linear_form;
use super::hull::Hull;
use super::linear_span::LinearSpan;
use crate::control::{Task, attempt};
use crate::covers::span::{Span, independent};
use crate::covers::wedge::{minors, transposed};
use crate::error::Result;
use crate::ideal::Ideal;
use crate::linear::{Subspace, Vector, transpose};
use crate::polynomial::{Polynomial, Ring};

/// In coordinates with any structure, decomposing the excluded locus directly needs less than this.
const DIRECT_STEPS: u64 = 200_000_000;

impl Variety {
    /// The dimension, or −1 if the variety is empty. It needs less work than the equations do.
    ///
    /// # Errors
    /// If the budget runs out: see [`Self::with_budget`].
    pub fn dimension(&self) -> Result<isize> {
        self.budgeted("dimension", || self.families().first().map_or(-1, |family| family.dimension as isize))
    }

    /// Whether there is no cover of this colength in this many variables, over the algebraic closure.
    ///
    /// # Errors
    /// If the budget runs out: see [`Self::with_budget`].
    pub fn is_empty(&self) -> Result<bool> {
        Ok(self.dimension()? < 0)
    }

    /// The components of the closure and of the excluded locus, with dimension and degree.
    ///
    /// # Errors
    /// If the budget runs out: see [`Self::with_budget`]. [`Self::equations`] and
    /// [`Self::excluded`] define the variety all the same.
    pub fn description(&self) -> Result<Description> {
        self.budgeted("description of the variety", || self.0.cache.description.get_or_init(|| self.describe()).clone())
    }

    /// The degree of the closure. It needs less work than the excluded locus does.
    ///
    /// # Errors
    /// If the budget runs out: see [`Self::with_budget`].
    pub fn degree(&self) -> Result<usize> {
        self.budgeted("degree", || self.components().degree)
    }

    /// The prime ideals of the components of the closure, in the coordinates of the linear span.
    pub(crate) fn closure_components(&self) -> Vec<Ideal> {
        self.components().primes.clone()
    }

    pub(super) fn linear_span(&self) -> LinearSpan {
        let Hull { span, ring, forms, .. } = self.hull();
        let all = &self.0.parameters;
        let by_coordinate = transpose(span.basis(), all.arity());
        let value = |k: usize| (all.variable(k), linear_form(ring, &by_coordinate[k]));
        let common = self.common_module().filter(|dual| dual.length() == self.colength());
        LinearSpan {
            colength: self.colength(),
            chosen_variables: self.chosen_variables(),
            all_parameters: all.clone(),
            parameters: ring.clone(),
            basis: forms.iter().map(|f| self.lifted(f)).collect(),
            dual: self.0.base.ring().clone(),
            removed: span.free(all.arity()).into_iter().map(value).collect(),
            common_ideal: common.map(|dual| self.lifted_ideal(&dual)),
        }
    }

    /// The radical ideal of the closure, in the coordinates of the linear span.
    pub(super) fn closure(&self) -> Ideal {
        let hull = self.hull();
        match &self.components().primes[..] {
            [only] => only.clone(),
            primes => generators_modulo(&intersection(&hull.ring, primes.iter()), &hull.zero()),
        }
    }

    fn describe(&self) -> Description {
        let _task = Task::new("describing the variety", None);
        let Hull { span, ring, .. } = self.hull();
        let Components { primes, degree, .. } = self.components();
        let dimension = self.families().first().map_or(-1, |family| family.dimension as isize);
        let closure = self.closure();
        Description(Arc::new(Geometry {
            excluded: self.excluded_components(&closure),
            span: self.linear_span(),
            direction: (self.colength() == 2 && dimension >= 0).then(|| self.direction(span, ring)),
            components: primes.clone(),
            closure,
            dimension,
            degree: *degree,
        }))
    }

    fn excluded_components(&self, closure: &Ideal) -> Vec<(Ideal, Ideal)> {
        let Hull { ring, bundles, .. } = self.hull();
        let Components { primes: components, families, .. } = self.components();
        let mut primes = Vec::new();
        for (component, &family) in components.iter().zip(families) {
            for set in &self.conditions().excluded {
                let minors = set.minors(component);
                let locus = component.plus(&minors);
                primes.extend(attempt(DIRECT_STEPS, || locus.primes()).unwrap_or_else(|| {
                    let divisors = bundles[family].divisors(&minors, ring);
                    let rest = divisors.iter().fold(locus.clone(), |rest, divisor| rest.saturated_by_ideal(divisor));
                    [divisors, rest.primes()].concat()
                }));
            }
        }
        let with_brief = |prime: Ideal| (prime.clone(), generators_modulo(&prime, closure));
        let mut excluded: Vec<_> = maximal_sets(primes).into_iter().map(with_brief).collect();
        excluded.sort_by_cached_key(|(_, brief)| {
            let generators = brief.generators();
            (generators.len(), generators.iter().map(|f| (f.degree(), f.support())).collect::<Vec<_>>())
        });
        excluded
    }

    /// The form Lₙ = Σ vᵢxᵢ, and the conditions for v to be a multiple of the columns of B_H.
    fn direction(&self, span: &Subspace, parameters: &Ring) -> (Polynomial, Vec<Polynomial>) {
        let module = self.module();
        let ring = self.with_direction(parameters);
        let n = module.arity();
        let v = |k: usize| ring.variable(parameters.arity() + k);
        let rows: Vec<_> = self
            .images(span.basis(), 1)
            .into_iter()
            .map(|image| image.coordinates[module.length()..].to_vec())
            .collect();
        let flat = |row: &Vec<Vector>| {
            let mut flat = Vector::ZERO;
            row.iter().enumerate().for_each(|(j, form)| flat.append(j * parameters.arity(), form));
            flat
        };
        let width = rows[0].len() * parameters.arity();
        let reachable = Subspace::span(ring.field(), transpose(&rows.iter().map(flat).collect::<Vec<_>>(), width));
        let linear = reachable
            .kernel(n)
            .into_iter()
            .map(|form| linear_form(&ring, &form.moved(|k| Some(parameters.arity() + k))).normalized());
        let free: Vec<_> = reachable.pivots().collect();
        let matrix: Vec<Vec<_>> =
            free.iter().map(|&k| rows[k].iter().map(|form| linear_form(&ring, form)).collect()).collect();
        let zero = Ideal::from_vec(&ring, Vec::new());
        let direction = free.iter().map(|&k| v(k)).collect::<Vec<_>>();
        let mut bilinear = Span::new(&ring);
        for column in independent(&ring, transposed(&matrix)) {
            minors(&[column, direction.clone()], 2, &zero).iter().for_each(|minor| _ = bilinear.insert(minor));
        }
        let directions = self.with_direction(&ring.select(&[]));
        let present = (0..n).filter(|&k| !rows[k].iter().all(Vector::is_zero));
        let form =
            present.fold(directions.zero(), |sum, k| sum + directions.variable(k) * module.acting_ring().variable(k));
        (form, linear.chain(bilinear.into_basis()).collect())
    }
}
