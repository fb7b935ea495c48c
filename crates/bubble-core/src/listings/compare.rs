//! Several listings side by side.

use std::fmt;

use crate::oracles::{Listing, Oracle, Settings};
use crate::words::{Error, Result, Word};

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
#[derive(Default)]
#[must_use = "iterators are lazy"]
pub struct Comparison<'a> {
    /// The first listing's, whose length and order the others share.
    settings: Option<&'a Settings>,
    columns: Vec<Column<'a>>,
}

type Advance<'a> = Box<dyn FnMut() -> Result<Option<Word>> + 'a>;

struct Column<'a> {
    /// As the oracle sees it, since the order is defined before any complement.
    next: Option<Word>,
    advance: Advance<'a>,
}

/// One word of a [`Comparison`], and the listings that hold it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row {
    word: Word,
    listings: u64,
}

/// The sizes and overlaps of a [`Comparison`]'s listings, which are numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    /// For each set of listings that some word lies in: its first row, and its number of words.
    groups: Vec<(Row, u64)>,
}

impl<'a> Comparison<'a> {
    /// The most listings that one comparison takes.
    pub const MAX_LISTINGS: usize = 64;

    /// A comparison with no listing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a listing.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if it differs from the first in length, order, direction or
    /// duality, or is one too many.
    pub fn with<O: Oracle>(mut self, listing: &'a Listing<O>) -> Result<Self> {
        let shape = |settings: &Settings| {
            (settings.length, settings.order, settings.reversed, settings.dual)
        };
        if shape(self.settings.get_or_insert(&listing.settings)) != shape(&listing.settings) {
            let reason = "compared listings must agree in length, order, direction and duality";
            return Err(Error::BadParameter(reason.into()));
        }
        if self.columns.len() == Self::MAX_LISTINGS {
            return Err(Error::BadParameter(format!(
                "compare at most {} listings",
                Self::MAX_LISTINGS
            )));
        }
        let mut cursor = listing.cursor();
        cursor.dual = false;
        let mut advance: Advance<'a> = Box::new(move || cursor.next(&listing.oracle));
        self.columns.push(Column { next: advance()?, advance });
        Ok(self)
    }

    /// Runs to the end, and keeps only the totals.
    ///
    /// # Errors
    /// [`Error::TooManyChildren`], from a faulty oracle only.
    pub fn summary(self) -> Result<Summary> {
        self.collect()
    }
}

impl FromIterator<Row> for Summary {
    fn from_iter<I: IntoIterator<Item = Row>>(rows: I) -> Self {
        let mut groups: Vec<(Row, u64)> = Vec::new();
        for row in rows {
            match groups.iter_mut().find(|(first, _)| first.listings == row.listings) {
                Some((_, words)) => *words += 1,
                None => groups.push((row, 1)),
            }
        }
        Self { groups }
    }
}

impl Iterator for Comparison<'_> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Result<Row>> {
        let settings = self.settings?;
        let candidates = self.columns.iter().filter_map(|column| column.next.as_ref());
        let earlier = |a, b| a == b || settings.compare(a, b).is_lt();
        let word = candidates.reduce(|a, b| if earlier(a, b) { a } else { b })?.clone();
        let mut listings = 0;
        for (index, column) in self.columns.iter_mut().enumerate() {
            if column.next.take_if(|next| *next == word).is_some() {
                listings |= 1 << index;
                match (column.advance)() {
                    Ok(next) => column.next = next,
                    Err(fault) => return Some(Err(fault)),
                }
            }
        }
        Some(Ok(Row { word: settings.translate(&word), listings }))
    }
}

impl fmt::Debug for Comparison<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Comparison").field("listings", &self.columns.len()).finish_non_exhaustive()
    }
}

impl Row {
    /// The word.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// Whether the listing with this number, from 0, holds the word.
    pub fn is_in(&self, listing: usize) -> bool {
        listing < Comparison::MAX_LISTINGS && self.listings >> listing & 1 == 1
    }
}

impl Summary {
    /// The number of words in a listing.
    pub fn size(&self, listing: usize) -> u64 {
        self.common(listing, listing)
    }

    /// The number of words in both of two listings.
    pub fn common(&self, a: usize, b: usize) -> u64 {
        let shared = self.groups.iter().filter(|(row, _)| row.is_in(a) && row.is_in(b));
        shared.map(|(_, words)| words).sum()
    }

    /// The first word of `listing` that `other` lacks. `None` means that `other` includes it.
    pub fn first_only_in(&self, listing: usize, other: usize) -> Option<&Word> {
        let mut rows = self.groups.iter().map(|(row, _)| row);
        rows.find(|row| row.is_in(listing) && !row.is_in(other)).map(Row::word)
    }
}
