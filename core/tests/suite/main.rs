//! The integration tests, in one binary to save link time.

mod arithmetic;
mod cases;
mod colength;
mod command;
mod duality;
mod families;
mod fields;
mod format_1;
mod ideals;
mod invariants;
mod isomorphism;
mod lists;
mod notation;
mod number_notation;
mod paper;
mod pasted;
mod peers;
mod presentation;
mod random_scripts;
mod scripts;
mod sentences;
mod singular;
mod stops;
mod surveys;
mod terminal;
mod varieties;
