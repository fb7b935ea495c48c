//! Bracelets.

use bubble_core::BigUint;

use crate::contents::multinomial;
use crate::{Contents, Necklaces, Node, Oracle, Sieve, necklace_of};

/// The words that are at least as large as each rotation of themselves and of their reversal. They
/// are a filter on [`Necklaces`], with no Gray property, and are counted by formula.
///
/// ```
/// use bubble_multiset::{Bracelets, Oracle};
///
/// assert_eq!(Vec::from_iter(Bracelets.words(&[2, 1, 1])?), [[2, 0, 1, 0], [2, 1, 0, 0]]);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bracelets;

/// The largest rotation of `word` or of its reversal, in linear time.
pub fn bracelet_of(word: &[u8]) -> Vec<u8> {
    necklace_of(word).max(necklace_of(&Vec::from_iter(word.iter().rev().copied())))
}

/// For a necklace. Only a reversal that begins with its whole first run can win, and the first
/// letters settle that, unless the word is long and regular.
fn beats_reversal(word: &[u8]) -> bool {
    if word.len() > 64 {
        return bracelet_of(word) == word;
    }
    let Some(&top) = word.first() else { return true };
    let mut tops =
        word.iter().rev().fold(0_u64, |tops, &letter| tops << 1 | u64::from(letter == top));
    let run = tops.trailing_ones() as usize;
    tops = (1..run).fold(tops, |ends, _| ends & ends << 1);
    while tops != 0 {
        let (front, back) = word.split_at(tops.trailing_zeros() as usize + 1 - run);
        let mirrored = front.iter().rev().chain(back[run..].iter().rev());
        if mirrored.gt(&word[run..]) {
            return false;
        }
        tops &= tops - 1;
    }
    true
}

/// The mean number of words that a reflection leaves as they are.
fn symmetric(contents: &Contents) -> BigUint {
    let (alphabet, length) = (BigUint::from(contents.alphabet()), contents.length() as u32);
    match contents.content() {
        None => (alphabet.pow(length.div_ceil(2)) + alphabet.pow(length / 2 + 1)) / 2_u8,
        Some(content) if content.iter().filter(|&count| count % 2 == 1).count() > 2 => {
            BigUint::ZERO
        }
        Some(content) => multinomial(content.iter().map(|count| count / 2)),
    }
}

impl Oracle for Bracelets {
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        Necklaces.root(root)
    }

    fn children(&self, node: Node<'_>, letter: u8, (): &()) -> usize {
        Necklaces.children(node, letter, &())
    }

    fn descend(&self, _: Node<'_>, (): &()) {}

    fn sift(&self, node: Node<'_>, (): &(), sieve: &mut Sieve<'_>) -> bool {
        Necklaces.sift(node, &(), sieve).then(|| sieve.retain(beats_reversal)).is_some()
    }

    fn may_begin(&self, pattern: &[u8]) -> bool {
        Necklaces.may_begin(pattern)
    }

    fn is_filtered(&self) -> bool {
        true
    }

    fn keeps(&self, node: Node<'_>, (): &()) -> bool {
        beats_reversal(node.word())
    }

    fn formula(&self, contents: &Contents) -> Option<BigUint> {
        let necklaces = Necklaces.formula(contents)?;
        Some(if contents.length() == 0 {
            necklaces
        } else {
            (necklaces + symmetric(contents)) / 2_u8
        })
    }

    fn contains(&self, word: &[u8]) -> bool {
        Necklaces.contains(word) && beats_reversal(word)
    }
}
