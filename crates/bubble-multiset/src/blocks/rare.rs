//! A block of words that an oracle has written out itself.

use std::ops::Range;

use bubble_core::verbs::{RowBlock, Spelling};
use fearless_simd::Level;

use super::write::spell_all;

/// Words of one length, end to end.
pub(crate) struct RareBlock<'a> {
    pub(super) letters: &'a [u8],
    pub(super) length: usize,
    pub(super) level: Level,
}

impl RowBlock for RareBlock<'_> {
    fn len(&self) -> usize {
        self.letters.len() / self.length
    }

    fn word_length(&self) -> usize {
        self.length
    }

    fn write(&self, rows: Range<usize>, spelling: &Spelling, out: &mut [u8]) {
        let letters = &self.letters[rows.start * self.length..rows.end * self.length];
        spell_all(self.level, letters, spelling, out);
        // From the last, each row moves to make room for the line ends before it.
        for row in (0..rows.len()).rev().take_while(|_| spelling.ends_lines) {
            let start = row * self.length;
            out.copy_within(start..start + self.length, start + row);
            out[start + row + self.length] = b'\n';
        }
    }
}
