//! Bracelets.

use std::cmp::Ordering;

use bubble_core::{AnyReader, BigUint};

use crate::blocks::Ending;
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

/// How `letters` compare with their reversal.
fn against_reversal(letters: &[u8]) -> Ordering {
    letters.iter().cmp(letters.iter().rev())
}

/// The length of the longest palindrome that `head` begins with, or `None` if a prefix is larger backwards.
fn palindrome(head: &[u8]) -> Option<usize> {
    let mut ends = (1..=head.len()).filter(|&end| head[end - 1] >= head[0]);
    ends.try_fold(0, |longest, end| match against_reversal(&head[..end]) {
        Ordering::Less => None,
        Ordering::Equal => Some(end),
        Ordering::Greater => Some(longest),
    })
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

    fn sifts_shorter_prefixes(&self) -> bool {
        true
    }

    /// A word must be at least each reading backwards. One from within the head is settled by the head alone,
    /// unless it begins with a palindrome: the rest must then be at least its reversal, and the longest
    /// decides for all. One from within the suffix is a bound on the head, and then reads the head backwards.
    fn sift(&self, node: Node<'_>, (): &(), sieve: &mut Sieve<'_>) -> bool {
        let (suffix, letters) = (node.suffix(), node.prefix().len());
        if suffix.is_empty() {
            sieve.retain_patterns(|word| Self.contains(word));
            return true;
        }
        Necklaces.sift(node, &(), sieve);
        sieve.retain_patterns(|head| palindrome(head).is_some());
        let rest = |head: &[u8], view: &mut [u8]| {
            let rest = &head[palindrome(head).unwrap_or(0)..];
            view[..rest.len()].copy_from_slice(rest);
            rest.len()
        };
        sieve.compare_views(rest, suffix.iter().rev().copied(), Ending::Tied);
        sieve.settle_ties(beats_reversal);
        let whole = |head: &[u8], view: &mut [u8]| {
            view.copy_from_slice(head);
            head.len()
        };
        for end in (1..=suffix.len()).filter(|&end| suffix[end - 1] == node.word()[0]) {
            // A reading from within a run is below that from its end.
            let is_within_run = suffix.get(end) == Some(&suffix[end - 1]);
            if !is_within_run
                && !sieve.compare_views(whole, suffix[..end].iter().rev().copied(), Ending::Struck)
            {
                if end < letters {
                    sieve.judge_ties(|head, start| against_reversal(&head[start..]), end);
                }
                sieve.settle_ties(beats_reversal);
            }
        }
        true
    }

    fn may_begin(&self, pattern: &[u8]) -> bool {
        Necklaces.may_begin(pattern) && palindrome(pattern).is_some()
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
