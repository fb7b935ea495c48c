//! `bubble merge`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;

use super::count::Printer;
use crate::failure::{Result, excerpt, fail};
use crate::input::Scanner;
use crate::output::Output;
use crate::stored::ledger::{Job, Kind, Ledger};
use crate::table::Tabular;

/// Add up the results of `count --shard`, and print the total as `count` would
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble merge 1.shard 2.shard 3.shard
  parallel bubble count pnw -n 56 --threads 1 --shard {}/8 ::: {1..8} | bubble merge -")]
pub(crate) struct Merge {
    /// Files with one result or several; - is standard input
    #[arg(required = true, value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
    #[command(flatten)]
    tabular: Tabular,
}

/// The sum so far, and the file that each shard came from.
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
            if total.method != tally.method {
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

impl Merge {
    pub(super) fn run(self, output: &mut Output) -> Result<()> {
        let mut total: Option<Total> = None;
        for path in &self.files {
            let mut scanner = Scanner::open(path)?;
            let (file, mut is_empty) = (scanner.name().to_owned(), true);
            while let Some(ledger) = Ledger::read(&mut scanner, Kind::ShardResult)? {
                if !ledger.is_finished() {
                    fail!("shard {} in {file} is not finished; count it again", ledger.job.shard);
                }
                match &mut total {
                    Some(total) => total.add(&file, ledger)?,
                    None => {
                        let files = BTreeMap::from([(ledger.job.shard.number(), file.clone())]);
                        total = Some(Total { ledger, first_file: file.clone(), files });
                    }
                }
                is_empty = false;
            }
            if is_empty {
                fail!("{file} is empty, so its shard was cut off before it ended; count it again");
            }
        }
        let Some(Total { ledger: Ledger { job, tallies }, files, .. }) = total else {
            return Ok(());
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
        let mut printer = Printer::new(output, &job, self.tabular.format)?;
        job.lengths
            .values()
            .zip(tallies)
            .try_for_each(|(length, tally)| printer.print(length, &tally.sums))?;
        Ok(printer.finish()?)
    }
}
