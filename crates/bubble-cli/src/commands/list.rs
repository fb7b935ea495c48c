//! `bubble list`.

use bubble_core::wording::excerpt;
use bubble_core::{Error, Shard};
use bubble_files::{ListingWriter, read_word};
use clap::{Args, ValueEnum};

use super::Context;
use crate::arguments::{Spelling, whole_number};
use crate::failure::{Result, fail};
use crate::selection::{Arrangement, Selection};

/// Print a language's words, one a line: weights rising, cool-lex order within each
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble list pnw -n 5
  bubble list lyndon -n 6 -d 2 --dual        as in Sage: 000101, 000011
  bubble list dyck -n 8 --letters ')('
  bubble list 'pnw & necklace' -n 12 -d 4..6 --format positions
  bubble list pnw -n 34 --format u64 --shard 3/16 -o words.bin")]
pub(crate) struct List {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    arrangement: Arrangement,

    /// How each word is written
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    #[command(flatten)]
    spelling: Spelling,

    /// Stop after K words
    #[arg(long, value_name = "K")]
    #[arg(value_parser = whole_number::<u64>, allow_negative_numbers = true)]
    limit: Option<u64>,

    /// Start after this word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    after: Option<String>,

    /// Only part I of N, from 1; the N parts hold each word once
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Its letters
    #[default]
    Bits,
    /// The positions of its 1s, from 1
    Positions,
    /// Its letters, then the swaps and flips that led to it
    Changes,
    /// 8 little-endian bytes, the first letter most significant (n <= 64)
    U64,
}

impl List {
    pub(super) fn run(self, context: &mut Context<'_>) -> Result<()> {
        let (Selection { language, filter, .. }, letters) =
            (&self.selection, self.spelling.letters);
        let whole = self.selection.listing(Some(self.arrangement))?;
        let mut listing = whole.clone().shard(self.shard.unwrap_or(Shard::WHOLE));
        let format = match self.format {
            Format::Bits => bubble_files::Format::Bits,
            Format::Positions => bubble_files::Format::Positions,
            Format::Changes => bubble_files::Format::Changes,
            Format::U64 => bubble_files::Format::U64,
        };
        let writer = ListingWriter::new(format).letters(letters).threads(context.threads);
        let mut writer = self.limit.into_iter().fold(writer, ListingWriter::limit);
        if let Some(text) = &self.after {
            let word = read_word(text, letters)?;
            listing = match listing.after(&word) {
                Err(Error::NotListed(_)) => fail!(
                    "--after takes a word of the listing, but {} is not in {}",
                    excerpt(text),
                    filter.describe(language)
                ),
                Err(error) => fail!("--after takes a word of the listing: {error}"),
                Ok(listing) => listing,
            };
            writer = writer.previous(word);
        }
        if self.format == Format::U64 {
            context.output.expect_binary("--format u64")?;
        }
        let written = writer.progress(&context.progress).write(&listing, &mut context.output)?;
        // Under a filter, the search for a first word may take as long as the whole listing.
        let is_whole = self.limit != Some(0) && self.after.is_none() && self.shard.is_none();
        if written == 0 && (is_whole || !language.is_filtered() && whole.iter().next().is_none()) {
            filter.explain_empty(language, whole.word_length());
        }
        Ok(())
    }
}
