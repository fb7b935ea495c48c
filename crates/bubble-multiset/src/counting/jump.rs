//! Ranks, and the words that have them.

use bubble_core::{BigUint, Count, Error, Order, Result};

use super::arrangements;
use super::counter::Counter;
use crate::listing::Sorted;
use crate::{Listing, Oracle};

impl Listing {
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
    /// [`Error::WrongLength`], [`Error::NotAmong`], and those of [`count`](Self::count).
    pub fn rank<C: Count>(&self, word: &[u8]) -> Result<C> {
        self.rank_each(&[word])?.pop().flatten().ok_or_else(|| Error::NotAmong(word.to_vec()))
    }

    /// The word at a position, from 0.
    ///
    /// # Errors
    /// [`Error::RankOutOfRange`], and those of [`count`](Self::count).
    pub fn unrank<C: Count>(&self, rank: C) -> Result<Vec<u8>> {
        self.unrank_each(&[rank])?.pop().flatten().ok_or(Error::RankOutOfRange)
    }

    /// [`rank`](Self::rank) for many words, which share the work. One that is not listed gets `None`.
    ///
    /// # Errors
    /// [`Error::WrongLength`], and those of [`count`](Self::count).
    pub fn rank_each<C: Count>(&self, words: &[impl AsRef<[u8]>]) -> Result<Vec<Option<C>>> {
        let words = Vec::from_iter(words.iter().map(AsRef::as_ref));
        self.big_ranks(&words)?
            .into_iter()
            .map(|rank| rank.map(|rank| rank.convert()).transpose())
            .collect()
    }

    /// [`unrank`](Self::unrank) for many ranks, in one pass. One that is out of range gets `None`.
    ///
    /// # Errors
    /// Those of [`count`](Self::count).
    pub fn unrank_each<C: Count>(&self, ranks: &[C]) -> Result<Vec<Option<Vec<u8>>>> {
        let ranks = ranks.iter().map(Count::convert).collect::<Result<Vec<_>>>()?;
        let words = self.words_at(&ranks, &mut Counter::new(self))?;
        Ok(words.into_iter().map(|word| Some(self.translate(&word?))).collect())
    }

    fn is_arithmetic(&self) -> bool {
        self.oracle.holds_all() && self.shard.is_none() && self.order != Order::Lex
    }

    /// The rank of a word as the oracle sees it, as if there were no `after`.
    pub(super) fn arithmetic_rank(&self, word: &[u8]) -> Option<BigUint> {
        let contents = Some(self.tree_contents()).filter(|_| self.is_arithmetic())?;
        let rank =
            arrangements::rank(&contents, word, self.order == Order::CoLex, &self.watch).ok()?;
        Some(if self.reversed { contents.arrangements() - rank - 1_u8 } else { rank })
    }

    fn big_ranks(&self, words: &[&[u8]]) -> Result<Vec<Option<BigUint>>> {
        self.rules()?;
        if let Some(word) = words.iter().find(|word| word.len() != self.word_length()) {
            return Err(Error::WrongLength { expected: self.word_length(), found: word.len() });
        }
        let mut listed =
            Vec::from_iter((0..words.len()).filter(|&index| self.contains(words[index])));
        let mut ranks = vec![None; words.len()];
        if self.order == Order::Lex && !listed.is_empty() {
            let sorted = Sorted::new(self)?;
            listed.iter().for_each(|&index| ranks[index] = Some(sorted.rank(words[index]).into()));
            return Ok(ranks);
        }
        listed.sort_by(|&a, &b| self.compare(words[a], words[b]));
        // The last word ranked, and the number of words up to and including it.
        let (mut counter, mut last, mut passed) =
            (Counter::new(self), self.after.clone(), BigUint::ZERO);
        let skipped = self
            .after
            .as_ref()
            .and_then(|word| Some(self.arithmetic_rank(word)? + 1_u8))
            .unwrap_or_default();
        for index in listed {
            let word = self.translate(words[index]);
            if let Some(rank) = self.arithmetic_rank(&word) {
                passed = rank + 1_u8 - &skipped;
            } else if last.as_ref() != Some(&word) {
                let mut rest = self.clone();
                rest.after = last.replace(word.clone());
                passed += counter.measure(rest.cursor()?.until(word))? + 1_u8;
            }
            ranks[index] = Some(&passed - 1_u8);
        }
        Ok(ranks)
    }

    /// The words as the oracle sees them.
    pub(super) fn words_at(
        &self,
        ranks: &[BigUint],
        counter: &mut Counter<'_>,
    ) -> Result<Vec<Option<Vec<u8>>>> {
        let mut cursor = self.cursor()?;
        if self.order == Order::Lex {
            let sorted = Sorted::new(self)?;
            let word_at = |rank: &BigUint| {
                let mut word = Vec::new();
                sorted.read(rank.try_into().ok().filter(|&rank| rank < sorted.len())?, &mut word);
                Some(word)
            };
            return Ok(ranks.iter().map(word_at).collect());
        }
        let (mut words, total) = (vec![None; ranks.len()], self.exact_total());
        let mut rising = Vec::from_iter(
            (0..ranks.len())
                .filter(|&index| total.as_ref().is_none_or(|total| ranks[index] < *total)),
        );
        rising.sort_by_key(|&index| &ranks[index]);
        let (contents, mut passed, mut word) = (self.tree_contents(), BigUint::ZERO, None);
        for index in rising {
            let rank = &ranks[index];
            if let Some(total) = total.as_ref().filter(|_| self.is_arithmetic()) {
                let rank = if self.reversed {
                    total - rank - 1_u8
                } else {
                    contents.arrangements() - total + rank
                };
                word = Some(arrangements::unrank(
                    &contents,
                    rank,
                    self.order == Order::CoLex,
                    &self.watch,
                )?);
            } else if *rank >= passed {
                word = counter.skip(&mut cursor, rank - &passed)?;
                passed = rank + 1_u8;
            }
            words[index].clone_from(&word);
        }
        Ok(words)
    }
}
