//! The polynomials in t that a computation over k(t) takes to be nonzero.
//!
//! Three things are recorded: each number that is inverted, each pivot of an elimination, and the
//! leading coefficient of each polynomial. Where none of them vanishes, and the input is defined,
//! every number of the computation has a value, every rank is the same, and every polynomial keeps
//! its leading monomial. What was zero stays zero. So the computation holds for that value of t.

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use super::{Field, Number, Univariate};

thread_local! {
    /// Monic polynomials, while this thread records.
    static ASSUMED: RefCell<Option<FxHashSet<Univariate>>> = const { RefCell::new(None) };
}

pub(super) fn assume_nonzero(monic: &Univariate) {
    ASSUMED.with_borrow_mut(|assumed| {
        if let Some(assumed) = assumed.as_mut().filter(|assumed| monic.degree() > 0 && !assumed.contains(monic)) {
            assumed.insert(monic.clone());
        }
    });
}

impl Field {
    /// Notes that a result rests on this number not being zero. Over a field without a parameter it does nothing.
    #[inline]
    pub(crate) fn rely_on(self, a: &Number) {
        if !self.is_prime_field() && self.has_parameter() && ASSUMED.with_borrow(Option::is_some) {
            self.inv(a);
        }
    }
}
