//! A batch of words, side by side in memory.

use std::fmt;

use super::Piece;
use crate::Listing;
use crate::blocks::{CHUNK, OVERRUN, Spelling};

/// A buffer that [`Listing::visit_batches`] fills with a row of bytes for each word.
#[derive(Clone)]
pub struct Rows {
    spelling: Box<Spelling>,
    ends_lines: bool,
    width: usize,
    /// One row in whole chunks, with its line end in place.
    row: Vec<u8>,
    /// Never shrinks, so that it is not filled twice.
    buffer: Vec<u8>,
    len: usize,
}

impl Rows {
    /// Rows of the letters themselves, with nothing between them.
    pub fn new() -> Self {
        let (width, row, buffer, len) = Default::default();
        Self {
            spelling: Box::new(std::array::from_fn(|letter| letter as u8)),
            ends_lines: false,
            width,
            row,
            buffer,
            len,
        }
    }

    /// Lines of text, with `characters[x]` for letter `x`.
    pub fn lines(characters: &[u8]) -> Self {
        let spelling = std::array::from_fn(|letter| *characters.get(letter).unwrap_or(&b'?'));
        Self { spelling: Box::new(spelling), ends_lines: true, ..Self::new() }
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
    pub(crate) fn row(&self, index: usize) -> &[u8] {
        &self.buffer[index * self.width..][..self.width]
    }

    /// An empty batch of this kind, for the words of `listing` as they come out.
    pub(crate) fn fitted(&self, listing: &Listing) -> Self {
        let spelling = std::array::from_fn(|letter| {
            self.spelling[usize::from(listing.translate_letter(letter as u8))]
        });
        let width = listing.word_length() + usize::from(self.ends_lines);
        let row = vec![b'\n'; width.next_multiple_of(CHUNK)];
        Self { spelling: Box::new(spelling), width, row, buffer: Vec::new(), len: 0, ..*self }
    }

    #[inline]
    pub(crate) fn truncate(&mut self, words: usize) {
        self.len = self.len.min(words);
    }

    /// Appends the rows of a batch of the same kind.
    pub(crate) fn extend(&mut self, from: &Self, rows: std::ops::Range<usize>) {
        let bytes = &from.buffer[rows.start * self.width..rows.end * self.width];
        Self::append(&mut self.buffer, &mut self.len, self.width, rows.len())[..bytes.len()]
            .copy_from_slice(bytes);
    }

    #[inline]
    fn append<'a>(
        buffer: &'a mut Vec<u8>,
        len: &mut usize,
        width: usize,
        words: usize,
    ) -> &'a mut [u8] {
        *len += words;
        if buffer.len() < *len * width + OVERRUN {
            buffer.resize(*len * width + OVERRUN, 0);
        }
        &mut buffer[(*len - words) * width..]
    }

    #[inline]
    pub(crate) fn push(&mut self, piece: Piece<'_>) {
        let Self { spelling, width, row, buffer, len, .. } = self;
        let out = Self::append(buffer, len, *width, piece.len());
        match piece {
            Piece::Block(block) => block.write(spelling, row, *width, out),
            Piece::Word(word) => {
                out.iter_mut()
                    .zip(word)
                    .for_each(|(byte, &letter)| *byte = spelling[usize::from(letter)]);
                out[word.len()] = b'\n';
            }
        }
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
