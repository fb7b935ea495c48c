//! Words up to reversal.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use bubble_core::{
    AnyReader, BigUint, Count, Key, Node, Oracle, Prefix, Reader, Result, Sieve, binomials,
};

use crate::mirrored;

/// The words that are at least their reversal (OEIS A005418, A034851).
///
/// ```
/// use bubble_catalog::{Oracle, Reversible};
///
/// let listing = Reversible.words(4)?.weight(2);
/// let words: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["0110", "1010", "1001", "1100"]);
/// # Ok::<(), bubble_catalog::Error>(())
/// ```
///
/// A node compares one child with its reversal, 64 letters at a time, up to the first difference.
/// Counts take a formula; ranks pass blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reversible;

/// The runs `0^zeros 1^ones` that end a node's suffix, and so begin the reversal.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ending {
    ones: usize,
    /// Unknown while the suffix is all 1s.
    zeros: Option<usize>,
}

impl Oracle for Reversible {
    type State = Ending;

    fn root(&self, _: Node<'_>) -> Option<Ending> {
        Some(Ending::default())
    }

    /// The runs settle all children but the last.
    #[inline]
    fn children(&self, node: Node<'_>, ending: &Ending) -> usize {
        let last = match ((node.ones() - 1).cmp(&ending.ones), ending.zeros) {
            (Ordering::Less, _) => return 0,
            (Ordering::Greater, Some(_)) => return node.zeros(),
            (Ordering::Greater, None) => node.zeros(),
            (Ordering::Equal, Some(zeros)) => node.zeros().min(zeros),
            (Ordering::Equal, None) => node.zeros() / 2,
        };
        let starts = (0..node.word().len()).step_by(64);
        let child = starts.clone().map(|start| node.child_window(last, start));
        let reversal = starts.map(|start| node.reversed_child_window(last, start));
        last - usize::from(last > 0 && child.lt(reversal))
    }

    #[inline]
    fn descend(&self, child: Node<'_>, ending: &Ending) -> Ending {
        let gap = child.word().len() - child.suffix_start() - 1 - ending.ones;
        match ending.zeros {
            Some(_) => *ending,
            None if gap == 0 => Ending { ones: ending.ones + 1, zeros: None },
            None => Ending { ones: ending.ones, zeros: Some(gap) },
        }
    }

    /// The reversal begins with the letters that no head changes.
    fn sift(&self, node: Node<'_>, _: &Ending, sieve: &mut Sieve<'_>) -> bool {
        let known = node.suffix_start().min(node.word().len() - sieve.letters());
        sieve.begin_above(node.reversed_letters(), known, |head| {
            let word = node.with_head(head);
            word >= word.reversed()
        });
        true
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        if weights == (0..=length) {
            let [words, palindromes] =
                [length, length.div_ceil(2)].map(|free| BigUint::from(1_u8) << free);
            return Some(((words + palindromes) / 2_u8).convert());
        }
        Some(by_weight(length, weights).and_then(|row| row.sum::<BigUint>().convert()))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        Some(by_weight(length, weights).and_then(|row| row.map(|count| count.convert()).collect()))
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        Some(AnyReader::new(AboveReversal))
    }
}

/// Reversal pairs up the words, but for the palindromes.
fn by_weight(
    length: usize,
    weights: RangeInclusive<usize>,
) -> Result<impl Iterator<Item = BigUint>> {
    let palindromes = mirrored::by_weight(length, weights.clone())?;
    Ok(binomials(length, weights)?.zip(palindromes).map(|(words, own)| (words + own) / 2_u8))
}

/// The reader. The ending, backwards, faces the first letters; if they tie, the middle decides.
struct AboveReversal;

fn beats_reversal(letters: &[u8]) -> bool {
    letters.iter().ge(letters.iter().rev())
}

impl Reader for AboveReversal {
    type State = ();

    fn start(&self, _: Prefix<'_>) {}

    fn step(&self, (): &(), letter: u8, prefix: Prefix<'_>) -> Option<()> {
        let middle = prefix.letters().get(prefix.left()..).filter(|_| letter > 0);
        let is_lost = || middle.is_some_and(|middle| !beats_reversal(middle));
        let ordering = prefix.compare_least_ending(prefix.letters());
        (ordering.is_lt() || ordering.is_eq() && !is_lost()).then_some(())
    }

    fn accepts(&self, (): &(), word: &[u8]) -> bool {
        beats_reversal(word)
    }

    fn key(&self, (): &(), prefix: Prefix<'_>) -> Option<Key> {
        let (mut key, letters) = (Key::empty(), prefix.letters());
        let may_tie = prefix.add_deciding(&mut key, letters)? == prefix.left();
        Some(key.with((may_tie && beats_reversal(&letters[prefix.left()..])).into()))
    }
}
