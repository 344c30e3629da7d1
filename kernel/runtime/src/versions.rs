//! What a result was computed with.

use gorenstein::present::Rich;

/// The versions of the library and of the compiler, to record beside a result.
///
/// `sources` is a digest of the library's source and of the versions of all its dependencies.
pub fn versions() -> Rich {
    let listed = std::env::var("GORENSTEIN_VERSIONS").unwrap_or_default();
    let rows = listed.lines().filter_map(|line| line.split_once('='));
    Rich::from(rows.map(|(name, value)| format!("{name:<12}{value}")).collect::<Vec<_>>().join("\n"))
}
