//! `bubble rank`, `bubble unrank` and `bubble sample`.

use std::hash::{BuildHasher, RandomState};
use std::io::Write;

use bubble_core::{BigUint, Error};
use clap::Args;

use crate::failure::{Answer, Result, excerpt, fail, hint, tell};
use crate::input::word_argument;
use crate::letters::Spelling;
use crate::output::Output;
use crate::selection::{Arrangement, Selection};

/// A jump shows no progress, so it may pass only some minutes' worth of blocks.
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
    #[arg(allow_negative_numbers = true)]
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
    count: usize,
    /// The same seed gives the same words [default: a random one, shown on standard error]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    #[command(flatten)]
    spelling: Spelling,
}

impl Rank {
    pub(super) fn run(mut self, output: &mut Output) -> Result<Answer> {
        let word = word_argument(&self.word, self.spelling.letters)?;
        self.selection.length.length.get_or_insert(word.len());
        let listing = self.arrangement.apply(self.selection.listing()?).walk_limit(WALK_LIMIT);
        match listing.rank::<BigUint>(&word) {
            Err(Error::NotListed(_)) => {
                let weights =
                    self.selection.filter.weight.map(|weights| format!(" with weight {weights}"));
                let (word, language) = (excerpt(&self.word), self.selection.language);
                tell(
                    "no",
                    format_args!(
                        "{word} is not in {language}{}, so it has no rank",
                        weights.unwrap_or_default()
                    ),
                );
                Ok(Answer::No)
            }
            rank => Ok(writeln!(output, "{}", rank?).map(|()| Answer::Yes)?),
        }
    }
}

impl Unrank {
    pub(super) fn run(self, output: &mut Output) -> Result<()> {
        let listing = self.arrangement.apply(self.selection.listing()?).walk_limit(WALK_LIMIT);
        match listing.unrank(self.rank) {
            Err(Error::RankOutOfRange) => {
                fail!("{}, which `bubble count` gives", Error::RankOutOfRange)
            }
            word => Ok(writeln!(output, "{}", self.spelling.letters.spell(&word?))?),
        }
    }
}

impl Sample {
    pub(super) fn run(self, output: &mut Output) -> Result<()> {
        let listing = self.selection.listing()?;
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
        }
        Ok(())
    }
}
