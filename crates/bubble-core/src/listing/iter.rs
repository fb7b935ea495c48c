//! A listing as a standard iterator.

use std::fmt;
use std::iter::FusedIterator;

use super::batch::{Batch, BatchBuffer};
use super::options::Listing;
use super::source::Blocks;
use super::unread::Unread;
use crate::counting::SizeCounter;
use crate::forms::Buffer;
use crate::oracles::Oracle;
use crate::verbs::{self, Counter, Cursor, Measure, Tables, Until};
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
    /// The unread words of up to 64 letters. They stand apart from all that a call may change, so
    /// that a loop can keep its place in a register.
    limbs: Vec<u64>,
    used: usize,
    length: usize,
    /// The letters that a complement flips.
    flipped: u64,
    rest: Box<Rest<O>>,
}

struct Rest<O: Oracle> {
    listing: Listing<O>,
    /// Or the fault that ended it.
    cursor: Result<Cursor<Listing<O>>>,
    tables: Tables<Blocks, SizeCounter<u128>>,
    unread: Unread,
    /// How many words to fetch next. It grows, so that the first words come at once.
    wanted: usize,
    long: Option<Word>,
}

/// A walk that pauses this seldom is as fast as one that does not.
const MOST_WANTED: usize = 512;
/// A block of longer words could take hundreds of megabytes in a batch, so they come one by one.
const LONGEST_IN_BLOCKS: usize = 2048;

impl<O: Oracle> Rest<O> {
    fn new(listing: Listing<O>, cursor: Result<Cursor<Listing<O>>>, unread: Unread) -> Box<Self> {
        Box::new(Self { listing, cursor, tables: Tables::default(), unread, wanted: 1, long: None })
    }

    /// Fetches more words, unless some are unread, or the listing has ended or failed.
    fn fetch(&mut self) {
        let Self { listing, cursor: Ok(cursor), tables, unread, wanted, .. } = self else { return };
        if unread.len() > 0 {
            return;
        }
        if let Err(fault) = cursor.send_own(listing, tables, &mut Until::new(unread, *wanted)) {
            self.cursor = Err(fault);
        }
        // Under a filter, the next word may be hours away.
        if !listing.oracle.is_filtered() && listing.word_length() <= 64 {
            *wanted = MOST_WANTED.min(2 * *wanted);
        }
    }

    /// The next words of up to 64 letters, in exchange for used ones.
    #[inline(never)]
    fn refill(&mut self, mut limbs: Vec<u64>) -> (Vec<u64>, usize) {
        self.fetch();
        limbs.clear();
        self.unread.exchange(limbs, 0)
    }

    #[inline(never)]
    fn next_long(&mut self) -> Option<&Word> {
        self.fetch();
        self.long = self.next_unread();
        self.long.as_ref()
    }

    fn next_unread(&mut self) -> Option<Word> {
        let mut word = self.unread.take(1).words().next()?;
        if self.listing.is_dual() {
            word.invert();
        }
        Some(word)
    }

    fn check(&self) -> Result<()> {
        self.cursor.as_ref().map(drop).map_err(Error::clone)
    }
}

impl<O: Oracle> Words<O> {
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

    /// Adds the next words to `batch`, at least so many until they run out, and counts them.
    ///
    /// # Errors
    /// As for [`try_next`](Self::try_next).
    pub fn fill<B: Batch>(&mut self, batch: B, words: usize) -> Result<(B, usize)> {
        let (mut buffer, mut filled) = (BatchBuffer(batch), 0);
        while filled < words
            && (self.length > LONGEST_IN_BLOCKS || self.size_hint().0 > 0)
            && let Some(word) = self.try_next()?
        {
            buffer.push_word(&word);
            filled += 1;
        }
        let Rest { listing, cursor, tables, .. } = &mut *self.rest;
        let cursor = cursor.as_mut().map_err(|fault| fault.clone())?;
        if filled < words {
            filled += verbs::fill(listing, cursor, tables, &mut buffer, words - filled)?;
        }
        Ok((buffer.0, filled))
    }

    /// Puts all unread words in one place.
    fn settle(&mut self) {
        if self.used < self.limbs.len() {
            (self.limbs, self.used) =
                self.rest.unread.exchange(std::mem::take(&mut self.limbs), self.used);
        }
    }
}

#[inline]
fn or_panic<T>(result: Result<T, impl fmt::Display>) -> T {
    result.unwrap_or_else(|fault| panic!("{fault}"))
}

impl<O: Oracle> Iterator for Words<O> {
    type Item = Word;

    #[inline(always)]
    fn next(&mut self) -> Option<Word> {
        // Not by `try_next`: a word that passes through a `Result` leaves the registers.
        let Some(word) = self.next_before_fault() else {
            or_panic(self.rest.check());
            return None;
        };
        Some(word)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.limbs.len() - self.used + self.rest.unread.len(), None)
    }

    #[inline]
    fn fold<A, F: FnMut(A, Word) -> A>(mut self, initial: A, mut step: F) -> A {
        self.settle();
        let unread = std::iter::from_fn(|| self.rest.next_unread());
        let value = unread.fold(initial, &mut step);
        let Rest { listing, cursor, .. } = *self.rest;
        or_panic(
            listing
                .fold_rest(&mut or_panic(cursor), value, |value, word| step(value, word.clone())),
        )
    }

    fn count(self) -> usize {
        let unread = self.size_hint().0;
        let Rest { listing, cursor, .. } = *self.rest;
        let mut tables = Tables::default();
        // Words that clearly overflow the answer are not passed.
        let mut counter = Counter::new(&listing, &mut tables).limit(u64::MAX - 1);
        match counter.measure(or_panic(cursor), Measure::Words) {
            Ok(Ok(words)) => unread.saturating_add(words),
            Ok(Err(_)) | Err(Error::Overflow | Error::TooLarge(_)) => usize::MAX,
            Err(fault) => panic!("{fault}"),
        }
    }

    fn nth(&mut self, skipped: usize) -> Option<Word> {
        if skipped < self.limbs.len() - self.used {
            self.used += skipped;
        } else {
            self.settle();
            let Rest { listing, cursor, tables, unread, .. } = &mut *self.rest;
            let left = skipped - unread.take(skipped).len();
            if left > 0 {
                let mut counter = Counter::new(listing, tables).limit(u64::MAX);
                let skip = counter.skip(or_panic(cursor.as_mut()), left as u128, unread);
                or_panic(skip.and_then(|skip| Ok(skip?)));
            }
        }
        self.next()
    }
}

impl<O: Oracle> FusedIterator for Words<O> {}

impl<O: Oracle + Clone> Clone for Words<O> {
    fn clone(&self) -> Self {
        let Rest { listing, cursor, unread, .. } = &*self.rest;
        let rest = Rest::new(listing.clone(), cursor.clone(), unread.clone());
        Self { limbs: self.limbs.clone(), rest, ..*self }
    }
}

impl<O: Oracle> fmt::Debug for Words<O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Words").finish_non_exhaustive()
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
        let flipped = if self.is_dual() { leading_ones(length) } else { 0 };
        let cursor = Cursor::new(&self);
        Words {
            limbs: Vec::new(),
            used: 0,
            length,
            flipped,
            rest: Rest::new(self, cursor, Unread::default()),
        }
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
