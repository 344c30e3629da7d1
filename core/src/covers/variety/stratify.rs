//! Works out the Hilbert functions of the covers, and where each occurs.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::ambient::Variety;
use super::components::{generators_modulo, maximal_sets};
use super::filtration::Filtration;
use super::hilbert_strata::{HilbertStrata, HilbertStratum};
use super::short_point::short_point;
use crate::control::Task;
use crate::covers::cover::Cover;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::linear::{Accumulator, Vector};

impl Variety {
    /// The Hilbert functions that occur among the covers, each with its part of the variety.
    ///
    /// # Errors
    /// If the budget runs out: see [`Self::with_budget`].
    pub fn hilbert_strata(&self) -> Result<HilbertStrata> {
        self.budgeted("stratification by Hilbert functions", || {
            self.0.cache.hilbert_strata.get_or_init(|| self.stratify()).clone()
        })
    }

    fn stratify(&self) -> HilbertStrata {
        let _task = Task::new("Hilbert functions of the covers", None);
        let span = Arc::new(self.linear_span());
        if self.families().is_empty() {
            return HilbertStrata { span, strata: Arc::new([]) };
        }
        let filtration = self.filtration(usize::MAX);
        // Lengths only fall in a closure, so a stratum comes after every one whose closure it meets.
        let mut loci = BTreeMap::<_, Vec<_>>::new();
        let _ = filtration.explore(self.components().primes.clone(), |locus| {
            loci.entry(Reverse(locus.lengths)).or_default().push(locus.prime);
            ControlFlow::Continue(())
        });
        let closure = self.closure();
        let stratum = |(Reverse(lengths), primes): (Reverse<Vec<usize>>, Vec<Ideal>)| {
            let primes = maximal_sets(primes);
            let brief: Vec<_> = primes.iter().map(|prime| generators_modulo(prime, &closure)).collect();
            let is_dense = primes.len() == self.components().primes.len()
                && primes.iter().all(|prime| self.components().primes.contains(prime));
            HilbertStratum {
                span: span.clone(),
                hilbert_function: self.hilbert_function(&lengths),
                closure: closure.clone(),
                dimension: primes[0].krull_dimension().expect("a prime has a dimension") - 1,
                sample: primes.iter().find_map(|prime| self.short_cover(&filtration, prime, &lengths)),
                components: if is_dense { vec![self.hull().zero()] } else { brief },
                primes,
            }
        };
        HilbertStrata { strata: loci.into_iter().map(stratum).collect(), span }
    }

    /// The Hilbert function of a cover with these lengths of m²∘H, m³∘H, ….
    fn hilbert_function(&self, lengths: &[usize]) -> Vec<usize> {
        let length = self.module().length() + self.colength();
        let all = [&[length, length - 1], lengths, &[0]].concat();
        all.windows(2).take_while(|pair| pair[0] > 0).map(|pair| pair[0] - pair[1]).collect()
    }

    /// A cover with few terms and these lengths on the zeros of a prime, if one is found over the ground field.
    fn short_cover(&self, filtration: &Filtration, prime: &Ideal, lengths: &[usize]) -> Option<Cover> {
        let is_general = |part: &Ideal| filtration.lengths(part).is_some_and(|own| own == lengths);
        let weights = short_point(prime, |k| filtration.involves(k), &is_general)?;
        let point =
            Accumulator::new(prime.ring().field()).apply(self.hull().span.basis(), &Vector::from_dense(&weights));
        let f = self.lifted(&self.form(&point)).normalized();
        Some(self.accept(&f).expect("the rank conditions hold"))
    }
}
