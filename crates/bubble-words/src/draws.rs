//! Random words: what is asked for, and how it is shared among several lengths.

use std::collections::HashSet;

use bubble_core::{BigUint, Error, Result};
use rand_mt::Mt;

use crate::apart::Apart;

/// How many uniform words to draw, and how. The same seed gives the same words in the command and in Python.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Draw {
    pub(crate) count: usize,
    pub(crate) seed: u64,
    pub(crate) is_distinct: bool,
    pub(crate) is_by_rank: bool,
    pub(crate) apart: Option<Apart>,
}

impl Draw {
    /// So many independent words.
    pub fn new(count: usize, seed: u64) -> Self {
        Self { count, seed, is_distinct: false, is_by_rank: false, apart: None }
    }

    /// No word twice.
    pub fn distinct(self) -> Self {
        Self { is_distinct: true, ..self }
    }

    /// Each by a random rank, which is quick wherever unranking is. A seed then gives other words.
    pub fn by_rank(self) -> Self {
        Self { is_by_rank: true, ..self }
    }

    /// Keeps a draw only if it is far enough from each word kept so far. Such a set is picked greedily, so it is
    /// neither uniform nor the largest possible. If the words run out, the error says how many were found.
    pub fn apart(self, apart: Apart) -> Self {
        Self { apart: Some(apart), ..self }
    }
}

/// Which of several listings each uniform word comes from, by its number; without end, unless they are distinct.
///
/// The draws are those of Python's `random.Random(seed).randrange`, on which the package's seeds rest.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct LengthDraws {
    generator: Mt,
    /// The number of words up to the end of each listing.
    ends: Vec<BigUint>,
    seeds: Vec<u64>,
    /// The ranks so far, if they have to differ.
    drawn: Option<HashSet<BigUint>>,
}

impl LengthDraws {
    /// For listings with these numbers of words.
    ///
    /// # Errors
    /// [`Error::Empty`] if they have none.
    pub fn new(counts: impl IntoIterator<Item = BigUint>, seed: &BigUint) -> Result<Self> {
        let add = |sum: &mut BigUint, count| {
            *sum += count;
            Some(sum.clone())
        };
        let ends = Vec::from_iter(counts.into_iter().scan(BigUint::ZERO, add));
        if ends.last().is_none_or(|total| *total == BigUint::ZERO) {
            return Err(Error::Empty);
        }
        let seeds = seeds_of(seed, ends.len());
        Ok(Self { generator: generator_of(seed), ends, seeds, drawn: None })
    }

    /// The same for `count` different words.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if there are fewer.
    pub fn distinct(self, count: usize) -> Result<Self> {
        match self.ends.last().filter(|&total| *total < count.into()) {
            Some(total) => {
                Err(Error::BadParameter(format!("{count} words cannot be drawn from {total}")))
            }
            None => Ok(Self { drawn: Some(HashSet::new()), ..self }),
        }
    }

    /// The seed for the words of each listing.
    pub fn seeds(&self) -> &[u64] {
        &self.seeds
    }
}

impl Iterator for LengthDraws {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let total = self.ends.last()?;
        if self.drawn.as_ref().is_some_and(|drawn| BigUint::from(drawn.len()) == *total) {
            return None;
        }
        let mut ranks = std::iter::repeat_with(|| below(total, &mut self.generator));
        let rank = ranks
            .find(|rank| self.drawn.as_mut().is_none_or(|drawn| drawn.insert(rank.clone())))?;
        Some(self.ends.partition_point(|end| *end <= rank))
    }
}

/// A seed for each of so many listings.
pub(crate) fn seeds_of(seed: &BigUint, listings: usize) -> Vec<u64> {
    let (mut generator, limit) = (generator_of(&(seed + 1_u8)), BigUint::from(1_u8) << 64);
    (0..listings)
        .map(|_| below(&limit, &mut generator).iter_u64_digits().next().unwrap_or(0))
        .collect()
}

fn generator_of(seed: &BigUint) -> Mt {
    let mut key = seed.to_u32_digits();
    key.resize(key.len().max(1), 0);
    Mt::new_with_key(key)
}

fn below(limit: &BigUint, generator: &mut Mt) -> BigUint {
    loop {
        let digit = |start| generator.next_u32() >> 32_u64.saturating_sub(limit.bits() - start);
        let number = BigUint::new((0..limit.bits()).step_by(32).map(digit).collect());
        if number < *limit {
            return number;
        }
    }
}
