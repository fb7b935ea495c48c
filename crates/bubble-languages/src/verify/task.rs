//! What a verifier is asked, and what it needs to know about an alphabet.

use std::fmt::Debug;

use bubble_core::{Progress, Result};

use super::report::{Check, Failure};
use crate::{Choice, Language};

/// Each word is tested by its definition, which takes about a microsecond.
pub(super) const MAX_WORDS: u64 = 2_000_000_000;

#[derive(Debug)]
pub(super) struct Task {
    pub(super) language: Option<Language>,
    pub(super) choice: Choice,
    pub(super) length: usize,
    /// Writes a setting, such as `max-distance 3`, as the reader would give it.
    pub(super) setting: fn(&str) -> String,
}

/// The number of words by the definition, or else what is wrong with the oracle.
pub(super) type Defined = std::result::Result<u64, String>;

/// What differs between binary words, whose neighbours are some swaps apart, and others, whose
/// neighbours are one shift apart.
pub(super) trait GrayCode: Debug + Send + Sync {
    /// Allows neighbours this distance.
    fn allow(&mut self, distance: usize) -> Result<()>;

    /// Takes the next word, which may be another program's.
    fn push(&mut self, word: &[u8], is_foreign: bool) -> Result<()>;

    /// The first neighbours that are too far apart.
    fn first_jump(&self, task: &Task) -> Option<String>;

    /// The checks of the Gray property and of the cycle.
    fn checks(&self, task: &Task, jump: Failure) -> [Check; 2];

    /// The setting that would allow what failed.
    fn advice(&self, task: &Task, failed: &[&str], missing: Option<&[u8]>) -> Option<String>;

    /// The weights or the contents that were chosen.
    fn describe(&self, choice: &Choice) -> String;

    /// What a word has instead.
    fn misfit(&self, choice: &Choice, word: &[u8]) -> String;

    /// Whether a word in the language's own letters belongs by the definition.
    fn defines(&self, language: &Language, own: &[u8]) -> Result<bool>;

    /// About how many words [`check_defined`](Self::check_defined) tests, given how many are listed.
    fn words_to_test(&self, task: &Task, language: &Language, listed: u64) -> Result<u64>;

    /// Compares the oracle's words with those of the definition.
    fn check_defined(
        &self,
        task: &Task,
        language: &Language,
        progress: &Progress,
    ) -> Result<Defined>;
}

impl Task {
    pub(super) fn spell(&self, word: &[u8]) -> String {
        self.choice.letters().spell(word)
    }

    pub(super) fn missing(&self, word: &[u8]) -> String {
        format!("{} is missing", self.spell(word))
    }

    /// `first` counts from 0.
    pub(super) fn repeat(&self, word: &[u8], first: u64) -> String {
        format!("{} repeats word {}", self.spell(word), first + 1)
    }
}
