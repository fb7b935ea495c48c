//! `bubble list`.

use std::io::Write;

use bubble_core::{Batching, Change, Error, Listing, Numbers, Oracle, Shard, Word};
use bubble_lyndon::Lyndon;
use bubble_necklace::Necklaces;
use bubble_pnw::PrefixNormal;
use clap::{Args, ValueEnum};

use crate::failure::{Result, excerpt, fail};
use crate::input::word_argument;
use crate::language::Language;
use crate::letters::Spelling;
use crate::output::Output;
use crate::progress::Progress;
use crate::render::{Bits, Pieces, Rendered};
use crate::selection::{Arrangement, Selection};
use crate::span::whole_number;

/// A batch stays in a core's own cache, and is large enough to make light of a system call.
const BATCH_BYTES: usize = 256 << 10;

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
    pub(super) fn run(self, output: &mut Output, threads: usize) -> Result<()> {
        // These make each block anew, and the enum of all oracles would slow them by a fifth.
        match &self.selection.language {
            Language::PrefixNormal => self.run_by(PrefixNormal, output, threads),
            Language::Necklace => self.run_by(Necklaces, output, threads),
            Language::Lyndon => self.run_by(Lyndon, output, threads),
            language => self.run_by(language.oracle()?, output, threads),
        }
    }

    fn run_by<O: Oracle<State: Send> + Sync>(
        &self,
        oracle: O,
        output: &mut Output,
        threads: usize,
    ) -> Result<()> {
        let whole = self.arrangement.apply(self.selection.listing_by(oracle)?);
        let start = self
            .after
            .as_deref()
            .map(|text| word_argument(text, self.spelling.letters))
            .transpose()?;
        let mut listing = whole.by_ref().shard(self.shard.unwrap_or(Shard::WHOLE));
        if let (Some(word), Some(text)) = (&start, &self.after) {
            listing = match listing.after(word) {
                Err(Error::NotListed(_)) => fail!(
                    "--after takes a word of the listing, but {} is not in {}",
                    excerpt(text),
                    self.selection.filter.describe(&self.selection.language)
                ),
                Err(error) => fail!("--after takes a word of the listing: {error}"),
                Ok(listing) => listing,
            };
        }
        let total = || listing.estimate().unwrap_or(0).min(self.limit.unwrap_or(u64::MAX));
        let mut progress = Progress::new("listing", output.is_terminal(), total);
        let mut is_empty = true;
        let mut advance = |words: usize| {
            is_empty = false;
            progress.advance(words as u64);
        };
        if self.format == Format::Changes {
            self.write_changes(&listing, start, output, advance)?;
        } else {
            let (new_batch, line_bytes) = self.renderer(&listing, output)?;
            let batching =
                Batching::default().threads(threads).batch_size(BATCH_BYTES / line_bytes);
            let batching = self.limit.map_or(batching, |limit| batching.limit(limit));
            listing.visit_batches(batching, new_batch, |batch: &Rendered| {
                advance(batch.words());
                output.write_all(&batch.bytes())
            })??;
        }
        if is_empty && whole.iter().next().is_none() {
            self.selection.filter.explain_empty(&self.selection.language, whole.word_length());
        }
        Ok(())
    }

    /// What makes an empty batch, and the most bytes that a word takes in it.
    fn renderer(
        &self,
        listing: &Listing<impl Oracle>,
        output: &Output,
    ) -> Result<(NewBatch, usize)> {
        let (length, letters) = (listing.word_length(), self.spelling.letters);
        let (zero, one) = (letters.of(false), letters.of(true));
        let pieces = match self.format {
            Format::U64 if length > 64 => {
                fail!("--format u64 holds at most 64 letters, not {length}; use bits or positions")
            }
            Format::U64 => {
                output.expect_binary("--format u64")?;
                return Ok((Box::new(|| Rendered::Numbers(Numbers::new())), 8));
            }
            Format::Positions => Pieces::of_positions(length),
            _ if zero.is_ascii() && one.is_ascii() => {
                return Ok((
                    Box::new(move || Rendered::Bits(Bits::new(length, [zero as u8, one as u8]))),
                    length + 1,
                ));
            }
            _ => Pieces::of_letters(length, letters),
        };
        let line_bytes = pieces.widest_line(listing.weight_range().end);
        Ok((Box::new(move || Rendered::Pieces(pieces.clone())), line_bytes))
    }

    fn write_changes(
        &self,
        listing: &Listing<impl Oracle>,
        mut previous: Option<Word>,
        output: &mut Output,
        mut advance: impl FnMut(usize),
    ) -> Result<()> {
        for (_, word) in (0..self.limit.unwrap_or(u64::MAX)).zip(listing) {
            let text = self.spelling.letters.spell(&word);
            match &previous {
                Some(previous) => writeln!(output, "{text} {}", Change::between(previous, &word)?)?,
                None => writeln!(output, "{text}")?,
            }
            previous = Some(word);
            advance(1);
        }
        Ok(())
    }
}

type NewBatch = Box<dyn Fn() -> Rendered + Sync>;
