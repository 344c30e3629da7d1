//! The integration tests, in one binary to save link time.

mod notation;
mod peers;
mod singular;
