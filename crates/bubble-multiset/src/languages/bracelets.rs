//! Bracelets.

use bubble_core::{AnyReader, BigUint};

use super::by_lane;
use crate::contents::multinomial;
use crate::{Contents, LANES, Necklaces, Node, Oracle, Sieve, necklace_of};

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

/// Up to this length, the letters are compared one by one. That is quadratic in regular words.
const SHORT: usize = 64;

/// For a necklace, which begins with its largest letter.
fn beats_reversal(word: &[u8]) -> bool {
    if word.len() > SHORT {
        return bracelet_of(word) == word;
    }
    let backwards = |end: usize| word[..=end].iter().rev().chain(word[end + 1..].iter().rev());
    (0..word.len()).all(|end| word[end] < word[0] || backwards(end).le(word))
}

/// The same for words side by side, which may begin a reversal at `ends`.
#[inline(always)]
fn beat_reversals(words: &[[u8; LANES]], ends: &[usize]) -> [bool; LANES] {
    let mut excess = [0; LANES];
    for &end in ends {
        let (mut tied, mut place) = ([u8::MAX; LANES], end);
        for own in words {
            let other = &words[place];
            excess =
                by_lane(|lane| excess[lane] | tied[lane] & other[lane].saturating_sub(own[lane]));
            tied = by_lane(|lane| if other[lane] == own[lane] { tied[lane] } else { 0 });
            if tied == [0; LANES] {
                break;
            }
            place = place.checked_sub(1).unwrap_or(words.len() - 1);
        }
    }
    by_lane(|lane| excess[lane] == 0)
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
        let (word, head) = (node.word(), node.prefix().len());
        Necklaces.sift(node, &(), sieve);
        if word.len() > SHORT {
            sieve.retain(beats_reversal);
            return true;
        }
        let ends =
            Vec::from_iter((0..word.len()).filter(|&end| end < head || word[end] == word[0]));
        let mut words = Vec::from_iter(word.iter().map(|&letter| [letter; LANES]));
        sieve.retain_lanes(
            #[inline(always)]
            |heads| {
                words[..head].copy_from_slice(heads);
                beat_reversals(&words, &ends)
            },
        );
        true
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

    fn words_with_root(&self, start: &[u8], length: usize) -> Option<bubble_core::Result<BigUint>> {
        super::symmetric::words_with_root(self, start, length)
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

    fn reader(&self, length: usize) -> Option<AnyReader> {
        bubble_core::Oracle::reader(&bubble_necklace::Bracelets, length)
    }
}
