//! A batch of words, side by side in memory.

use std::fmt;
use std::ops::Range;

use bubble_core::verbs::{Buffer, RowBlock, Spelling};

/// By default, a batch stays in a core's own cache.
const BATCH_BYTES: usize = 256 << 10;

/// A buffer that [`Listing::visit_batches`](crate::Listing::visit_batches) fills with a row of bytes for each word.
#[derive(Clone)]
pub struct Rows {
    spelling: Box<Spelling>,
    width: usize,
    /// Never shrinks, so that it is not filled twice.
    buffer: Vec<u8>,
    len: usize,
}

impl Rows {
    /// Rows of the letters themselves, with nothing between them.
    pub fn new() -> Self {
        Self { spelling: Box::new(Spelling::PLAIN), width: 0, buffer: Vec::new(), len: 0 }
    }

    /// Lines of text, with `characters[x]` for letter `x`.
    pub fn lines(characters: &[u8]) -> Self {
        let mut rows = Self::new();
        rows.spelling.bytes =
            std::array::from_fn(|letter| *characters.get(letter).unwrap_or(&b'?'));
        rows.spelling.ends_lines = true;
        rows
    }

    /// The number of words.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no word.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// All rows.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.buffer[..self.len * self.width]
    }

    /// All rows, without a copy.
    pub fn into_bytes(mut self) -> Vec<u8> {
        self.buffer.truncate(self.len * self.width);
        self.buffer
    }

    /// Each row.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        (0..self.len).map(|index| self.row(index))
    }

    #[inline]
    pub(super) fn row(&self, index: usize) -> &[u8] {
        &self.buffer[index * self.width..][..self.width]
    }

    /// An empty batch of this kind, for words of `length` letters.
    pub(super) fn fitted(&self, length: usize) -> Self {
        let width = length + usize::from(self.spelling.ends_lines);
        Self { spelling: self.spelling.clone(), width, buffer: Vec::new(), len: 0 }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    /// Makes room for so many more words, and gives where it begins.
    #[inline]
    fn grow(&mut self, words: usize) -> usize {
        self.len += words;
        if self.buffer.len() < self.len * self.width + Spelling::OVERRUN {
            self.buffer.resize(self.len * self.width + Spelling::OVERRUN, 0);
        }
        (self.len - words) * self.width
    }
}

impl Buffer<Vec<u8>> for Rows {
    #[inline]
    fn push_word(&mut self, word: &Vec<u8>) {
        let start = self.grow(1);
        let out = &mut self.buffer[start..];
        for (byte, &letter) in out.iter_mut().zip(word) {
            *byte = self.spelling.bytes[usize::from(letter)];
        }
        out[word.len()] = b'\n';
    }

    #[inline]
    fn push_block(&mut self, block: &mut (dyn RowBlock + '_), rows: Range<usize>) {
        let start = self.grow(rows.len());
        block.write(rows, &self.spelling, &mut self.buffer[start..]);
    }

    fn preferred_words(&self) -> usize {
        BATCH_BYTES / (self.width + 1)
    }
}

impl Default for Rows {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
