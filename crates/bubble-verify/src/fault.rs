//! What a check can find.

use std::fmt;
use std::ops::RangeInclusive;

use bubble_core::{BigUint, Error, InstructionSet, Node, Word};

/// A failed check. The message gives the counterexample and what to mend.
/// An `index` is a word's place in its listing, from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum Fault {
    /// `word` is in the language, and `swapped`, with its first 01 made 10, is not.
    #[non_exhaustive]
    NotBubble { word: Word, swapped: Word },
    /// The oracle is wrong about `root`, which `is_member` or not.
    #[non_exhaustive]
    WrongRoot { root: Word, is_member: bool },
    /// The oracle `claimed` another number of children for `node` than the `actual` one.
    #[non_exhaustive]
    WrongChildren { node: Word, claimed: usize, actual: usize },
    /// `node` and `other` have equal keys but different subtrees.
    #[non_exhaustive]
    WrongKey { node: Word, other: Word },
    /// `node` has the empty key, and its `child` has not.
    #[non_exhaustive]
    KeyBelowEmptyKey { node: Word, child: Word },
    /// At one `instruction_set`, blocks gave `found` where the plain traversal gives `expected`.
    /// `None` is the end of the listing.
    #[non_exhaustive]
    WrongBlock { found: Option<Word>, expected: Option<Word>, instruction_set: InstructionSet },
    /// The count `claimed` for a `length` and a `weight` (`None` for all) is not the `actual` one.
    #[non_exhaustive]
    WrongCount { length: usize, weight: Option<usize>, claimed: u64, actual: u64 },
    /// The oracle's `contains` is wrong about `word`, which `is_member` or not.
    #[non_exhaustive]
    WrongMembership { word: Word, is_member: bool },
    /// The oracle's reader is wrong about `word`, for this `reason`.
    #[non_exhaustive]
    WrongReader { word: Word, reason: String },
    /// `word` is listed but not in the language.
    #[non_exhaustive]
    Stranger { index: u64, word: Word },
    /// `word` is in the language but not listed.
    #[non_exhaustive]
    Missing { word: Word },
    /// `word` was listed before, at index `first`.
    #[non_exhaustive]
    Repeat { index: u64, first: u64, word: Word },
    /// `word` is listed where `expected` should be.
    #[non_exhaustive]
    OutOfOrder { index: u64, word: Word, expected: Word },
    /// `word` is `distance` swaps and flips from the `previous` word, which is past the `limit`.
    #[non_exhaustive]
    Jump { index: u64, previous: Word, word: Word, distance: usize, limit: usize },
    /// The check could not run.
    Refused(Error),
    /// `node` and `other` have the empty key and equally many leading 1s, but their children with
    /// this `number` have different subtrees.
    #[non_exhaustive]
    WrongEmptyKey { node: Word, other: Word, number: usize },
    /// A filtered oracle's `keeps` is wrong about `node`, which `is_member` or not.
    #[non_exhaustive]
    WrongKeeps { node: Word, is_member: bool },
    /// A filtered oracle's tree lacks the member `word`: it ends at `node`, which is none of its
    /// nodes if `is_root`.
    #[non_exhaustive]
    CutOff { word: Word, node: Word, is_root: bool },
    /// The size `claimed` for the subtree of `node` is not the `actual` one.
    #[non_exhaustive]
    WrongSize { node: Word, claimed: BigUint, actual: BigUint },
    /// The oracle's `method` gives the row `claimed` for a `length` and `weights`, and not the
    /// `actual` one.
    #[non_exhaustive]
    WrongRow {
        method: &'static str,
        length: usize,
        weights: RangeInclusive<usize>,
        claimed: Vec<u128>,
        actual: Vec<u128>,
    },
}

impl Fault {
    /// The place of the offending word in its listing, from 0, if the fault has one.
    pub fn index(&self) -> Option<u64> {
        match self {
            Self::Stranger { index, .. }
            | Self::Repeat { index, .. }
            | Self::OutOfOrder { index, .. }
            | Self::Jump { index, .. } => Some(*index),
            _ => None,
        }
    }
}

fn name(word: &Word) -> String {
    if word.is_empty() { "the empty word".to_owned() } else { word.to_string() }
}

/// A node's word, and its runs `1^s 0^t γ`.
fn at(word: &Word) -> String {
    format!("{} ({})", name(word), Node::new(word))
}

