//! Interrupts, budgets and progress for long computations.
//!
//! Every loop of the crate reports its work here. To stop a computation, the crate unwinds
//! the stack with an [`Error`](crate::Error) as the payload, without running the panic hook. [`catch`] turns
//! that back into a `Result`, and outside a `catch` the error is written to standard error. Values
//! are immutable, so a stop never leaves one half changed.

mod budget;
mod interrupt;
mod memory;
mod parallel;
mod progress;
mod stop;

pub use budget::Budget;
pub(crate) use budget::{attempt, shielded, spent, tick};
pub(crate) use interrupt::poll_interrupt;
pub use interrupt::{interrupt, resume};
pub(crate) use memory::reserve;
pub(crate) use parallel::{on_this_thread, parallel_map, start_threads};
pub(crate) use progress::Task;
pub use progress::{Progress, on_progress};
pub use stop::catch;
pub(crate) use stop::{Ending, stop};
