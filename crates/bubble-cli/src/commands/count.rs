//! `bubble count`.

use std::io::Write;
use std::path::PathBuf;

use bubble_core::{BigUint, Shard};
use bubble_files::CountJob;
use clap::Args;

use crate::arguments::Explanation;
use crate::context::Context;
use crate::count_printer::{Printer, Rows};
use crate::failure::Result;

use crate::selection::AnyLengths;
use crate::table::Tabular;

/// Print the exact number of words, without listing them where the language allows
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble count necklace -n 1000 -d 400
  bubble count bracelet --content 20,30,50
  bubble count pnw -n 1..50                  lines `n count`: an OEIS b-file
    bubble count pnw -n 1..50 --total          their sum
  bubble count pnw -n 20 --by-weight         lines `n d count`
  bubble count pnw -n 64 --checkpoint pnw64.checkpoint
  bubble count pnw -n 64 --shard 3/16 -o 3.shard")]
pub(crate) struct Count {
    #[command(flatten)]
    pub(super) words: AnyLengths,

    /// One line for each weight
    #[arg(long)]
    by_weight: bool,

    /// Add up the counts of a range of lengths
    #[arg(long, conflicts_with = "shard")]
    total: bool,
    #[command(flatten)]
    tabular: Tabular,

    /// Do part I of N of the work, and print a result for `bubble merge`
    #[arg(long, value_name = "I/N", conflicts_with = "format")]
    shard: Option<Shard>,

    /// Save the work in FILE as it goes; the same command resumes from there
    #[arg(long, value_name = "FILE")]
    pub(super) checkpoint: Option<PathBuf>,

    /// Take slower route K to the same count, as a cross-check, where the language has such routes
    #[arg(long, value_name = "K", default_value_t = 0)]
    #[arg(value_parser = clap::value_parser!(u8).range(..=4))]
    split_offset: u8,
    #[command(flatten)]
    pub(super) explanation: Explanation,
}

impl Count {
    pub(super) fn run(
        self,
        Context { registry, output, progress, .. }: &mut Context<'_>,
    ) -> Result<()> {
        let selection = self.words.settle(Default::default(), registry)?;
        let (language, choice, lengths) =
            (selection.language()?, selection.choice(), selection.lengths()?);
        let job = CountJob::new(language.clone(), lengths).choice(choice.clone());
        let job =
            if self.by_weight { job.by_weight() } else { job }.route(self.split_offset.into());
        let job = self.checkpoint.iter().fold(job, CountJob::checkpoint);
        let job = self.shard.into_iter().fold(job, CountJob::shard);
        if self.explanation.explain {
            let (length, method) = job.explain()?;
            let place = if lengths.is_range() { format!("n = {length}: ") } else { String::new() };
            return Ok(writeln!(output, "{place}{method}")?);
        }
        let planned = job.plan(progress)?;
        if self.shard.is_some() {
            return Ok(output.write_all(planned.shard_result()?.as_bytes())?);
        }
        let is_total =
            self.total || selection.has_inferred_lengths() && lengths.is_range() && !self.by_weight;
        let mut printer = Printer::new(
            output,
            lengths,
            Rows { by_weight: self.by_weight, is_total },
            self.tabular.format,
        )?;
        planned.run(|counts| {
            printer.print(&counts)?;
            if !lengths.is_range() && counts.sums.iter().all(|sum| *sum == BigUint::ZERO) {
                crate::hints::about_empty(choice, language, counts.length);
            }
            Ok(())
        })?;
        Ok(printer.finish()?)
    }
}
