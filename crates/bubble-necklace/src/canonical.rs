//! The necklace and the bracelet that stand for any word.

use bubble_core::Word;
use bubble_core::rotations::largest_rotation;

/// The largest rotation of `word`, in linear time. For the smallest, as in the textbooks,
/// [complement](Word::complement) the word before and after.
///
/// ```
/// use bubble_necklace::{bracelet_of, necklace_of};
///
/// let word = "001011".parse()?;
/// assert_eq!(necklace_of(&word).to_string(), "110010");
/// assert_eq!(bracelet_of(&word).to_string(), "110100");
/// # Ok::<(), bubble_necklace::Error>(())
/// ```
pub fn necklace_of(word: &Word) -> Word {
    word.rotated(largest_rotation(word.len(), |index| word[index]))
}

/// The largest rotation of `word` or of its reversal, in linear time.
pub fn bracelet_of(word: &Word) -> Word {
    necklace_of(word).max(necklace_of(&word.reversed()))
}
