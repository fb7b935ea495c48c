//! The checks of a binary listing.

use std::cmp::Ordering;

use bubble_core::{AnyOracle, Error, Listing, Oracle, Order, Progress, Result, Word, binomial};
use bubble_verify::{Audit, BRUTE_FORCE_WORDS, Fault, GrayCheck, check_listing};

use super::{MAX_WORDS, too_many_to_test};
use crate::{Choice, Language, Span};

#[derive(Debug)]
pub(super) struct BinaryCheck {
    language: Option<(Language, Listing<AnyOracle>)>,
    choice: Choice,
    report: Findings,
    audit: Audit,
    /// Whether words of one weight need be complete only for that.
    may_be_one_weight: bool,
    previous: Option<Word>,
    slope: Option<Ordering>,
}

/// What was found. A check with no finding holds.
#[derive(Clone, Debug)]
pub(super) struct Findings {
    /// The length of the words.
    pub(super) length: usize,
    /// The number of words, and the distances between neighbours.
    pub(super) gray: GrayCheck,
    /// The weights for which the listing should be complete; `None` for all.
    pub(super) weights: Option<Span>,
    /// The first neighbours that are too far apart.
    pub(super) jump: Option<Finding>,
    /// The first repeat.
    pub(super) repeat: Option<Finding>,
    /// The first word that does not belong.
    pub(super) stranger: Option<Finding>,
    /// The first word that is lacking.
    pub(super) missing: Option<Finding>,
    /// Whether another program's words rise or fall in lexicographic order.
    pub(super) is_sorted: bool,
    /// Whether they would all be members with 0 and 1 exchanged.
    pub(super) fits_dual: bool,
    /// The least and the greatest weight among them.
    pub(super) seen_weights: Option<Span>,
}

/// A failed check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Finding {
    /// The line that was given with the word.
    pub(super) line: Option<u64>,
    /// What is wrong.
    pub(super) flaw: Flaw,
}

/// What is wrong with a listing. Words are as they were given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    /// Two neighbours, and the swaps and flips between them.
    Jump(Word, Word, usize),
    /// A word, and the index from 0 at which it first came.
    Repeat(Word, u64),
    /// A word that comes no later in the order than the one before it.
    Disorder(Word),
    /// A word of a weight that was not chosen.
    WrongWeight(Word),
    /// A word that is not in the language.
    Stranger(Word),
    /// A word that is not listed.
    Missing(Word),
    /// The language's true number of words.
    WrongTotal(u64),
    /// Any other fault of the oracle.
    Oracle(Fault),
}

impl Finding {
    fn of(line: Option<u64>, fault: &Fault) -> Self {
        let flaw = match fault.clone() {
            Fault::Jump { previous, word, distance, .. } => Flaw::Jump(previous, word, distance),
            Fault::Repeat { word, first, .. } => Flaw::Repeat(word, first),
            Fault::Missing { word, .. } => Flaw::Missing(word),
            other => Flaw::Oracle(other),
        };
        Self { line, flaw }
    }
}

impl BinaryCheck {
    /// A check of words of `length` letters, which should be those of `language` that `choice` picks.
    pub(super) fn new(language: Option<Language>, choice: Choice, length: usize) -> Result<Self> {
        let listing = language.as_ref().map(|language| language.words(length)).transpose()?;
        let gray = GrayCheck::new(if choice.order == Order::Cyclic { 3 } else { 2 });
        let (jump, repeat, stranger, missing) = Default::default();
        Ok(Self {
            language: language.zip(listing),
            report: Findings {
                length,
                gray,
                weights: choice.weights,
                jump,
                repeat,
                stranger,
                missing,
                is_sorted: true,
                fits_dual: true,
                seen_weights: None,
            },
            choice,
            audit: Audit::new(),
            may_be_one_weight: false,
            previous: None,
            slope: None,
        })
    }

    /// Allows neighbours this many swaps and flips, instead of 2, or 3 in cyclic order.
    pub(super) fn max_distance(mut self, distance: usize) -> Self {
        self.report.gray = GrayCheck::new(distance);
        self
    }

    /// Lets words that all have one weight be complete for that weight alone.
    pub(super) fn infer_weight(self) -> Self {
        Self { may_be_one_weight: true, ..self }
    }

    /// Takes the next word of another program's listing, which may have any order.
    pub(super) fn push(&mut self, word: &Word, line: u64) -> Result<()> {
        if word.len() != self.report.length {
            return Err(Error::WrongLength { expected: self.report.length, found: word.len() });
        }
        self.check_word(word, Some(line), Language::contains)?;
        self.audit.push(word)?;
        if self.report.repeat.is_none() {
            self.report.repeat =
                self.audit.first_repeat().map(|fault| Finding::of(Some(line), fault));
        }
        let Findings { is_sorted, fits_dual, seen_weights, .. } = &mut self.report;
        let (weight, seen) = (word.weight(), seen_weights.unwrap_or(word.weight().into()));
        *seen_weights = Span::range(seen.first().min(weight), seen.last().max(weight)).ok();
        if *is_sorted && let Some(previous) = self.previous.replace(word.clone()) {
            *is_sorted = *self.slope.get_or_insert(previous.cmp(word)) == previous.cmp(word);
        }
        if *fits_dual && let Some((language, _)) = &self.language {
            *fits_dual = language.contains(&translate(&self.choice, word).complement())?;
        }
        Ok(())
    }

