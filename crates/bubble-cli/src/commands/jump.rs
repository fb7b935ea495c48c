//! `bubble rank`, `bubble unrank` and `bubble sample`.

use std::hash::{BuildHasher, RandomState};
use std::io::Write;

use bubble_core::wording::excerpt;
use bubble_core::{BigUint, Error};
use bubble_files::read_word;
use clap::Args;

use super::Context;
use crate::arguments::{Spelling, whole_number};
use crate::failure::{Answer, Result, fail, hint, tell};
use crate::selection::{Arrangement, Selection};

/// A jump cannot say how far it is, so it may pass only some minutes' worth of blocks.
const WALK_LIMIT: u64 = 1_000_000_000_000;

/// Print a word's position, from 0, in what `list` prints with the same options
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble rank pnw 11010                      among all words of 5 letters
  bubble rank pnw 11010 -d 3                 among those of its weight")]
pub(crate) struct Rank {
    #[command(flatten)]
    selection: Selection,
    /// The word; the status is 1 if it is not listed
    word: String,
    #[command(flatten)]
    arrangement: Arrangement,
    #[command(flatten)]
    spelling: Spelling,
}

/// Print the word at a position, from 0, in what `list` prints with the same options
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble unrank pnw -n 5 6
  bubble unrank dyck -n 200 1000000000000000000000000 --letters ')('")]
pub(crate) struct Unrank {
    #[command(flatten)]
    selection: Selection,
    /// The position, of any size
    #[arg(value_parser = whole_number::<BigUint>, allow_negative_numbers = true)]
    rank: BigUint,
    #[command(flatten)]
    arrangement: Arrangement,
    #[command(flatten)]
    spelling: Spelling,
}

/// Print exactly uniform random words, one a line
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  bubble sample pnw -n 100 --count 5 --seed 1
  bubble sample necklace -n 1000 -d 400")]
pub(crate) struct Sample {
    #[command(flatten)]
    selection: Selection,
    /// How many words to draw, each on its own
    #[arg(long, value_name = "K", default_value_t = 1)]
    #[arg(value_parser = whole_number::<usize>, allow_negative_numbers = true)]
    count: usize,
    /// The same seed gives the same words [default: a random one, shown on standard error]
    #[arg(long, value_name = "S")]
    #[arg(value_parser = whole_number::<u64>, allow_negative_numbers = true)]
    seed: Option<u64>,
    #[command(flatten)]
    spelling: Spelling,
}

impl Rank {
    pub(super) fn run(
        mut self,
        Context { output, progress, .. }: &mut Context<'_>,
    ) -> Result<Answer> {
        let word = read_word(&self.word, self.spelling.letters)?;
        self.selection.length.length.get_or_insert(word.len());
        let listing = self.selection.listing(Some(self.arrangement))?.walk_limit(WALK_LIMIT);
        progress.begin("ranking", None);
        match listing.rank::<BigUint>(&word) {
            Err(Error::NotListed(_)) => {
                let Selection { language, filter, .. } = &self.selection;
                let (word, listing) = (excerpt(&self.word), filter.describe(language));
                tell("no", format_args!("{word} is not in {listing}, so it has no rank"));
                Ok(Answer::No)
            }
            rank => Ok(writeln!(output, "{}", rank?).map(|()| Answer::Yes)?),
        }
    }
}

impl Unrank {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        let listing = self.selection.listing(Some(self.arrangement))?.walk_limit(WALK_LIMIT);
        progress.begin("unranking", None);
        match listing.unrank(self.rank) {
            Err(Error::RankOutOfRange) => {
                fail!("{}, which `bubble count` gives", Error::RankOutOfRange)
            }
            word => Ok(writeln!(output, "{}", self.spelling.letters.spell(&word?))?),
        }
    }
}

impl Sample {
    pub(super) fn run(self, Context { output, progress, .. }: &mut Context<'_>) -> Result<()> {
        let listing = self.selection.listing(None)?;
        progress.begin("sampling", Some(self.count as u64).filter(|&words| words > 1));
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(0));
        let samples = listing.samples(seed).inspect_err(|error| {
            if *error == Error::Empty {
                self.selection
                    .filter
                    .explain_empty(&self.selection.language, listing.word_length());
            }
        })?;
        if self.seed.is_none() {
            hint(format_args!("--seed {seed} repeats this run"));
        }
        for word in samples.take(self.count) {
            writeln!(output, "{}", self.spelling.letters.spell(&word?))?;
            progress.advance(1)?;
        }
        Ok(())
    }
}
