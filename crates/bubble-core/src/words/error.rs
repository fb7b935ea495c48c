//! The one error type of the libraries.

use std::fmt;

use crate::words::{Node, Word};

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a request could not be met. The message names the cause and the way out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A word or text is longer than the operation allows.
    TooLong {
        /// The length asked for.
        length: usize,
        /// The longest allowed.
        limit: usize,
    },
    /// A character other than `0` and `1` stood in a word.
    #[non_exhaustive]
    BadLetter {
        /// The character.
        letter: char,
        /// Its index among the characters, from 0.
        index: usize,
    },
    /// A word or listing has another length than the one required.
    WrongLength {
        /// The length required.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// The word is not one of the listing's.
    NotListed(Word),
    /// The rank is not below the number of words.
    RankOutOfRange,
    /// There is no word to sample.
    Empty,
    /// The number does not fit the integer type asked for.
    Overflow,
    /// A parameter is not valid; the text says why.
    BadParameter(String),
    /// The work is past a limit; the text gives the limit and the reason.
    TooLarge(String),
    /// An oracle claimed more children than the node has.
    #[non_exhaustive]
    TooManyChildren {
        /// The node's word.
        word: Word,
        /// What the oracle answered.
        claimed: usize,
        /// How many children the node has.
        available: usize,
    },
    /// A state machine's words of one length are no bubble language.
    #[non_exhaustive]
    NotBubble {
        /// A word that the machine accepts.
        word: Word,
        /// That word with its first 01 made 10, which it does not accept.
        swapped: Word,
    },
    /// The job was stopped through its [`Progress`](crate::Progress).
    Cancelled,
    /// The word over a larger alphabet is not one of the listing's.
    NotAmong(Vec<u8>),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { length, limit } => {
                write!(f, "a length of {length} is past the limit of {limit} letters")
            }
            Self::BadLetter { letter, index } => {
                write!(f, "letter {} is {letter:?}, but a word holds only 0 and 1", index + 1)
            }
            Self::WrongLength { expected, found } => {
                write!(f, "the length must be {expected}, not {found}")
            }
            Self::NotListed(word) if word.is_empty() => {
                f.write_str("the empty word is not in this listing")
            }
            Self::NotListed(word) => write!(f, "{word} is not in this listing"),
            Self::NotAmong(word) => write!(f, "{word:?} is not in this listing"),
            Self::RankOutOfRange => {
                f.write_str("the rank is out of range: ranks run from 0 to one below the count")
            }
            Self::Empty => f.write_str("there is no word to sample: the listing is empty"),
            Self::Cancelled => f.write_str("the job was cancelled"),
            Self::Overflow => {
                f.write_str("the number does not fit its type; use u128 or BigUint instead")
            }
            Self::BadParameter(reason) | Self::TooLarge(reason) => f.write_str(reason),
            Self::TooManyChildren { word, claimed, available } => write!(
                f,
                "the oracle claims {claimed} children for {word} ({}), which has only \
                 {available}; `children` may return at most `node.zeros()`",
                Node::new(word)
            ),
            Self::NotBubble { word, swapped } => write!(
                f,
                "this is no bubble language at length {}: it holds {word}, but not {swapped}, \
                 which has the first 01 swapped; list it as a filter on a language that holds it",
                word.len()
            ),
        }
    }
}

impl std::error::Error for Error {}
