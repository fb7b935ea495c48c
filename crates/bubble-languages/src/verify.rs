//! A report on a listing: the Gray property, repeats, members and completeness.

use std::cmp::Ordering;

use bubble_core::{AnyOracle, Error, Listing, Oracle, Order, Progress, Result, Word, binomial};
use bubble_verify::{Audit, BRUTE_FORCE_WORDS, Fault, GrayCheck, check_listing};

use crate::{Choice, Language, Span};

/// Each word is tested by its definition, which takes about a microsecond.
const MAX_WORDS: u64 = 2_000_000_000;

/// Checks our listing of a language against its definition, or another program's word by word.
///
/// ```
/// use bubble_languages::{Choice, Flaw, Verifier};
///
/// let mut verifier = Verifier::new(Some("pnw".parse()?), Choice::default(), 3)?;
/// for (line, word) in (1..).zip(["000", "100", "010"]) {
///     verifier.push(&word.parse()?, line)?;
/// }
/// let report = verifier.finish()?;
/// assert_eq!(report.stranger.map(|finding| finding.line), Some(Some(3)));
/// assert_eq!(report.missing.map(|finding| finding.flaw), Some(Flaw::Missing("101".parse()?)));
/// # Ok::<(), bubble_languages::Error>(())
/// ```
#[derive(Debug)]
pub struct Verifier {
    language: Option<(Language, Listing<AnyOracle>)>,
    choice: Choice,
    report: Report,
    audit: Audit,
    /// Whether words of one weight need be complete only for that.
    may_be_one_weight: bool,
    previous: Option<Word>,
    slope: Option<Ordering>,
}

/// What a [`Verifier`] found. A check with no finding holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The length of the words.
    pub length: usize,
    /// The number of words, and the distances between neighbours.
    pub gray: GrayCheck,
    /// The weights for which the listing should be complete; `None` for all.
    pub weights: Option<Span>,
    /// The first neighbours that are too far apart.
    pub jump: Option<Finding>,
    /// The first repeat.
    pub repeat: Option<Finding>,
    /// The first word that does not belong.
    pub stranger: Option<Finding>,
    /// The first word that is lacking.
    pub missing: Option<Finding>,
    /// Whether another program's words rise or fall in lexicographic order.
    pub is_sorted: bool,
    /// Whether they would all be members with 0 and 1 exchanged.
    pub fits_dual: bool,
    /// The least and the greatest weight among them.
    pub seen_weights: Option<Span>,
}

/// A failed check.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The line that was given with the word.
    pub line: Option<u64>,
    /// What is wrong.
    pub flaw: Flaw,
}

/// What is wrong with a listing. Words are as they were given.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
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

