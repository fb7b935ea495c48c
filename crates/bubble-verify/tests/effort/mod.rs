//! How hard the tests of all crates try.

/// `quick`, or `thorough` if the environment has `BUBBLE_THOROUGH`, as it has before a release.
pub(crate) fn quick_or_thorough<T>(quick: T, thorough: T) -> T {
    if std::env::var_os("BUBBLE_THOROUGH").is_some() { thorough } else { quick }
}
