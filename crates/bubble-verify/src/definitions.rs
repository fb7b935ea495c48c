//! The shipped languages spelt out letter by letter, with no regard for speed and no code in
//! common with their oracles.
//!
//! ```
//! use bubble_verify::definitions::{lyndon, necklace};
//!
//! let periodic = "1010".parse()?;
//! assert!(necklace(&periodic) && !lyndon(&periodic));
//! # Ok::<(), bubble_core::Error>(())
//! ```

use std::cmp::Ordering;

use bubble_core::Word;

/// No substring has more 1s than the prefix of its length.
pub fn prefix_normal(word: &Word) -> bool {
    // It is enough to try the substrings that begin and end with a 1.
    let mut ones = Vec::with_capacity(word.len());
    ones.extend(word.one_indices());
    (0..ones.len()).all(|first| {
        (first..ones.len()).all(|last| {
            let (count, len) = (last - first + 1, ones[last] - ones[first] + 1);
            ones[count - 1] < len
        })
    })
}

fn against_rotations(word: &Word) -> impl Iterator<Item = Ordering> {
    let letters: Vec<bool> = word.letters().chain(word.letters()).collect();
    let len = word.len();
    (1..len).map(move |start| letters[..len].cmp(&letters[start..start + len]))
}

/// At least as large as each of its rotations.
pub fn necklace(word: &Word) -> bool {
    against_rotations(word).all(Ordering::is_ge)
}

/// Not empty, and larger than each other rotation.
pub fn lyndon(word: &Word) -> bool {
    !word.is_empty() && against_rotations(word).all(Ordering::is_gt)
}

/// A prefix of a necklace. If any ending makes it a necklace, as many 0s as it has letters do.
pub fn prenecklace(word: &Word) -> bool {
    necklace(&word.letters().chain(word.letters().map(|_| false)).collect())
}

/// A necklace that is at least each rotation of its reversal too.
pub fn bracelet(word: &Word) -> bool {
    let own: Vec<bool> = word.letters().collect();
    let mirrored: Vec<bool> = own.iter().chain(&own).rev().copied().collect();
    necklace(word) && (0..own.len()).all(|start| own[..] >= mirrored[start..start + own.len()])
}

/// Equal to its reversal.
pub fn palindrome(word: &Word) -> bool {
    word.letters().eq(word.letters().rev())
}

/// The height after each letter, where a 1 climbs `arity - 1` and a 0 falls 1.
fn heights(word: &Word, arity: usize) -> impl Iterator<Item = i128> {
    word.letters().scan(0, move |height, letter| {
        *height += if letter { arity as i128 - 1 } else { -1 };
        Some(*height)
    })
}

/// One letter in `arity` is a 1, and no prefix has more than `arity - 1` 0s for each 1.
pub fn dyck(word: &Word, arity: usize) -> bool {
    word.weight().checked_mul(arity) == Some(word.len())
        && heights(word, arity).all(|height| height >= 0)
}

/// A Dyck word that returns to height 0 at most `trees` times.
pub fn forest(word: &Word, trees: usize) -> bool {
    dyck(word, 2) && heights(word, 2).filter(|&height| height == 0).count() <= trees
}

/// A Dyck word that returns to height 0 just once, and is at least its reversed complement.
pub fn unit_interval(word: &Word) -> bool {
    !word.is_empty() && forest(word, 1) && *word >= word.reversed().complement()
}

/// At most `most` pairs of a 0 before a 1.
pub fn inversions(word: &Word, most: usize) -> bool {
    word.one_indices().enumerate().map(|(ones, index)| index - ones).sum::<usize>() <= most
}

/// At most `most` 0s among as many first letters as the word has 1s.
pub fn transpositions(word: &Word, most: usize) -> bool {
    word.letters().take(word.weight()).filter(|&letter| !letter).count() <= most
}

/// No 0 is followed by `run` 1s.
pub fn avoid(word: &Word, run: usize) -> bool {
    let is_bad = |index| word.get(index) == Some(false) && word.run_length(index + 1, true) >= run;
    !(0..word.len()).any(is_bad)
}

/// Lexicographically at least `bound`.
pub fn at_least(word: &Word, bound: &Word) -> bool {
    word.letters().ge(bound.letters())
}

/// At least its reversal.
pub fn reversible(word: &Word) -> bool {
    word.letters().ge(word.letters().rev())
}

/// The `sizes` at the 1s add up to at most `capacity`.
pub fn knapsack(word: &Word, capacity: u64, sizes: &[u64]) -> bool {
    let packed = word.letters().zip(sizes).filter(|(letter, _)| *letter);
    packed.map(|(_, &size)| u128::from(size)).sum::<u128>() <= capacity.into()
}

/// One 1 for each bound, at a position (from 1) no later than that bound.
pub fn bounded(word: &Word, bounds: &[usize]) -> bool {
    word.weight() == bounds.len()
        && word.one_indices().zip(bounds).all(|(index, &bound)| index < bound)
}
