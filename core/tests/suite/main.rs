//! The integration tests, in one binary to save link time.

mod peers;
mod singular;
