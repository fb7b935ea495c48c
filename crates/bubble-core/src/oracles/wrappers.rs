//! The oracles that the trait's own methods return. `combinators` says how they work.

use std::fmt;

/// The words in both of two languages, from [`Oracle::intersection`](crate::Oracle::intersection).
///
/// ```
/// use bubble_core::{Oracle, from_membership};
///
/// let starts_with_one = from_membership(|word| word.get(0) == Some(true));
/// let light = from_membership(|word| word.weight() <= 2);
/// assert_eq!(starts_with_one.intersection(light).words(4)?.count::<u64>()?, 4);
/// assert_eq!(starts_with_one.union(light).words(4)?.count::<u64>()?, 15);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Intersection<A, B>(pub(crate) A, pub(crate) B);

/// The words in either of two languages, from [`Oracle::union`](crate::Oracle::union).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Union<A, B>(pub(crate) A, pub(crate) B);

/// The words that are not in a language, from [`Oracle::negation`](crate::Oracle::negation).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Negation<O>(pub(crate) O);

/// The words of a language that pass a test, from [`Oracle::filter`](crate::Oracle::filter) or
/// [`Listing::filter`](crate::Listing::filter).
#[derive(Clone, Copy)]
pub struct Filtered<O, F> {
    pub(crate) oracle: O,
    pub(crate) test: F,
    /// Whether the test wants the words with 0 and 1 exchanged.
    pub(crate) sees_dual: bool,
}

impl<O: fmt::Debug, F> fmt::Debug for Filtered<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Filtered").field("oracle", &self.oracle).finish_non_exhaustive()
    }
}
