//! Exactly uniform words, by rejection or by a uniform rank. A seed must keep its words, so each draw
//! and the choice of the method are fixed.

use std::fmt;

use bubble_core::internal::{Random, check_distinct, too_rare};
use bubble_core::{BigUint, Error, Order, Result};
use rustc_hash::FxHashSet;

use super::counter::Counter;
use crate::{Contents, Listing};

/// Rejection is chosen if so many words turn up in a trial of so many letters.
const TRIAL_HITS: usize = 8;
const TRIAL_LETTERS: usize = 1 << 20;
/// The letters that rejection may draw for the first word, and for each later one.
const PATIENCE: [u64; 2] = [1 << 30, 1 << 36];
const WALKABLE_WORDS: u64 = 2_000_000_000;
/// Ranks that are found by passing the words share a pass.
const RANKS_PER_PASS: usize = 1 << 12;

/// An endless stream of exactly uniform words, from [`Listing::samples`].
#[must_use = "iterators are lazy"]
pub struct Samples<'a> {
    listing: &'a Listing,
    random: Random,
    /// `None` for rejection.
    ranks: Option<Box<Ranks<'a>>>,
    /// As the oracle sees them, the next one last.
    ready: Vec<Vec<u8>>,
    patience: u64,
}

struct Ranks<'a> {
    counter: Counter<'a>,
    total: BigUint,
    per_pass: usize,
}

/// A uniform word with these contents.
pub(super) fn shuffled(contents: &Contents, random: &mut Random) -> Vec<u8> {
    let Some(mut word) = contents.root() else {
        return (0..contents.length())
            .map(|_| random.below_small(contents.alphabet() as u64) as u8)
            .collect();
    };
    for last in (1..word.len()).rev() {
        word.swap(last, random.below_small(last as u64 + 1) as usize);
    }
    word
}

impl Listing {
    /// Exactly uniform words. The same seed gives the same words.
    ///
    /// ```
    /// use bubble_multiset::{Necklaces, Oracle};
    ///
    /// let listing = Necklaces.words(&[50; 4])?;
    /// for word in listing.samples(1)?.take(3) {
    ///     assert!(listing.contains(&word?));
    /// }
    /// # Ok::<(), bubble_multiset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Empty`]. An item is [`Error::TooLarge`] if the words are both too rare to draw and too
    /// many to rank.
    pub fn samples(&self, seed: u64) -> Result<Samples<'_>> {
        self.rules()?;
        // The trial has a generator of its own, so that the choice cannot bias the samples.
        let (mut trial, contents) = (Random::new(u64::MAX), self.tree_contents());
        let draws =
            (0..TRIAL_LETTERS / (self.word_length() + 16)).map(|_| shuffled(&contents, &mut trial));
        let by_rejection = self.samples_by(None, seed);
        if draws.filter(|word| self.lists(word)).nth(TRIAL_HITS - 1).is_some() {
            return Ok(by_rejection);
        }
        match self.samples_within(self.walk_limit.min(WALKABLE_WORDS), seed) {
            Err(Error::TooLarge(_)) => Ok(by_rejection),
            samples => samples,
        }
    }

    /// Uniform words by uniform ranks, which is quick wherever [`unrank`](Self::unrank) is. A seed
    /// gives other words than with [`samples`](Self::samples).
    ///
    /// # Errors
    /// [`Error::Empty`], and those of [`count`](Self::count).
    pub fn samples_by_rank(&self, seed: u64) -> Result<Samples<'_>> {
        self.samples_within(self.walk_limit, seed)
    }

    fn samples_within(&self, walk_limit: u64, seed: u64) -> Result<Samples<'_>> {
        let total: BigUint = self.clone().walk_limit(walk_limit).count()?;
        if total == BigUint::ZERO {
            return Err(Error::Empty);
        }
        // A jump to the middle shows whether the others are in reach, and whether they take a walk.
        let jump = |limit| self.clone().walk_limit(limit).unrank(&total / 2_u8);
        let is_quick = self.order != Order::Lex && jump(1 << 12).is_ok();
        if !is_quick && self.ahead(walk_limit as f64)?.nodes > walk_limit as f64 {
            return Err(bubble_core::internal::too_many_words(walk_limit, false));
        }
        let (mut counter, per_pass) =
            (Counter::new(self), if is_quick { 1 } else { RANKS_PER_PASS });
        counter.may_walk = true;
        Ok(self.samples_by(Some(Box::new(Ranks { counter, total, per_pass })), seed))
    }

    fn samples_by<'a>(&'a self, ranks: Option<Box<Ranks<'a>>>, seed: u64) -> Samples<'a> {
        Samples {
            listing: self,
            random: Random::new(seed),
            ranks,
            ready: Vec::new(),
            patience: PATIENCE[0],
        }
    }
}

impl<'a> Samples<'a> {
    /// The first `count` different words.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if the listing has fewer, and [`Error::TooLarge`] past 2 GiB.
    pub fn distinct(self, count: usize) -> Result<impl Iterator<Item = Result<Vec<u8>>> + use<'a>> {
        let (listing, mut seen) = (self.listing, FxHashSet::default());
        let room = (2 << 30) / (96 + listing.word_length() as u64);
        check_distinct(count, room, || listing.estimate(), || listing.count())?;
        let is_new = move |word: &Result<Vec<u8>>| {
            word.as_ref().map_or(true, |word| seen.insert(word.clone()))
        };
        Ok(self.filter(is_new).take(count))
    }

    fn refill(&mut self) -> Result<()> {
        let Self { listing, random, ready, .. } = self;
        if let Some(Ranks { counter, total, per_pass }) = self.ranks.as_deref_mut() {
            let ranks = Vec::from_iter((0..*per_pass).map(|_| random.below(total)));
            counter.renew();
            let words = listing.words_at(&ranks, counter)?.into_iter().rev();
            *ready = words.collect::<Option<_>>().ok_or(Error::RankOutOfRange)?;
            return Ok(());
        }
        let (contents, draws) =
            (listing.tree_contents(), self.patience / (listing.word_length() as u64 + 16));
        for _ in 0..draws {
            listing.watch.check()?;
            let word = shuffled(&contents, random);
            if listing.lists(&word) {
                ready.push(word);
                self.patience = PATIENCE[1];
                return Ok(());
            }
        }
        Err(too_rare(draws))
    }
}

impl Iterator for Samples<'_> {
    type Item = Result<Vec<u8>>;

    fn next(&mut self) -> Option<Result<Vec<u8>>> {
        if self.ready.is_empty()
            && let Err(error) = self.refill()
        {
            return Some(Err(error));
        }
        self.ready.pop().map(|word| Ok(self.listing.translate(&word)))
    }
}

impl fmt::Debug for Samples<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Samples").finish_non_exhaustive()
    }
}
