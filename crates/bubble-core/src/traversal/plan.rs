//! The stretches of trees that make up a listing, in its order.

use std::ops::RangeInclusive;

use super::shards::Readings;
use crate::oracles::{Oracle, Settings};
use crate::traversal::Path;
use crate::words::{Direction, Order, Result, Shard, Word};

#[derive(Clone, Debug)]
pub(crate) struct Plan<S> {
    pub(crate) length: usize,
    pub(crate) direction: Direction,
    pub(crate) shard: Option<Shard>,
    /// The word to start after, until its path is built.
    after: Option<Word>,
    /// What is left of the tree in hand.
    current: Path<S>,
    readings: Readings,
    /// The trees not yet begun, the next one last.
    weights: Vec<usize>,
}

impl<S: Clone> Plan<S> {
    pub(crate) fn new(settings: &Settings) -> Self {
        let direction = settings.direction();
        let place = |weight| {
            let place = settings.order.place_of_weight(weight);
            if direction.reversed { usize::MAX - place } else { place }
        };
        // Sorted words are held, and leave no tree to walk.
        let has_trees = settings.order != Order::Lex;
        let mut weights: Vec<_> = settings.tree_weights().filter(|_| has_trees).collect();
        let after = settings.after.clone().filter(|_| has_trees);
        if let Some(start) = after.as_ref().map(|word| place(word.weight())) {
            weights.retain(|&weight| place(weight) > start);
        }
        weights.sort_unstable_by_key(|&weight| std::cmp::Reverse(place(weight)));
        Self {
            length: settings.length,
            direction,
            shard: settings.shard,
            after: after.filter(|word| settings.tree_weights().contains(&word.weight())),
            current: Path::empty(),
            readings: Readings::default(),
            weights,
        }
    }

    /// The weight of the next stretch, if that is a whole tree.
    pub(crate) fn next_whole_weight(&self) -> Option<usize> {
        let is_whole = self.shard.is_none() && self.after.is_none() && self.current.is_empty();
        self.weights.last().copied().filter(|_| is_whole)
    }

    /// Drops the weight that [`next_whole_weight`](Self::next_whole_weight) gave.
    pub(crate) fn skip_weight(&mut self) {
        self.weights.pop();
    }

    /// Drops the rest of the tree that the plan starts in.
    pub(crate) fn skip_start(&mut self) {
        self.after = None;
    }

    /// The runs of consecutive weights whose whole trees are still to come.
    pub(crate) fn runs_of_weights(&self) -> Vec<RangeInclusive<usize>> {
        let mut rising = if self.shard.is_none() { self.weights.clone() } else { Vec::new() };
        rising.sort_unstable();
        rising.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..=run[run.len() - 1]).collect()
    }

    /// Offers each run of consecutive whole trees to `take`, and drops those that it takes.
    pub(crate) fn offer_weights(
        &mut self,
        mut take: impl FnMut(RangeInclusive<usize>) -> Result<bool>,
    ) -> Result<()> {
        let mut is_taken = vec![false; self.length + 1];
        for run in self.runs_of_weights() {
            is_taken[run.clone()].fill(take(run)?);
        }
        self.weights.retain(|&weight| !is_taken[weight]);
        Ok(())
    }

    /// The next stretch, which lies within one tree.
    pub(crate) fn next<O: Oracle<State = S>>(&mut self, oracle: &O) -> Result<Option<Path<S>>> {
        loop {
            if self.shard.is_none() && !self.current.is_empty() {
                return Ok(Some(std::mem::replace(&mut self.current, Path::empty())));
            }
            if let Some(shard) = self.shard
                && let Some(part) =
                    self.readings.next_run(oracle, &mut self.current, shard, self.direction)?
            {
                return Ok(Some(part));
            }
            self.current = match self.after.take() {
                Some(word) => Path::after(oracle, &word, self.direction)?,
                None => match self.weights.pop() {
                    Some(weight) => Path::root(oracle, self.length, weight)?,
                    None => return Ok(None),
                },
            };
        }
    }
}
