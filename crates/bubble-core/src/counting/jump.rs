//! From a word to its rank, and back.

use num_bigint::BigUint;

use super::counter::binding_walk_limit;
use super::estimate;
use crate::counting::{Counter, Measure};
use crate::listings::Cursor;
use crate::oracles::{CountRequest, Listing, Oracle, Settings, Statistic};
use crate::words::{Count, Error, Result, Word, add};

/// So few words are passed in a moment, whatever the rank.
const FEW_WORDS: u64 = 10_000_000;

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
            // The word's own weight comes first: no formula helps there, so that is where a
            // hopeless rank is refused.
            let weight = settings.translate(word).weight();
            let weights = weight.max(settings.weights.start)..settings.weights.end.min(weight + 1);
            let weights = if weights.is_empty() { 0..0 } else { weights };
            let own = Cursor::new(&Settings { weights, ..backwards.clone() });
            let own: C = counter.measure(&self.oracle, own)?;
            let mut others = Cursor::new(&backwards);
            others.plan.skip_start();
            add(&own, &counter.measure(&self.oracle, others)?)
        };
        let rank: C = count_before(&member)?;
        let Some(start) = &settings.after else { return Ok(rank) };
        let start_was_counted = Settings { after: None, ..settings.clone() }.admits(start)
            && self.oracle.contains(start)?;
        Ok(rank - count_before(start)? - u8::from(start_was_counted).convert()?)
    }

    /// The word that has `rank` words before it, at the cost of [`rank`](Self::rank).
    ///
    /// # Errors
    /// [`Error::RankOutOfRange`], or [`Error::TooLarge`] past the
    /// [`walk_limit`](Self::walk_limit).
    pub fn unrank<C: Count>(&self, rank: C) -> Result<Word> {
        if rank.convert::<BigUint>()?.bits() > self.settings.length as u64 {
            return Err(Error::RankOutOfRange);
        }
        // A table in a narrow type stops at the sizes that overflow it, so it stays small.
        match rank.to_u128() {
            Some(rank) => self.word_at(rank),
            None => self.word_at(rank),
        }
    }

    fn word_at<C: Count>(&self, rank: C) -> Result<Word> {
        let mut cursor = self.cursor();
        let mut counter = Counter::new(Measure::Words, &self.settings);
        let (limit, needs_keys) = (self.settings.walk_limit, self.only_keys_reach(&rank)?);
        if needs_keys {
            counter.walk_limit = Some(0);
        }
        match counter.skip(&self.oracle, &mut cursor, rank) {
            Err(Error::TooLarge(_)) if needs_keys => Err(Error::TooLarge(format!(
                "no formula or subtree key reaches this rank, and at most {limit:e} words are \
                 passed block by block; choose a smaller rank, or draw random words instead"
            ))),
            skipped => {
                skipped.and_then(|()| cursor.next(&self.oracle)?.ok_or(Error::RankOutOfRange))
            }
        }
    }

    /// Whether a walk to `rank` would pass its limit, though each weight on the way might not.
    fn only_keys_reach<C: Count>(&self, rank: &C) -> Result<bool> {
        let Self { oracle, settings } = self;
        let is_far = |&limit: &u64| rank.to_u64().is_none_or(|rank| rank > limit.max(FEW_WORDS));
        if binding_walk_limit(settings).filter(is_far).is_none() {
            return Ok(false);
        }
        let (length, weight) = (settings.length, settings.tree_weights().start);
        let by_weight = CountRequest::new(length, 0..=length, Statistic::WordsByWeight);
        let can_skip_weights = oracle.sizes(length).is_some()
            || oracle.count_in_parts(&by_weight).is_some_and(|parts| parts.is_ok())
            || oracle.formula::<BigUint>(length, weight..=weight).is_some();
        let few = FEW_WORDS as f64;
        Ok(!can_skip_weights && estimate::remaining(oracle, &self.cursor(), few)?.nodes > few)
    }
}
