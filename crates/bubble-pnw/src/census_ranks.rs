//! Lexicographic ranks, by a [`Census`] of the words that begin with a prefix.

use std::ops::{Range, RangeInclusive};

use bubble_core::verbs::Watch;
use bubble_core::{BigUint, Prefix, Ranking, Result};
#[cfg(feature = "rayon")]
use rayon::prelude::*;

use crate::Census;

pub(crate) struct CensusRanks {
    census: Census,
    length: usize,
    weights: RangeInclusive<usize>,
    /// The words of each part, once they are counted.
    parts: Vec<u128>,
    watch: Watch,
}

impl CensusRanks {
    pub(crate) fn new(empty: Prefix<'_>, watch: &Watch) -> Option<Self> {
        let (length, weights) = (empty.left(), empty.fewest(1)..=empty.most(1));
        let census = match empty.is_free() {
            _ if empty.alphabet().len() != 2 => return None,
            true => Census::total(length),
            false if Census::suits(length, weights.clone()) => Census::by_weight(length),
            false => return None,
        };
        Some(Self {
            census: census.ok()?,
            length,
            weights,
            parts: Vec::new(),
            watch: watch.clone(),
        })
    }

    /// A total has one column, whatever its weights.
    fn chosen(&self, row: &[u128]) -> u128 {
        row.get(self.weights.clone()).unwrap_or(row).iter().sum()
    }
}

impl Ranking for CensusRanks {
    fn rank_steps(&self) -> f64 {
        // After the parts, only prefixes within one of them are counted.
        let letters = if self.parts.is_empty() { self.length } else { self.length * 3 / 4 };
        6.0 * 1.47_f64.powi(letters as i32)
    }

    fn total(&mut self) -> Result<BigUint> {
        let parts = 0..self.census.part_count();
        // Parts differ widely in cost, so each is a task of its own.
        #[cfg(feature = "rayon")]
        let parts = parts.into_par_iter().with_max_len(1);
        let count = |part| {
            self.watch.check().and_then(|()| Ok(self.chosen(&self.census.count_part(part)?)))
        };
        self.parts = parts.map(count).collect::<Result<_>>()?;
        Ok(self.parts.iter().sum::<u128>().into())
    }

    fn before(&mut self, prefix: Prefix<'_>, _: u8, ranks: &Range<BigUint>) -> Result<BigUint> {
        self.watch.check()?;
        let letters = prefix.letters().len() + 1;
        let start =
            prefix.letters().iter().rfold(0, |start, &letter| start << 1 | u128::from(letter));
        let words = match self.census.parts_with(start, letters) {
            Some(parts) => parts.map(|part| self.parts[part]).sum(),
            None => self.chosen(&self.census.count_with(start, letters)),
        };
        Ok(&ranks.start + words)
    }
}
