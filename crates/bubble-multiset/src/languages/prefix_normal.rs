//! Prefix normal words with weighted letters.

use std::ops::BitOr;

use bubble_core::AnyReader;
use num_traits::{SaturatingSub, WrappingAdd};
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
    let mut sums = Sums::from_elem(0, word.len() + 1);
    let mut sum = 0;
    for (own, &letter) in sums[1..].iter_mut().zip(word) {
        sum += u32::from(letter);
        *own = sum;
    }
    sums
}

/// The largest sum of `length` letters in a row.
fn heaviest(sums: &[u32], length: usize) -> u32 {
    sums.iter().zip(&sums[length..]).map(|(start, end)| end - start).max().unwrap_or(0)
}

/// `Oracle::sift` for heads that `end` there, in lanes of a type that holds their sums.
#[inline(always)]
fn sift_sums<T>(fixed: &[u32], end: usize, narrow: impl Fn(u32) -> T, sieve: &mut Sieve<'_>)
where
    T: Copy + Default + Ord + From<u8> + WrappingAdd + SaturatingSub + BitOr<Output = T>,
{
    let least =
        |length| if end + length < fixed.len() { heaviest(&fixed[end..], length) } else { 0 };
    let least = SmallVec::<[T; 32]>::from_iter((0..end).map(least).map(&narrow));
    let mut sums = Vec::from_iter(fixed.iter().take(2 * end).map(|&sum| [narrow(sum); LANES]));
    sieve.retain_lanes(
        #[inline(always)]
        |heads| {
            let (sums, mut excess) = (&mut sums[..], [T::default(); LANES]);
            for ((length, column), least) in (1..end).zip(heads).zip(&least[1..]) {
                sums[length] =
                    by_lane(|lane| sums[length - 1][lane].wrapping_add(&column[lane].into()));
                excess = by_lane(|lane| excess[lane] | least.saturating_sub(&sums[length][lane]));
            }
            for first in 1..end {
                let own = sums[first];
                for (second, joint) in sums[1..=first].iter().zip(&sums[first + 1..]) {
                    excess = by_lane(|lane| {
                        excess[lane]
                            | joint[lane].saturating_sub(&own[lane].wrapping_add(&second[lane]))
                    });
                }
            }
            by_lane(|lane| excess[lane] == T::default())
        },
    );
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

    fn sifts_shorter_prefixes(&self) -> bool {
        true
    }

    /// The sums from the head's end on are fixed. Those within it must outweigh the suffix's
    /// substrings, and two of them the prefix of their joint length.
    fn sift(&self, node: Node<'_>, (): &(), sieve: &mut Sieve<'_>) -> bool {
        let (fixed, end) = (prefix_sums(node.word()), node.prefix().len());
        // No sum of two exceeds twice the head's, which is at least that of twice its length.
        match 2 * fixed[end] {
            ..256 => sift_sums(&fixed, end, |sum| sum as u8, sieve),
            _ => sift_sums(&fixed, end, |sum| sum as u16, sieve),
        }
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
