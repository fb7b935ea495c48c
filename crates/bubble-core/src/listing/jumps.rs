//! From a word to its rank, and back.

use super::options::Listing;
use crate::oracles::Oracle;
use crate::verbs;
use crate::words::{Count, Result, Word};

impl<O: Oracle> Listing<O> {
    /// How many words come before `word`.
    ///
    /// With [keys](Oracle::key) or [sizes](Oracle::sizes) it takes polynomial time. Without, it
    /// passes the earlier words of that weight block by block, and those of other weights too
    /// unless there is a formula.
    ///
    /// ```
    /// use bubble_core::{Oracle, from_membership};
    ///
    /// let all = from_membership(|_| true).words(4)?.weight(2);
    /// assert_eq!(all.rank::<u64>(&"0011".parse()?)?, 3);
    /// assert_eq!(all.unrank(3_u64)?.to_string(), "0011");
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`WrongLength`](crate::Error::WrongLength), [`NotListed`](crate::Error::NotListed), or as for [`count`](Self::count).
    pub fn rank<C: Count>(&self, word: &Word) -> Result<C> {
        verbs::rank(self, word)
    }

    /// The [`rank`](Self::rank) of each word, or `None` for one that is not listed. They share one
    /// table, or else about one pass over the listing.
    ///
    /// ```
    /// use bubble_core::{Oracle, from_membership};
    ///
    /// let all = from_membership(|_| true).words(4)?.weight(2);
    /// let words = ["0011".parse()?, "1111".parse()?, "0110".parse()?];
    /// assert_eq!(all.rank_each::<u64>(&words)?, [Some(3), None, Some(0)]);
    /// assert_eq!(all.unrank_each(&[3_u64, 6])?, [Some(words[0].clone()), None]);
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`WrongLength`](crate::Error::WrongLength), or as for [`count`](Self::count).
    pub fn rank_each<C: Count>(&self, words: &[Word]) -> Result<Vec<Option<C>>> {
        verbs::rank_each(self, words)
    }

    /// The word that has `rank` words before it, at the cost of [`rank`](Self::rank).
    ///
    /// # Errors
    /// [`RankOutOfRange`](crate::Error::RankOutOfRange), or [`TooLarge`](crate::Error::TooLarge) past the
    /// [`walk_limit`](Self::walk_limit).
    pub fn unrank<C: Count>(&self, rank: C) -> Result<Word> {
        verbs::unrank(self, rank)
    }

    /// The word of each rank, or `None` for one that is out of range. They share one table, or
    /// else one pass over the listing.
    ///
    /// # Errors
    /// [`TooLarge`](crate::Error::TooLarge) past the [`walk_limit`](Self::walk_limit).
    pub fn unrank_each<C: Count>(&self, ranks: &[C]) -> Result<Vec<Option<Word>>> {
        verbs::unrank_each(self, ranks)
    }
}
