//! Exactly uniform words, by rejection or by a uniform rank.

use std::fmt;
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::estimate;
use crate::counting::{Counter, Measure};
use crate::oracles::{Listing, Oracle, Settings};
use crate::traversal::Path;
use crate::words::{Error, Result, Word, binomials};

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
const PATIENCE: Duration = Duration::from_secs(10);

/// An endless stream of uniform words, from [`Listing::samples`].
#[must_use = "iterators are lazy"]
pub struct Samples<'a, O> {
    listing: &'a Listing<O>,
    random: Random,
    method: Method,
    /// Drawn but not yet given out, the next one last.
    ready: Vec<Word>,
    patience: Duration,
}

enum Method {
    Rejection(Pool),
    Ranks { counter: Box<Counter<BigUint>>, total: BigUint, per_pass: usize },
}

impl Method {
    fn ranks(counter: Box<Counter<BigUint>>, total: BigUint, per_pass: usize) -> Result<Self> {
        if total.is_zero() {
            Err(Error::Empty)
        } else {
            Ok(Self::Ranks { counter, total, per_pass })
        }
    }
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
    /// [`Error::Empty`]. An item is [`Error::TooLarge`] if ten seconds of rejection, the last
    /// resort, find no word.
    pub fn samples(&self, seed: u64) -> Result<Samples<'_, O>> {
        let method = self.sampling_method()?;
        Ok(Samples {
            listing: self,
            random: Random::new(seed),
            method,
            ready: Vec::new(),
            patience: PATIENCE,
        })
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
        (counter.use_formulas, counter.walk_limit) = (false, Some(0));
        let by_keys = counter.measure(&self.oracle, self.cursor());
        counter.walk_limit = None;
        match by_keys {
            Err(Error::TooLarge(_)) => {}
            total => return Method::ranks(counter, total?, 1),
        }
        let ahead = estimate::remaining(&self.oracle, &self.cursor(), u64::MAX as f64)?;
        let is_rare = pool.size > BigUint::from(ahead.words.round() as u64) * RARE;
        let cost = if self.oracle.is_filtered() && is_rare { FILTER_COST } else { 1.0 };
        if (ahead.nodes * cost).round() as u64 > if is_rare { WALKABLE_WORDS } else { FEW_WORDS } {
            return Ok(Method::Rejection(pool));
        }
        let total = counter.measure(&self.oracle, self.cursor())?;
        Method::ranks(counter, total, RANKS_PER_PASS)
    }

    /// Whether a word, as the oracle sees it, is listed.
    fn lists(&self, word: &Word) -> Result<bool> {
        Ok(self.settings.admits(word) && self.oracle.contains(word)?)
    }
}

impl<O: Oracle> Samples<'_, O> {
    fn refill(&mut self) -> Result<()> {
        let listing = self.listing;
        match &mut self.method {
            Method::Rejection(pool) => {
                let start = Instant::now();
                while start.elapsed() < self.patience {
                    let word = pool.draw(&mut self.random);
                    if listing.lists(&word)? {
                        self.ready.push(listing.settings.translate(&word));
                        return Ok(());
                    }
                }
                Err(Error::TooLarge(format!(
                    "no practical way to sample: the words are too many to rank, and too rare to \
                     turn up in {PATIENCE:?} of random draws; choose a shorter length"
                )))
            }
            Method::Ranks { counter, total, per_pass } => {
                let mut ranks: Vec<_> =
                    (0..*per_pass).rev().map(|slot| (self.random.below(total), slot)).collect();
                ranks.sort_unstable();
                let mut words = vec![Word::default(); ranks.len()];
                let (mut cursor, mut passed) = (listing.cursor(), BigUint::zero());
                for equal in ranks.chunk_by(|a, b| a.0 == b.0) {
                    counter.skip(&listing.oracle, &mut cursor, &equal[0].0 - passed)?;
                    let word = cursor.next(&listing.oracle)?.ok_or(Error::RankOutOfRange)?;
                    equal.iter().for_each(|&(_, slot)| words[slot].clone_from(&word));
                    passed = &equal[0].0 + 1_u8;
                }
                self.ready = words;
                Ok(())
            }
        }
    }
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

/// The binary words that rejection draws from: a set that holds the whole listing.
struct Pool {
    length: usize,
    size: BigUint,
    /// Each weight, with the number of words up to and including it. Empty for all weights.
    weights: Vec<(usize, BigUint)>,
}

impl Pool {
    fn new<O: Oracle>(oracle: &O, settings: &Settings) -> Result<Self> {
        let length = settings.length;
        let mut rooted = Vec::new();
        for weight in settings.tree_weights() {
            if !Path::root(oracle, length, weight)?.is_empty() {
                rooted.push(weight);
            }
        }
        // The weights within one standard deviation of the middle hold most words.
        let mut middle = (length - length.isqrt()) / 2..=(length + length.isqrt()) / 2;
        if middle.all(|weight| rooted.binary_search(&weight).is_ok()) {
            return Ok(Self { length, size: BigUint::from(1_u8) << length, weights: Vec::new() });
        }
        let (mut size, mut weights) = (BigUint::zero(), Vec::new());
        for run in rooted.chunk_by(|a, b| a + 1 == *b) {
            for (&weight, words) in run.iter().zip(binomials(length, run[0]..=length)?) {
                size += words;
                weights.push((weight, size.clone()));
            }
        }
        Ok(Self { length, size, weights })
    }

    fn draw(&self, random: &mut Random) -> Word {
        let length = self.length;
        let weight = match &self.weights[..] {
            [] => return Word::from_limbs(length, std::iter::repeat_with(|| random.0.next_u64())),
            [(weight, _)] => *weight,
            weights => {
                let rank = random.below(&self.size);
                weights[weights.partition_point(|(_, up_to)| *up_to <= rank)].0
            }
        };
        // Floyd's method: each step adds one 1, and keeps all subsets equally likely.
        let mut word = Word::zeros(length);
        for last in length - weight..length {
            let index = random.below_small(last as u64 + 1) as usize;
            word.flip(if word.get(index) == Some(true) { last } else { index });
        }
        word
    }
}

/// `rand`'s ranges may change between its releases, and a seed must keep its words.
/// So only the raw stream of ChaCha8, which is fixed, is used.
#[allow(clippy::doc_markdown, reason = "ChaCha8 is a name, not code")]
struct Random(ChaCha8Rng);

impl Random {
    fn new(seed: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Self(ChaCha8Rng::from_seed(key))
    }

    fn below_small(&mut self, bound: u64) -> u64 {
        let mask = u64::MAX.checked_shr((bound - 1).leading_zeros()).unwrap_or(0);
        loop {
            let value = self.0.next_u64() & mask;
            if value < bound {
                return value;
            }
        }
    }

    fn below(&mut self, bound: &BigUint) -> BigUint {
        if let Some(bound) = bound.to_u64() {
            return self.below_small(bound).into();
        }
        let digits = bound.bits().div_ceil(32);
        loop {
            let value = BigUint::new((0..digits).map(|_| self.0.next_u32()).collect());
            let value = value >> (32 * digits - bound.bits());
            if value < *bound {
                return value;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::oracles::from_children;

    #[test]
    fn words_too_rare_and_too_many_are_refused() -> Result<()> {
        let listing = from_children(|node| node.zeros().min(20)).words(400)?.weight(200);
        let mut samples = Samples { patience: Duration::from_millis(20), ..listing.samples(1)? };
        assert!(matches!(samples.next(), Some(Err(Error::TooLarge(_)))));
        Ok(())
    }
}
