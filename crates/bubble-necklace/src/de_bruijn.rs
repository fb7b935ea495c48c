//! Fixed-weight de Bruijn cycles.

use std::iter::FusedIterator;
use std::ops::Range;

use bubble_core::{Error, Oracle, Result, Word, Words};

use crate::Necklaces;
use crate::rotation::Rule;

/// The letters of a cycle whose windows of `length - 1` letters are the words with `weight` or
/// `weight - 1` 1s, once each. It has one letter for each word of that length and weight.
///
/// ```
/// use bubble_necklace::{DeBruijn, Word};
///
/// let cycle: Word = DeBruijn::new(6, 3)?.collect();
/// assert_eq!(cycle.to_string(), "11100011001010110100");
/// # Ok::<(), bubble_necklace::Error>(())
/// ```
///
/// It joins the necklaces' aperiodic prefixes in reverse cool-lex order, and holds one at a time.
///
/// Source: Ruskey, Sawada and Williams, *De Bruijn sequences for fixed-weight binary strings*
/// (2012).
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct DeBruijn {
    necklaces: Words<Necklaces>,
    /// The lengths below the necklaces' own that an aperiodic prefix can have, rising.
    periods: Vec<usize>,
    necklace: Word,
    unread: Range<usize>,
}

impl DeBruijn {
    /// The cycle for the words of this length and weight. A weight above the length has no letter.
    ///
    /// # Errors
    /// [`Error::BadParameter`] for length 0, and those of [`Listing::new`](crate::Listing::new).
    pub fn new(length: usize, weight: usize) -> Result<Self> {
        if length == 0 {
            let reason = "a de Bruijn cycle needs a length of at least 1";
            return Err(Error::BadParameter(reason.into()));
        }
        let necklaces = Necklaces.words(length)?.weight(weight).reversed().into_iter();
        let fits = |&period: &usize| {
            length.is_multiple_of(period) && weight.is_multiple_of(length / period)
        };
        let periods = (1..length).filter(fits).collect();
        Ok(Self { necklaces, periods, necklace: Word::default(), unread: 0..0 })
    }
}

impl Iterator for DeBruijn {
    type Item = bool;

    #[inline]
    fn next(&mut self) -> Option<bool> {
        if self.unread.is_empty() {
            self.necklace = self.necklaces.next()?;
            let (window, len) = (|start| self.necklace.window(start), self.necklace.len());
            let repeats =
                |&period: &usize| Rule::Necklace.compare(window, [0, period, len]).is_eq();
            self.unread = 0..self.periods.iter().copied().find(repeats).unwrap_or(len);
        }
        self.necklace.get(self.unread.next()?)
    }
}

impl FusedIterator for DeBruijn {}
