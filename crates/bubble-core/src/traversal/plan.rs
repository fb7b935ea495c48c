//! The stretches of trees that make up a listing, in its order.

use std::ops::RangeInclusive;

use super::shards::Readings;
use crate::oracles::Oracle;
use crate::traversal::{Path, Settings};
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
    pub(crate) fn new(settings: &Settings, after: Option<&Word>, backwards: bool) -> Self {
        let order = settings.options.order;
        let direction = Direction { co_lex: order == Order::CoLex, reversed: backwards };
        let place = |weight| {
            let place = order.place_of_weight(weight);
            if direction.reversed { usize::MAX - place } else { place }
        };
        let mut weights: Vec<_> = settings.tree_weights().collect();
        if let Some(start) = after.map(|word| place(word.weight())) {
            weights.retain(|&weight| place(weight) > start);
        }
        weights.sort_unstable_by_key(|&weight| std::cmp::Reverse(place(weight)));
        Self {
            length: settings.length,
            direction,
            shard: settings.options.shard,
            after: after.filter(|word| settings.tree_weights().contains(&word.weight())).cloned(),
            current: Path::empty(),
            readings: Readings::default(),
            weights,
        }
    }

    /// A plan of the same length and direction, with no word.
    pub(crate) fn ended(&self) -> Self {
        let (shard, after, readings, weights) = Default::default();
        Self { shard, after, current: Path::empty(), readings, weights, ..*self }
    }

    pub(crate) fn is_between_trees(&self) -> bool {
        self.after.is_none() && self.current.is_empty()
    }

    /// The weight of the next stretch, if that is a whole tree.
    pub(crate) fn next_whole_weight(&self) -> Option<usize> {
        self.weights.last().copied().filter(|_| self.shard.is_none() && self.is_between_trees())
    }

    /// Drops the weight that [`next_whole_weight`](Self::next_whole_weight) gave.
    pub(crate) fn skip_weight(&mut self) {
        self.weights.pop();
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
