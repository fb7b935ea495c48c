//! Exactly uniform words, by rejection or by a uniform rank.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::estimate;
use super::limits::check_whole_walk;
use super::random::{Pool, Random};
use crate::counting::{Counter, Measure};
use crate::oracles::{Listing, Oracle, Settings};
use crate::words::{Error, Order, Result, Word, WordSet};

/// Rejection is taken at once if this many of `TRIAL_DRAWS` words pass.
const TRIAL_HITS: usize = 8;
const TRIAL_DRAWS: usize = 64;
/// Up to this many words, ranks beat rejection even without keys.
const FEW_WORDS: u64 = 10_000_000;
/// Up to this many they do, if fewer than one draw in `RARE` would pass.
const WALKABLE_WORDS: u64 = 100_000_000_000;
const RARE: u64 = 100_000;
/// A node under a filter takes about as long as this many words in blocks.
const FILTER_COST: f64 = 100.0;
/// Without keys, this many ranks share one pass over the listing.
const RANKS_PER_PASS: usize = 1 << 14;
/// Rejection gives up after draws of this [cost](Pool::cost), unless it is known to end soon.
const PATIENCE: u64 = 6_000_000_000;
/// It is so if a word came before, or if by the language's count one takes at most this much more.
const MORE_PATIENCE: u64 = 50;
/// No Dyck words are rarer than one in this many draws. They stay with rejection past the table of
/// keys, for their seeds' sake.
const RAREST_DYCK: u32 = 1 << 17;

/// An endless stream of uniform words, from [`Listing::samples`].
#[must_use = "iterators are lazy"]
pub struct Samples<'a, O> {
    listing: &'a Listing<O>,
    random: Random,
    method: Method,
    /// Drawn but not yet given out, the next one last.
    ready: Vec<Word>,
    /// The cost of the draws after which rejection gives up.
    patience: u64,
}

