//! The finitely many values of the parameter at which a computation over k(t) may not hold.

use crate::number::{Univariate, assumptions};

/// Monic polynomials over k. The computation holds at every value that is a root of none.
pub(super) struct Suspects(Vec<Univariate>);

impl Suspects {
    /// Does some work over k(t), none of whose parts may have been done before.
    pub(super) fn of<T>(work: impl FnOnce() -> T) -> (T, Self) {
        let (outcome, mut assumed) = assumptions(work);
        assumed.sort_by_key(Univariate::degree);
        (outcome, Self(assumed))
    }

    /// The minimal polynomials of the values.
    pub(super) fn irreducibles(self) -> Vec<Univariate> {
        let mut found: Vec<Univariate> = Vec::new();
        for f in self.0 {
            let rest = found.iter().fold(f, Univariate::without);
            found.extend(rest.distinct_factors());
        }
        found
    }

    /// Whether the roots of an irreducible polynomial are among the values.
    pub(super) fn contains(&self, minimal: &Univariate) -> bool {
        self.0.iter().any(|f| f.degree() >= minimal.degree() && f.gcd(minimal).degree() > 0)
    }
}
