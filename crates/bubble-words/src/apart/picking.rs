//! Picking words greedily: a uniform draw is kept if it is far enough from those kept so far.
//!
//! The words depend on the seed alone. The number that is wanted decides only when the search ends, so a search that
//! found too few names a number that the same seed does reach.

use bubble_core::verbs::Random;
use bubble_core::wording::plural;
use bubble_core::{BigUint, Error, Progress, Result, Verb};
use bubble_languages::{Alphabet, AnyListing, AnyWords};

use super::earlier::EarlierWords;
use super::index::Wanted;
use super::rule::Apart;
use crate::draws::{Draw, seeds_of};
use crate::endless::endless_samples;

/// The search looks at its prospects after each round of so many draws.
const ROUND: u32 = 2000;
/// Where draws are slow, a round ends after this work, once it has had so many.
const ROUND_WORK: u64 = FREE_WORK / 2;
const SHORTEST_ROUND: u32 = 100;
/// A round that keeps at most so many words leaves few enough candidates to collect them all.
const POOR_ROUND: u32 = 10;
/// A language is small if it has at most so many words, and so many letters in all. Each word can then be tried.
const SMALL_WORDS: u64 = 1 << 21;
const SMALL_LETTERS: u64 = 1 << 27;
/// The most steps to spend on learning whether it is.
const QUICK_COUNT: f64 = 1e9;
/// In a larger language, the search ends after so many rounds in a row that keep no word.
const BARREN_ROUNDS: u32 = 10;
/// It also ends if it has done this work, which takes a second or two, and the last word that is wanted would take
/// more than so many draws.
const FREE_WORK: u64 = 600_000_000;
const HOPELESS_DRAWS: f64 = 1000.0;
/// The work of drawing one letter.
const LETTER_WORK: u64 = 20;
const MAX_BYTES: u64 = 2 << 30;

/// The words of `draw` from all these listings together, each of which has another length.
#[doc(hidden)]
pub fn draw_apart(
    listings: &[&AnyListing],
    letters: &Alphabet,
    draw: Draw,
    apart: Apart,
    progress: &Progress,
) -> Result<Vec<Vec<u8>>> {
    let mut kept = EarlierWords::new(apart, letters)?;
    Search::new(listings, &mut kept, draw, progress).run()?;
    Ok(kept.to_vec())
}

/// The words of `draw` from each listing that has any, in turn. All are apart, whatever their lengths.
pub(crate) fn draw_apart_per_length(
    listings: &[&AnyListing],
    letters: &Alphabet,
    draw: Draw,
    apart: Apart,
    progress: &Progress,
) -> Result<Vec<Vec<u8>>> {
    let mut kept = EarlierWords::new(apart, letters)?;
    let mut has_words = false;
    for (&listing, seed) in listings.iter().zip(seeds_of(&draw.seed.into(), listings.len())) {
        match Search::new(&[listing], &mut kept, Draw { seed, ..draw }, progress).run() {
            Ok(()) => has_words = true,
            Err(Error::Empty) => {}
            Err(Error::BadParameter(cause)) => {
                return Err(Error::BadParameter(format!(
                    "at length {}, {cause}",
                    listing.word_length()
                )));
            }
            Err(error) => return Err(error),
        }
    }
    if has_words { Ok(kept.to_vec()) } else { Err(Error::Empty) }
}

struct Search<'a> {
    listings: &'a [&'a AnyListing],
    kept: &'a mut EarlierWords,
    /// How many words were kept before this search began.
    kept_before: usize,
    draw: Draw,
    progress: &'a Progress,
    letters_drawn: u64,
    /// These two take time to find, so they are left open until many draws have failed.
    letter_work: Option<u64>,
    is_small: Option<bool>,
}

/// What became of the draws of one round, apart from those that were too near their own reverse complements.
#[derive(Default)]
struct Round {
    kept: u32,
    blocked: u32,
}

