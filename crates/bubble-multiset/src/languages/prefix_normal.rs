//! Prefix normal words with weighted letters.

use bubble_core::AnyReader;
use smallvec::SmallVec;

use super::by_lane;
use super::period;
use crate::{LANES, Node, Oracle, Sieve};

/// The words in which no substring has a larger sum than the prefix of its length. With three letters
/// or more one left shift does not join all neighbours: 3323123 is followed by 3231323. A count passes them.
///
/// ```
/// use bubble_multiset::{Oracle, PrefixNormal};
///
/// assert_eq!(Vec::from_iter(PrefixNormal.words(&[1, 1, 1])?), [[2, 0, 1], [2, 1, 0]]);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PrefixNormal;

type Sums = SmallVec<[u32; 64]>;

/// The sum of each prefix, from the empty one.
fn prefix_sums(word: &[u8]) -> Sums {
    let add = |sum: &mut u32, &letter: &u8| {
        *sum += u32::from(letter);
        Some(*sum)
    };
    [0].into_iter().chain(word.iter().scan(0, add)).collect()
}

/// The largest sum of `length` letters in a row.
fn heaviest(sums: &[u32], length: usize) -> u32 {
    sums.iter().zip(&sums[length..]).map(|(start, end)| end - start).max().unwrap_or(0)
}

impl Oracle for PrefixNormal {
    type State = ();

    fn root(&self, _: Node<'_>) -> Option<()> {
        Some(())
    }

    /// A step lowers one prefix sum, and only the substrings of that length can then outweigh it.
    fn children(&self, node: Node<'_>, letter: u8, (): &()) -> usize {
        let (mut sums, prefix) = (prefix_sums(node.word()), node.prefix());
        let stays_normal = |&length: &usize| {
            sums[length] -= u32::from(letter - prefix[length]);
            heaviest(&sums, length) == sums[length]
        };
        (prefix.len() - node.places(letter)..prefix.len()).take_while(stays_normal).count()
    }

    fn descend(&self, _: Node<'_>, (): &()) {}

    /// The sums from the head's end on are fixed. Those within it must outweigh the suffix's
    /// substrings, and two of them the prefix of their joint length.
    fn sift(&self, node: Node<'_>, (): &(), sieve: &mut Sieve<'_>) -> bool {
        let (fixed, end) = (prefix_sums(node.word()), node.prefix().len());
        let least = Sums::from_iter((0..end).map(|length| {
            if end + length < fixed.len() { heaviest(&fixed[end..], length) } else { 0 }
        }));
        let mut sums = SmallVec::<[[u16; LANES]; 32]>::from_iter(
            fixed.iter().take(2 * end).map(|&sum| [sum as u16; LANES]),
        );
        sieve.retain_lanes(
            #[inline(always)]
            |heads| {
                let (sums, mut excess) = (&mut sums[..], [0_u16; LANES]);
                for (length, column) in (1..end).zip(heads) {
                    sums[length] = by_lane(|lane| sums[length - 1][lane] + u16::from(column[lane]));
                    excess = by_lane(|lane| {
                        excess[lane] | (least[length] as u16).saturating_sub(sums[length][lane])
                    });
                }
                for first in 1..end {
                    for (second, joint) in sums[..=first].iter().zip(&sums[first..]).skip(1) {
                        excess = by_lane(|lane| {
                            excess[lane]
                                | joint[lane].saturating_sub(sums[first][lane] + second[lane])
                        });
                    }
                }
                by_lane(|lane| excess[lane] == 0)
            },
        );
        true
    }

    fn may_begin(&self, pattern: &[u8]) -> bool {
        period(pattern).is_some()
    }

    fn contains(&self, word: &[u8]) -> bool {
        let sums = prefix_sums(word);
        (1..word.len()).all(|length| heaviest(&sums, length) == sums[length])
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        bubble_core::Oracle::reader(&bubble_pnw::PrefixNormal, length)
    }
}
