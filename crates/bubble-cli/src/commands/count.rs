//! `bubble count`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use bubble_core::{BigUint, Shard};
use clap::Args;
use num_traits::Zero;
use serde_json::Value;

use crate::counting::{Plan, Request, Statistic, Tally};
use crate::failure::{Failure, Result, fail};
use crate::input::Scanner;
use crate::output::Output;
use crate::selection::Series;
use crate::stored::ledger::{Job, Kind, Ledger, read_checkpoint};
use crate::table::{Format, Table, Tabular};

const SAVE_INTERVAL: Duration = Duration::from_millis(500);

/// Print the exact number of words, without listing them where the language allows
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble count necklace -n 1000 -d 400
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

    /// For pnw: split words K letters past the middle, a slower route to the same count
    #[arg(long, value_name = "K", default_value_t = 0)]
    #[arg(value_parser = clap::value_parser!(u8).range(..=4))]
    split_offset: u8,
}

/// A ledger, and the file that it is saved in if there is one.
struct Checkpoint<'a> {
    path: Option<&'a Path>,
    ledger: Ledger,
    saved: Instant,
}

impl<'a> Checkpoint<'a> {
    fn open(path: Option<&'a Path>, job: Job) -> Result<Self> {
        let ledger = match path {
            Some(path) if path == Path::new("-") => {
                fail!("a checkpoint needs a file of its own, not -")
            }
            Some(path) if path.exists() => {
                read_checkpoint(Scanner::open(path)?, &job).map_err(|failure| match failure {
                    Failure::Message(cause) => Failure::Message(format!(
                        "{cause}; it is left as it is, so name another file, or delete it to \
                         start afresh"
                    )),
                    other => other,
                })?
            }
            _ => Ledger { job, tallies: Vec::new() },
        };
        Ok(Self { path, ledger, saved: Instant::now() })
    }

    fn record(&mut self, index: usize, tally: &Tally) {
        match self.ledger.tallies.get_mut(index) {
            Some(earlier) => earlier.clone_from(tally),
            None => self.ledger.tallies.push(tally.clone()),
        }
    }

    fn save(&mut self) -> Result<()> {
        if let Some(path) = self.path {
            Output::save(path, self.ledger.encode(Kind::Checkpoint).as_bytes())?;
        }
        self.saved = Instant::now();
        Ok(())
    }

    fn save_if_due(&mut self, index: usize, tally: &Tally) -> Result<()> {
        if self.path.is_some() && self.saved.elapsed() >= SAVE_INTERVAL {
            self.record(index, tally);
            self.save()?;
        }
        Ok(())
    }
}

impl Count {
    pub(super) fn run(self, output: &mut Output) -> Result<()> {
        let Series { language, filter, .. } = &self.series;
        let (lengths, shard) = (self.series.lengths()?, self.shard.unwrap_or(Shard::WHOLE));
        let (by_weight, dual) = (self.by_weight, filter.dual);
        let job = Job {
            language: language.to_string(),
            lengths,
            weights: filter.weight,
            dual,
            by_weight,
            shard,
        };
        let statistic = if by_weight { Statistic::WordsByWeight } else { Statistic::Words };
        let is_stored = self.shard.is_some() || self.checkpoint.is_some();
        let request =
            Request { statistic, dual, shard, split_offset: self.split_offset.into(), is_stored };
        let plan = |length| Plan::new(filter.listing(language, length)?, request);

        let mut checkpoint = Checkpoint::open(self.checkpoint.as_deref(), job.clone())?;
        // The hardest length is planned first, so that a hopeless range is refused at once.
        let hardest = self.series.hardest_length()?;
        let mut hardest_plan = Some(plan(hardest)?);
        // A new checkpoint is saved at once, so that a bad path shows before any work is done.
        if checkpoint.ledger.tallies.is_empty() {
            checkpoint.save()?;
        }
        let mut printer = self
            .shard
            .is_none()
            .then(|| Printer::new(output, &job, self.tabular.format))
            .transpose()?;
        for (index, length) in lengths.values().enumerate() {
            let tally = match checkpoint.ledger.tallies.get(index).cloned() {
                Some(tally) if tally.done == tally.parts => tally,
                earlier => {
                    let plan = hardest_plan
                        .take_if(|_| length == hardest)
                        .map_or_else(|| plan(length), Ok)?;
                    plan.run(earlier, |tally| checkpoint.save_if_due(index, tally))?
                }
            };
            // A long range of large numbers would fill the memory for nothing.
            if self.checkpoint.is_some() || self.shard.is_some() {
                checkpoint.record(index, &tally);
            }
            if length == lengths.last {
                checkpoint.save()?;
            }
            if let Some(printer) = &mut printer {
                printer.print(length, &tally.sums)?;
                if !lengths.is_range && tally.sums.iter().all(Zero::is_zero) {
                    filter.explain_empty(language, length);
                }
            }
        }
        match printer {
            Some(printer) => printer.finish()?,
            None => output.write_all(checkpoint.ledger.encode(Kind::ShardResult).as_bytes())?,
        }
        Ok(())
    }
}

/// Prints each length's counts as soon as they are known.
pub(super) struct Printer<'a> {
    job: &'a Job,
    target: Target<'a>,
}

enum Target<'a> {
    Lines(&'a mut Output),
    Table(Table<'a>),
}

impl<'a> Printer<'a> {
    pub(super) fn new(output: &'a mut Output, job: &'a Job, format: Format) -> io::Result<Self> {
        let columns =
            ["n", "d", "count"].into_iter().filter(|&column| column != "d" || job.by_weight);
        let target = match format {
            Format::Text => Target::Lines(output),
            _ => Target::Table(Table::new(output, format, columns)?),
        };
        Ok(Self { job, target })
    }

    pub(super) fn print(&mut self, length: usize, sums: &[BigUint]) -> io::Result<()> {
        let first_weight = *self.job.weights_at(length).start();
        for (index, count) in sums.iter().enumerate() {
            let weight = self.job.by_weight.then(|| first_weight + index);
            match (&mut self.target, weight) {
                (Target::Lines(output), Some(weight)) => {
                    writeln!(output, "{length} {weight} {count}")
                }
                (Target::Lines(output), None) if self.job.lengths.is_range => {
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
