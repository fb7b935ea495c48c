//! A listing's counts and ranks, and the methods and limits of its jobs.

use bubble_core::verbs::{self, Source};
use bubble_core::{Count, Method, Result, Verb};

use super::options::Listing;
use super::samples::Shuffles;

impl Listing {
    /// The number of words: by the language's formula, else by its keys, else by passing them.
    ///
    /// ```
    /// use bubble_multiset::{Bracelets, Oracle};
    ///
    /// // OEIS A027671.
    /// assert_eq!(Bracelets.words_over(3, 10)?.count::<u64>()?, 3210);
    /// # Ok::<(), bubble_multiset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Overflow`](crate::Error::Overflow) if it does not fit, [`TooLarge`](crate::Error::TooLarge) past the
    /// [`walk_limit`](Self::walk_limit) or that of keys, and those of [`Words::try_next`](crate::Words::try_next).
    pub fn count<C: Count>(&self) -> Result<C> {
        verbs::count(self)
    }

    /// About how many words there are, found quickly. It is exact where a formula gives it.
    ///
    /// # Errors
    /// As for [`Words::try_next`](crate::Words::try_next).
    pub fn estimate(&self) -> Result<u64> {
        Source::estimate(self)
    }

    /// The position of `word`, from 0. Arrangements take polynomial time, and so does a language with
    /// keys over a fixed alphabet. Otherwise the earlier words of its content are passed.
    ///
    /// ```
    /// use bubble_multiset::{All, BigUint, Oracle};
    ///
    /// let listing = All.words(&[100; 4])?;
    /// let rank = BigUint::from(10_u8).pow(200);
    /// assert_eq!(listing.rank::<BigUint>(&listing.unrank(rank.clone())?)?, rank);
    /// # Ok::<(), bubble_multiset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`WrongLength`](crate::Error::WrongLength), [`NotAmong`](crate::Error::NotAmong), and those of [`count`](Self::count).
    pub fn rank<C: Count>(&self, word: &[u8]) -> Result<C> {
        verbs::rank(self, &word.to_vec())
    }

    /// The word at a position, from 0.
    ///
    /// # Errors
    /// [`RankOutOfRange`](crate::Error::RankOutOfRange), and those of [`count`](Self::count).
    pub fn unrank<C: Count>(&self, rank: C) -> Result<Vec<u8>> {
        verbs::unrank(self, rank)
    }

    /// [`rank`](Self::rank) for many words, which share the work. One that is not listed gets `None`.
    ///
    /// # Errors
    /// [`WrongLength`](crate::Error::WrongLength), a letter outside the alphabet, and those of [`count`](Self::count).
    pub fn rank_each<C: Count>(&self, words: &[impl AsRef<[u8]>]) -> Result<Vec<Option<C>>> {
        words.iter().try_for_each(|word| verbs::check_letters(word.as_ref(), self.alphabet()))?;
        verbs::rank_each(self, &Vec::from_iter(words.iter().map(|word| word.as_ref().to_vec())))
    }

    /// [`unrank`](Self::unrank) for many ranks, in one pass. One that is out of range gets `None`.
    ///
    /// # Errors
    /// Those of [`count`](Self::count).
    pub fn unrank_each<C: Count>(&self, ranks: &[C]) -> Result<Vec<Option<Vec<u8>>>> {
        verbs::unrank_each(self, ranks)
    }

    /// Says at once whether the words can be listed in their order.
    ///
    /// # Errors
    /// [`TooLarge`](crate::Error::TooLarge) if they are surely too many to sort, and
    /// [`BadParameter`](crate::Error::BadParameter) for cyclic order.
    pub fn check_limit(&self) -> Result<()> {
        verbs::check_limit(self)
    }

    /// The method that a job would take, and about how much work that is, without doing it.
    ///
    /// # Errors
    /// Those with which the job would be refused before its work.
    pub fn explain(&self, verb: Verb<'_>) -> Result<Method> {
        match verb {
            Verb::Sample => verbs::explain_sampling::<_, Shuffles>(self),
            _ => verbs::explain(self, verb),
        }
    }
}
