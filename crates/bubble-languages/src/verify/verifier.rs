//! The checks of a listing, over any alphabet.

use bubble_core::verbs::{Form, WordSet};
use bubble_core::wording::{excerpt, plural};
use bubble_core::{Error, Progress, Result};

use super::report::{Check, Failure, Report};
use super::shifts::Shifts;
use super::swaps::Swaps;
use super::task::{GrayCode, MAX_WORDS, Task};
use crate::{Choice, Language};

/// Checks our listing of a language against its definition, or another program's word by word.
///
/// ```
/// use bubble_languages::{Choice, Verifier};
///
/// let mut verifier = Verifier::new(Some("pnw".parse()?), Choice::default(), 3)?;
/// for (line, word) in (1..).zip([[0, 0, 0], [1, 0, 0], [0, 1, 0]]) {
///     verifier.push(&word, line)?;
/// }
/// let report = verifier.finish()?;
/// let failed = Vec::from_iter(report.failed().map(|check| (check.line, &check.detail[..])));
/// assert_eq!(failed, [(Some(3), "010 is not in pnw"), (None, "101 is missing")]);
/// # Ok::<(), bubble_languages::Error>(())
/// ```
#[derive(Debug)]
pub struct Verifier {
    task: Task,
    gray: Box<dyn GrayCode>,
    words: u64,
    seen: WordSet,
    /// The content of all words so far, for as long as that may stand for the listing's.
    only_content: Option<Vec<usize>>,
    /// Whether all words so far would be members with each letter as its opposite.
    fits_dual: bool,
    jump: Failure,
    repeat: Failure,
    non_member: Failure,
}

/// The spelling of the first release, which its programs may rely on.
fn as_option(setting: &str) -> String {
    setting
        .strip_prefix("weight ")
        .map_or_else(|| format!("--{setting}"), |weights| format!("-d {weights}"))
}

impl Verifier {
    /// A check of words of `length` letters, which should be those of `language` that `choice` picks.
    ///
    /// # Errors
    /// As for [`Choice::listing`].
    pub fn new(language: Option<Language>, choice: Choice, length: usize) -> Result<Self> {
        choice.content().map(|_| choice.contents(length)).transpose()?;
        let task = Task { language, choice, length, setting: as_option };
        let gray: Box<dyn GrayCode> = match task.choice.is_binary() {
            true => Box::new(Swaps::new(&task)),
            false => Box::new(Shifts::new(&task)?),
        };
        task.language
            .iter()
            .try_for_each(|language| task.choice.listing(language, length).map(drop))?;
        let (words, seen, only_content, jump, repeat, non_member) = Default::default();
        Ok(Self {
            task,
            gray,
            words,
            seen,
            only_content,
            fits_dual: true,
            jump,
            repeat,
            non_member,
        })
    }

    /// Names settings in the report as `spell` writes them, instead of as the command's options. It
    /// gets a name and any value, such as `dual` or `max-distance 3`.
    #[must_use]
    pub fn spell_settings(mut self, spell: fn(&str) -> String) -> Self {
        self.task.setting = spell;
        self
    }

    /// Allows binary neighbours this many swaps and flips, instead of 2, or 3 in cyclic order.
    ///
    /// # Errors
    /// [`Error::BadParameter`] over another alphabet, where neighbours are one shift apart or not.
    pub fn max_distance(mut self, distance: usize) -> Result<Self> {
        self.gray.allow(distance).map(|()| self)
    }

    /// Lets words that all have one weight or content be complete for that alone.
    #[must_use]
    pub fn infer_weight(self) -> Self {
        Self { only_content: Some(Vec::new()), ..self }
    }

    /// Takes the next word of another program's listing, which may have any order.
    ///
    /// # Errors
    /// [`Error::WrongLength`], or [`Error::TooLarge`] once the words fill 2 GiB.
    pub fn push(&mut self, word: &[u8], line: u64) -> Result<()> {
        if word.len() != self.task.length {
            return Err(Error::WrongLength { expected: self.task.length, found: word.len() });
        }
        self.check_word(word, Some(line))?;
        let Task { language, choice, .. } = &self.task;
        let (alphabet, letters) = (choice.letters().size(), word.to_vec());
        let packed = letters.packed(alphabet);
        if !self.seen.insert(&packed)? && self.repeat.is_none() {
            let first = self.seen.position(&packed).unwrap_or(0);
            self.repeat = Some((Some(line), self.task.repeat(word, first)));
        }
        if let Some(only) = self.only_content.take() {
            let count = |letter| word.iter().filter(|&&own| usize::from(own) == letter).count();
            let content = Vec::from_iter((0..alphabet).map(count));
            self.only_content = Some(content).filter(|own| only.is_empty() || only == *own);
        }
        if let Some(language) = language.as_ref().filter(|_| self.fits_dual) {
            self.fits_dual = choice.opposite().contains(language, word)?;
        }
        Ok(())
    }

