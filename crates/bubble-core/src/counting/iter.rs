//! A listing as a standard iterator.

use std::fmt;
use std::iter::FusedIterator;

use crate::counting::{Counter, Measure};
use crate::listings::Cursor;
use crate::oracles::{Listing, Oracle};
use crate::words::{Error, Result, Word};

/// The words of a [`Listing`]. `fold` (with all that builds on it), `count` and `nth` take the
/// fast path. `count` gives `usize::MAX` for more words than that, or than the language can
/// count; [`Listing::count`] reports both.
///
/// # Panics
/// The `Iterator` methods panic if the oracle claims more children than a node has, since that
/// is a fault in the program and they cannot report it. They also do so past the
/// [limit](Listing::check_limit) of lexicographic order. [`try_next`](Self::try_next) reports both.
#[must_use = "iterators are lazy"]
pub struct Words<O: Oracle> {
    oracle: O,
    cursor: Cursor<O::State>,
    /// Kept between calls of `nth`.
    counter: Counter<u128>,
    fault: Option<Error>,
}

impl<O: Oracle> Words<O> {
    /// The next word, or the oracle's fault.
    ///
    /// # Errors
    /// A faulty oracle's [`Error::TooManyChildren`], or [`Error::TooLarge`] if the words are too many
    /// to [sort](crate::Order::Lex). Every later call gives it again.
    #[inline]
    pub fn try_next(&mut self) -> Result<Option<Word>> {
        if self.cursor.held.len() == 0 {
            self.refill()?;
        }
        Ok(self.cursor.next_held())
    }

    #[inline(never)]
    fn refill(&mut self) -> Result<()> {
        if self.fault.is_none() {
            self.fault = self.cursor.hold_next_block(&self.oracle).err();
        }
        self.check()
    }

    fn check(&self) -> Result<()> {
        self.fault.clone().map_or(Ok(()), Err)
    }
}

#[inline]
fn sound<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|fault| panic!("{fault}"))
}

impl<O: Oracle> Iterator for Words<O> {
    type Item = Word;

    #[inline]
    fn next(&mut self) -> Option<Word> {
        // Not by `try_next`: a word that passes through a `Result` leaves the registers.
        if self.cursor.held.len() == 0 {
            sound(self.refill());
        }
        self.cursor.next_held()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.cursor.held.len(), None)
    }

    #[inline]
    fn fold<A, F: FnMut(A, Word) -> A>(self, initial: A, mut step: F) -> A {
        sound(self.check());
        sound(self.cursor.fold(&self.oracle, initial, |value, word| step(value, word.clone())))
    }

    fn count(self) -> usize {
        sound(self.check());
        match Counter::unlimited(Measure::Words).measure(&self.oracle, self.cursor) {
            Err(Error::Overflow | Error::TooLarge(_)) => usize::MAX,
            count => sound(count),
        }
    }

    fn nth(&mut self, skipped: usize) -> Option<Word> {
        sound(self.check());
        sound(self.counter.skip(&self.oracle, &mut self.cursor, skipped as u128));
        self.next()
    }
}

impl<O: Oracle> FusedIterator for Words<O> {}

impl<O: Oracle + Clone> Clone for Words<O> {
    fn clone(&self) -> Self {
        Self {
            oracle: self.oracle.clone(),
            cursor: self.cursor.clone(),
            counter: Counter::unlimited(Measure::Words),
            fault: self.fault.clone(),
        }
    }
}

impl<O: Oracle> fmt::Debug for Words<O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Words").field("near", &self.cursor.path.word).finish_non_exhaustive()
    }
}

impl<O: Oracle> Listing<O> {
    /// The words, one at a time.
    pub fn iter(&self) -> Words<&O> {
        self.by_ref().into_iter()
    }
}

impl<O: Oracle> IntoIterator for Listing<O> {
    type Item = Word;
    type IntoIter = Words<O>;

    fn into_iter(self) -> Words<O> {
        Words {
            cursor: self.cursor(),
            oracle: self.oracle,
            counter: Counter::unlimited(Measure::Words),
            fault: None,
        }
    }
}

impl<'a, O: Oracle> IntoIterator for &'a Listing<O> {
    type Item = Word;
    type IntoIter = Words<&'a O>;

    fn into_iter(self) -> Words<&'a O> {
        self.iter()
    }
}
