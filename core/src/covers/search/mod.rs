//! Closing the gap between the bounds: better covers from above, the exact test from below.
//!
//! [`state`] holds what is known, and [`first`] finds the first bounds. [`exact`] raises the lower one.
//! [`explore`] lowers the upper one, with guesses from [`walk`] and [`anneal`]. [`schedule`] shares out the budget.

mod agenda;
mod anneal;
mod descent;
mod exact;
mod explore;
mod explorer;
mod first;
mod guess;
mod intersection;
mod lifted_form;
mod schedule;
mod state;
mod walk;

pub(crate) use state::Attempts;
pub(super) use state::{Found, State};
