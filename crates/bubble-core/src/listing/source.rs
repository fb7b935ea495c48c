//! A binary listing and the paper's walk, as the verbs see them.

use std::cmp::Ordering;
use std::ops::ControlFlow::{Break, Continue};

use num_bigint::BigUint;

use super::options::Listing;
use crate::blocks::BlockSource;
use crate::combinators::walk_erased;
use crate::counting::{self, Effort, SizeCounter};
use crate::forms::Sink;
use crate::oracles::Oracle;
use crate::readers::AnyReader;
use crate::traversal::TreeWalk;
use crate::verbs::{Attempt, Estimate, Measure, Method, Options, Pause, Reach, Source, Verb, Walk};
use crate::words::{
    Count, CountInParts, CountRequest, Order, Result, Shard, Statistic, Word, approximate_binomial,
};

/// One thread's tables of blocks, once it has any.
pub(super) type Blocks = Option<Box<BlockSource>>;

impl<O: Oracle> Listing<O> {
    /// What a walk through all its words passes, in whichever order is cheapest.
    pub(super) fn ahead(&self, enough: f64) -> Result<Estimate> {
        let options = &self.settings.options;
        let after = options.after.as_ref().filter(|_| options.order != Order::Lex);
        TreeWalk::new(&self.settings, after, options.reversed).estimate(self, enough)
    }
}

impl<O: Oracle> Source for Listing<O> {
    type Word = Word;
    type Walk = TreeWalk<O::State>;

    #[inline]
    fn options(&self) -> &Options<Word> {
        &self.settings.options
    }

    fn options_mut(&mut self) -> &mut Options<Word> {
        &mut self.settings.options
    }

    fn word_length(&self) -> usize {
        self.settings.length
    }

    fn alphabet(&self) -> usize {
        2
    }

    fn all_words(&self) -> f64 {
        let (length, mut words) = (self.settings.length, 0.0);
        self.settings.tree_weights().any(|weight| {
            words += approximate_binomial(length, weight);
            words > 1e30
        });
        words
    }

    fn letter_limits(&self) -> Vec<usize> {
        match self.settings.tree_weights() {
            weights if weights.is_empty() => Vec::new(),
            weights => vec![self.settings.length - weights.start, weights.end - 1],
        }
    }

    fn reader(&self) -> Option<AnyReader> {
        self.oracle.reader(self.settings.length)
    }

    fn is_filtered(&self) -> bool {
        self.oracle.is_filtered()
    }

    #[inline]
    fn fits(&self, word: &Word) -> bool {
        self.settings.weights.len() > self.settings.length
            || self.settings.tree_weights().contains(&word.weight())
    }

    #[inline]
    fn holds(&self, word: &Word) -> Result<bool> {
        self.oracle.contains(word)
    }

    fn shard_has(shard: Shard, word: &Word, last_letters: usize) -> Option<bool> {
        shard.has(word, last_letters)
    }

    fn compare_in_walk(&self, a: &Word, b: &Word) -> Ordering {
        self.settings.options.order.compare(a, b)
    }

    fn estimate(&self) -> Result<u64> {
        if self.options().walks_prefixes {
            return crate::verbs::estimate_by_prefixes(self);
        }
        Ok(self.ahead(u64::MAX as f64)?.words.round() as u64)
    }

    /// Names the length up to which all words can be passed.
    fn advice(&self, limit: u64) -> String {
        // A language may have words only at some lengths, so a few are tried together. A filter's
        // estimate is slow.
        let (others, effort) =
            if self.oracle.is_filtered() { (1, Effort::SLIGHT) } else { (3, Effort::FULL) };
        let is_within = |length: usize| {
            let ahead = || {
                let walk =
                    TreeWalk::new(&Listing::new(&self.oracle, length)?.settings, None, false);
                counting::remaining(&self.oracle, &walk, limit as f64, effort)
            };
            2_f64.powi(length as i32) <= limit as f64
                || ahead().is_ok_and(|ahead| ahead.nodes <= limit as f64)
        };
        // A limit so low is set by a caller that has another way, and should not wait for the advice.
        // Keys reach far past the length up to which words can be passed.
        let is_open = limit < 1 << 30 || counting::has_keys(&self.oracle, &self.settings);
        let longest = if is_open { 0 } else { self.settings.length.min(128) };
        let length = Vec::from_iter(1..=longest)
            .partition_point(|&length| (length.saturating_sub(others)..=length).all(is_within));
        let shorter = match length {
            _ if length == 0 || length == longest => "a shorter length".to_owned(),
            _ => format!("a length of up to about {length}"),
        };
        format!("choose {shorter}, or a weight nearer 0 or the length")
    }

