//! The ways to do a job, by name, and the refusal when none is within the limits.

use std::fmt;

use num_bigint::BigUint;

use crate::words::{Error, Result};

/// The most words that are worth passing for a job with no checkpoint: some minutes' worth of blocks.
pub const JUMP_LIMIT: u64 = 1_000_000_000_000;

/// A job on a listing, for [`Listing::explain`](crate::Listing::explain).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verb<'a> {
    /// Listing all words.
    List,
    /// Counting them.
    Count,
    /// Ranking this word, which has a byte for each letter.
    Rank(&'a [u8]),
    /// Finding the word of this rank.
    Unrank(&'a BigUint),
    /// Drawing a word.
    #[cfg(feature = "rand")]
    Sample,
    /// Drawing a rank, and finding its word.
    SampleByRank,
}

/// The name of a [`Method`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Way {
    /// Each word is written as it is found.
    Stream,
    /// All words are sorted in memory first.
    Sort,
    /// The language has a formula or a counter of its own.
    Formula,
    /// The language gives the size of any subtree.
    Sizes,
    /// Subtrees with equal keys are counted once, in a table.
    Keys,
    /// The words are passed, block by block.
    Pass,
    /// Random words are drawn until one is listed.
    Rejection,
    /// Letters that the patterns cannot tell apart are taken as one, and told apart afterwards.
    MergedLetters,
    /// Each letter is cut into runs, and the runs are arranged with no two of a letter in a row.
    Runs,
    /// Words are drawn from a part of the language, until one passes the rest.
    RejectionFromPart,
    /// The words are the Euler paths of a graph of their substrings.
    EulerPaths,
    /// The classes of a symmetry are counted by Burnside's lemma.
    Burnside,
    /// An automaton reads half of a palindrome, forwards and backwards at once.
    Halves,
    /// A class of a symmetry is drawn by the method of Dixon and Wilf.
    DixonWilf,
}

/// The way in which a job is done, and about how much work that is. It prints as one line.
///
/// ```
/// use bubble_core::{Oracle, Verb, Way, from_membership};
///
/// let method = from_membership(|_| true).words(20)?.weight(1).explain(Verb::Count)?;
/// assert_eq!(method.way(), Way::Pass);
/// assert_eq!(method.to_string(), "pass: go through the words, block by block; about 20 words");
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Method {
    way: Way,
    work: f64,
    counts_draws: bool,
}

impl Method {
    /// A method that takes so much [`work`](Self::work).
    pub fn new(way: Way, work: f64) -> Self {
        Self { way, work, counts_draws: way == Way::Rejection }
    }

    #[cfg(feature = "rand")]
    pub(super) fn in_draws(self) -> Self {
        Self { counts_draws: true, ..self }
    }

    /// Whether it draws whole words, where any other method of sampling draws a rank.
    pub fn draws_words(self) -> bool {
        self.counts_draws
    }

    /// Its name.
    pub fn way(self) -> Way {
        self.way
    }

    /// A rough number of words to be met, of draws for one sample, or else of steps.
    pub fn work(self) -> f64 {
        self.work
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (way, unit) = match self.way {
            Way::Stream => ("stream: write the words as they are found", "word"),
            Way::Sort => ("sort: keep the words in memory, and sort them", "word"),
            Way::Formula => ("formula: the language's own way to count", "step"),
            Way::Sizes => ("sizes: add up the sizes of subtrees, which the language gives", "step"),
            Way::Keys => ("keys: count equal subtrees once, in a table", "step"),
            Way::Pass => ("pass: go through the words, block by block", "word"),
            Way::Rejection => ("rejection: draw random words until one belongs", "draw"),
            Way::MergedLetters => {
                ("merged letters: take letters that no pattern tells apart as one", "step")
            }
            Way::Runs => ("runs: cut each letter into runs, and arrange those", "step"),
            Way::RejectionFromPart => (
                "rejection from a part: draw from some parts until a word passes the others",
                "draw",
            ),
            Way::EulerPaths => {
                ("Euler paths: the words are the paths through a graph of their substrings", "step")
            }
            Way::Burnside => {
                ("Burnside: add up the words that each symmetry leaves unchanged", "step")
            }
            Way::Halves => {
                ("halves: read half of a palindrome, forwards and backwards at once", "step")
            }
            Way::DixonWilf => {
                ("Dixon-Wilf: draw a symmetry, and then a word that it leaves unchanged", "draw")
            }
        };
        let unit = if self.counts_draws { "draw" } else { unit };
        match self.work.round() {
            1.0 => write!(f, "{way}; about 1 {unit}"),
            work @ ..1e4 => write!(f, "{way}; about {work} {unit}s"),
            work @ ..1e19 => write!(f, "{way}; about {work:.1e} {unit}s"),
            _ => write!(f, "{way}; more than 1e19 {unit}s"),
        }
    }
}

/// Says that a job is past a limit. A caller with another way may go on; `?` makes it an
/// [`Error::TooLarge`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal(pub(crate) String);

/// The result of a job that may be refused, apart from any failure.
pub type Attempt<T> = Result<Result<T, Refusal>>;

impl Refusal {
    /// Tells the refusal in an oracle's answer from its other errors.
    ///
    /// # Errors
    /// Those others.
    pub fn from_oracle<T>(answer: Result<T>) -> Attempt<T> {
        match answer {
            Err(Error::TooLarge(reason)) => Ok(Err(Self(reason))),
            answer => answer.map(Ok),
        }
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::TooLarge(refusal.0)
    }
}
