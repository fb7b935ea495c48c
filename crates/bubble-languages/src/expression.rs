//! The parts of a language that has patterns. It gets its oracles only once the letters are known.

use std::sync::{Mutex, OnceLock};

use bubble_multiset::Alphabet;

use crate::patterns::Pattern;

/// `L` is a language.
pub(crate) struct Expression<L> {
    pub(crate) parts: Parts<L>,
    /// It with the letters 0 and 1.
    pub(crate) binary: OnceLock<L>,
    /// It as it was last asked for, the latest last.
    pub(crate) spelt: Mutex<Vec<(Spelling, L)>>,
}

#[derive(Clone)]
pub(crate) enum Parts<L> {
    Pattern(Pattern),
    Negation(L),
    Circular(L),
    Joined { sides: [L; 2], is_union: bool },
}

/// What a pattern's oracle depends on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spelling {
    pub(crate) letters: Alphabet,
    pub(crate) dual: bool,
    /// With a length, languages that have keys join the patterns' automaton.
    pub(crate) length: Option<usize>,
}

impl<L> Expression<L> {
    pub(crate) fn new(parts: Parts<L>) -> Self {
        Self { parts, binary: OnceLock::new(), spelt: Mutex::default() }
    }
}
