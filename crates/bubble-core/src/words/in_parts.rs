//! An oracle's own count, cut into parts that threads, shards and checkpoints can share out.

use std::ops::RangeInclusive;

use crate::words::Result;

/// What a count adds up. Each is a row of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Statistic {
    /// The number of words.
    Words,
    /// The number of words of each weight, rising.
    WordsByWeight,
    /// The number of words, and the sum of their
    /// [critical prefix lengths](crate::Word::critical_prefix_len).
    CriticalPrefixes,
}

/// The question that [`Oracle::count_in_parts`](crate::Oracle::count_in_parts) is asked.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CountRequest {
    /// The length of the words.
    pub length: usize,
    /// Their weights: not empty, and ending at the length at the latest.
    pub weights: RangeInclusive<usize>,
    /// What to add up.
    pub statistic: Statistic,
    /// 0, or the number of another route to the same parts, which serves as a cross-check. An
    /// oracle with one route ignores it.
    pub route: usize,
}

impl CountRequest {
    /// A request by the usual route.
    pub fn new(length: usize, weights: RangeInclusive<usize>, statistic: Statistic) -> Self {
        Self { length, weights, statistic, route: 0 }
    }
}

/// A long count as numbered parts, whose rows add up to the answer.
///
/// Checkpoints and shard results name parts by number, so a request must keep its parts for good.
pub trait CountInParts: Send + Sync {
    /// How many parts there are.
    fn parts(&self) -> usize;

    /// The row of one part, numbered from 0.
    ///
    /// # Errors
    /// Any that the count meets.
    fn count_part(&self, part: usize) -> Result<Vec<u128>>;
}
