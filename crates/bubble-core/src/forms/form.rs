//! What the verbs need of a word, of a block of words, and of whatever receives them.

use std::fmt::Debug;
use std::ops::{ControlFlow, Range};

use super::kernel::Workspace;
use crate::words::{Error, Result, Word};

/// A type for whole words: [`Word`] for binary ones, and `Vec<u8>` for any alphabet.
pub trait Form: Clone + Ord + Debug + Send + Sync + 'static {
    /// Consecutive words, at least one, which are worked out only if someone reads them.
    type Block<'a>: Words<Self> + ?Sized;
    /// The last letters of consecutive words, as lexicographic order keeps them.
    type Tails: Tails<Self>;

    /// The word whose letters are these bytes.
    ///
    /// # Errors
    /// [`Error::BadParameter`] for a letter that this form cannot hold.
    fn from_bytes(letters: &[u8]) -> Result<Self>;

    /// A byte for each letter.
    fn into_bytes(self) -> Vec<u8>;

    /// The number of letters.
    fn length(&self) -> usize;

    /// The length of the longest prefix in which no letter rises.
    fn critical_prefix_len(&self) -> usize;

    /// The word with each letter `x` made `alphabet - 1 - x`.
    #[must_use]
    fn opposite(&self, alphabet: usize) -> Self;

    /// A number that tells its content from any other of its length, if one fits, and the last 32 bits
    /// of its [packed](Self::packed) form.
    fn content_and_end(&self, alphabet: usize) -> Option<(u64, u32)>;

    /// The error which says that a listing lacks this word.
    fn not_listed(self) -> Error;

    /// Each letter in as few bits as the alphabet allows. Packed words compare as the words do.
    fn packed(&self, alphabet: usize) -> Word;

    /// The reverse of [`packed`](Self::packed).
    fn unpacked(packed: Word, alphabet: usize) -> Self;

    /// Sends words whose [packed](Self::packed) forms have `bits` bits, and stand end to end in
    /// whole limbs. A break takes effect after the last.
    fn send_packed(
        limbs: &[u64],
        bits: usize,
        alphabet: usize,
        sink: &mut dyn Sink<Self>,
    ) -> ControlFlow<()>;

    /// Lends `send` a sink that passes the [`opposite`](Self::opposite) of each word on to `sink`.
    fn with_opposites<R>(
        alphabet: usize,
        sink: &mut dyn Sink<Self>,
        send: impl FnOnce(&mut dyn Sink<Self>) -> R,
    ) -> R;
}

/// The words of a [block](Form::Block).
#[allow(clippy::len_without_is_empty, reason = "no block is empty")]
pub trait Words<F> {
    /// Their number.
    fn len(&self) -> usize;

    /// One of them, numbered from 0.
    fn word(&mut self, index: usize) -> F;

    /// The sum of their [critical prefix lengths](Form::critical_prefix_len).
    fn sum_critical_prefixes(&mut self) -> usize;

    /// Appends the limbs of their [packed](Form::packed) forms.
    fn pack(&mut self, alphabet: usize, limbs: &mut Vec<u64>);
}

/// A table of *tails*: the last letters of consecutive words. Any prefix makes them a block. Its words
/// have `length` letters, and a prefix has a byte for each of its own.
#[allow(unreachable_pub, reason = "`Form` names it, which Rust 1.89 overlooks")]
pub trait Tails<F: Form>: Default + Send + Sync {
    /// All tails of some shape.
    type Table: TailTable<F>;

    /// The longest tails.
    const MOST_LETTERS: usize;

    /// The most tails of so many letters that are worth a table.
    fn most_rows(letters: usize) -> usize;

    /// The number of tails.
    fn rows(&self) -> usize;

    /// The memory that they take.
    fn bytes(&self) -> usize;

    /// The memory that they may gain once they are sent.
    fn bytes_when_sent(&self, length: usize) -> usize {
        let _ = length;
        0
    }

    /// The table of the empty tail.
    fn of_empty() -> Self;

    /// The tails of so many `letters` that are each part's letter followed by one of its tails.
    fn joined(parts: &[(u8, &Self)], letters: usize, length: usize, space: &Workspace) -> Self;

    /// Those that make a word that passes `test`.
    fn retained(&self, prefix: &[u8], length: usize, test: &mut dyn FnMut(&F) -> bool) -> Self;

    /// Sends the block, which must not be empty.
    fn send(
        &self,
        prefix: &[u8],
        length: usize,
        space: &mut Workspace,
        sink: &mut dyn Sink<F>,
    ) -> ControlFlow<()>;

    /// The word whose tail repeats one letter.
    fn filled(prefix: &[u8], letter: u8, length: usize) -> F;
}

/// A table of all endings of some prefixes. It has *ranks*, which number from 0 the letters that are left.
#[allow(unreachable_pub, reason = "`Tails` names it, which Rust 1.89 overlooks")]
pub trait TailTable<F: Form>: Send + Sync + 'static {
    /// The longest tails for words of this length, which is at most 128.
    fn most_letters(length: usize) -> usize;

    /// The table whose tails have so many `letters`, from a column of ranks for each of their places.
    fn new(columns: &[u8], letters: usize, length: usize) -> Self;

    /// The memory that it takes.
    fn bytes(&self) -> usize;

    /// Replaces the end of `word` by one tail. `letters` has the letter of each rank.
    fn write_tail(&self, row: usize, letters: &[u8], word: &mut F);

    /// Sends a block, which must not be empty.
    fn send(
        &self,
        kept: Kept<'_>,
        space: &mut Workspace,
        sink: &mut dyn Sink<F>,
    ) -> ControlFlow<()>;
}

/// A prefix, and those tails of a [`TailTable`] that follow it.
#[derive(Clone, Copy, Debug)]
#[allow(unreachable_pub, reason = "`TailTable` names it, which Rust 1.89 overlooks")]
pub struct Kept<'a> {
    pub(crate) prefix: &'a [u8],
    /// The letter of each rank.
    pub(crate) letters: &'a [u8],
    /// A bit for each tail, in a multiple of eight limbs.
    pub(crate) bits: &'a [u64],
    /// How many of the bits are set.
    pub(crate) len: usize,
}

/// How a [`Sink`] reads. A walk may use this to send what is quickest, or ignore it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reading {
    /// Whole blocks, so that even a few words are better as one.
    #[default]
    Blocks,
    /// As `Blocks`, with a pause after every few.
    Pausing,
    /// One word after another.
    EachWord,
    /// As [`Block`](crate::Block)s, whose words differ only in their first 16 letters.
    Narrow,
}

/// What a walk sends its words to. After a `Break`, the walk stands at the next word or block.
pub trait Sink<F: Form> {
    /// Takes one word.
    fn word(&mut self, word: &F) -> ControlFlow<()>;

    /// Takes a block.
    fn block(&mut self, block: &mut F::Block<'_>) -> ControlFlow<()>;

    /// How it reads them.
    fn reading(&self) -> Reading {
        Reading::default()
    }
}

/// Memory that words are appended to, in a layout of its own.
pub trait Buffer<F: Form> {
    /// Appends one word.
    fn push_word(&mut self, word: &F);

    /// Appends some of a block's words, at least one.
    fn push_block(&mut self, block: &mut F::Block<'_>, rows: Range<usize>);

    /// How it reads them.
    fn reading(&mut self) -> Reading {
        Reading::default()
    }

    /// The most words that it should hold, unless the user has chosen a number.
    fn preferred_words(&self) -> usize {
        usize::MAX
    }
}