enum Method {
    Rejection(Pool),
    Ranks { counter: Box<Counter<BigUint>>, total: BigUint, per_pass: usize },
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
    /// [`Error::Empty`]. An item is [`Error::TooLarge`] if rejection, the last resort, finds no word
    /// in a fixed number of draws, which take some seconds.
    pub fn samples(&self, seed: u64) -> Result<Samples<'_, O>> {
        Ok(self.samples_by(self.sampling_method()?, seed))
    }

    /// Like [`samples`](Self::samples), but each word is that of a uniform rank, however rare the
    /// words are. That is quick wherever [`unrank`](Self::unrank) is. A seed gives other words here.
    ///
    /// # Errors
    /// [`Error::Empty`], or as for [`count`](Self::count).
    pub fn samples_by_rank(&self, seed: u64) -> Result<Samples<'_, O>> {
        let Self { oracle, settings } = self;
        let mut counter = Box::new(Counter::new(Measure::Words, settings));
        if let Some(total) = self.count_without_walk(&mut counter)? {
            return Ok(self.samples_by(self.ranks_among(counter, total, 1)?, seed));
        }
        check_whole_walk(oracle, settings)?;
        counter.use_formulas = true;
        let total = counter.measure(oracle, self.cursor())?;
        Ok(self.samples_by(self.ranks_among(counter, total, RANKS_PER_PASS)?, seed))
    }

    fn samples_by(&self, method: Method, seed: u64) -> Samples<'_, O> {
        let random = Random::new(seed);
        Samples { listing: self, random, method, ready: Vec::new(), patience: PATIENCE }
    }

    fn ranks_among(
        &self,
        counter: Box<Counter<BigUint>>,
        total: BigUint,
        per_pass: usize,
    ) -> Result<Method> {
        // Each pass over a sorted listing sorts it anew.
        let per_pass = if self.settings.order == Order::Lex { RANKS_PER_PASS } else { per_pass };
        if total.is_zero() {
            Err(Error::Empty)
        } else {
            Ok(Method::Ranks { counter, total, per_pass })
        }
    }

    /// The number of words, if sizes or keys give it, and so give ranks too.
    fn count_without_walk(&self, counter: &mut Counter<BigUint>) -> Result<Option<BigUint>> {
        (counter.use_formulas, counter.walk_limit) = (false, Some(0));
        let total = counter.measure(&self.oracle, self.cursor());
        counter.walk_limit = None;
        match total {
            Err(Error::TooLarge(_)) => Ok(None),
            total => total.map(Some),
        }
    }

    /// Whether a table of keys would give the ranks.
    fn table_fits(&self) -> Result<bool> {
        let mut trial = Counter::new(Measure::Words, &self.settings);
        (trial.use_sizes, trial.table.is_trial) = (false, true);
        Ok(self.count_without_walk(&mut trial)?.is_some())
    }

    fn sampling_method(&self) -> Result<Method> {
        // Under a filter, the first word may be far off; an empty listing then shows by its total.
        if !self.oracle.is_filtered() {
            self.iter().try_next()?.ok_or(Error::Empty)?;
        }
        let pool = Pool::new(&self.oracle, &self.settings)?;
        // The trial has a generator of its own, so that the choice cannot bias the samples.
        let (mut trial, mut hits) = (Random::new(u64::MAX), 0);
        for _ in 0..TRIAL_DRAWS {
            hits += usize::from(self.lists(&pool.draw(&mut trial))?);
        }
        if hits >= TRIAL_HITS {
            return Ok(Method::Rejection(pool));
        }
        let mut counter = Box::new(Counter::new(Measure::Words, &self.settings));
        if let Some(total) = self.count_without_walk(&mut counter)?
            && (self.oracle.sizes(self.settings.length).is_none()
                || pool.size > &total * RAREST_DYCK
                || self.table_fits()?)
        {
            return self.ranks_among(counter, total, 1);
        }
        let ahead = estimate::remaining(&self.oracle, &self.cursor(), u64::MAX as f64)?;
        let is_rare = pool.size > BigUint::from(ahead.words.round() as u64) * RARE;
        let cost = if self.oracle.is_filtered() && is_rare { FILTER_COST } else { 1.0 };
        if (ahead.nodes * cost).round() as u64 > if is_rare { WALKABLE_WORDS } else { FEW_WORDS } {
            return Ok(Method::Rejection(pool));
        }
        let total = counter.measure(&self.oracle, self.cursor())?;
        self.ranks_among(counter, total, RANKS_PER_PASS)
    }

    fn draw_until_listed(
        &self,
        pool: &Pool,
        random: &mut Random,
        cost: u64,
    ) -> Result<Option<Word>> {
        for draw in 0..cost / pool.cost() {
            let word = pool.draw(random);
            if self.lists(&word)? {
                return Ok(Some(self.settings.translate(&word)));
            }
            if draw % 64 == 63 {
                self.settings.watch.advance(0)?;
            }
        }
        Ok(None)
    }

    /// Whether the language's count shows that rejection will find a word before long.
    fn is_within_reach(&self, pool: &Pool) -> bool {
        let Settings { length, ref after, shard, .. } = self.settings;
        // A formula for short words may be a long computation.
        if length < 128 || after.is_some() || shard.is_some() {
            return false;
        }
        let weights = self.settings.tree_weights();
        let total = self.oracle.formula::<BigUint>(length, weights.start..=weights.end - 1);
        let draws = total.and_then(Result::ok).filter(|total| !total.is_zero());
        let draws = draws.and_then(|total| (&pool.size / total).to_u64());
        draws.is_some_and(|draws| draws / MORE_PATIENCE <= PATIENCE / pool.cost())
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
    /// [`Error::BadParameter`] if the listing has fewer, and [`Error::TooLarge`] if so many would
    /// not fit 2 GiB.
    pub fn distinct(self, count: usize) -> Result<impl Iterator<Item = Result<Word>> + use<'a, O>> {
        let (listing, room) = (self.listing, WordSet::capacity(self.listing.settings.length));
        check_distinct(count, room, || listing.estimate(), || listing.count())?;
        let mut seen = WordSet::default();
        let if_new = move |word: Result<Word>| {
            word.and_then(|word| Ok(seen.insert(&word)?.then_some(word))).transpose()
        };
        Ok(self.filter_map(if_new).take(count))
    }

    fn refill(&mut self) -> Result<()> {
        let Self { listing, random, patience, .. } = self;
        self.ready = match &mut self.method {
            Method::Rejection(pool) => {
                let mut found = listing.draw_until_listed(pool, random, *patience)?;
                if found.is_none() && listing.is_within_reach(pool) {
                    found = listing.draw_until_listed(pool, random, u64::MAX)?;
                }
                let word = found.ok_or_else(|| too_rare(*patience / pool.cost()))?;
                *patience = PATIENCE * MORE_PATIENCE;
                vec![word]
            }
            Method::Ranks { counter, total, per_pass } => {
                let ranks = (0..*per_pass).rev().map(|slot| (random.below(total), slot)).collect();
                let words = listing.pass_to_each(counter, ranks, *per_pass)?;
                words.into_iter().collect::<Option<_>>().ok_or(Error::RankOutOfRange)?
            }
        };
        Ok(())
    }
}

/// Refuses to draw `count` different words from fewer, or to keep more than there is `room` for.
pub fn check_distinct(
    count: usize,
    room: u64,
    estimate: impl FnOnce() -> Result<u64>,
    total: impl FnOnce() -> Result<BigUint>,
) -> Result<()> {
    let wanted = count as u64;
    // Where the estimate is far above, the words are surely enough, and may be hard to count.
    if count > 1 && estimate()? / 1000 < wanted.min(room) {
        let total = total()?;
        if total < wanted.into() {
            return Err(Error::BadParameter(format!(
                "{count} different words cannot be drawn, as there are only {total}"
            )));
        }
    }
    if wanted > room {
        return Err(Error::TooLarge(format!(
            "different words are kept in memory, up to the limit of {room} of this length; \
             draw fewer, or allow repeats"
        )));
    }
    Ok(())
}

/// The refusal after so many draws in vain.
pub fn too_rare(draws: u64) -> Error {
    Error::TooLarge(format!(
        "no practical way to sample: the words are too many to rank, and too rare to turn up \
         within the limit of {draws} random draws; choose a shorter length"
    ))
}

impl<O: Oracle> Iterator for Samples<'_, O> {
    type Item = Result<Word>;

    fn next(&mut self) -> Option<Result<Word>> {
        if self.ready.is_empty()
            && let Err(error) = self.refill()
        {
            return Some(Err(error));
        }
        self.ready.pop().map(Ok)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::oracles::from_children;

    #[test]
    fn words_too_rare_and_too_many_are_refused() -> Result<()> {
        let listing = from_children(|node| node.zeros().min(20)).words(400)?.weight(200);
        let mut samples = Samples { patience: 20_000_000, ..listing.samples(1)? };
        assert!(matches!(samples.next(), Some(Err(Error::TooLarge(_)))));
        Ok(())
    }
}
