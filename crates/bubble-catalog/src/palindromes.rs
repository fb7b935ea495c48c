//! Palindromes.

use std::ops::RangeInclusive;

use bubble_core::{
    AnyReader, BigUint, Count, Node, Oracle, Result, Sieve, Sizes, SteppedBinomial, Superset, Word,
};

use crate::mirrored::{Halves, Mirrored, by_weight};

/// The words that equal their reversal. They are no bubble language, and so no Gray code.
///
/// ```
/// use bubble_catalog::{Oracle, Palindromes};
///
/// let listing = Palindromes.words(6)?.weight(2);
/// let words: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["001100", "010010", "100001"]);
/// # Ok::<(), bubble_catalog::Error>(())
/// ```
///
/// Only subtrees that hold a palindrome are entered, so a word costs polynomial time, also in an
/// intersection. Counts and ranks take a formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Palindromes;

/// The most that make one block.
const MAX_RARE_WORDS: usize = 4096;

/// The palindromes in a node's subtree are the choices of `ones` among `places`.
#[derive(Clone, Copy, Debug)]
pub struct Choices {
    places: usize,
    ones: usize,
}

/// Whether the 64 letters from `start` on, as far as they come before `end`, are those of the reversal.
#[inline]
fn mirrors(node: Node<'_>, start: usize, end: usize) -> bool {
    let differences = node.word().window(start) ^ node.reversed_child_window(0, start);
    differences.leading_zeros() as usize >= (end - start).min(64)
}

/// `None` if no palindrome of the node's weight ends in its suffix.
#[inline]
fn choices(node: Node<'_>) -> Option<Choices> {
    let (word, free) = (node.word(), node.suffix_start());
    let fixed = word.len() - free;
    // The first letters mirror the last, as far as those are fixed and these are free.
    let middle_ones = node.ones().checked_sub(word.ones_in(free.max(fixed)..))?;
    let middle = free.saturating_sub(fixed);
    let is_possible = middle_ones <= middle
        && middle_ones % 2 <= middle % 2
        && (free..fixed).step_by(64).all(|start| mirrors(node, start, fixed));
    is_possible.then_some(Choices { places: middle / 2, ones: middle_ones / 2 })
}

impl Oracle for Palindromes {
    type State = Option<Choices>;

    fn root(&self, root: Node<'_>) -> Option<Option<Choices>> {
        choices(root).map(Some)
    }

    #[inline]
    fn children(&self, node: Node<'_>, choices: &Option<Choices>) -> usize {
        let (word, free) = (node.word(), node.suffix_start());
        match choices {
            None => 0,
            Some(_) if 2 * free > word.len() => node.zeros(),
            // The one palindrome below has its last free 1 opposite a 1 of the suffix.
            Some(_) => node.zeros() - word.run_length(word.len() - free, false),
        }
    }

    #[inline]
    fn descend(&self, child: Node<'_>, _: &Option<Choices>) -> Option<Choices> {
        choices(child)
    }

    /// A palindrome begins with the reversal of the letters that no head changes.
    fn sift(&self, node: Node<'_>, _: &Option<Choices>, sieve: &mut Sieve<'_>) -> bool {
        let known = node.suffix_start().min(node.word().len() - sieve.letters());
        let (reversal, unknown) = (node.reversed_letters(), u128::MAX.unbounded_shr(known as u32));
        sieve.at_most(0, |head| head, reversal | unknown);
        sieve.begin_above(reversal, known, |head| {
            let word = node.with_head(head);
            word == word.reversed()
        });
        true
    }

    /// Their order is that of their first halves as numbers.
    fn rare_words(&self, node: Node<'_>, choices: &Option<Choices>, words: &mut Vec<u128>) -> bool {
        let (length, fixed) = (node.word().len(), node.word().len() - node.suffix_start());
        let Some(Choices { places, ones }) = choices.filter(|_| 2 * fixed < length) else {
            return false;
        };
        let within = |count: usize, taken: usize| {
            Some(count * (places - taken) / (taken + 1)).filter(|&count| count <= MAX_RARE_WORDS)
        };
        let Some(count) = (0..ones.min(places - ones)).try_fold(1, within) else { return false };
        let centre = (node.word().weight() as u128 % 2) << (127 - length / 2);
        let outer =
            node.shared_letters() | node.shared_letters().reverse_bits() << (128 - length) | centre;
        let (front, back) = ((128 - fixed - places) as u32, (length - fixed - places) as u32);
        let mut chosen = !u64::MAX.unbounded_shl(ones as u32);
        words.extend((0..count).map(|_| {
            let mirrored = chosen.reverse_bits();
            let word = match length {
                ..=64 => {
                    outer
                        | u128::from(
                            chosen.unbounded_shl(front - 64) | mirrored.unbounded_shr(back),
                        ) << 64
                }
                _ => {
                    outer
                        | u128::from(chosen).unbounded_shl(front)
                        | (u128::from(mirrored) << 64).unbounded_shr(back)
                }
            };
            // The next number with as many 1s, by Gosper's rule (HAKMEM, item 175).
            let carried = chosen.wrapping_add(chosen & chosen.wrapping_neg());
            chosen = carried | (chosen ^ carried).unbounded_shr(chosen.trailing_zeros() + 2);
            word
        }));
        true
    }

    fn is_filtered(&self) -> bool {
        true
    }

    #[inline]
    fn keeps(&self, node: Node<'_>, choices: &Option<Choices>) -> bool {
        let half = node.word().len() / 2;
        choices.is_some() && (0..half).step_by(64).all(|start| mirrors(node, start, half))
    }

    /// Within the first half, only the last child has the one palindrome.
    fn barren_children(&self, node: Node<'_>, choices: &Option<Choices>) -> usize {
        let is_settled = 2 * node.suffix_start() <= node.word().len();
        if is_settled { self.children(node, choices).saturating_sub(1) } else { 0 }
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        Some(by_weight(length, weights).and_then(|row| row.sum::<BigUint>().convert()))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        Some(by_weight(length, weights).and_then(|row| row.map(|count| count.convert()).collect()))
    }

    fn sizes(&self, _: usize) -> Option<Sizes<'_, Option<Choices>>> {
        let mut halves = SteppedBinomial::default();
        Some(Box::new(move |_, choices| {
            let size = |Choices { places, ones }| halves.at(ones, places - ones).clone();
            choices.map(size).unwrap_or_default()
        }))
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        Ok(*word == word.reversed())
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        let reader = AnyReader::new(Mirrored).within(Superset::Palindromes);
        Some(reader.ranked_by(|empty, _| Some(Halves::new(empty))))
    }
}
