//! The integration tests, in one binary to save link time.

mod cases;
mod colength;
mod duality;
mod notation;
mod paper;
mod peers;
mod singular;
mod varieties;
