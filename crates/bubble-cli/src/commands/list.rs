//! `bubble list`.

use bubble_core::wording::excerpt;
use bubble_core::{Error, Shard};
use bubble_files::ListingWriter;
use bubble_languages::{AnyListing, Span};
use clap::Args;

use super::Context;
use crate::arguments::{Writing, whole_number};
use crate::failure::{Result, fail};
use crate::hints;
use crate::selection::{Arrangement, Series};
use crate::sources::typed_word;

/// Print a language's words, one a line: weights rising, cool-lex order within each
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble list pnw -n 5
  bubble list lyndon -n 6 -d 2 --dual        as in Sage: 000101, 000011
  bubble list necklace -n 1..4 --order lex   each length in turn, sorted
  bubble list dyck -n 8 --letters ')('
  bubble list permutations --content 1,2,1   one 0, two 1s and one 2
  bubble list 'pnw & necklace' -n 12 -d 4..6 --format positions
  bubble list pnw -n 34 --format u64 --shard 3/16 -o words.bin")]
pub(crate) struct List {
    #[command(flatten)]
    series: Series,
    #[command(flatten)]
    arrangement: Arrangement,
    #[command(flatten)]
    writing: Writing,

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

impl List {
    pub(super) fn run(self, context: &mut Context<'_>) -> Result<()> {
        let (language, choice) =
            (&self.series.language, &self.arrangement.choice(&self.series.filter)?);
        let mut lengths = self.series.lengths(choice)?;
        let mut writer = self
            .limit
            .into_iter()
            .fold(self.writing.writer(choice, context)?, ListingWriter::limit);
        let whole = |length| choice.listing(language, length);
        let mut after = None;
        if let Some(text) = &self.after {
            let word = typed_word(text, choice.letters())?;
            let length = word.len().clamp(lengths.first(), lengths.last());
            match whole(length)?.after(&word) {
                Err(Error::NotListed(_) | Error::NotAmong(_)) => {
                    hints::about_stranger(choice, language, &word);
                    let (text, listing) = (excerpt(text), hints::describe(choice, language));
                    fail!("--after takes a word of the listing, but {text} is not in {listing}");
                }
                Err(error) => fail!("--after takes a word of the listing: {error}"),
                Ok(_) if choice.reversed => lengths = Span::range(lengths.first(), length)?,
                Ok(_) => lengths = Span::range(length, lengths.last())?,
            }
            (writer, after) = (writer.previous(word.clone()), Some(word));
        }
        let narrowed = |listing: bubble_core::Result<AnyListing>| {
            let listing = listing?.shard(self.shard.unwrap_or(Shard::WHOLE));
            let after = after.iter().find(|word| word.len() == listing.word_length());
            after.into_iter().try_fold(listing, |listing, word| listing.after(word))
        };
        let listings = choice.listings(language, lengths)?.map(narrowed);
        let written = writer.write_all(listings, &mut context.output)?;
        // Under a filter, the search for a first word may take as long as the whole listing.
        let is_whole = self.limit != Some(0) && self.after.is_none() && self.shard.is_none();
        let last = whole(lengths.last())?;
        if written == 0 && (is_whole || !last.is_filtered() && last.is_empty()?) {
            hints::about_empty(choice, language, lengths.last());
        }
        Ok(())
    }
}
