//! From a word to its rank, and back.

use super::{Counter, Measure};
use crate::cursor::Cursor;
use crate::listing::Settings;
use crate::{Count, Error, Listing, Oracle, Result, Word};

impl<O: Oracle> Listing<O> {
    /// How many words come before `word`.
    ///
    /// With [keys](Oracle::key) it takes polynomial time. Without, it passes the earlier words of
    /// that weight block by block, and those of other weights too unless there is a formula.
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
    /// [`Error::WrongLength`], [`Error::NotListed`], or as for [`count`](Self::count).
    pub fn rank<C: Count>(&self, word: &Word) -> Result<C> {
        let settings = &self.settings;
        let member = self.member(word)?;
        if !settings.admits(&member) {
            return Err(Error::NotListed(word.clone()));
        }
        let mut counter = Counter::new(Measure::Words, settings);
        let mut count_before = |word: &Word| {
            let backwards = Settings {
                reversed: !settings.reversed,
                after: Some(word.clone()),
                ..settings.clone()
            };
            counter.measure(&self.oracle, Cursor::new(&backwards))
        };
        let rank: C = count_before(&member)?;
        let Some(start) = &settings.after else { return Ok(rank) };
        let start_was_counted = Settings { after: None, ..settings.clone() }.admits(start);
        Ok(rank - count_before(start)? - u8::from(start_was_counted).convert()?)
    }

    /// The word that has `rank` words before it, at the cost of [`rank`](Self::rank).
    ///
    /// # Errors
    /// [`Error::RankOutOfRange`], or [`Error::TooLarge`] past the
    /// [`walk_limit`](Self::walk_limit).
    pub fn unrank<C: Count>(&self, rank: C) -> Result<Word> {
        // A table in a narrow type stops at the sizes that overflow it, so it stays small.
        match rank.to_u128() {
            Some(rank) => self.word_at(rank),
            None => self.word_at(rank),
        }
    }

    fn word_at<C: Count>(&self, rank: C) -> Result<Word> {
        let mut cursor = self.cursor();
        let mut counter = Counter::new(Measure::Words, &self.settings);
        counter.skip(&self.oracle, &mut cursor, rank)?;
        cursor.next(&self.oracle)?.ok_or(Error::RankOutOfRange)
    }
}
