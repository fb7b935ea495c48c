//! Connected unit interval graphs.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use bubble_core::{
    AnyReader, BigUint, Count, Key, Node, Oracle, Prefix, Reader, Result, Sieve, binomial,
};

use crate::Dyck;

/// The Dyck words that return to height 0 just once, and are at least their reversed complement:
/// one for each connected unit interval graph on `n / 2` vertices (OEIS A007123).
///
/// ```
/// use bubble_dyck::{Oracle, UnitInterval};
///
/// let words: Vec<_> = UnitInterval.words(8)?.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["11101000", "11010100", "11100100", "11110000"]);
/// # Ok::<(), bubble_dyck::Error>(())
/// ```
///
/// A node costs constant time, unless its leading 1s tie with the word's last 0s; then it compares
/// up to three children with their mirror images. Counts take a formula; ranks pass blocks.
///
/// Source: Ruskey, Sawada and Williams, *Binary bubble languages and cool-lex order* (2012).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct UnitInterval;

/// The last runs `1^ones 0^zeros` of a node's suffix, with which the mirror image begins.
#[derive(Clone, Copy, Debug, Default)]
pub struct LastRuns {
    ones: usize,
    zeros: usize,
}

impl Oracle for UnitInterval {
    type State = LastRuns;

    fn root(&self, root: Node<'_>) -> Option<LastRuns> {
        (root.ones() == root.zeros() && root.ones() > 0).then(LastRuns::default)
    }

    #[inline]
    fn children(&self, node: Node<'_>, last: &LastRuns) -> usize {
        let connected = node.zeros().min(node.ones().saturating_sub(2));
        match (node.ones() - 1).cmp(&last.zeros) {
            Ordering::Less => 0,
            Ordering::Greater => connected,
            Ordering::Equal => (1..=connected.min(last.ones + 1))
                .rfind(|&number| beats_mirror(node, number))
                .unwrap_or(0),
        }
    }

    #[inline]
    fn descend(&self, child: Node<'_>, last: &LastRuns) -> LastRuns {
        let after_moved = child.word().len() - child.suffix_start() - 1;
        match last.ones {
            0 => LastRuns { ones: 1, zeros: after_moved },
            ones => {
                LastRuns { ones: ones + usize::from(after_moved == ones + last.zeros), ..*last }
            }
        }
    }

    /// The mirror image begins with the letters that no head changes.
    fn sift(&self, node: Node<'_>, _: &LastRuns, sieve: &mut Sieve<'_>) -> bool {
        let known = node.suffix_start().min(node.word().len() - sieve.letters());
        sieve.begin_above(!node.reversed_letters(), known, |head| {
            let word = node.with_head(head);
            word >= word.reversed().complement()
        });
        true
    }

    /// Without its first 1, such a word still begins a Dyck word.
    fn may_begin(&self, head: u128) -> bool {
        head >> 127 == 1 && Dyck::BINARY.is_prefix(head << 1)
    }

    /// Mirroring pairs up the words, but for those that are their own mirror image.
    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        Some(Dyck::BINARY.count_within(length, weights, || {
            let Some(inner) = (length / 2).checked_sub(1) else { return Ok(BigUint::ZERO) };
            Ok((Dyck::BINARY.total(2 * inner)? + binomial::<BigUint>(inner, inner / 2)?) / 2_u8)
        }))
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        Some(AnyReader::new(AboveMirror))
    }
}

/// Whether child `number` is at least its reversed complement.
fn beats_mirror(node: Node<'_>, number: usize) -> bool {
    let len = node.word().len();
    let starts = (0..len).step_by(64);
    let mirror = |start: usize| {
        !(node.reversed_child_window(number, start) | u64::MAX.unbounded_shr((len - start) as u32))
    };
    starts.clone().map(|start| node.child_window(number, start)).ge(starts.map(mirror))
}

/// The reader. The mirrored ending faces the first letters; if they tie, the middle decides.
struct AboveMirror;

fn is_above_mirror(letters: &[u8]) -> bool {
    letters.iter().copied().ge(letters.iter().rev().map(|letter| 1 - letter))
}

impl Reader for AboveMirror {
    type State = ();

    fn start(&self, _: Prefix<'_>) {}

    fn step(&self, (): &(), _: u8, prefix: Prefix<'_>) -> Option<()> {
        let (height, left) = (Dyck::BINARY.height(prefix.count(1), prefix)?, prefix.left());
        // The ending with the least mirror image falls to height 1, and stays as low as it can.
        let least =
            (0..left).map(|index| u8::from(index == 0 || index % 2 == 1 || index + height > left));
        let facing = prefix.letters().iter().zip(least).find(|&(&own, least)| own != least);
        ((height > 0 || left == 0) && facing.is_none_or(|(&own, _)| own == 1)).then_some(())
    }

    fn accepts(&self, (): &(), word: &[u8]) -> bool {
        !word.is_empty() && is_above_mirror(word)
    }

    fn key(&self, (): &(), prefix: Prefix<'_>) -> Option<Key> {
        let (first, middle) =
            prefix.letters().split_at_checked(prefix.left()).filter(|_| prefix.left() <= 128)?;
        let mut key = Key::new(2 * prefix.count(1) as u64 + u64::from(is_above_mirror(middle)));
        key.pack(first.iter().map(|&letter| letter.into()), 1);
        Some(key)
    }
}
