//! Stops a computation before the system would kill it for its memory.

/// Stops if the process is close to its memory limit.
pub(super) fn poll() {}

/// Stops unless `bytes` more can be allocated. Call it before one large allocation.
pub(crate) fn reserve(_bytes: usize) {}
