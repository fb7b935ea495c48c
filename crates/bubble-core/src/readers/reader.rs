//! The traits that give a language lexicographic order.

use std::ops::Range;

use num_bigint::BigUint;

use super::prefix::Prefix;
use super::sieve::TailSieve;
use crate::words::{Key, Result};

/// A language, told by reading a word from the left. Any set of words has a reader.
///
/// With one, [`Order::Lex`](crate::Order::Lex) streams. Most are a few numbers and a closure: see
/// [`AnyReader::from_counters`](crate::AnyReader::from_counters). A wrong answer gives wrong words,
/// and `bubble_verify::check_oracle` finds the shortest case.
pub trait Reader: Send + Sync + 'static {
    /// What it remembers about a prefix.
    type State: Clone + Send + Sync + 'static;

    /// The state of the empty prefix.
    fn start(&self, empty: Prefix<'_>) -> Self::State;

    /// The state of `prefix`, from its last letter and the state before that. It may be `None` if no
    /// ending makes a word of the language, and the sooner it is, the quicker the listing.
    fn step(&self, state: &Self::State, letter: u8, prefix: Prefix<'_>) -> Option<Self::State>;

    /// Whether a word that was read to its end is in the language.
    fn accepts(&self, state: &Self::State, word: &[u8]) -> bool {
        let _ = (state, word);
        true
    }

    /// A promise that prefixes with the same endings and equal keys make words with the same of them.
    ///
    /// Keys that repeat let a listing run at full speed. Give the empty prefix one only if all have
    /// one and they are few: ranks then take a table of them.
    fn key(&self, state: &Self::State, prefix: Prefix<'_>) -> Option<Key> {
        let _ = (state, prefix);
        None
    }

    /// Whether every ending is known to make a word. If a prefix has one long ending, that spares a listing the
    /// oracle's test of the word. `false` is always safe.
    fn accepts_all(&self, state: &Self::State, prefix: Prefix<'_>) -> bool {
        let _ = (state, prefix);
        false
    }

    /// Whether [`sift`](Self::sift) serves the listing that has this empty prefix.
    fn sifts(&self, empty: Prefix<'_>) -> bool {
        let _ = empty;
        false
    }

    /// Strikes exactly those endings of `prefix` that make no word, for all of them at once. The prefix has
    /// at least one letter, and at least two endings.
    ///
    /// This lets a listing run at full speed where keys would not repeat. It is called only if the reader
    /// [`sifts`](Self::sifts). The other methods must still give the same words without it.
    fn sift(&self, state: &Self::State, prefix: Prefix<'_>, sieve: &mut TailSieve<'_>) {
        let _ = (state, prefix, sieve);
    }
}

/// A formula for the lexicographic ranks in one listing; see
/// [`AnyReader::ranked_by`](crate::AnyReader::ranked_by).
#[allow(clippy::missing_errors_doc, reason = "each fails only once the job is cancelled")]
pub trait Ranking: Send + Sync {
    /// About how many nanoseconds the next rank takes.
    fn rank_steps(&self) -> f64;

    /// The same for finding the word of a rank.
    fn unrank_steps(&self) -> f64 {
        self.rank_steps()
    }

    /// The number of words.
    fn total(&mut self) -> Result<BigUint>;

    /// How many words are less than `prefix` followed by `letter`, which is not 0. The words that
    /// begin with `prefix` have these `ranks`, and there is at least one.
    fn before(&mut self, prefix: Prefix<'_>, letter: u8, ranks: &Range<BigUint>)
    -> Result<BigUint>;

    /// The rank of a word, where that is quicker than letter by letter.
    fn rank(&mut self, word: &[u8]) -> Option<Result<BigUint>> {
        let _ = word;
        None
    }
}
