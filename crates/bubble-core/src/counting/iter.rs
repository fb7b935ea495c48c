//! A listing as a standard iterator.

use std::fmt;
use std::iter::FusedIterator;

use crate::counting::{Counter, Measure};
use crate::listings::Cursor;
use crate::oracles::{Listing, Oracle};
use crate::words::{Error, Result, Word, leading_ones};

/// The words of a [`Listing`]. `fold` (with all that builds on it), `count` and `nth` take the
/// fast path. `count` gives `usize::MAX` for more words than that, or than the language can
/// count; [`Listing::count`] reports both.
///
/// # Panics
/// The `Iterator` methods panic if the oracle claims more children than a node has, since that
/// is a fault in the program and they cannot report it. They also do so past the
/// [limit](Listing::check_limit) of lexicographic order. [`try_next`](Self::try_next) reports both, and
/// is the way to iterate a listing whose [progress](Listing::progress) may be cancelled.
#[must_use = "iterators are lazy"]
pub struct Words<O: Oracle> {
    /// The held words of up to 64 letters. They stand apart from all that a call may change, so
    /// that a loop can keep its place in a register.
    limbs: Vec<u64>,
    used: usize,
    length: usize,
    /// The letters that a complement flips.
    flipped: u64,
    rest: Box<Rest<O>>,
}

struct Rest<O: Oracle> {
    oracle: O,
    cursor: Cursor<O::State>,
    /// Kept between calls of `nth`.
    counter: Counter<u128>,
    fault: Option<Error>,
    /// How many words to hold next. It grows, so that the first words come at once.
    wanted: usize,
    long: Option<Word>,
}

/// A walk that pauses this seldom is as fast as one that does not.
const MOST_WANTED: usize = 512;

impl<O: Oracle> Rest<O> {
    fn of(listing: Listing<O>) -> Box<Self> {
        let (cursor, counter) = (listing.cursor(), Counter::unlimited(Measure::Words));
        Box::new(Self {
            oracle: listing.oracle,
            cursor,
            counter,
            fault: None,
            wanted: 1,
            long: None,
        })
    }

    /// Holds more words, unless the listing has ended or failed.
    fn hold(&mut self) {
        if self.cursor.held.len() == 0 && self.fault.is_none() {
            self.fault = self.cursor.hold(&self.oracle, self.wanted).err();
            // Under a filter, the next word may be hours away.
            if !self.oracle.is_filtered() {
                self.wanted = MOST_WANTED.min(2 * self.wanted);
            }
        }
    }

    /// The next words of up to 64 letters, in exchange for used ones.
    #[inline(never)]
    fn refill(&mut self, mut limbs: Vec<u64>) -> (Vec<u64>, usize) {
        self.hold();
        limbs.clear();
        self.cursor.held.exchange(limbs, 0)
    }

    #[inline(never)]
    fn next_long(&mut self) -> Option<&Word> {
        self.hold();
        self.long = self.cursor.next_held();
        self.long.as_ref()
    }

    fn check(&self) -> Result<()> {
        self.fault.clone().map_or(Ok(()), Err)
    }
}

impl<O: Oracle> Words<O> {
    pub(crate) fn word_length(&self) -> usize {
        self.length
    }

    /// The next word, or the oracle's fault.
    ///
    /// # Errors
    /// A faulty oracle's [`Error::TooManyChildren`], or [`Error::TooLarge`] if the words are too many
    /// to [sort](crate::Order::Lex). Every later call gives it again.
    #[inline]
    pub fn try_next(&mut self) -> Result<Option<Word>> {
        self.next_before_fault()
            .map_or_else(|| self.rest.check().map(|()| None), |word| Ok(Some(word)))
    }

