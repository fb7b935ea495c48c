//! A count of one language over a range of lengths.

use std::fmt;
use std::path::PathBuf;

use bubble_core::{BigUint, Method, Progress, Shard, Statistic};
use bubble_languages::{Choice, CountOptions, CountPlan, Cut, Language, Span};

use super::checkpoint::Checkpoint;
use crate::error::{Error, Result};
use crate::growth::hardest_length;
use crate::stored::ledger::{Job, Kind, stored_name};

/// The options of an exact count, which runs on rayon's current threads by the language's best way.
///
/// ```
/// use bubble_files::CountJob;
/// use bubble_languages::bubble_core::Progress;
///
/// let folder = tempfile::tempdir()?;
/// let job = CountJob::new("pnw".parse()?, "3..5".parse()?).checkpoint(folder.path().join("state"));
/// let mut totals = Vec::new();
/// job.plan(&Progress::new())?.run(|counts| Ok(totals.push(counts.sums[0].to_string())))?;
/// assert_eq!(totals, ["5", "8", "14"]);
/// # Ok::<(), bubble_files::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CountJob {
    language: Language,
    lengths: Span,
    choice: Choice,
    by_weight: bool,
    shard: Option<Shard>,
    checkpoint: Option<PathBuf>,
    route: usize,
}

/// The numbers of words of one length.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The length.
    pub length: usize,
    /// In a count by weight, the weight of the first sum.
    pub first_weight: Option<usize>,
    /// The total, or one sum for each weight, rising.
    pub sums: Vec<BigUint>,
}

/// A count that is known to be within the limits, and whose checkpoint is open.
pub struct PlannedCount<'a> {
    job: &'a CountJob,
    progress: Progress,
    checkpoint: Checkpoint,
    hardest: Option<(usize, CountPlan)>,
}

impl Counts {
    pub(super) fn of(job: &Job, length: usize, sums: Vec<BigUint>) -> Self {
        Self { length, first_weight: job.by_weight.then(|| *job.weights_at(length).start()), sums }
    }
}

impl CountJob {
    /// Counts all words of each of these lengths.
    pub fn new(language: Language, lengths: Span) -> Self {
        let (choice, by_weight, shard, checkpoint, route) = Default::default();
        Self { language, lengths, choice, by_weight, shard, checkpoint, route }
    }

    /// Counts only the words that `choice` picks. Its order has no say.
    #[must_use]
    pub fn choice(self, mut choice: Choice) -> Self {
        (choice.order, choice.reversed) = Default::default();
        Self { choice, ..self }
    }

    /// Counts each weight apart.
    #[must_use]
    pub fn by_weight(self) -> Self {
        Self { by_weight: true, ..self }
    }

