//! The necklace and the bracelet that stand for any word.

use bubble_core::Word;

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
    let len = word.len();
    let letter = |index: usize| word[if index < len { index } else { index - len }];
    // When one of two starts loses after a tie of `tied` letters, so do the `tied` starts after it.
    let (mut starts, mut tied) = ([0, 1], 0);
    while starts[0].max(starts[1]).max(tied) < len {
        let [first, second] = starts.map(|start| letter(start + tied));
        tied += 1;
        if first != second {
            let loser = usize::from(first);
            starts[loser] += std::mem::take(&mut tied);
            starts[loser] += usize::from(starts[0] == starts[1]);
        }
    }
    word.rotated(starts[0].min(starts[1]))
}

/// The largest rotation of `word` or of its reversal, in linear time.
pub fn bracelet_of(word: &Word) -> Word {
    necklace_of(word).max(necklace_of(&word.reversed()))
}
