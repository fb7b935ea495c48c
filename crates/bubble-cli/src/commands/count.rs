//! `bubble count`.

use std::io::{self, Write};
use std::path::PathBuf;

use bubble_core::{BigUint, Shard};
use bubble_files::{CountJob, Counts};
use bubble_languages::Span;
use clap::Args;
use serde_json::Value;

use crate::arguments::Explanation;
use crate::context::Context;
use crate::failure::Result;
use crate::output::Output;
use crate::selection::Series;
use crate::table::{Format, Table, Tabular};

/// Print the exact number of words, without listing them where the language allows
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble count necklace -n 1000 -d 400
  bubble count bracelet --content 20,30,50
  bubble count pnw -n 1..50                  lines `n count`: an OEIS b-file
  bubble count pnw -n 20 --by-weight         lines `n d count`
  bubble count pnw -n 64 --checkpoint pnw64.checkpoint
  bubble count pnw -n 64 --shard 3/16 -o 3.shard")]
pub(crate) struct Count {
    #[command(flatten)]
    series: Series,

    /// One line for each weight
    #[arg(long)]
    by_weight: bool,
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
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        let (language, choice) = (&self.series.language, self.series.filter.choice()?);
        let lengths = self.series.lengths(&choice)?;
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
        let mut printer = Printer::new(output, lengths, self.by_weight, self.tabular.format)?;
        planned.run(|counts| {
            printer.print(&counts)?;
            if !lengths.is_range() && counts.sums.iter().all(|sum| *sum == BigUint::ZERO) {
                crate::hints::about_empty(&choice, language, counts.length);
            }
            Ok(())
        })?;
        Ok(printer.finish()?)
    }
}

/// Prints each length's counts as soon as they are known.
pub(super) struct Printer<'a> {
    lengths: Span,
    target: Target<'a>,
}

enum Target<'a> {
    Lines(&'a mut Output),
    Table(Table<'a>),
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        output: &'a mut Output,
        lengths: Span,
        by_weight: bool,
        format: Format,
    ) -> io::Result<Self> {
        let columns = ["n", "d", "count"].into_iter().filter(|&column| column != "d" || by_weight);
        let target = match format {
            Format::Text => Target::Lines(output),
            _ => Target::Table(Table::new(output, format, columns)?),
        };
        Ok(Self { lengths, target })
    }

    pub(super) fn print(&mut self, counts: &Counts) -> io::Result<()> {
        let length = counts.length;
        for (index, count) in counts.sums.iter().enumerate() {
            let weight = counts.first_weight.map(|first| first + index);
            match (&mut self.target, weight) {
                (Target::Lines(output), Some(weight)) => {
                    writeln!(output, "{length} {weight} {count}")
                }
                (Target::Lines(output), None) if self.lengths.is_range() => {
                    writeln!(output, "{length} {count}")
                }
                (Target::Lines(output), None) => writeln!(output, "{count}"),
                (Target::Table(table), _) => {
                    let numbers = [Some(length), weight].into_iter().flatten().map(Value::from);
                    table.row(numbers.chain([count.to_string().into()]))
                }
            }?;
        }
        match &mut self.target {
            Target::Lines(output) => output.flush(),
            Target::Table(table) => table.flush(),
        }
    }

    pub(super) fn finish(self) -> io::Result<()> {
        if let Target::Table(table) = self.target { table.finish() } else { Ok(()) }
    }
}