    /// Ends another program's listing, and looks for the words that it lacks.
    pub(super) fn finish(mut self) -> Result<Findings> {
        if let Some((_, listing)) = self.language {
            let is_one = |seen: &Span| self.may_be_one_weight && seen.first() == seen.last();
            let only_weight =
                self.report.seen_weights.filter(is_one).map(|seen| seen.first().into());
            self.report.weights = self.report.weights.or(only_weight);
            let weights = self.report.weights;
            let mut choice = Choice::default();
            (choice.weights, choice.dual) = (weights, self.choice.dual);
            let expected = choice.apply(listing);
            self.report.missing =
                self.audit.first_missing(&expected)?.map(|fault| Finding::of(None, &fault));
        }
        Ok(self.report)
    }

    /// Checks our own listing against the definition. Words that rise strictly in its order cannot
    /// repeat, so none is kept.
    pub(super) fn check_own(mut self, progress: &Progress) -> Result<Findings> {
        let Some((language, listing)) = self.language.clone() else {
            return Err(super::no_language());
        };
        let (choice, length) = (self.choice.clone(), self.report.length);
        let listing = choice.apply(listing).progress(progress);
        listing.check_limit()?;
        (self.report.is_sorted, self.report.fits_dual) = (false, false);
        let tested = words_to_test(&listing)?;
        progress.begin("verifying", Some(listing.estimate()?.saturating_add(tested)));
        let (mut words, mut previous) = (listing.iter(), None);
        while let Some(word) = words.try_next()? {
            self.check_word(&word, None, |language, word| Ok(language.defines(word)))?;
            let seen =
                if choice.order == Order::Lex { word.clone() } else { translate(&choice, &word) };
            let rises = |previous| match choice.order.compare(&previous, &seen) {
                ordering if choice.reversed => ordering.is_gt(),
                ordering => ordering.is_lt(),
            };
            if !previous.replace(seen.clone()).is_none_or(rises) {
                self.report
                    .repeat
                    .get_or_insert(Finding { line: None, flaw: Flaw::Disorder(word) });
            }
            progress.advance(1)?;
        }
        let mut members = 0;
        for weight in listing.weight_range() {
            let weight = if choice.dual { length - weight } else { weight };
            let is_member = |word: &Word| progress.advance(1).is_ok() && language.defines(word);
            let checked = check_listing(listing.oracle(), is_member, length, weight);
            progress.advance(0)?;
            match checked {
                Ok(words) => members += words,
                Err(fault) => {
                    return Ok(Findings {
                        missing: Some(Finding::of(None, &fault)),
                        ..self.report
                    });
                }
            }
        }
        let is_short = members != self.report.gray.word_count();
        let missing = is_short.then_some(Finding { line: None, flaw: Flaw::WrongTotal(members) });
        Ok(Findings { missing, ..self.report })
    }

    /// The Gray and the member checks.
    fn check_word(
        &mut self,
        word: &Word,
        line: Option<u64>,
        is_member: impl Fn(&Language, &Word) -> Result<bool>,
    ) -> Result<()> {
        let Findings { gray, jump, stranger, .. } = &mut self.report;
        gray.push(word)?;
        if jump.is_none() {
            *jump = gray.first_jump().map(|fault| Finding::of(line, fault));
        }
        let flaw = match (self.choice.weights, &self.language) {
            _ if stranger.is_some() => return Ok(()),
            (Some(weights), _) if !weights.values().contains(&word.weight()) => Flaw::WrongWeight,
            (_, Some((language, _))) if !is_member(language, &translate(&self.choice, word))? => {
                Flaw::Stranger
            }
            _ => return Ok(()),
        };
        *stranger = Some(Finding { line, flaw: flaw(word.clone()) });
        Ok(())
    }
}

fn translate(choice: &Choice, word: &Word) -> Word {
    if choice.dual { word.complement() } else { word.clone() }
}

/// About how many words the check of completeness puts to the definition.
fn words_to_test(listing: &Listing<AnyOracle>) -> Result<u64> {
    let of_weight = |weight| binomial(listing.word_length(), weight).unwrap_or(u64::MAX);
    let words = match listing.oracle().is_filtered() {
        true => {
            let add = |sum: u64, weight| {
                Some(sum.saturating_add(of_weight(weight))).filter(|&sum| sum <= MAX_WORDS)
            };
            listing.weight_range().try_fold(0, add).unwrap_or(u64::MAX)
        }
        false => listing.estimate()?,
    };
    if words > MAX_WORDS {
        return Err(too_many_to_test());
    }
    // A weight with few binary words has each of them tested, however few belong.
    let is_few = |&weight: &usize| weight.min(listing.word_length() - weight) <= 12;
    let sizes = listing.weight_range().filter(is_few).map(of_weight);
    Ok(words.max(sizes.filter(|&all| all <= BRUTE_FORCE_WORDS).sum()))
}
