//! Blocks of words with a byte for each letter.

use std::ops::Range;

/// How words become rows of bytes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Spelling {
    /// The byte for each letter.
    pub bytes: [u8; 256],
    /// Whether a row ends with `\n`.
    pub ends_lines: bool,
}

/// Consecutive words over any alphabet, as a kernel that writes them.
#[allow(clippy::len_without_is_empty, reason = "no block is empty")]
pub trait RowBlock {
    /// The number of words.
    fn len(&self) -> usize;

    /// The length of each.
    fn word_length(&self) -> usize;

    /// Writes a row for each of these words. `out` reaches [`Spelling::OVERRUN`] bytes further.
    fn write(&self, rows: Range<usize>, spelling: &Spelling, out: &mut [u8]);
}

impl Spelling {
    /// Each letter as itself, with nothing between words.
    pub const PLAIN: Self = {
        let (mut bytes, mut letter) = ([0; 256], 0);
        while letter < 256 {
            bytes[letter] = letter as u8;
            letter += 1;
        }
        Self { bytes, ends_lines: false }
    };

    /// How far past its rows a kernel may write, so that it can store whole vectors.
    pub const OVERRUN: usize = 192;
}
