//! `bubble debruijn`.

use std::io::Write;

use bubble_core::binomial;
use bubble_necklace::{DeBruijn, LeastDeBruijn};
use clap::Args;

use super::Context;
use crate::arguments::{Spelling, whole_number};
use crate::failure::{Result, hint};

/// Print the least de Bruijn sequence of order N, or the cycle of one weight
///
/// The sequence holds each word of N letters once. With -d, the windows of N-1 letters are the words
/// of weight D or D-1, once each.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble debruijn -n 3                       00010111
  bubble debruijn -n 6 -d 3                  11100011001010110100")]
pub(crate) struct Debruijn {
    /// The length of the necklaces that are joined
    #[arg(short = 'n', long, value_name = "N")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    length: usize,
    /// Their number of 1s
    #[arg(short = 'd', long, visible_alias = "density", value_name = "D")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    weight: Option<usize>,
    #[command(flatten)]
    spelling: Spelling,
}

impl Debruijn {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        const CHUNK: usize = 1 << 14;
        let Self { length, weight, spelling } = self;
        let (cycle, total): (Box<dyn Iterator<Item = bool>>, _) = match weight {
            Some(weight) => {
                (Box::new(DeBruijn::new(length, weight)?), binomial(length, weight).ok())
            }
            None => (Box::new(LeastDeBruijn::new(length)?), 1_u64.checked_shl(length as u32)),
        };
        if let Some(weight) = weight.filter(|&weight| weight > length) {
            hint(format_args!("a word of length {length} cannot have weight {weight}"));
            return Ok(());
        }
        progress.begin("joining", total);
        let mut cycle = cycle.map(|letter| spelling.letters.of(letter));
        while let chunk = cycle.by_ref().take(CHUNK).collect::<String>()
            && !chunk.is_empty()
        {
            output.write_all(chunk.as_bytes())?;
            progress.advance(CHUNK as u64)?;
        }
        Ok(writeln!(output)?)
    }
}
