//! The bounds that keep checking quick on any input. All are well above real use.

/// Synonyms and subtypes in a row, and likewise component types that extend each other.
pub(crate) const LONGEST_DERIVATION: usize = 256;
pub(crate) const LONGEST_ARRAY: i64 = 1 << 24;
/// Each element of an array of timers or ports is made by code of its own.
pub(crate) const MOST_RESOURCES: usize = 10_000;
/// In a list that stands for several indices.
pub(crate) const MOST_INDICES: usize = 64;
/// Reading a longer integer would take quadratic time, and the runtime would refuse it.
pub(crate) const MOST_DIGITS: usize = 100_000;
/// Uses of local templates with parameters in one definition, with the uses inside those.
pub(crate) const MOST_EXPANSIONS: usize = 10_000;
/// Larger results are left to run time, so that constants built from constants cannot explode.
pub(crate) const LARGEST_FOLDED: usize = 50_000;

/// Runs a query that may start others, as far as definitions depend on each other.
pub(crate) fn with_stack<T>(query: impl FnOnce() -> T) -> T {
    // Enough for the deepest expression that the parser lets through.
    const RESERVE: usize = 32 << 20;
    stacker::maybe_grow(RESERVE, 2 * RESERVE, query)
}
