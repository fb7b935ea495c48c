//! The languages of `bubble-multiset` spelt out letter by letter, with no regard for speed and no
//! code in common with their oracles.

use std::cmp::Ordering;

fn rotations(word: &[u8]) -> impl Iterator<Item = impl Iterator<Item = &u8>> {
    (0..word.len()).map(|start| word[start..].iter().chain(&word[..start]))
}

fn against_rotations(word: &[u8]) -> impl Iterator<Item = Ordering> {
    rotations(word).skip(1).map(|rotation| word.iter().cmp(rotation))
}

fn sum(letters: &[u8]) -> usize {
    letters.iter().map(|&letter| usize::from(letter)).sum()
}

/// At least as large as each rotation.
pub fn necklace(word: &[u8]) -> bool {
    against_rotations(word).all(Ordering::is_ge)
}

/// Not empty, and larger than each other rotation.
pub fn lyndon(word: &[u8]) -> bool {
    !word.is_empty() && against_rotations(word).all(Ordering::is_gt)
}

/// Each prefix is at least the suffix of its length.
pub fn prenecklace(word: &[u8]) -> bool {
    (1..word.len()).all(|start| word[..word.len() - start] >= word[start..])
}

/// A necklace that is at least as large as each rotation of its reversal.
pub fn bracelet(word: &[u8]) -> bool {
    let reversed = Vec::from_iter(word.iter().rev().copied());
    necklace(word) && rotations(&reversed).all(|rotation| word.iter().ge(rotation))
}

/// Equal to its reversal.
pub fn palindrome(word: &[u8]) -> bool {
    (0..word.len()).all(|index| word[index] == word[word.len() - 1 - index])
}

/// No substring has a larger sum than the prefix of its length.
pub fn prefix_normal(word: &[u8]) -> bool {
    (1..word.len()).all(|start| {
        let lead = |lead: usize, (&own, &other): (&u8, &u8)| {
            (lead + usize::from(own)).checked_sub(other.into())
        };
        word.iter().zip(&word[start..]).try_fold(0, lead).is_some()
    })
}

/// The letters sum to the length, and the first `k` to at least `k`.
pub fn lukasiewicz(word: &[u8]) -> bool {
    sum(word) == word.len() && (0..word.len()).all(|length| sum(&word[..length]) >= length)
}
