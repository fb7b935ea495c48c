//! The syntax tree of a language that has patterns. It is compiled only once the letters are known.

use std::sync::{Arc, Mutex, OnceLock};

use bubble_core::Result;
use bubble_multiset::Alphabet;

use crate::Span;
use crate::compiled::Compiled;
use crate::exact::EachLength;
use crate::patterns::{Classes, Pattern, Rule};

/// `L` is a language.
pub(crate) struct Expression<L> {
    pub(crate) parts: Parts<L>,
    /// Its oracles for the letters 0 and 1.
    pub(crate) binary: OnceLock<Compiled>,
    /// Those that were last asked for, the latest last.
    pub(crate) recent: Mutex<Vec<(Spelling, Compiled)>>,
    pub(crate) range_counts: Mutex<Option<RangeCounts>>,
}

/// What the counts of one expression have shown so far.
pub(crate) struct RangeCounts {
    pub(crate) spelling: Spelling,
    pub(crate) weights: Option<Span>,
    pub(crate) lengths_asked: usize,
    pub(crate) longest: usize,
    /// The pass for that longest length, once it was tried.
    pub(crate) pass: Option<Option<EachLength>>,
}

#[derive(Clone)]
pub(crate) enum Parts<L> {
    Pattern(Pattern),
    Negation(L),
    Circular(L),
    BothStrands(L),
    Joined { sides: [L; 2], is_union: bool },
}

/// What a pattern's oracle depends on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spelling {
    pub(crate) letters: Alphabet,
    pub(crate) classes: Classes,
    pub(crate) dual: bool,
    /// With a length, languages that have keys join the patterns' automaton.
    pub(crate) length: Option<usize>,
}

impl<L> Expression<L> {
    pub(crate) fn new(parts: Parts<L>) -> Self {
        Self {
            parts,
            binary: OnceLock::new(),
            recent: Mutex::default(),
            range_counts: Mutex::default(),
        }
    }
}

impl<L> Parts<L> {
    pub(crate) fn operands(&self) -> &[L] {
        match self {
            Self::Pattern(_) => &[],
            Self::Negation(inner) | Self::Circular(inner) | Self::BothStrands(inner) => {
                std::slice::from_ref(inner)
            }
            Self::Joined { sides, .. } => sides,
        }
    }
}

impl Spelling {
    pub(crate) fn rule(&self, pattern: &Pattern) -> Result<Arc<Rule>> {
        pattern.rule(&self.letters, self.classes)
    }
}
