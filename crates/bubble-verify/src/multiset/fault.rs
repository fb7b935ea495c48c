//! What a check can find.

use std::fmt;

use bubble_core::{BigUint, Error, InstructionSet};
use bubble_multiset::{Alphabet, Contents, MAX_LETTERS};

/// A failed check. The message gives the counterexample and what to mend.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum Fault {
    /// `word` is in the language, and `swapped`, with its first ascent swapped, is not.
    #[non_exhaustive]
    NotBubble { word: Vec<u8>, swapped: Vec<u8> },
    /// The oracle's `method` is wrong about `word`, which `is_member` or not.
    #[non_exhaustive]
    Misjudged { method: &'static str, word: Vec<u8>, is_member: bool },
    /// The oracle `claimed` another number of children for a `letter` of `node` than the `actual` one.
    #[non_exhaustive]
    WrongChildren { node: Vec<u8>, letter: u8, claimed: usize, actual: usize },
    /// `node` and `other` have equal prefixes and keys but different subtrees.
    #[non_exhaustive]
    WrongKey { node: Vec<u8>, other: Vec<u8> },
    /// A listing gave `found` where `expected` is due; `None` is its end. It used blocks at an
    /// `instruction_set`, or none.
    #[non_exhaustive]
    WrongWord {
        found: Option<Vec<u8>>,
        expected: Option<Vec<u8>>,
        instruction_set: Option<InstructionSet>,
    },
    /// The count `claimed` for some `contents` is not the `actual` one.
    #[non_exhaustive]
    WrongCount { contents: Contents, claimed: BigUint, actual: u64 },
    /// The oracle's reader is wrong about `word`, for this `reason`.
    #[non_exhaustive]
    WrongReader { word: Vec<u8>, reason: String },
    /// The check could not run.
    Refused(Error),
}

fn spelt(word: &[u8]) -> String {
    match Alphabet::standard(MAX_LETTERS) {
        _ if word.is_empty() => "the empty word".to_owned(),
        Ok(letters) if word.iter().all(|&letter| letter < 36) => letters.spell(word),
        _ => format!("{word:?}"),
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotBubble { word, swapped } => write!(
                f,
                "this is no bubble language: it holds {}, but not {}, which has the first ascent \
                 swapped; list it as a filter on a language that holds it",
                spelt(word),
                spelt(swapped)
            ),
            Self::WrongReader { word, reason } => write!(f, "{} {reason}", spelt(word)),
            Self::Misjudged { method, word, is_member } => {
                let not = if *is_member { "" } else { "not " };
                write!(
                    f,
                    "`{method}` is wrong about {}, which is {not}in the language",
                    spelt(word)
                )
            }
            Self::WrongChildren { node, letter, claimed, actual } => write!(
                f,
                "`children` returns {claimed} for letter {letter} of {}, but the language holds {actual}",
                spelt(node)
            ),
            Self::WrongKey { node, other } => write!(
                f,
                "`key` is the same for {} and {}, but their subtrees differ",
                spelt(node),
                spelt(other)
            ),
            Self::WrongWord { found, expected, instruction_set } => {
                let [found, expected] = [found, expected]
                    .map(|word| word.as_deref().map_or("the end".to_owned(), spelt));
                match instruction_set {
                    Some(set) => write!(
                        f,
                        "`sift` or `may_begin` is wrong: blocks at {set} give {found} for {expected}"
                    ),
                    None => write!(f, "the listing has {found} where {expected} is due"),
                }
            }
            Self::WrongCount { contents, claimed, actual } => {
                let which = match contents.content() {
                    Some(content) => format!("content {content:?}"),
                    None => {
                        format!("length {} over {} letters", contents.length(), contents.alphabet())
                    }
                };
                write!(
                    f,
                    "`formula` gives {claimed} words of {which}, but the language holds {actual}"
                )
            }
            Self::Refused(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Fault {}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}
