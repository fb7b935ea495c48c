//! `bubble list`.

use std::io::Write;

use bubble_core::wording::excerpt;
use bubble_core::{Error, Shard, Verb};
use bubble_files::ListingWriter;
use bubble_languages::{AnyListing, AnyWords};
use bubble_words::{Selection, Series};
use clap::Args;

use crate::arguments::{Explanation, Writing, whole_number};
use crate::class_sizes::{ClassSizes, write_with_class_sizes};
use crate::context::Context;
use crate::failure::{Result, fail, tell};
use crate::hints;
use crate::selection::{AnyLengths, Arrangement};
use crate::sources::{Positions, typed_word};

/// Print a language's words, one a line: weights rising, cool-lex order within each
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble list pnw -n 5
  bubble list lyndon -n 6 -d 2 --dual        as in Sage: 000101, 000011
  bubble list necklace -n 1..4 --order lex   each length in turn, sorted
  bubble list dyck -n 8 --letters ')('
  bubble list permutations --content 1,2,1   one 0, two 1s and one 2
  bubble list up-to:torus:3x3 -d 4 --class-size
  bubble list 'pnw & necklace' -n 12 -d 4..6 --format positions
  bubble list pnw -n 34 --format u64 --shard 3/16 -o words.bin")]
pub(crate) struct List {
    #[command(flatten)]
    pub(super) words: AnyLengths,
    #[command(flatten)]
    arrangement: Arrangement,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    class_sizes: ClassSizes,

    /// Stop after K words
    #[arg(long, value_name = "K")]
    #[arg(value_parser = whole_number::<u64>, allow_negative_numbers = true)]
    limit: Option<u64>,

    /// Start after this word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    after: Option<String>,
    #[command(flatten)]
    positions: Positions,

    /// Only part I of N, from 1; the N parts hold each word once
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    pub(super) explanation: Explanation,
}

impl List {
    pub(super) fn run(self, context: &mut Context<'_>) -> Result<()> {
        let selection = self.words.settle(self.arrangement, context.registry)?;
        let (language, choice, lengths) =
            (selection.language()?, selection.choice(), selection.lengths()?);
        if self.writing.is_text() {
            self.words.filter.convention.check_names()?;
        }
        let Some(text) = &self.after else {
            if self.positions.positions_from.is_some() {
                fail!(
                    "--positions-from says how --after is read; --format positions writes places, from 1"
                );
            }
            let series = selection.series()?;
            let written = self.write(series.listings(), None, &selection, context)?;
            return if written == Some(0) { self.hint_if_empty(&series) } else { Ok(()) };
        };
        let word = typed_word(
            text,
            choice.letters(),
            self.positions,
            Some(lengths.last()).filter(|&last| last == lengths.first()),
        )?;
        match selection.series()?.listings_after(&word) {
            Ok(listings) => self.write(listings, Some(word.clone()), &selection, context).map(drop),
            Err(Error::NotListed(_) | Error::NotAmong(_)) => {
                hints::about_non_member(choice, language, &word);
                let (text, listing) = (excerpt(text), hints::describe(choice, language));
                fail!("--after takes a word of the listing, but {text} is not in {listing}");
            }
            Err(error @ Error::WrongLength { .. }) => {
                fail!("--after takes a word of the listing: {error}")
            }
            Err(error) => Err(error.into()),
        }
    }

    /// Gives the number of words, unless it only explains.
    fn write(
        &self,
        listings: impl DoubleEndedIterator<Item = bubble_core::Result<AnyListing>> + Clone,
        previous: Option<Vec<u8>>,
        selection: &Selection,
        context: &mut Context<'_>,
    ) -> Result<Option<u64>> {
        let choice = selection.choice();
        let has_class_sizes = self.class_sizes.are_wanted(selection, self.writing)?;
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        let listings = listings.map(move |listing| listing.map(|listing| listing.shard(shard)));
        let longest =
            if choice.reversed { listings.clone().next() } else { listings.clone().next_back() };
        let Some(longest) = longest.transpose()? else { return Ok(Some(0)) };
        if self.explanation.explain {
            self.writing.plain_writer(choice).check_format(longest.word_length())?;
            writeln!(context.output, "{}", longest.explain(Verb::List)?)?;
            return Ok(None);
        }
        let writer = self
            .limit
            .into_iter()
            .fold(self.writing.writer(choice, context)?, ListingWriter::limit);
        if let Some(size) = context.output.is_file().then(|| writer.about_size(&longest)).flatten()
        {
            tell(
                "warning",
                format_args!("{size}; add --limit for the first words, or draw some with `sample`"),
            );
        }
        if has_class_sizes {
            longest.check_limit()?;
            let words_of = |listing: bubble_core::Result<AnyListing>| -> AnyWords<'_> {
                match listing {
                    Ok(listing) => listing.progress(&context.progress).words(),
                    Err(error) => Box::new(std::iter::once(Err(error))),
                }
            };
            let limit =
                self.limit.map_or(usize::MAX, |limit| usize::try_from(limit).unwrap_or(usize::MAX));
            let words = listings.flat_map(words_of).take(limit);
            return write_with_class_sizes(words, selection, &writer, &mut context.output)
                .map(Some);
        }
        let writer = previous.into_iter().fold(writer, ListingWriter::previous);
        Ok(Some(writer.write_all(listings, &mut context.output)?))
    }

    fn hint_if_empty(&self, series: &Series) -> Result<()> {
        let last = series.listing(series.lengths().last())?;
        // Under a filter, the search for a first word may take as long as the whole listing.
        let is_whole = self.limit != Some(0) && self.shard.is_none();
        if is_whole || !last.is_filtered() && last.is_empty()? {
            hints::about_empty(series.choice(), series.language(), last.word_length());
        }
        Ok(())
    }
}
