//! A batch of words as 64-bit numbers, filled with vector instructions.

use std::fmt;

use fearless_simd::Level;

use crate::forms::{BitBlock, SLACK, Words, append_widened, room};
use crate::words::{Block, InstructionSet, Word};

/// A [`Batch`](crate::Batch) that holds each word as [`Word::to_u64`](crate::Word::to_u64) gives it: the
/// quickest way to get words into memory. Of a longer word it holds the first 64 letters.
///
/// ```
/// use bubble_core::{Batching, Numbers, Oracle, from_membership};
///
/// let mut numbers = Vec::new();
/// let listing = from_membership(|_| true).words(3)?.weight(2);
/// listing.visit_batches(Batching::default(), Numbers::new, |batch| numbers.extend_from_slice(batch.as_slice()))?;
/// assert_eq!(numbers, [0b011, 0b101, 0b110]);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Numbers {
    level: Level,
    /// Never shrinks, so that it is not filled twice.
    buffer: Vec<u64>,
    len: usize,
}

impl Numbers {
    /// An empty batch, at the [active](InstructionSet::active) instruction set.
    pub fn new() -> Self {
        Self::with_instruction_set(InstructionSet::active().unwrap_or(InstructionSet::Portable))
    }

    /// An empty batch that is filled at this level.
    pub fn with_instruction_set(instruction_set: InstructionSet) -> Self {
        Self { level: instruction_set.level(), buffer: Vec::new(), len: 0 }
    }

    /// Makes room for so many more words at once.
    pub fn reserve(&mut self, words: usize) {
        self.buffer.reserve((self.len + words + SLACK).saturating_sub(self.buffer.len()));
    }

    /// The words.
    #[inline]
    pub fn as_slice(&self) -> &[u64] {
        &self.buffer[..self.len]
    }
}

/// The words, without a copy.
impl From<Numbers> for Vec<u64> {
    fn from(mut numbers: Numbers) -> Self {
        numbers.buffer.truncate(numbers.len);
        numbers.buffer
    }
}

impl Default for Numbers {
    fn default() -> Self {
        Self::new()
    }
}

/// How far the first limb of a word of this length is from being its number.
#[inline]
fn unused_letters(length: usize) -> usize {
    length.min(64).wrapping_neg() % 64
}

impl Numbers {
    #[inline]
    pub(super) fn push_word(&mut self, word: &Word) {
        room(&mut self.buffer, self.len + 1)[self.len] = word.limb(0) >> unused_letters(word.len());
        self.len += 1;
    }

    #[inline]
    pub(super) fn push_block(&mut self, block: &BitBlock<'_>) {
        let shift = unused_letters(block.word_length());
        block.write_numbers(self.level, shift, &mut self.buffer, self.len);
        self.len += block.len();
    }

    #[inline]
    pub(super) fn push_narrow(&mut self, block: Block<'_>) {
        let (heads, shift) = (block.heads(), unused_letters(block.template().len()));
        append_widened(
            self.level,
            heads,
            block.first_limb(0) >> shift,
            shift,
            &mut self.buffer,
            self.len,
        );
        self.len += heads.len();
    }

    #[inline]
    pub(super) fn truncate_all(&mut self) {
        self.len = 0;
    }
}

impl fmt::Debug for Numbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.as_slice()).finish()
    }
}
