//! `bubble debruijn`.

use std::io::Write;

use bubble_core::binomial;
use bubble_necklace::DeBruijn;
use clap::Args;

use super::Context;
use crate::arguments::{Spelling, whole_number};
use crate::failure::{Result, hint};

/// Print a cycle whose windows of N-1 letters are the words of weight D or D-1, once each
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble debruijn -n 6 -d 3                  11100011001010110100")]
pub(crate) struct Debruijn {
    /// The length of the necklaces that are joined
    #[arg(short = 'n', long, value_name = "N")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    length: usize,
    /// Their number of 1s
    #[arg(short = 'd', long, visible_alias = "density", value_name = "D")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    weight: usize,
    #[command(flatten)]
    spelling: Spelling,
}

impl Debruijn {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        const CHUNK: usize = 1 << 14;
        let Self { length, weight, spelling } = self;
        let mut cycle = DeBruijn::new(length, weight)?.map(|letter| spelling.letters.of(letter));
        if weight > length {
            hint(format_args!("a word of length {length} cannot have weight {weight}"));
            return Ok(());
        }
        progress.begin("joining", binomial(length, weight).ok());
        while let chunk = cycle.by_ref().take(CHUNK).collect::<String>()
            && !chunk.is_empty()
        {
            output.write_all(chunk.as_bytes())?;
            progress.advance(CHUNK as u64)?;
        }
        Ok(writeln!(output)?)
    }
}
