//! Palindromes.

use bubble_core::{AnyReader, BigUint};

use super::by_lane;
use crate::contents::multinomial;
use crate::{Contents, LANES, Node, Oracle, Sieve};

/// The words that equal their reversal. They are a filter on all words, with no Gray property, that
/// enters only subtrees with a palindrome. They are counted by formula.
///
/// ```
/// use bubble_multiset::{Oracle, Palindromes};
///
/// assert_eq!(Vec::from_iter(Palindromes.words(&[2, 1, 2])?), [[0, 2, 1, 2, 0], [2, 0, 1, 0, 2]]);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Palindromes;

impl Oracle for Palindromes {
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        (root.runs().filter(|(_, run)| run.len() % 2 == 1).count() <= 1).then_some(())
    }

    fn children(&self, node: Node<'_>, letter: u8, (): &()) -> usize {
        node.places(letter)
    }

    fn descend(&self, _: Node<'_>, (): &()) {}

    fn sift(&self, node: Node<'_>, (): &(), sieve: &mut Sieve<'_>) -> bool {
        let word = node.word();
        sieve.retain_lanes(
            #[inline(always)]
            |heads| {
                let mut mirrors = [true; LANES];
                for (column, opposite) in heads.iter().zip((0..word.len()).rev()) {
                    let opposite = heads.get(opposite).copied().unwrap_or([word[opposite]; LANES]);
                    mirrors = by_lane(|lane| mirrors[lane] & (column[lane] == opposite[lane]));
                }
                mirrors
            },
        );
        true
    }

    fn may_have_root(&self, start: &[u8], length: usize) -> bool {
        // The last run may still grow, unless the root ends with it.
        let ended = start.chunk_by(|a, b| a == b).rev().skip(usize::from(start.len() < length));
        ended.filter(|run| run.len() % 2 == 1).count() <= length % 2
    }

    fn is_filtered(&self) -> bool {
        true
    }

    fn keeps(&self, node: Node<'_>, (): &()) -> bool {
        self.contains(node.word())
    }

    /// The prefix must have the letters that mirror the suffix's end, and the suffix must mirror the rest.
    fn may_keep(&self, node: Node<'_>, (): &()) -> bool {
        let (inner, outer) =
            node.suffix().split_at(node.suffix().len().saturating_sub(node.prefix().len()));
        let count = |letters: &[u8], letter| letters.iter().filter(|&&own| own == letter).count();
        self.contains(inner)
            && node.runs().map(|(letter, run)| count(outer, letter).min(run.len())).sum::<usize>()
                == outer.len()
    }

    fn formula(&self, contents: &Contents) -> Option<BigUint> {
        Some(match contents.content() {
            None => BigUint::from(contents.alphabet()).pow(contents.length().div_ceil(2) as u32),
            Some(content) if content.iter().filter(|&count| count % 2 == 1).count() > 1 => {
                BigUint::ZERO
            }
            Some(content) => multinomial(content.iter().map(|count| count / 2)),
        })
    }

    fn contains(&self, word: &[u8]) -> bool {
        word.iter().eq(word.iter().rev())
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        bubble_core::Oracle::reader(&bubble_catalog::Palindromes, length)
    }
}
