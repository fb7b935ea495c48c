//! A batch of words as 64-bit numbers, filled with vector instructions.

use std::fmt;

use fearless_simd::Level;

use crate::oracles::{Picked, room, widen, widen_onto};
use crate::threads::{Batch, WideBatch};
use crate::words::{Block, InstructionSet, WideBlock, Word};

/// A [`Batch`] that holds each word as [`Word::to_u64`](crate::Word::to_u64) gives it: the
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
        self.buffer.reserve((self.len + words + Picked::SLACK).saturating_sub(self.buffer.len()));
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

/// How far a word's first limb is from being its number.
#[inline]
fn unused_letters(word: &Word) -> usize {
    word.len().min(64).wrapping_neg() % 64
}

impl Numbers {
    /// Appends `count` numbers, and gives their room with `slack` more.
    #[inline]
    fn append(&mut self, count: usize, slack: usize) -> &mut [u64] {
        self.len += count;
        &mut room(&mut self.buffer, self.len + slack)[self.len - count..]
    }

    #[inline]
    fn push_heads<T: Copy + Into<u64>>(&mut self, heads: &[T], shared: u64, unused: usize) {
        if self.len < self.buffer.len() {
            widen(self.level, heads, shared, unused, self.append(heads.len(), 0));
        } else {
            widen_onto(self.level, heads, shared, unused, &mut self.buffer);
            self.len += heads.len();
        }
    }

    #[inline]
    pub(super) fn push_word(&mut self, word: &Word) {
        self.append(1, 0)[0] = word.limb(0) >> unused_letters(word);
    }

    #[inline]
    pub(super) fn push_picked(&mut self, picked: Picked<'_>) {
        picked.write(0, unused_letters(picked.template), self.append(picked.len(), Picked::SLACK));
    }
}

impl Batch for Numbers {
    #[inline]
    fn push(&mut self, block: Block<'_>) {
        self.push_heads(block.heads(), block.first_limb(0), unused_letters(block.template()));
    }

    #[inline]
    fn clear(&mut self) {
        self.len = 0;
    }

    #[inline]
    fn as_wide(&mut self) -> Option<&mut dyn WideBatch> {
        Some(self)
    }

    #[inline]
    fn as_numbers(&mut self) -> Option<&mut Numbers> {
        Some(self)
    }
}

impl WideBatch for Numbers {
    fn push_wide(&mut self, block: WideBlock<'_>) {
        match block.limbs(0) {
            [] => self.append(block.len(), 0).fill(block.template().limb(0)),
            limbs => self.push_heads(limbs, 0, unused_letters(block.template())),
        }
    }
}

impl fmt::Debug for Numbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.as_slice()).finish()
    }
}
