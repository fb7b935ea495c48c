//! A listing cut into independent parts.

use bubble_core::Result;
use bubble_core::verbs::{self, Measure};

use super::options::Listing;

/// A listing cut into up to about a thousand runs of subtrees, which can be counted apart: on
/// threads, or between checkpoints. The cuts are the same on every machine.
///
/// ```
/// use bubble_multiset::{Oracle, PrefixNormal};
///
/// let parts = PrefixNormal.words_over(3, 8)?.parts()?;
/// let total: u128 = (0..parts.len()).map(|part| parts.count(part)).sum::<Result<_, _>>()?;
/// assert_eq!(total, 1133);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
#[derive(Debug)]
pub struct Parts {
    listing: Listing,
    parts: verbs::Parts<Listing>,
}

impl Listing {
    /// Cuts the listing into [`Parts`], in its order.
    ///
    /// # Errors
    /// [`TooLarge`](crate::Error::TooLarge) past the [`walk_limit`](Self::walk_limit), and [`BadParameter`](crate::Error::BadParameter) in
    /// lexicographic order, which keeps no subtree together.
    pub fn parts(&self) -> Result<Parts> {
        Ok(Parts { listing: self.clone(), parts: verbs::Parts::new(self)?? })
    }
}

impl Parts {
    /// The number of parts.
    pub fn len(&self) -> usize {
        self.parts.walks().len()
    }

    /// Whether there is no part, and so no word.
    pub fn is_empty(&self) -> bool {
        self.parts.walks().is_empty()
    }

    /// The number of words in a part, found block by block.
    ///
    /// # Errors
    /// [`BadParameter`](crate::Error::BadParameter) past the last part, and those of [`Words::try_next`](crate::Words::try_next).
    pub fn count(&self, part: usize) -> Result<u128> {
        self.parts.measure(&self.listing, part, Measure::Words)
    }

    /// The sum of the lengths of its words' [prefixes](crate::Node::prefix), before any `dual`.
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    pub fn sum_critical_prefixes(&self, part: usize) -> Result<u128> {
        self.parts.measure(&self.listing, part, Measure::CriticalPrefixes)
    }
}
