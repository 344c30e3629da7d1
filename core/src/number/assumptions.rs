//! The polynomials in t that a computation over k(t) takes to be nonzero.
//!
//! Three things are recorded: each number that is inverted, each pivot of an elimination, and the
//! leading coefficient of each polynomial. Where none of them vanishes, and the input is defined,
//! every number of the computation has a value, every rank is the same, and every polynomial keeps
//! its leading monomial. What was zero stays zero. So the computation holds for that value of t.

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use super::{Field, Number, Univariate};
use crate::control::on_this_thread;

thread_local! {
    /// Monic polynomials, while this thread records.
    static ASSUMED: RefCell<Option<FxHashSet<Univariate>>> = const { RefCell::new(None) };
}

/// Puts back the record of the caller, however the work ends.
struct Outer(Option<FxHashSet<Univariate>>);

impl Drop for Outer {
    fn drop(&mut self) {
        ASSUMED.set(self.0.take());
    }
}

/// Does some work, and gives the monic polynomials that it took to be nonzero.
pub(crate) fn assumptions<T>(work: impl FnOnce() -> T) -> (T, Vec<Univariate>) {
    let _outer = Outer(ASSUMED.replace(Some(FxHashSet::default())));
    let outcome = on_this_thread(work);
    (outcome, ASSUMED.take().into_iter().flatten().collect())
}

pub(super) fn assume_nonzero(monic: &Univariate) {
    ASSUMED.with_borrow_mut(|assumed| {
        if let Some(assumed) = assumed.as_mut().filter(|assumed| monic.degree() > 0 && !assumed.contains(monic)) {
            assumed.insert(monic.clone());
        }
    });
}

impl Field {
    /// Notes that a result rests on this element of k(t) having a value.
    pub(crate) fn assume_defined(self, a: &Number) {
        self.denominator(a).into_iter().for_each(assume_nonzero);
    }

    /// Notes that a result rests on this number not being zero. Over a field without a parameter it does nothing.
    #[inline]
    pub(crate) fn rely_on(self, a: &Number) {
        if !self.is_prime_field() && self.has_parameter() && ASSUMED.with_borrow(Option::is_some) {
            self.inv(a);
        }
    }
}
