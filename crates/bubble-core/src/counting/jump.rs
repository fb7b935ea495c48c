//! From a word to its rank, and back.

use std::mem::needs_drop;
use std::ops::ControlFlow::{Break, Continue};

use num_bigint::BigUint;

use super::estimate;
use super::limits::{binding_walk_limit, too_many_words, with_way_out};
use crate::combinators::AtBreak;
use crate::counting::{Counter, Measure};
use crate::listings::{Cursor, EachWide, Sorted};
use crate::oracles::{CountRequest, Frame, Listing, Oracle, Settings, Statistic};
use crate::words::{Count, Error, Order, Result, WideBlock, Word, add};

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
        self.rank_each(std::slice::from_ref(word))?
            .remove(0)
            .ok_or_else(|| Error::NotListed(word.clone()))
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
    /// [`Error::WrongLength`], or as for [`count`](Self::count).
    pub fn rank_each<C: Count>(&self, words: &[Word]) -> Result<Vec<Option<C>>> {
        let Self { oracle, settings } = self;
        let (mut ranks, mut members) = (vec![None; words.len()], Vec::new());
        for (slot, word) in words.iter().enumerate() {
            match self.member(word) {
                Ok(member) if settings.admits(&member) => members.push((slot, member)),
                Ok(_) | Err(Error::NotListed(_)) => {}
                Err(error) => return Err(error),
            }
        }
        if settings.order == Order::Lex {
            let mut sorted = Sorted::new(settings);
            for (slot, member) in members {
                ranks[slot] = Some(sorted.prepare(oracle)?.rank(&member).convert()?);
            }
            return Ok(ranks);
        }
        // The last word of a weight is its hardest, and the others lie on the way back from it.
        members.sort_unstable_by(|(_, a), (_, b)| settings.compare(b, a));
        let mut counter = Counter::new(Measure::Words, settings);
        let mut later: Option<(&Word, C)> = None;
        for (slot, member) in &members {
            let rank = match later.take() {
                Some((word, rank)) if counter.has_walked && word.weight() == member.weight() => {
                    rank - self.distance_back(word, member)?.convert()?
                }
                _ => (self.rank_of(member, &mut counter))
                    .map_err(|error| with_way_out(error, oracle, settings))?,
            };
            (ranks[*slot], later) = (Some(rank.clone()), Some((member, rank)));
        }
        Ok(ranks)
    }

    /// How many places `earlier` stands before `later`, by a walk.
    fn distance_back(&self, later: &Word, earlier: &Word) -> Result<u128> {
        let backwards = self.backwards_from(later);
        let (mut cursor, mut distance) = (Cursor::new(&backwards), 0);
        cursor.dual = false;
        let mut sink = EachWide::new(backwards.instruction_set, |block: WideBlock<'_>| {
            let is_passed = |word: &Word| backwards.compare(word, earlier).is_le();
            if block.words().next_back().is_none_or(|last| is_passed(&last)) {
                distance += block.len() as u128;
                return Continue(());
            }
            distance += block.words().take_while(is_passed).count() as u128;
            Break(())
        });
        let _ = crate::combinators::erasing(&mut sink, |sink| {
            cursor.run_trees(AtBreak::Abandon, &self.oracle, sink)
        })?;
        self.settings.watch.advance(0).map(|()| distance)
    }

    fn backwards_from(&self, word: &Word) -> Settings {
        let settings = &self.settings;
        Settings { reversed: !settings.reversed, after: Some(word.clone()), ..settings.clone() }
    }

    fn rank_of<C: Count>(&self, member: &Word, counter: &mut Counter<C>) -> Result<C> {
        let settings = &self.settings;
        let mut count_before = |word: &Word| {
            let backwards = self.backwards_from(word);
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
        let rank: C = count_before(member)?;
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
        self.unrank_each(&[rank])?.remove(0).ok_or(Error::RankOutOfRange)
    }

    /// The word of each rank, or `None` for one that is out of range. They share one table, or
    /// else one pass over the listing.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past the [`walk_limit`](Self::walk_limit).
    pub fn unrank_each<C: Count>(&self, ranks: &[C]) -> Result<Vec<Option<Word>>> {
        let mut possible = Vec::new();
        for (slot, rank) in ranks.iter().enumerate() {
            if rank.convert::<BigUint>()?.bits() <= self.settings.length as u64 {
                possible.push((rank.clone(), slot));
            }
        }
        // A table in a narrow type stops at the sizes that overflow it, so it stays small.
        let narrow = possible.iter().map(|(rank, slot)| Some((rank.to_u128()?, *slot)));
        let words = match narrow.collect::<Option<Vec<_>>>() {
            Some(narrow) => self.words_at(narrow, ranks.len()),
            None => self.words_at(possible, ranks.len()),
        };
        words.map_err(|error| with_way_out(error, &self.oracle, &self.settings))
    }

    fn words_at<C: Count>(
        &self,
        ranks: Vec<(C, usize)>,
        slots: usize,
    ) -> Result<Vec<Option<Word>>> {
        let mut counter = Counter::new(Measure::Words, &self.settings);
        counter.use_sizes = needs_drop::<C>() || !self.has_short_table()?;
        let farthest = ranks.iter().map(|(rank, _)| rank).max();
        let needs_keys = farthest.map_or(Ok(false), |rank| self.only_keys_reach(rank))?;
        if needs_keys {
            counter.walk_limit = Some(0);
        }
        match self.pass_to_each(&mut counter, ranks, slots) {
            Err(Error::TooLarge(_)) if needs_keys => {
                Err(too_many_words(self.settings.walk_limit, counter.table.is_full()))
            }
            words => words,
        }
    }

    /// Puts the word of each rank into its slot.
    pub(super) fn pass_to_each<C: Count>(
        &self,
        counter: &mut Counter<C>,
        mut ranks: Vec<(C, usize)>,
        slots: usize,
    ) -> Result<Vec<Option<Word>>> {
        ranks.sort_unstable();
        let (mut words, mut cursor) = (vec![None; slots], self.cursor());
        let mut last: Option<&C> = None;
        for equal in ranks.chunk_by(|a, b| a.0 == b.0) {
            let rank = equal[0].0.clone();
            let skipped = match last.replace(&equal[0].0) {
                Some(last) => rank - last.clone() - C::one(),
                None => rank,
            };
            counter.skip(&self.oracle, &mut cursor, skipped)?;
            let word = cursor.next(&self.oracle)?;
            equal.iter().for_each(|&(_, slot)| words[slot].clone_from(&word));
        }
        Ok(words)
    }

    /// Whether a narrow table needs only a few children of each node, where sizes would be asked
    /// about all the others.
    fn has_short_table(&self) -> Result<bool> {
        let first = self.cursor().plan.next(&self.oracle)?;
        Ok(first.is_some_and(|path| {
            let key = |frame: &Frame<_>| self.oracle.key(frame.node(&path.word), &frame.state);
            let root = path.frames.first().filter(|frame| frame.ones > 1000 && frame.children > 0);
            root.and_then(key).is_some_and(|key| key.is_empty())
        }))
    }

    /// Whether a walk to `rank` would pass its limit, though each weight on the way might not.
    fn only_keys_reach<C: Count>(&self, rank: &C) -> Result<bool> {
        let Self { oracle, settings } = self;
        let is_far = |&limit: &u64| rank.to_u64().is_none_or(|rank| rank > limit.max(FEW_WORDS));
        if settings.order == Order::Lex || binding_walk_limit(settings).filter(is_far).is_none() {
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
