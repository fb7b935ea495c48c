//! A listing that [walks prefixes](crate::verbs::Options::walks_prefixes), cut into parts that can be counted apart.

use std::any::Any;
use std::fmt;
use std::sync::Mutex;

use super::prefix_shards::{PARTS, PrefixShard};
use super::walk::PrefixWalk;
use crate::verbs::method::Attempt;
use crate::verbs::passing::Passing;
use crate::verbs::passing_limit::check_passing;
use crate::verbs::seam::{Measure, Pause, Source, Walk};
use crate::words::{CountInParts, Result, SharedTables, Statistic, lock};

/// The count of a listing that [walks prefixes](crate::verbs::Options::walks_prefixes), by passing its words. The
/// rule of the shards cuts it, so the parts do not depend on how the language is read.
pub struct PrefixParts<S> {
    source: S,
    statistic: Statistic,
    tables: SharedTables,
    /// One part is too short to pay for its tables, so they pass from part to part.
    spare_blocks: Mutex<Vec<Option<Box<dyn Any + Send + Sync>>>>,
}

impl<S: Source> PrefixParts<S> {
    /// Cuts a listing, unless it has more words than its [limit](crate::verbs::Options::walk_limit).
    ///
    /// # Errors
    /// If the job is cancelled.
    pub fn new(source: S, statistic: Statistic) -> Attempt<Self> {
        let allowed = check_passing(&source, source.options().walk_limit)?;
        let (tables, spare_blocks) = Default::default();
        Ok(allowed.map(|()| Self { source, statistic, tables, spare_blocks }))
    }

    fn measure(&self, part: usize, limits: Vec<usize>, measure: Measure) -> Result<u128> {
        let shard = PrefixShard::of(&self.source).part(part);
        let mut walk = PrefixWalk::of_part(&self.source, limits, shard, &self.tables);
        let mut blocks = lock(&self.spare_blocks).pop().unwrap_or_default();
        let mut sum = 0;
        loop {
            let mut sink = Passing::all(measure);
            let pause = walk.run(&self.source, &mut blocks, &mut sink)?;
            sum += sink.sum;
            if pause == Pause::End {
                lock(&self.spare_blocks).push(blocks);
                return Ok(sum);
            }
        }
    }
}

impl<S: Source + Send + Sync> CountInParts for PrefixParts<S> {
    fn parts(&self) -> usize {
        PARTS
    }

    fn count_part(&self, part: usize) -> Result<Vec<u128>> {
        let limits = self.source.letter_limits();
        let length = self.source.word_length();
        let measure = |measure| self.measure(part, limits.clone(), measure);
        match (self.statistic, &limits[..]) {
            (Statistic::CriticalPrefixes, _) => {
                [Measure::Words, Measure::CriticalPrefixes].into_iter().map(measure).collect()
            }
            (Statistic::WordsByWeight, &[zeros, ones]) => {
                let mut weights = Vec::from_iter(length - zeros..=ones);
                if self.source.options().dual {
                    weights.reverse();
                }
                let count = |ones| self.measure(part, vec![length - ones, ones], Measure::Words);
                weights.into_iter().map(count).collect()
            }
            (Statistic::WordsByWeight, _) => Ok(Vec::new()),
            _ => Ok(vec![measure(Measure::Words)?]),
        }
    }
}

impl<S> fmt::Debug for PrefixParts<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PrefixParts").field("statistic", &self.statistic).finish_non_exhaustive()
    }
}
