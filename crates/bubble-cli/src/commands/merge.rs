//! `bubble merge`.

use std::path::PathBuf;

use bubble_files::{Input, Merger};
use clap::Args;

use crate::context::Context;
use crate::count_printer::{Printer, Rows};
use crate::failure::{Result, fail};
use crate::table::Tabular;

/// Add up the results of `count --shard`, and print the total as `count` would
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble merge 1.shard 2.shard 3.shard
  parallel bubble count pnw -n 56 --threads 1 --shard {}/8 ::: {1..8} | bubble merge -")]
pub(crate) struct Merge {
    /// Files with one result or several; - is standard input
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,

    /// Add up the counts of a range of lengths
    #[arg(long)]
    total: bool,
    #[command(flatten)]
    tabular: Tabular,
}

impl Merge {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        if self.files.is_empty() {
            fail!("the shards' results are missing; name their files, or - for standard input");
        }
        progress.begin("merging", Some(self.files.len() as u64));
        let mut merger = Merger::new();
        for path in &self.files {
            merger.add(Input::open(path)?)?;
            progress.advance(1)?;
        }
        let totals = merger.finish()?;
        let mut printer = Printer::new(
            output,
            totals.lengths,
            Rows { by_weight: totals.by_weight, is_total: self.total },
            self.tabular.format,
        )?;
        totals.counts.iter().try_for_each(|counts| printer.print(counts))?;
        Ok(printer.finish()?)
    }
}
