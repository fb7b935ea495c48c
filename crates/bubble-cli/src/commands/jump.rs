//! `bubble rank`, `bubble unrank` and `bubble sample`.

use std::hash::{BuildHasher, RandomState};
use std::io::Write;

use bubble_core::{BigUint, Error, Listing, Oracle, Word};
use bubble_pnw::Census;
use clap::Args;

use crate::failure::{Answer, Result, excerpt, fail, hint, tell};
use crate::input::word_argument;
use crate::language::AnyOracle;
use crate::letters::Spelling;
use crate::output::Output;
use crate::progress::with_clock;
use crate::selection::{Arrangement, Selection};
use crate::span::whole_number;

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

/// The word's own weight comes first: no formula helps there, so that is where a jump is refused.
fn rank(listing: &Listing<AnyOracle>, word: &Word) -> bubble_core::Result<BigUint> {
    if !listing.weight_range().contains(&word.weight()) {
        return listing.rank(word);
    }
    let own_weight = listing.by_ref().weight(word.weight());
    let within: BigUint = own_weight.rank(word)?;
    let first = own_weight.iter().next().unwrap_or_else(|| word.clone());
    Ok(listing.rank::<BigUint>(&first)? + within)
}

/// Whether whole weights can be skipped without passing their words.
fn has_formula(listing: &Listing<AnyOracle>) -> bool {
    let (length, weight) = (listing.word_length(), listing.weight_range().start);
    match listing.oracle() {
        AnyOracle::PrefixNormal(_) => length <= Census::MAX_LENGTH,
        oracle => oracle.formula::<u64>(length, weight..=weight).is_some(),
    }
}

impl Rank {
    pub(super) fn run(mut self, output: &mut Output) -> Result<Answer> {
        let word = word_argument(&self.word, self.spelling.letters)?;
        self.selection.length.length.get_or_insert(word.len());
        let listing = self.arrangement.apply(self.selection.listing()?).walk_limit(WALK_LIMIT);
        match with_clock("ranking", || rank(&listing, &word)) {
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
    pub(super) fn run(self, output: &mut Output) -> Result<()> {
        let listing = self.arrangement.apply(self.selection.listing()?);
        // The limit holds for each weight, so a far jump would pass many before a refusal.
        let needs_keys = self.rank > WALK_LIMIT.into() && !has_formula(&listing);
        let word =
            with_clock("unranking", || match self.rank.bits() > listing.word_length() as u64 {
                true => Err(Error::RankOutOfRange),
                false if needs_keys => listing.walk_limit(0).unrank(self.rank),
                false => listing.walk_limit(WALK_LIMIT).unrank(self.rank),
            });
        match word {
            Err(Error::TooLarge(_)) if needs_keys => fail!(
                "no formula or subtree key reaches this rank, and at most {WALK_LIMIT:e} words are \
                 passed block by block; choose a smaller rank, or draw words with `bubble sample`"
            ),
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