impl<'a> Search<'a> {
    fn new(
        listings: &'a [&'a AnyListing],
        kept: &'a mut EarlierWords,
        draw: Draw,
        progress: &'a Progress,
    ) -> Self {
        Self {
            listings,
            kept_before: kept.len(),
            kept,
            draw,
            progress,
            letters_drawn: 0,
            letter_work: None,
            is_small: None,
        }
    }

    fn found(&self) -> usize {
        self.kept.len() - self.kept_before
    }

    fn is_done(&self) -> bool {
        self.found() == self.draw.count
    }

    fn longest(&self) -> usize {
        self.listings.iter().map(|listing| listing.word_length()).max().unwrap_or(0)
    }

    fn run(mut self) -> Result<()> {
        let listings = self.listings;
        let is_by_rank = self.draw.is_by_rank;
        let mut draws = endless_samples(
            listings.len(),
            self.draw.seed,
            |number| listings[number].count(),
            move |number, seed| listings[number].samples(usize::MAX, seed, false, is_by_rank),
        )?;
        let room = MAX_BYTES / self.kept.bytes_for(self.longest());
        let fits_memory = self.kept_before.saturating_add(self.draw.count) as u64 <= room;
        let free_work = self.work() + FREE_WORK;
        let mut barren_rounds = 0;
        loop {
            let round = self.round(&mut draws)?;
            if self.is_done() {
                return Ok(());
            }
            if round.kept <= POOR_ROUND && self.is_small() {
                return self.try_every_word();
            }
            barren_rounds = if round.kept == 0 { barren_rounds + 1 } else { 0 };
            let has_worked_long = self.work() > free_work;
            if barren_rounds == BARREN_ROUNDS
                || has_worked_long && self.is_hopeless(&round) && !self.is_small()
            {
                return Err(self.shortfall(
                    "and stopped, as too few of the draws are far enough to reach that number",
                ));
            }
            if has_worked_long && !fits_memory && !self.is_small() {
                return Err(self
                    .shortfall(&format!("and stopped, as at most {room} fit the limit of 2 GiB")));
            }
        }
    }

    fn round(&mut self, draws: &mut AnyWords<'_>) -> Result<Round> {
        let mut round = Round::default();
        let enough_work = self.work() + ROUND_WORK;
        for drawn in 0..ROUND {
            if self.is_done() || drawn >= SHORTEST_ROUND && self.work() > enough_work {
                break;
            }
            self.progress.advance(0)?;
            let word = draws.next().unwrap_or(Err(Error::Empty))?;
            self.letters_drawn += word.len() as u64 + 1;
            if self.kept.near_own_strand(&word).is_some() {
                continue;
            }
            if self.keep_if_apart(&word)? {
                round.kept += 1;
            } else {
                round.blocked += 1;
            }
            if round.blocked == SHORTEST_ROUND && self.letter_work.is_none() {
                self.letter_work = Some(self.work_of_drawing_a_letter());
            }
        }
        Ok(round)
    }

    /// A measure of the time so far, which is the same on every machine.
    fn work(&self) -> u64 {
        let of_draws = self.letters_drawn.saturating_mul(self.letter_work.unwrap_or(LETTER_WORK));
        self.kept.work() + of_draws.min(u64::MAX / 2)
    }

    /// A rare word takes many random ones, each of which is quicker than a draw by rank.
    fn work_of_drawing_a_letter(&self) -> u64 {
        let longest = self.listings.iter().max_by_key(|listing| listing.word_length());
        let method = longest
            .filter(|_| !self.draw.is_by_rank)
            .and_then(|own| own.explain(Verb::Sample).ok());
        let tries =
            method.filter(|method| method.draws_words()).map_or(0.0, |method| method.work());
        LETTER_WORK.max((2.0 * tries) as u64)
    }

    fn keep_if_apart(&mut self, word: &[u8]) -> Result<bool> {
        let is_apart = self.kept.find(word, Wanted::Any).is_none();
        if is_apart {
            self.kept.push(word);
            self.progress.advance(1)?;
        }
        Ok(is_apart)
    }

    /// Each kept word blocks about the same share of the free words, or a larger one later on. So the share that is
    /// free at the end is at most the present share, to the power of the growth that is still wanted.
    fn is_hopeless(&self, round: &Round) -> bool {
        let free_share = f64::from(round.kept + 1) / f64::from(round.kept + round.blocked + 1);
        let growth =
            (self.kept_before as f64 + self.draw.count as f64) / self.kept.len().max(1) as f64;
        -free_share.ln() * growth > HOPELESS_DRAWS.ln()
    }

    fn is_small(&mut self) -> bool {
        let most = BigUint::from(SMALL_WORDS.min(SMALL_LETTERS / (self.longest() as u64 + 1)));
        let add = |sum: BigUint, listing: &&AnyListing| {
            listing.explain(Verb::Count).ok().filter(|method| method.work() < QUICK_COUNT)?;
            Some(sum + listing.count().ok()?).filter(|sum| *sum <= most)
        };
        let listings = self.listings;
        *self
            .is_small
            .get_or_insert_with(|| listings.iter().rev().try_fold(BigUint::ZERO, add).is_some())
    }

    /// Tries the words that are still free in a random order, which is what further draws would do.
    fn try_every_word(mut self) -> Result<()> {
        let mut free = Vec::new();
        for word in self.listings.iter().flat_map(|listing| listing.words()) {
            let word = word?;
            self.progress.advance(0)?;
            if self.kept.find(&word, Wanted::Any).is_none()
                && self.kept.near_own_strand(&word).is_none()
            {
                free.push(word);
            }
        }
        // A seed gives the same words in every order of the listing.
        free.sort_unstable();
        let mut random = Random::new(!self.draw.seed);
        while !self.is_done() && !free.is_empty() {
            self.keep_if_apart(&free.swap_remove(random.below_small(free.len() as u64) as usize))?;
        }
        if self.is_done() {
            Ok(())
        } else {
            Err(self.shortfall("and no other word can be added to them"))
        }
    }

    fn shortfall(&self, reason: &str) -> Error {
        let Apart { least, distance, has_both_strands } = self.kept.rule();
        let strands = if has_both_strands { " on both strands" } else { "" };
        Error::BadParameter(format!(
            "found only {} of {} at {} {least} or more{strands}, {reason}; ask for fewer words, a smaller distance or \
             longer words",
            self.found(),
            plural(self.draw.count, "word"),
            distance.name(),
        ))
    }
}
