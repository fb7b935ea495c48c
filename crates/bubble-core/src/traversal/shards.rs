//! Cutting a tree into the runs of one shard.
//!
//! The rule reads a word from its end, so a child goes on from its parent's reading. A child that
//! is all another shard's is passed without being entered.

use crate::oracles::Oracle;
use crate::traversal::Path;
use crate::words::{Direction, Result, Shard, ShardRule};

/// For each frame of a path, the rule before each of the node's 0s that it reads, and after them.
#[derive(Clone, Debug, Default)]
pub(super) struct Readings {
    steps: Vec<ShardRule>,
    /// Where each frame's steps end.
    ends: Vec<usize>,
}

impl Readings {
    fn truncate(&mut self, depth: usize) {
        self.ends.truncate(depth);
        self.steps.truncate(self.ends.last().copied().unwrap_or(0));
    }

    /// The finished reading of the last node.
    #[inline]
    fn of_node(&self) -> ShardRule {
        self.steps[self.steps.len() - 1]
    }

    /// The reading of the last node's child, whose moved 1 is letter `position` from 1.
    #[inline]
    fn of_child(&self, position: usize) -> ShardRule {
        let Some(back @ 1..) = position.checked_sub(self.of_node().unread()) else {
            return self.of_node();
        };
        let mut reading = self.steps[self.steps.len() - 1 - back];
        reading.read(true);
        reading
    }

    /// Adds the frames that `path` has gained.
    fn follow<S>(&mut self, path: &Path<S>, shard: Shard) {
        for frame in &path.frames[self.ends.len()..] {
            let mut reading = match self.ends.is_empty() {
                true => ShardRule::new(shard, path.word.len(), frame.ones),
                false => self.of_child(frame.ones + 1 + frame.zeros),
            };
            self.steps.push(reading);
            while !reading.is_done() {
                reading.read(false);
                self.steps.push(reading);
            }
            self.ends.push(self.steps.len());
        }
    }

    /// Cuts the next run of `shard` from `path`, which begins at a root.
    pub(super) fn next_run<O: Oracle>(
        &mut self,
        oracle: &O,
        path: &mut Path<O::State>,
        shard: Shard,
        direction: Direction,
    ) -> Result<Option<Path<O::State>>> {
        // With fewer, most chains of a dense word's 1s have a word of each shard.
        let has_many_shards = shard.total() > path.word.len();
        loop {
            self.truncate(path.frames.len());
            self.follow(path, shard);
            let Some(frame) = path.frames.last_mut() else { return Ok(None) };
            // A child that moves its 1 among the unread letters shares the node's shard.
            let (own, ones) = (self.of_node(), frame.ones);
            let begins_chain = has_many_shards && frame.zeros > 1;
            let shares = |number: &usize| ones + number <= own.unread();
            let count = frame.upcoming(direction).take_while(shares).count();
            if count > 0 || frame.is_due(direction) {
                if own.is_ours() {
                    return Ok(Some(path.cut(direction, count)));
                }
                frame.take_children(direction, count);
                frame.unvisited &= !frame.is_due(direction);
                continue;
            }
            let is_foreign = |number: &usize| {
                let reading = self.of_child(ones + number);
                let is_ours = || {
                    if reading.is_done() {
                        reading.is_ours()
                    } else {
                        *number > 1 || !begins_chain || reading.may_own_any()
                    }
                };
                !shares(number) && !is_ours()
            };
            match frame.upcoming(direction).take_while(is_foreign).count() {
                0 => path.step(oracle, direction)?,
                count => drop(frame.take_children(direction, count)),
            }
        }
    }
}
