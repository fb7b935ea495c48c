//! Exactly uniform words, by rejection or by a uniform rank.

use std::fmt;

use num_bigint::BigUint;

use super::options::Listing;
use super::pool::BinaryPool;
use super::source::Blocks;
use crate::counting::SizeCounter;
use crate::oracles::Oracle;
use crate::verbs::{self, Sampler};
use crate::words::{Result, Word};

/// An endless stream of uniform words, from [`Listing::samples`].
#[must_use = "iterators are lazy"]
pub struct Samples<'a, O> {
    listing: &'a Listing<O>,
    sampler: Sampler<Word, BinaryPool, Blocks, SizeCounter<BigUint>>,
}

impl<O: Oracle> Listing<O> {
    /// Independent, exactly uniform words; the same ones for the same listing and `seed`.
    ///
    /// It draws binary words until one is listed, where enough of them are. Otherwise it draws a
    /// rank, which is quick with [keys](Oracle::key) and possible up to 10^11 words without.
    ///
    /// ```
    /// use bubble_core::{Oracle, Word, from_membership};
    ///
    /// let reversible = from_membership(|word| *word >= word.reversed()).words(100)?.weight(30);
    /// let words: Vec<Word> = reversible.samples(7)?.take(3).collect::<Result<_, _>>()?;
    /// assert!(words.iter().all(|word| word.weight() == 30 && *word >= word.reversed()));
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Empty`](crate::Error::Empty). An item is [`TooLarge`](crate::Error::TooLarge) if rejection, the last resort, finds no word
    /// in a fixed number of draws, which take some seconds.
    pub fn samples(&self, seed: u64) -> Result<Samples<'_, O>> {
        Ok(Samples { listing: self, sampler: Sampler::new(self, seed)? })
    }

    /// Like [`samples`](Self::samples), but each word is that of a uniform rank, however rare the
    /// words are. That is quick wherever [`unrank`](Self::unrank) is. A seed gives other words here.
    ///
    /// # Errors
    /// [`Empty`](crate::Error::Empty), or as for [`count`](Self::count).
    pub fn samples_by_rank(&self, seed: u64) -> Result<Samples<'_, O>> {
        Ok(Samples { listing: self, sampler: Sampler::by_rank(self, seed)? })
    }
}

impl<'a, O: Oracle> Samples<'a, O> {
    /// The first `count` different words of this stream.
    ///
    /// ```
    /// use bubble_core::{Oracle, Word, from_membership};
    ///
    /// let all = from_membership(|_| true).words(3)?;
    /// let mut shuffled: Vec<Word> = all.samples(1)?.distinct(8)?.collect::<Result<_, _>>()?;
    /// shuffled.sort();
    /// assert!(shuffled.iter().map(Word::to_u64).eq((0..8).map(Some)));
    /// assert!(all.samples(1)?.distinct(9).is_err());
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`BadParameter`](crate::Error::BadParameter) if the listing has fewer, and [`TooLarge`](crate::Error::TooLarge) if so many would
    /// not fit 2 GiB.
    pub fn distinct(self, count: usize) -> Result<impl Iterator<Item = Result<Word>> + use<'a, O>> {
        verbs::distinct(self.listing, self, count)
    }
}

impl<O: Oracle> Iterator for Samples<'_, O> {
    type Item = Result<Word>;

    fn next(&mut self) -> Option<Result<Word>> {
        Some(self.sampler.next(self.listing))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<O> fmt::Debug for Samples<'_, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Samples").finish_non_exhaustive()
    }
}
