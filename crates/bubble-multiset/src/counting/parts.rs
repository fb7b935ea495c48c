//! A listing cut into independent parts.

use std::sync::{Mutex, PoisonError};

use bubble_core::internal::too_many_words;
use bubble_core::{Error, Order, Result};

use crate::listing::Stream;
use crate::tree::Stretch;
use crate::{Listing, Node, Rows};

/// Checkpoints name parts by number, so these two stay as they are.
const PARTS: f64 = 1024.0;
const LEAST_ARRANGEMENTS: f64 = 65_536.0;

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
    stretches: Vec<Stretch>,
    /// One part is too short to earn its tables, so they pass from part to part.
    spare: Mutex<Vec<Stream>>,
}

impl Listing {
    /// Cuts the listing into [`Parts`], in its order.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past the [`walk_limit`](Self::walk_limit), and [`Error::BadParameter`] in
    /// lexicographic order, which keeps no subtree together.
    pub fn parts(&self) -> Result<Parts> {
        if self.order == Order::Lex {
            return Err(Error::BadParameter("a sorted listing has no parts".into()));
        }
        let (arrangements, limit) = (self.contents().rough_arrangements(), self.walk_limit as f64);
        if arrangements > limit && self.ahead(limit)?.nodes > limit {
            return Err(too_many_words(self.walk_limit, false));
        }
        let (mut cursor, mut stretches) = (self.cursor()?, Vec::new());
        while let Some((stretch, _)) = cursor.cut(LEAST_ARRANGEMENTS.max(arrangements / PARTS))? {
            stretches.push(stretch);
        }
        Ok(Parts { listing: self.clone(), stretches, spare: Mutex::default() })
    }
}

impl Parts {
    /// The number of parts.
    pub fn len(&self) -> usize {
        self.stretches.len()
    }

    /// Whether there is no part, and so no word.
    pub fn is_empty(&self) -> bool {
        self.stretches.is_empty()
    }

    /// The number of words in a part, found block by block.
    ///
    /// # Errors
    /// [`Error::BadParameter`] past the last part, and those of [`Words::try_next`](crate::Words::try_next).
    pub fn count(&self, part: usize) -> Result<u128> {
        self.sum(part, &mut |piece| piece.len())
    }

    /// The sum of the lengths of its words' [prefixes](Node::prefix), before any `dual`.
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    pub fn sum_critical_prefixes(&self, part: usize) -> Result<u128> {
        let listing = self.listing.clone();
        let mut rows =
            Rows::new().fitted(&if listing.is_dual() { listing.dual() } else { listing });
        self.sum(part, &mut |piece| {
            rows.truncate(0);
            rows.push(piece);
            rows.iter().map(|word| Node::new(word).prefix_len).sum()
        })
    }

    fn sum(
        &self,
        part: usize,
        measure: &mut dyn FnMut(crate::listing::Piece<'_>) -> usize,
    ) -> Result<u128> {
        let lacking = || {
            Error::BadParameter(format!(
                "there is no part {part} among {}, numbered from 0",
                self.len()
            ))
        };
        let (stretch, mut sum) = (self.stretches.get(part).ok_or_else(lacking)?, 0);
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let taken = spare().pop();
        let mut stream = taken.map_or_else(|| Stream::unsorted(&self.listing), Ok)?;
        for cursor in stretch.clone() {
            stream.cursor = cursor?;
            while let Some(piece) = stream.next()? {
                sum += measure(piece) as u128;
            }
        }
        spare().push(stream);
        Ok(sum)
    }
}