impl Verifier {
    /// A check of words of `length` letters, which should be those of `language` that `choice` picks.
    ///
    /// # Errors
    /// As for [`Language::words`].
    pub fn new(language: Option<Language>, choice: Choice, length: usize) -> Result<Self> {
        let listing = language.as_ref().map(|language| language.words(length)).transpose()?;
        let gray = GrayCheck::new(if choice.order == Order::Cyclic { 3 } else { 2 });
        let (jump, repeat, stranger, missing) = Default::default();
        Ok(Self {
            language: language.zip(listing),
            choice,
            report: Report {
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
            audit: Audit::new(),
            may_be_one_weight: false,
            previous: None,
            slope: None,
        })
    }

    /// Allows neighbours this many swaps and flips, instead of 2, or 3 in cyclic order.
    #[must_use]
    pub fn max_distance(mut self, distance: usize) -> Self {
        self.report.gray = GrayCheck::new(distance);
        self
    }

    /// Lets words that all have one weight be complete for that weight alone.
    #[must_use]
    pub fn infer_weight(self) -> Self {
        Self { may_be_one_weight: true, ..self }
    }

    /// Takes the next word of another program's listing, which may have any order.
    ///
    /// # Errors
    /// [`Error::WrongLength`], or as for [`Audit::push`].
    pub fn push(&mut self, word: &Word, line: u64) -> Result<()> {
        if word.len() != self.report.length {
            return Err(Error::WrongLength { expected: self.report.length, found: word.len() });
        }
        self.check_word(word, Some(line), Language::contains)?;
        self.audit.push(word)?;
        if self.report.repeat.is_none() {
            self.report.repeat =
                self.audit.first_repeat().map(|fault| Finding::of(Some(line), fault));
        }
        let Report { is_sorted, fits_dual, seen_weights, .. } = &mut self.report;
        let (weight, seen) = (word.weight(), seen_weights.unwrap_or(word.weight().into()));
        *seen_weights = Span::range(seen.first().min(weight), seen.last().max(weight)).ok();
        if *is_sorted && let Some(previous) = self.previous.replace(word.clone()) {
            *is_sorted = *self.slope.get_or_insert(previous.cmp(word)) == previous.cmp(word);
        }
        if *fits_dual && let Some((language, _)) = &self.language {
            *fits_dual = language.contains(&self.choice.translate(word).complement())?;
        }
        Ok(())
    }

    /// Ends another program's listing, and looks for the words that it lacks.
    ///
    /// # Errors
    /// A faulty oracle's.
    pub fn finish(mut self) -> Result<Report> {
        if let Some((_, listing)) = self.language {
            let is_one = |seen: &Span| self.may_be_one_weight && seen.first() == seen.last();
            let only_weight =
                self.report.seen_weights.filter(is_one).map(|seen| seen.first().into());
            self.report.weights = self.report.weights.or(only_weight);
            let weights = self.report.weights;
            let expected =
                Choice { weights, dual: self.choice.dual, ..Choice::default() }.apply(listing);
            self.report.missing =
                self.audit.first_missing(&expected)?.map(|fault| Finding::of(None, &fault));
        }
        Ok(self.report)
    }

    /// Checks our own listing against the definition. Words that rise strictly in its order cannot
    /// repeat, so none is kept.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past 2·10^9 words, or [`Error::BadParameter`] without a language.
    pub fn check_own(mut self, progress: &Progress) -> Result<Report> {
        let Some((language, listing)) = self.language.clone() else {
            return Err(Error::BadParameter("only a language has a listing of its own".into()));
        };
        let (choice, length) = (self.choice, self.report.length);
        let listing = choice.apply(listing).progress(progress);
        listing.check_limit()?;
        (self.report.is_sorted, self.report.fits_dual) = (false, false);
        let tested = words_to_test(&listing)?;
        progress.begin("verifying", Some(listing.estimate()?.saturating_add(tested)));
        let (mut words, mut previous) = (listing.iter(), None);
        while let Some(word) = words.try_next()? {
            self.check_word(&word, None, |language, word| Ok(language.defines(word)))?;
            let seen =
                if choice.order == Order::Lex { word.clone() } else { choice.translate(&word) };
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
                    return Ok(Report { missing: Some(Finding::of(None, &fault)), ..self.report });
                }
            }
        }
        let is_short = members != self.report.gray.word_count();
        let missing = is_short.then_some(Finding { line: None, flaw: Flaw::WrongTotal(members) });
        Ok(Report { missing, ..self.report })
    }

    /// The Gray and the member checks.
    fn check_word(
        &mut self,
        word: &Word,
        line: Option<u64>,
        is_member: impl Fn(&Language, &Word) -> Result<bool>,
    ) -> Result<()> {
        let Report { gray, jump, stranger, .. } = &mut self.report;
        gray.push(word)?;
        if jump.is_none() {
            *jump = gray.first_jump().map(|fault| Finding::of(line, fault));
        }
        let flaw = match (self.choice.weights, &self.language) {
            _ if stranger.is_some() => return Ok(()),
            (Some(weights), _) if !weights.values().contains(&word.weight()) => Flaw::WrongWeight,
            (_, Some((language, _))) if !is_member(language, &self.choice.translate(word))? => {
                Flaw::Stranger
            }
            _ => return Ok(()),
        };
        *stranger = Some(Finding { line, flaw: flaw(word.clone()) });
        Ok(())
    }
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
        return Err(Error::TooLarge(format!(
            "there are more than the limit of {MAX_WORDS:e} words to test by their definition; \
             choose a shorter length, or one weight"
        )));
    }
    // A weight with few binary words has each of them tested, however few belong.
    let is_few = |&weight: &usize| weight.min(listing.word_length() - weight) <= 12;
    let sizes = listing.weight_range().filter(is_few).map(of_weight);
    Ok(words.max(sizes.filter(|&all| all <= BRUTE_FORCE_WORDS).sum()))
}