fn name_or_end(word: Option<&Word>) -> String {
    word.map_or_else(|| "no more words".to_owned(), name)
}

fn is_or_not(is_member: bool) -> &'static str {
    if is_member { "is" } else { "is not" }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotBubble { word, swapped } => write!(
                f,
                "{word} is in the language, but swapping its first 01 gives {swapped}, which is \
                 not; this is no bubble language, so list it with `filter` on one that holds it"
            ),
            Self::WrongRoot { root, is_member } => write!(
                f,
                "{} {} in the language, so `root` must return {} for it",
                at(root),
                is_or_not(*is_member),
                if *is_member { "a state" } else { "None" }
            ),
            Self::WrongChildren { node, claimed, actual } => write!(
                f,
                "`children` returns {claimed} for {node}, but the language holds {actual} of its \
                 children; mend `children` at {}, or the state that `descend` gave it",
                Node::new(node)
            ),
            Self::WrongKey { node, other } => write!(
                f,
                "{} and {} have equal keys but different subtrees; `key` must hold all that a \
                 subtree depends on",
                at(node),
                at(other)
            ),
            Self::KeyBelowEmptyKey { node, child } => write!(
                f,
                "{node} has the empty key, but its child {child} has not; at {}, `key` must give \
                 one such as `Key::new(0)`, unless all nodes below have the empty one",
                Node::new(node)
            ),
            Self::WrongEmptyKey { node, other, number } => write!(
                f,
                "`key` gives `Key::empty()` for {} and {}, but their children number {number} \
                 have different subtrees; the empty key promises that the suffix does not matter",
                at(node),
                at(other)
            ),
            Self::WrongBlock { found, expected, instruction_set } => write!(
                f,
                "blocks give {} where the plain traversal gives {} (instruction set \
                 {instruction_set}); mend `block`{}",
                name_or_end(found.as_ref()),
                name_or_end(expected.as_ref()),
                expected.as_ref().or(found.as_ref()).map_or_else(String::new, |word| format!(
                    " above {}, or `sift` and `may_begin`, or `key` if the oracle has none of them",
                    Node::new(word)
                ))
            ),
            Self::WrongCount { length, weight, claimed, actual } => write!(
                f,
                "the count for length {length}{} is {claimed}, but there are {actual} words; mend \
                 `formula`",
                weight.map_or_else(String::new, |weight| format!(" and weight {weight}"))
            ),
            Self::WrongRow { method, length, weights, claimed, actual } => write!(
                f,
                "`{method}` gives {claimed:?} for length {length} and weights {weights:?}, but the \
                 language has {actual:?}"
            ),
            Self::WrongSize { node, claimed, actual } => write!(
                f,
                "`sizes` gives {claimed} for {}, but its subtree holds {actual} words, with its own",
                at(node)
            ),
            Self::WrongReader { word, reason } => write!(f, "{} {reason}", name(word)),
            Self::WrongMembership { word, is_member } => write!(
                f,
                "{} {} in the language, but `contains` says otherwise of {}",
                name(word),
                is_or_not(*is_member),
                Node::new(word)
            ),
            Self::WrongKeeps { node, is_member } => write!(
                f,
                "{} {} in the language, but `keeps` says otherwise",
                at(node),
                is_or_not(*is_member)
            ),
            Self::CutOff { word, node, is_root } => write!(
                f,
                "{} is in the language, but {} {}, so the tree does not reach it",
                name(word),
                if *is_root { "`root` returns None for" } else { "`children` returns too few for" },
                at(node)
            ),
            Self::Stranger { word, .. } => write!(f, "{} is not in the language", name(word)),
            Self::Missing { word } => write!(f, "{} is in the language but not listed", name(word)),
            Self::Repeat { first, word, .. } => {
                write!(f, "{} repeats word {} of the listing", name(word), first + 1)
            }
            Self::OutOfOrder { word, expected, .. } => {
                write!(f, "{} stands where {} should", name(word), name(expected))
            }
            Self::Jump { previous, word, distance, limit, .. } => write!(
                f,
                "{previous} to {word} takes {distance} swaps and flips, more than {limit}"
            ),
            Self::Refused(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Fault {}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        match error {
            Error::NotBubble { word, swapped, .. } => Self::NotBubble { word, swapped },
            error => Self::Refused(error),
        }
    }
}
