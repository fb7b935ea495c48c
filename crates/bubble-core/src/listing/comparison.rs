//! Several listings side by side.

use super::options::Listing;
use crate::oracles::Oracle;
use crate::verbs::{MAX_LISTINGS, Merge, Row, Summary};
use crate::words::{Result, Word};

/// The words of several listings, merged in their common order. It holds one word of each.
///
/// ```
/// use bubble_core::{Comparison, Oracle, from_membership};
///
/// let all = from_membership(|_| true).words(4)?;
/// let reversible = from_membership(|word| *word >= word.reversed()).words(4)?;
/// let summary = Comparison::new().with(&all)?.with(&reversible)?.summary()?;
/// assert_eq!((summary.size(0), summary.size(1), summary.common(0, 1)), (16, 10, 10));
/// assert_eq!(summary.first_only_in(0, 1), Some(&"0010".parse()?));
/// assert_eq!(summary.first_only_in(1, 0), None);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Debug, Default)]
#[must_use = "iterators are lazy"]
pub struct Comparison<'a>(Merge<'a, Word>);

impl<'a> Comparison<'a> {
    /// The most listings that one comparison takes.
    pub const MAX_LISTINGS: usize = MAX_LISTINGS;

    /// A comparison with no listing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a listing.
    ///
    /// # Errors
    /// [`BadParameter`](crate::Error::BadParameter) if it differs from the first in length, order, direction or
    /// duality, or is one too many.
    pub fn with<O: Oracle>(mut self, listing: &'a Listing<O>) -> Result<Self> {
        let mut words = listing.iter();
        self.0.add(listing, move || words.try_next())?;
        Ok(self)
    }

    /// Runs to the end, and keeps only the totals.
    ///
    /// # Errors
    /// [`TooManyChildren`](crate::Error::TooManyChildren), from a faulty oracle only.
    pub fn summary(self) -> Result<Summary> {
        self.collect()
    }
}

impl Iterator for Comparison<'_> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Result<Row>> {
        self.0.next()
    }
}
