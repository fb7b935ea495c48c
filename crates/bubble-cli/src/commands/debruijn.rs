//! `bubble debruijn`.

use std::io::Write;

use bubble_languages::{Span, de_bruijn};
use clap::Args;

use crate::arguments::whole_number;
use crate::context::Context;
use crate::failure::{Result, hint};
use crate::selection::Convention;

/// Print the least de Bruijn sequence of order N, or the cycle of one weight or content
///
/// The sequence holds each word of N letters once. With -d, the windows of N-1 letters are the words
/// of weight D or D-1, once each. With --content, they are its words without their last letter.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble debruijn -n 3                       00010111
  bubble debruijn -n 6 -d 3                  11100011001010110100
  bubble debruijn -n 2 --letters ACGT        AACAGATCCGCTGGTT
  bubble debruijn --content 1,1,1            210201")]
pub(crate) struct Debruijn {
    /// The length of the necklaces that are joined
    #[arg(short = 'n', long, value_name = "N", required_unless_present = "content")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    length: Option<usize>,
    /// Their number of 1s
    #[arg(short = 'd', long, visible_alias = "density", value_name = "D")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    weight: Option<usize>,
    #[command(flatten)]
    convention: Convention,
}

impl Debruijn {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        const CHUNK: usize = 1 << 14;
        let choice = self.convention.choice(self.weight.map(Span::from))?;
        let length =
            self.length.unwrap_or_else(|| choice.content().unwrap_or_default().iter().sum());
        let (cycle, total) = de_bruijn(&choice, length)?;
        if let Some(weight) = self.weight.filter(|&weight| weight > length) {
            hint(format_args!("a word of length {length} cannot have weight {weight}"));
            return Ok(());
        }
        progress.begin("joining", total.try_into().ok());
        let mut cycle = cycle.map(|letter| choice.letters().characters()[usize::from(letter)]);
        while let chunk = cycle.by_ref().take(CHUNK).collect::<String>()
            && !chunk.is_empty()
        {
            output.write_all(chunk.as_bytes())?;
            progress.advance(CHUNK as u64)?;
        }
        Ok(writeln!(output)?)
    }
}
