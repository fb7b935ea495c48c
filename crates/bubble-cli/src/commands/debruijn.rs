//! `bubble debruijn`.

use std::io::Write;

use bubble_files::WordReader;
use bubble_languages::{de_bruijn, de_bruijn_index};
use bubble_words::Request;
use clap::Args;

use crate::arguments::whole_number;
use crate::context::Context;
use crate::failure::{Result, fail, hint};
use crate::selection::{Convention, settle};
use crate::sources::WordSource;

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
  bubble debruijn --content 1,1,1            210201
  bubble debruijn -n 6 --find 010101         46, where that window begins")]
pub(crate) struct Debruijn {
    /// The length of the necklaces that are joined
    #[arg(short = 'n', long, value_name = "N", required_unless_present = "content")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    length: Option<usize>,
    /// Their number of 1s
    #[arg(short = 'd', long, visible_alias = "density", value_name = "D")]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    weight: Option<usize>,
    /// Print where each WORD, or each word of --file, begins in the least sequence, from 0
    #[arg(long, value_name = "WORD", num_args = 0.., conflicts_with_all = ["weight", "content"])]
    find: Option<Vec<String>>,
    #[command(flatten)]
    convention: Convention,
    #[command(flatten)]
    pub(super) source: WordSource,
}

impl Debruijn {
    pub(super) fn run(
        self,
        Context { registry, output, progress, .. }: &mut Context<'_>,
    ) -> Result<()> {
        const CHUNK: usize = 1 << 14;
        let request = self.weight.into_iter().fold(self.convention.request()?, Request::weight);
        let choice = settle(request, &[], registry)?.choice().clone();
        let length =
            self.length.unwrap_or_else(|| choice.content().unwrap_or_default().iter().sum());
        match (&self.find, &self.source.source.file) {
            (Some(typed), Some(_)) if !typed.is_empty() => {
                fail!("give the windows to --find or in --file, not both")
            }
            (None, Some(_)) => fail!("--file holds windows to look up, so it needs --find"),
            (Some(typed), _) => {
                let fitted = |reader: WordReader| reader.length(length);
                for window in self.source.given(typed, progress).read(
                    choice.letters(),
                    Some(length),
                    fitted,
                )? {
                    writeln!(output, "{}", de_bruijn_index(&choice, length, &window?)?)?;
                }
                return Ok(());
            }
            (None, None) => {}
        }
        self.convention.check_names()?;
        let (mut cycle, total) = de_bruijn(&choice, length)?;
        if let Some(weight) = self.weight.filter(|&weight| weight > length) {
            hint(format_args!("a word of length {length} cannot have weight {weight}"));
            return Ok(());
        }
        progress.begin("joining", total.try_into().ok());
        let (blank, mut gap) = (choice.letters().symbols().map_or("", |_| " "), "");
        while let chunk = Vec::from_iter(cycle.by_ref().take(CHUNK))
            && !chunk.is_empty()
        {
            write!(
                output,
                "{}{}",
                std::mem::replace(&mut gap, blank),
                choice.letters().spell(&chunk)
            )?;
            progress.advance(CHUNK as u64)?;
        }
        Ok(writeln!(output)?)
    }
}