    #[inline(always)]
    fn next_before_fault(&mut self) -> Option<Word> {
        if self.used >= self.limbs.len() {
            if self.length > 64 {
                let word = self.rest.next_long().map(Word::copied_in_place);
                // Every way round a loop then knows this value, and none has to load it.
                self.used = 0;
                return word;
            }
            (self.limbs, self.used) = self.rest.refill(std::mem::take(&mut self.limbs));
        }
        let limb = *self.limbs.get(self.used)?;
        self.used += 1;
        Some(Word::short(limb ^ self.flipped, self.length))
    }

    /// The oracle, and the cursor with all words that are left.
    pub(crate) fn parts(&mut self) -> Result<(&O, &mut Cursor<O::State>)> {
        self.rest.check()?;
        self.settle();
        Ok((&self.rest.oracle, &mut self.rest.cursor))
    }

    /// Gives the cursor its words back.
    fn settle(&mut self) {
        sound(self.rest.check());
        if self.used < self.limbs.len() {
            (self.limbs, self.used) =
                self.rest.cursor.held.exchange(std::mem::take(&mut self.limbs), self.used);
        }
    }
}

#[inline]
fn sound<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|fault| panic!("{fault}"))
}

impl<O: Oracle> Iterator for Words<O> {
    type Item = Word;

    #[inline(always)]
    fn next(&mut self) -> Option<Word> {
        // Not by `try_next`: a word that passes through a `Result` leaves the registers.
        let Some(word) = self.next_before_fault() else {
            sound(self.rest.check());
            return None;
        };
        Some(word)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.limbs.len() - self.used + self.rest.cursor.held.len(), None)
    }

    #[inline]
    fn fold<A, F: FnMut(A, Word) -> A>(mut self, initial: A, mut step: F) -> A {
        self.settle();
        let Rest { oracle, cursor, .. } = *self.rest;
        sound(cursor.fold(&oracle, initial, |value, word| step(value, word.clone())))
    }

    fn count(mut self) -> usize {
        self.settle();
        match Counter::unlimited(Measure::Words).measure(&self.rest.oracle, self.rest.cursor) {
            Err(Error::Overflow | Error::TooLarge(_)) => usize::MAX,
            count => sound(count),
        }
    }

    fn nth(&mut self, skipped: usize) -> Option<Word> {
        if skipped < self.limbs.len() - self.used {
            self.used += skipped;
        } else {
            self.settle();
            let Rest { oracle, cursor, counter, .. } = &mut *self.rest;
            sound(counter.skip(oracle, cursor, skipped as u128));
        }
        self.next()
    }
}

impl<O: Oracle> FusedIterator for Words<O> {}

impl<O: Oracle + Clone> Clone for Words<O> {
    fn clone(&self) -> Self {
        let Rest { oracle, cursor, fault, wanted, .. } = &*self.rest;
        let (oracle, cursor, fault) = (oracle.clone(), cursor.clone(), fault.clone());
        let rest = Rest {
            oracle,
            cursor,
            counter: Counter::unlimited(Measure::Words),
            fault,
            wanted: *wanted,
            long: None,
        };
        Self { limbs: self.limbs.clone(), rest: Box::new(rest), ..*self }
    }
}

impl<O: Oracle> fmt::Debug for Words<O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Words").field("near", &self.rest.cursor.path.word).finish_non_exhaustive()
    }
}

impl<O: Oracle> Listing<O> {
    /// The words, one at a time.
    #[inline(always)]
    pub fn iter(&self) -> Words<&O> {
        self.by_ref().into_iter()
    }
}

impl<O: Oracle> IntoIterator for Listing<O> {
    type Item = Word;
    type IntoIter = Words<O>;

    #[inline(always)]
    fn into_iter(self) -> Words<O> {
        let length = self.settings.length;
        let flipped = if self.settings.dual { leading_ones(length) } else { 0 };
        Words { limbs: Vec::new(), used: 0, length, flipped, rest: Rest::of(self) }
    }
}

impl<'a, O: Oracle> IntoIterator for &'a Listing<O> {
    type Item = Word;
    type IntoIter = Words<&'a O>;

    #[inline(always)]
    fn into_iter(self) -> Words<&'a O> {
        self.iter()
    }
}
