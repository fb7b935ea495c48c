//! A report on a listing: the Gray property, repeats, members and completeness.

mod binary;
mod binary_report;
mod multiset;

use bubble_core::{Error, Progress, Result, Word};

use self::binary::BinaryCheck;
use self::multiset::MultisetCheck;
use crate::{Choice, Language};

/// Each word is tested by its definition, which takes about a microsecond.
const MAX_WORDS: u64 = 2_000_000_000;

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
    check: Kind,
}

#[derive(Debug)]
enum Kind {
    Binary(Box<BinaryCheck>),
    Multiset(Box<MultisetCheck>),
}

/// What was asked for.
#[derive(Debug)]
struct Task {
    language: Option<Language>,
    choice: Choice,
    has_max_distance: bool,
}

/// What a [`Verifier`] found. Its texts name settings as the command's options.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The number of words.
    pub words: u64,
    /// Each check, in the order in which they are shown.
    pub checks: Vec<Check>,
    /// The setting that would allow what failed, if there is one.
    pub advice: Option<String>,
}

/// One line of a [`Report`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// What is checked, such as `no repeats`.
    pub name: &'static str,
    /// The answer.
    pub holds: bool,
    /// A check that is only measured may say no without failing.
    pub is_required: bool,
    /// The line that was given with the first word that fails it.
    pub line: Option<u64>,
    /// That word in the chosen letters, or what was measured.
    pub detail: String,
}

/// The line and the description of a check's first failure.
type Failure = Option<(Option<u64>, String)>;

impl Check {
    fn new(name: &'static str, failure: Failure, detail: String) -> Self {
        let (holds, (line, detail)) = (failure.is_none(), failure.unwrap_or((None, detail)));
        Self { name, holds, is_required: true, line, detail }
    }

    fn of_filter(language: &Language) -> Self {
        let detail =
            format!("{language} is a filter, and no bubble language: no Gray code is promised");
        Self { name: "bubble", holds: false, is_required: false, line: None, detail }
    }
}

impl Report {
    /// The required checks that do not hold.
    pub fn failed(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| check.is_required && !check.holds)
    }
}

impl Task {
    fn stranger(&self, word: &[u8]) -> String {
        let name = self
            .language
            .as_ref()
            .map(|language| bubble_core::wording::excerpt(&language.to_string()));
        let dual = if self.choice.dual { " --dual" } else { "" };
        format!(
            "{} is not in {}{dual}",
            self.choice.letters().spell(word),
            name.unwrap_or_default()
        )
    }

    fn dual_advice(&self) -> String {
        self.choice.suggest_opposite("all the words are in the language")
    }
}

fn no_language() -> Error {
    Error::BadParameter("only a language has a listing of its own".into())
}

fn too_many_to_test() -> Error {
    Error::TooLarge(format!(
        "there are more than the limit of {MAX_WORDS:e} words to test by their definition; \
         choose a shorter length, or one weight or content"
    ))
}

impl Verifier {
    /// A check of words of `length` letters, which should be those of `language` that `choice` picks.
    ///
    /// # Errors
    /// As for [`Choice::listing`].
    pub fn new(language: Option<Language>, choice: Choice, length: usize) -> Result<Self> {
        choice.content().map(|_| choice.contents(length)).transpose()?;
        let task =
            Task { language: language.clone(), choice: choice.clone(), has_max_distance: false };
        let check = match choice.is_binary() {
            true => Kind::Binary(Box::new(BinaryCheck::new(language, choice, length)?)),
            false => Kind::Multiset(Box::new(MultisetCheck::new(&task, length)?)),
        };
        Ok(Self { task, check })
    }

    /// Allows binary neighbours this many swaps and flips, instead of 2, or 3 in cyclic order.
    ///
    /// # Errors
    /// [`Error::BadParameter`] over another alphabet, where neighbours are one shift apart or not.
    pub fn max_distance(self, distance: usize) -> Result<Self> {
        let Kind::Binary(check) = self.check else {
            let reason = "a distance counts swaps and flips of binary words; over other alphabets neighbours are checked for one shift";
            return Err(Error::BadParameter(reason.into()));
        };
        Ok(Self {
            task: Task { has_max_distance: true, ..self.task },
            check: Kind::Binary(Box::new(check.max_distance(distance))),
        })
    }

    /// Lets words that all have one weight or content be complete for that alone.
    #[must_use]
    pub fn infer_weight(self) -> Self {
        let check = match self.check {
            Kind::Binary(check) => Kind::Binary(Box::new(check.infer_weight())),
            Kind::Multiset(check) => Kind::Multiset(Box::new(check.infer_content())),
        };
        Self { check, ..self }
    }

    /// Takes the next word of another program's listing, which may have any order.
    ///
    /// # Errors
    /// [`Error::WrongLength`], or [`Error::TooLarge`] once the words fill 2 GiB.
    pub fn push(&mut self, word: &[u8], line: u64) -> Result<()> {
        match &mut self.check {
            Kind::Binary(check) => check.push(&Word::from_bytes(word)?, line),
            Kind::Multiset(check) => check.push(&self.task, word, line),
        }
    }

    /// Ends another program's listing, and looks for the words that it lacks.
    ///
    /// # Errors
    /// A faulty oracle's.
    pub fn finish(self) -> Result<Report> {
        match self.check {
            Kind::Binary(check) => Ok(check.finish()?.report(&self.task)),
            Kind::Multiset(check) => check.finish(&self.task),
        }
    }

    /// Checks our own listing against the definition. Words that rise strictly in its order cannot
    /// repeat, so none is kept.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past 2·10^9 words, or [`Error::BadParameter`] without a language.
    pub fn check_own(self, progress: &Progress) -> Result<Report> {
        match self.check {
            Kind::Binary(check) => Ok(check.check_own(progress)?.report(&self.task)),
            Kind::Multiset(check) => check.check_own(&self.task, progress),
        }
    }
}