    /// The Gray and the member checks. A word with a line is another program's.
    fn check_word(&mut self, word: &[u8], line: Option<u64>) -> Result<()> {
        let Self { task, gray, jump, non_member, .. } = self;
        gray.push(word, line.is_some())?;
        self.words += 1;
        if jump.is_none() {
            *jump = gray.first_jump(task).map(|jump| (line, jump));
        }
        let is_member = |language| match line {
            Some(_) => task.choice.contains(language, word),
            None => gray.defines(language, &task.choice.translate(word)),
        };
        let fault = match &task.language {
            _ if non_member.is_some() => return Ok(()),
            _ if !task.choice.fits(word) => gray.misfit(&task.choice, word),
            Some(language) if !is_member(language)? => {
                let dual = task.choice.dual.then(|| format!(" {}", (task.setting)("dual")));
                format!("is not in {}{}", excerpt(&language.to_string()), dual.unwrap_or_default())
            }
            _ => return Ok(()),
        };
        *non_member = Some((line, format!("{} {fault}", task.spell(word))));
        Ok(())
    }

    /// Ends another program's listing, and looks for the words that it lacks.
    ///
    /// # Errors
    /// A faulty oracle's.
    pub fn finish(mut self) -> Result<Report> {
        let expected =
            self.task.choice.narrowed(self.only_content.take().filter(|only| !only.is_empty()));
        let (alphabet, mut missing) = (expected.letters().size(), None);
        if let Some(language) = &self.task.language {
            let is_missing = |word: &Vec<u8>| !self.seen.contains(&word.packed(alphabet));
            let mut words = expected.listing(language, self.task.length)?.words();
            missing = words.find(|word| word.as_ref().map_or(true, is_missing)).transpose()?;
        }
        let failure = missing.as_ref().map(|word| (None, self.task.missing(word)));
        Ok(self.report(&expected, failure, missing.as_deref()))
    }

    /// Checks our own listing against the definition. Words that rise strictly in its order cannot
    /// repeat, so none is kept.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past 2·10^9 words, or [`Error::BadParameter`] without a language.
    pub fn check_own(mut self, progress: &Progress) -> Result<Report> {
        let no_language = || Error::BadParameter("only a language has a listing of its own".into());
        let language = self.task.language.clone().ok_or_else(no_language)?;
        let choice = self.task.choice.clone();
        let language = choice.spelt(&language, self.task.length)?;
        self.task.language = Some(language.clone());
        let listing = choice.listing(&language, self.task.length)?.progress(progress);
        listing.check_limit()?;
        let listed = listing.estimate()?;
        let tested = self.gray.words_to_test(&self.task, &language, listed)?;
        if tested > MAX_WORDS {
            return Err(Error::TooLarge(format!(
                "there are more than the limit of {MAX_WORDS:e} words to test by their definition; \
                 choose a shorter length, or one weight or content"
            )));
        }
        progress.begin("verifying", Some(listed.saturating_add(tested)));
        let mut previous: Option<Vec<u8>> = None;
        for word in listing.words() {
            let word = word?;
            self.check_word(&word, None)?;
            if let Some(previous) = previous.filter(|_| self.repeat.is_none())
                && listing.compare(&previous, &word)?.is_ge()
            {
                self.repeat =
                    Some((None, format!("{} is repeated or out of order", self.task.spell(&word))));
            }
            previous = Some(word);
            progress.advance(1)?;
        }
        let defined = self.gray.check_defined(&self.task, &language, progress)?;
        progress.advance(0)?;
        let missing = match defined {
            Ok(members) if members == self.words => None,
            Ok(members) => Some(format!("the language has {}", plural(members, "word"))),
            Err(fault) => Some(fault),
        };
        self.fits_dual = false;
        Ok(self.report(&choice, missing.map(|missing| (None, missing)), None))
    }

    /// `expected` picks the words for which the listing should be complete.
    fn report(self, expected: &Choice, incomplete: Failure, missing: Option<&[u8]>) -> Report {
        let Self { task, gray, words, .. } = self;
        let Task { language, choice, .. } = &task;
        let mut checks = Vec::from(gray.checks(&task, self.jump));
        checks.push(Check::new("no repeats", self.repeat, String::new()));
        if language.is_some() || choice.weights.is_some() || choice.content().is_some() {
            checks.push(Check::new("members", self.non_member, String::new()));
        }
        if let Some(language) = language {
            let scope = format!("for {language}, {}", gray.describe(expected));
            checks.push(Check::new("complete", incomplete, scope));
            if choice.listing(language, task.length).is_ok_and(|listing| listing.is_filtered()) {
                let detail = format!(
                    "{language} is a filter, and no bubble language: no Gray code is promised"
                );
                checks.push(Check {
                    name: "bubble",
                    holds: false,
                    is_required: false,
                    line: None,
                    detail,
                });
            }
        }
        let report = Report { words, checks, advice: None };
        let failed = Vec::from_iter(report.failed().map(|check| check.name));
        let fits_dual = failed.contains(&"members") && self.fits_dual && language.is_some();
        let dual = || {
            choice.suggest_opposite(&(task.setting)("dual"), "all the words are in the language")
        };
        Report {
            advice: gray.advice(&task, &failed, missing).or_else(|| fits_dual.then(dual)),
            ..report
        }
    }
}
