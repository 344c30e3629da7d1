//! The `gorenstein` command, and the kernel's `%analyze`, which shares its options.

mod analyze;
mod check;
mod console;
mod dispatch;
mod family;
mod magic;
mod options;
mod survey;
mod waiting;

pub use dispatch::main;
pub use magic::analyze_magic;