    fn has_formula(&self) -> bool {
        let (length, weights) = (self.settings.length, self.settings.tree_weights());
        weights.is_empty()
            || self.oracle.sizes(length).is_some()
            || self.oracle.formula_steps(length, weights.start..=weights.end - 1).is_some()
            || matches!(
                self.oracle.formula::<BigUint>(length, weights.start..=weights.end - 1),
                Some(Ok(_))
            )
    }

    fn own_parts(
        &self,
        statistic: Statistic,
        route: usize,
    ) -> Option<Result<Box<dyn CountInParts>>> {
        let weights = Some(self.settings.tree_weights()).filter(|weights| !weights.is_empty())?;
        let request =
            CountRequest::new(self.settings.length, weights.start..=weights.end - 1, statistic);
        let parts = self.oracle.count_in_parts(&CountRequest { route, ..request })?;
        Some(match statistic == Statistic::WordsByWeight && self.is_dual() {
            true => parts.map(|parts| Box::new(ReversedRows(parts)) as _),
            false => parts,
        })
    }

    fn counts_by_weight(&self, limit: u64) -> Attempt<Vec<BigUint>> {
        self.try_count_by_weight(limit)
    }
}

struct ReversedRows(Box<dyn CountInParts>);

impl CountInParts for ReversedRows {
    fn parts(&self) -> usize {
        self.0.parts()
    }

    fn count_part(&self, part: usize) -> Result<Vec<u128>> {
        Ok(self.0.count_part(part)?.into_iter().rev().collect())
    }
}

impl<O: Oracle> Walk<Listing<O>> for TreeWalk<O::State> {
    type Blocks = Blocks;
    type Sizes<C: Count> = SizeCounter<C>;

    fn start(listing: &Listing<O>, after: Option<&Word>, backwards: bool) -> Result<Self> {
        Ok(Self::new(&listing.settings, after, backwards))
    }

    fn run(
        &mut self,
        Listing { oracle, settings }: &Listing<O>,
        blocks: &mut Blocks,
        sink: &mut dyn Sink<Word>,
    ) -> Result<Pause> {
        if !self.refill(oracle)? {
            return Ok(Pause::End);
        }
        let blocks = BlockSource::fitted(blocks, settings, self, sink.reading());
        Ok(match walk_erased(oracle, &mut self.path, blocks, sink)? {
            Continue(()) => Pause::Stretch,
            Break(left) => {
                self.paused_at = left;
                Pause::Sink
            }
        })
    }

    fn cut(&mut self, listing: &Listing<O>, size: f64) -> Result<Option<(Self, f64)>> {
        while self.refill(&listing.oracle)? {
            if let Some((path, bound)) =
                self.path.cut_within(&listing.oracle, self.plan.direction, size)?
            {
                return Ok(Some((self.over(path), bound)));
            }
        }
        Ok(None)
    }

    fn estimate(&self, listing: &Listing<O>, enough: f64) -> Result<Estimate> {
        let effort = Effort::needed(&listing.oracle, listing.settings.length, enough);
        counting::remaining(&listing.oracle, self, enough, effort)
    }

    /// The cuts are where the rule of the shards stops reading.
    fn parts(mut self, listing: &Listing<O>) -> Result<Vec<Self>> {
        self.plan.shard.get_or_insert(Shard::WHOLE);
        let mut parts = Vec::new();
        while let Some(path) = self.plan.next(&listing.oracle)? {
            parts.push(self.over(path));
        }
        Ok(parts)
    }

    fn shortcut(&self, listing: &Listing<O>, verb: Verb<'_>) -> Result<Option<Method>> {
        counting::shortcut(&listing.oracle, &listing.settings, verb)
    }

    fn measure<C: Count>(
        &mut self,
        listing: &Listing<O>,
        sizes: &mut SizeCounter<C>,
        measure: Measure,
        total: &mut C,
    ) -> Result<Reach> {
        sizes.measure(&listing.oracle, &listing.settings, self, measure, total)
    }

    fn skip<C: Count>(
        &mut self,
        listing: &Listing<O>,
        sizes: &mut SizeCounter<C>,
        words: &mut C,
    ) -> Result<Reach> {
        sizes.skip(&listing.oracle, &listing.settings, self, words)
    }
}
