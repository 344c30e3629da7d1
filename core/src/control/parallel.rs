//! Work on several cores, which is counted and stopped as if it ran on one.

use std::cell::Cell;
use std::error::Error as _;
use std::panic::catch_unwind;
use std::sync::OnceLock;

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

use super::budget::{left, metered, tick};
use super::stop::Ending;

/// Starts so many threads for parallel work, or rayon's usual number for 0, unless that has been
/// tried. Says whether there are any: after a failure, rayon panics in every use.
pub(crate) fn start_threads(count: usize) -> bool {
    static HAS_THREADS: OnceLock<bool> = OnceLock::new();
    *HAS_THREADS.get_or_init(|| match ThreadPoolBuilder::new().num_threads(count).build_global() {
        Ok(()) => true,
        Err(error) if error.source().is_some() => false,
        // The program has tried before us, and only a use shows how that ended.
        Err(_) => catch_unwind(rayon::current_num_threads).is_ok(),
    })
}

thread_local! {
    static IS_ALONE: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` with all its parallel parts on this thread, for what is kept in the thread's own state.
pub(crate) fn on_this_thread<T>(work: impl FnOnce() -> T) -> T {
    let outer = IS_ALONE.replace(true);
    let ending = Ending::of(work);
    IS_ALONE.set(outer);
    ending.resume()
}

/// Maps on all cores, or on this thread if no other can start. The caller is charged for the sum of the work.
pub(crate) fn parallel_map<T: Sync, U: Send>(items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let steps = left();
    // A waiting thread runs other threads' jobs, so each job has a meter of its own.
    let job = |item| metered(steps, || work(item));
    let endings: Vec<_> = if !IS_ALONE.get() && (rayon::current_thread_index().is_some() || start_threads(0)) {
        items.par_iter().map(job).collect()
    } else {
        items.iter().map(job).collect()
    };
    let settle = |(steps, ending): (u64, Ending<U>)| {
        tick(steps as usize);
        ending.resume()
    };
    endings.into_iter().map(settle).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::budget::attempt;

    #[test]
    fn parallel_work_is_charged_in_full() {
        assert!(attempt(100, || parallel_map(&[40, 40], |&n| tick(n))).is_some());
        assert!(attempt(100, || parallel_map(&[40, 40, 40], |&n| tick(n))).is_none());
    }
}
