//! Several listings side by side.

use std::cmp::Ordering;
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
    merge: Merge<'a, Word>,
}

type Advance<'a, W> = Box<dyn FnMut() -> Result<Option<W>> + 'a>;

/// Streams of words in one order, each with its next word.
#[derive(Default)]
pub struct Merge<'a, W>(Vec<(Option<W>, Advance<'a, W>)>);

/// One word of a [`Comparison`], and the listings that hold it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row<W = Word> {
    word: W,
    listings: u64,
}

/// The sizes and overlaps of a [`Comparison`]'s listings, which are numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary<W = Word> {
    /// For each set of listings that some word lies in: its first row, and its number of words.
    groups: Vec<(Row<W>, u64)>,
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
        // The order is defined before any complement.
        let mut cursor = listing.cursor();
        cursor.dual = false;
        self.merge.add(move || cursor.next(&listing.oracle))?;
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

impl<W> FromIterator<Row<W>> for Summary<W> {
    fn from_iter<I: IntoIterator<Item = Row<W>>>(rows: I) -> Self {
        let mut groups: Vec<(Row<W>, u64)> = Vec::new();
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
        let row = self.merge.next(|a, b| settings.compare(a, b))?;
        Some(row.map(|row| row.map(|word| settings.translate(&word))))
    }
}

impl<'a, W: Clone + Eq> Merge<'a, W> {
    /// Adds a stream.
    pub fn add(&mut self, mut advance: impl FnMut() -> Result<Option<W>> + 'a) -> Result<()> {
        if self.0.len() == Comparison::MAX_LISTINGS {
            let reason = format!("compare at most {} listings", Comparison::MAX_LISTINGS);
            return Err(Error::BadParameter(reason));
        }
        self.0.push((advance()?, Box::new(advance)));
        Ok(())
    }

    /// The earliest word, and the streams that hold it.
    pub fn next(&mut self, compare: impl Fn(&W, &W) -> Ordering) -> Option<Result<Row<W>>> {
        let candidates = self.0.iter().filter_map(|(next, _)| next.as_ref());
        let word =
            candidates.reduce(|a, b| if a == b || compare(a, b).is_lt() { a } else { b })?.clone();
        let mut listings = 0;
        for (index, (next, advance)) in self.0.iter_mut().enumerate() {
            if next.take_if(|next| *next == word).is_some() {
                listings |= 1 << index;
                match advance() {
                    Ok(word) => *next = word,
                    Err(fault) => return Some(Err(fault)),
                }
            }
        }
        Some(Ok(Row { word, listings }))
    }
}

impl<W> fmt::Debug for Merge<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Merge").field(&self.0.len()).finish()
    }
}

impl fmt::Debug for Comparison<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Comparison").field("listings", &self.merge.0.len()).finish_non_exhaustive()
    }
}

impl<W> Row<W> {
    /// The same row with its word in another form.
    pub fn map<V>(self, convert: impl FnOnce(W) -> V) -> Row<V> {
        Row { word: convert(self.word), listings: self.listings }
    }

    /// The word.
    pub fn word(&self) -> &W {
        &self.word
    }

    /// Whether the listing with this number, from 0, holds the word.
    pub fn is_in(&self, listing: usize) -> bool {
        listing < Comparison::MAX_LISTINGS && self.listings >> listing & 1 == 1
    }
}

impl<W> Summary<W> {
    /// The same summary with its words in another form.
    pub fn map<V>(self, convert: impl Fn(W) -> V) -> Summary<V> {
        Summary {
            groups: self
                .groups
                .into_iter()
                .map(|(row, words)| (row.map(&convert), words))
                .collect(),
        }
    }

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
    pub fn first_only_in(&self, listing: usize, other: usize) -> Option<&W> {
        let mut rows = self.groups.iter().map(|(row, _)| row);
        rows.find(|row| row.is_in(listing) && !row.is_in(other)).map(Row::word)
    }
}
