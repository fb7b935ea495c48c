//! Several listings, merged in their common order.

use std::cmp::Ordering;
use std::fmt;

use super::members::compare;
use super::seam::Source;
use crate::words::{Error, Order, Result, Word};

pub(crate) const MAX_LISTINGS: usize = 64;

type Stream<'a, W> = Box<dyn FnMut() -> Result<Option<W>> + 'a>;
type Compare<'a, W> = Box<dyn Fn(&W, &W) -> Ordering + 'a>;
/// A listing's length, alphabet, order, direction and duality.
type Arrangement = (usize, usize, Order, bool, bool);

/// A [`Comparison`](crate::Comparison) of listings over any one alphabet.
#[derive(Default)]
pub struct Merge<'a, W> {
    /// Those of the first listing.
    order: Option<(Arrangement, Compare<'a, W>)>,
    /// Each with its next word.
    streams: Vec<(Option<W>, Stream<'a, W>)>,
}

/// One word of a [`Comparison`](crate::Comparison), and the listings that hold it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row<W = Word> {
    word: W,
    listings: u64,
}

/// The sizes and overlaps of a [`Comparison`](crate::Comparison)'s listings, which are numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary<W = Word> {
    /// For each set of listings that some word lies in: its first row, and its number of words.
    groups: Vec<(Row<W>, u64)>,
}

impl<'a, W> Merge<'a, W> {
    /// Adds a listing, whose words `next` gives as they come out.
    ///
    /// # Errors
    /// As for [`Comparison::with`](crate::Comparison::with).
    pub fn add<S: Source<Word = W>>(
        &mut self,
        source: &'a S,
        mut next: impl FnMut() -> Result<Option<W>> + 'a,
    ) -> Result<()> {
        let options = source.options();
        let own = (
            source.word_length(),
            source.alphabet(),
            options.order,
            options.reversed,
            options.dual,
        );
        let (first, _) =
            self.order.get_or_insert_with(|| (own, Box::new(|a, b| compare(source, a, b))));
        if own != *first {
            let reason =
                "compared listings must agree in length, letters, order, direction and duality";
            return Err(Error::BadParameter(reason.into()));
        }
        if self.streams.len() == MAX_LISTINGS {
            return Err(Error::BadParameter(format!("compare at most {MAX_LISTINGS} listings")));
        }
        self.streams.push((next()?, Box::new(next)));
        Ok(())
    }
}

impl<W: Clone + Eq> Iterator for Merge<'_, W> {
    type Item = Result<Row<W>>;

    fn next(&mut self) -> Option<Result<Row<W>>> {
        let (_, compare) = self.order.as_ref()?;
        let candidates = self.streams.iter().filter_map(|(next, _)| next.as_ref());
        let word =
            candidates.reduce(|a, b| if a == b || compare(a, b).is_lt() { a } else { b })?.clone();
        let mut listings = 0;
        for (index, (next, advance)) in self.streams.iter_mut().enumerate() {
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
        f.debug_tuple("Merge").field(&self.streams.len()).finish()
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
        listing < MAX_LISTINGS && self.listings >> listing & 1 == 1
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