    /// Does one shard's part of the work. Only the total of all shards has a meaning.
    #[must_use]
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard: Some(shard), ..self }
    }

    /// Saves the work in this file as it goes, and resumes from there if the file exists.
    #[must_use]
    pub fn checkpoint(self, path: impl Into<PathBuf>) -> Self {
        Self { checkpoint: Some(path.into()), ..self }
    }

    /// Takes another [route](bubble_core::CountRequest::route) to the same numbers.
    #[must_use]
    pub fn route(self, route: usize) -> Self {
        Self { route, ..self }
    }

    /// The method for the longest length that can have words, with that length. No file is touched.
    ///
    /// # Errors
    /// If the count is past a limit.
    pub fn explain(&self) -> Result<(usize, Method)> {
        let length = hardest_length(&self.language, &self.choice, self.lengths)?;
        Ok((length, CountPlan::explain(&self.language, &self.choice, length, self.options()?)?))
    }

    /// Opens the checkpoint, and plans the hardest length.
    ///
    /// # Errors
    /// If the count is past a limit, or the checkpoint is damaged, of another job or not writable.
    pub fn plan(&self, progress: &Progress) -> Result<PlannedCount<'_>> {
        self.options()?;
        let job = Job {
            alphabet: self.choice.letters().size(),
            content: self
                .choice
                .content()
                .filter(|_| !self.choice.is_binary())
                .map(<[usize]>::to_vec),
            language: stored_name(&self.choice.identify(&self.language)),
            lengths: self.lengths,
            weights: self.choice.checked_weights()?,
            dual: self.choice.dual,
            by_weight: self.by_weight,
            shard: self.shard.unwrap_or(Shard::WHOLE),
        };
        let mut checkpoint = Checkpoint::open(self.checkpoint.as_deref(), job)?;
        let hardest = hardest_length(&self.language, &self.choice, self.lengths)?;
        let hardest = Some((hardest, self.plan_length(hardest, &checkpoint, progress)?));
        // A new checkpoint is saved at once, so that a bad path shows before any work is done.
        if checkpoint.ledger.tallies.is_empty() {
            checkpoint.save()?;
        } else if let Some(path) = &self.checkpoint {
            drop(crate::Output::create(Some(path))?);
        }
        Ok(PlannedCount { job: self, progress: progress.clone(), checkpoint, hardest })
    }

    fn is_stored(&self) -> bool {
        self.shard.is_some() || self.checkpoint.is_some()
    }

    fn options(&self) -> Result<CountOptions> {
        if self.by_weight && !self.choice.is_binary() {
            return Err(Error::new("a weight counts the 1s of binary words")
                .advise("count one `content` at a time"));
        }
        let mut options = CountOptions::new(if self.by_weight {
            Statistic::WordsByWeight
        } else {
            Statistic::Words
        });
        options.shard = self.shard.unwrap_or(Shard::WHOLE);
        options.route = self.route;
        options.is_stored = self.is_stored();
        Ok(options)
    }

    fn plan_length(
        &self,
        length: usize,
        saved: &Checkpoint,
        progress: &Progress,
    ) -> Result<CountPlan> {
        let earlier = saved.ledger.tallies.get(length - self.lengths.first());
        let mut options = self.options()?;
        options.resumes_walk = earlier.is_some_and(|tally| tally.cut == Cut::Walk);
        Ok(CountPlan::new(&self.language, &self.choice, length, options, progress)??)
    }
}

impl PlannedCount<'_> {
    /// Counts, and shows `each` the numbers of a length as soon as they are known.
    ///
    /// # Errors
    /// If the checkpoint cannot be saved, if the job is cancelled, or that of `each`.
    pub fn run(mut self, mut each: impl FnMut(Counts) -> Result<()>) -> Result<()> {
        self.count(&mut each, self.job.is_stored())
    }

    /// Counts, and gives the text that a [`Merger`](crate::Merger) adds up with the other shards'.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn shard_result(mut self) -> Result<String> {
        self.count(&mut |_| Ok(()), true)?;
        Ok(self.checkpoint.ledger.encode(Kind::ShardResult))
    }

    fn count(&mut self, each: &mut dyn FnMut(Counts) -> Result<()>, is_kept: bool) -> Result<()> {
        let Self { job, progress, checkpoint, hardest } = self;
        for (index, length) in job.lengths.values().enumerate() {
            let tally = match checkpoint.ledger.tallies.get(index).cloned() {
                Some(tally) if tally.done == tally.parts => tally,
                earlier => {
                    let planned = hardest.take_if(|(hardest, _)| length == *hardest);
                    let plan = planned.map_or_else(
                        || job.plan_length(length, checkpoint, progress),
                        |(_, plan)| Ok(plan),
                    )?;
                    plan.run(earlier, |tally| checkpoint.save_if_due(index, tally))?
                }
            };
            // A long range of large numbers would fill the memory for nothing.
            if is_kept {
                checkpoint.record(index, &tally);
            }
            if length == job.lengths.last() {
                checkpoint.save()?;
            }
            each(Counts::of(&checkpoint.ledger.job, length, tally.sums))?;
        }
        Ok(())
    }
}

impl fmt::Debug for PlannedCount<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PlannedCount").field("job", self.job).finish_non_exhaustive()
    }
}
