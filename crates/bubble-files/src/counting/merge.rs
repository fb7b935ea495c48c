//! Adding up the results of shards.

use std::collections::BTreeMap;

use bubble_core::wording::excerpt;
use bubble_languages::Span;

use super::Counts;
use crate::Input;
use crate::error::{Result, fail};
use crate::stored::ledger::{Job, Kind, Ledger};

/// Adds up the [results](crate::PlannedCount::shard_result) of all shards of one count. The crate's
/// first example shows it.
#[derive(Debug, Default)]
pub struct Merger {
    total: Option<Total>,
}

/// What all shards of a count add up to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Totals {
    /// The lengths, as the count was given them.
    pub lengths: Span,
    /// Whether each weight was counted apart.
    pub by_weight: bool,
    /// The numbers of each length.
    pub counts: Vec<Counts>,
}

/// The sum so far, and the file that each shard came from.
#[derive(Debug)]
struct Total {
    ledger: Ledger,
    first_file: String,
    files: BTreeMap<usize, String>,
}

impl Total {
    fn add(&mut self, file: &str, ledger: Ledger) -> Result<()> {
        let (shard, own, first_file) = (ledger.job.shard, &mut self.ledger, &self.first_file);
        let as_if_first =
            if shard.total() == own.job.shard.total() { own.job.shard } else { shard };
        if let Some(difference) = (Job { shard: as_if_first, ..ledger.job }).difference(&own.job) {
            fail!("{file} belongs to another job than {first_file}: {difference}");
        }
        if let Some(earlier) = self.files.insert(shard.number(), file.to_owned()) {
            fail!("shard {shard} is repeated, in {earlier} and in {file}; give each once");
        }
        for (total, tally) in own.tallies.iter_mut().zip(ledger.tallies) {
            if total.cut != tally.cut {
                fail!(
                    "{file} and {first_file} cut the work in different ways; \
                     count all shards with one version of bubble"
                );
            }
            total.sums.iter_mut().zip(tally.sums).for_each(|(total, sum)| *total += sum);
        }
        Ok(())
    }
}

impl Merger {
    /// A merger with no shard yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes a file with one result or several.
    ///
    /// # Errors
    /// If one is damaged, unfinished, repeated or of another job.
    pub fn add(&mut self, mut input: Input) -> Result<()> {
        let (file, mut is_empty) = (input.name().to_owned(), true);
        while let Some(ledger) = Ledger::read(&mut input, Kind::ShardResult)? {
            if !ledger.is_finished() {
                fail!("shard {} in {file} is not finished; count it again", ledger.job.shard);
            }
            match &mut self.total {
                Some(total) => total.add(&file, ledger)?,
                None => {
                    let files = BTreeMap::from([(ledger.job.shard.number(), file.clone())]);
                    self.total = Some(Total { ledger, first_file: file.clone(), files });
                }
            }
            is_empty = false;
        }
        if is_empty {
            fail!("{file} is empty, so its shard was cut off before it ended; count it again");
        }
        Ok(())
    }

    /// The totals.
    ///
    /// # Errors
    /// With the shards that are missing.
    pub fn finish(self) -> Result<Totals> {
        let Some(Total { ledger: Ledger { job, tallies }, files, .. }) = self.total else {
            fail!("there is no shard to merge");
        };
        let shards = job.shard.total();
        let missing = (1..=shards).filter(|number| !files.contains_key(number));
        let missing: Vec<_> = missing.map(|number| format!("{number}/{shards}")).collect();
        if !missing.is_empty() {
            fail!(
                "missing {} of {shards} shards: {}; count them, and merge again",
                missing.len(),
                excerpt(&missing.join(", "))
            );
        }
        let rows = job.lengths.values().zip(tallies);
        let counts = rows.map(|(length, tally)| Counts::of(&job, length, tally.sums)).collect();
        Ok(Totals { lengths: job.lengths, by_weight: job.by_weight, counts })
    }
}
