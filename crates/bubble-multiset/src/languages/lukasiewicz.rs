//! Łukasiewicz words.

use bubble_core::{AnyReader, BigUint, Key, Prefix};

use super::by_lane;
use crate::{Contents, LANES, Node, Oracle, Sieve};

/// The words whose `n` letters sum to `n`, and whose first `k` sum to at least `k`. With a last 0
/// added, they are the numbers of children in an ordered tree, in pre-order. Each word of one content
/// differs from the last by one left shift. They are counted by formula, and ranked by keys.
///
/// ```
/// use bubble_multiset::{Lukasiewicz, Oracle};
///
/// assert_eq!(Vec::from_iter(Lukasiewicz.words(&[1, 1, 1])?), [[2, 0, 1], [1, 2, 0], [2, 1, 0]]);
/// // With enough letters, the Catalan numbers: OEIS A000108.
/// assert_eq!(Lukasiewicz.words_over(11, 10)?.count::<u64>()?, 16_796);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lukasiewicz;

fn sum(letters: &[u8]) -> usize {
    letters.iter().map(|&letter| usize::from(letter)).sum()
}

/// The words of `length + 1` letters that sum to `length`, by inclusion and exclusion of those too large.
fn with_sum(alphabet: usize, length: usize) -> BigUint {
    let mut term = crate::contents::multinomial([length, length].into_iter());
    let mut terms = [term.clone(), BigUint::ZERO];
    for large in 1..=length / alphabet {
        // From C(n + 1, j) · C(2n − jK, n) to the next j.
        term = term * (length + 2 - large) / large;
        for top in (2 * length + 1 - large * alphabet..=2 * length - (large - 1) * alphabet).rev() {
            term = term * (top - length) / top;
        }
        terms[large % 2] += &term;
    }
    &terms[0] - &terms[1]
}

impl Oracle for Lukasiewicz {
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        (sum(root.word()) == root.word().len()).then_some(())
    }

    fn children(&self, node: Node<'_>, letter: u8, (): &()) -> usize {
        let (front, passed) = node.prefix().split_at(node.prefix().len() - node.places(letter));
        let mut before = sum(front) - usize::from(letter);
        let suffices = |&(length, &letter): &(usize, &u8)| {
            before += usize::from(letter);
            before >= length
        };
        (front.len()..).zip(passed).take_while(suffices).count()
    }

    fn descend(&self, _: Node<'_>, (): &()) {}

    fn sifts_shorter_prefixes(&self) -> bool {
        true
    }

    fn key(&self, _: Node<'_>, (): &()) -> Option<Key> {
        Some(Key::empty())
    }

    fn sift(&self, _: Node<'_>, (): &(), sieve: &mut Sieve<'_>) -> bool {
        sieve.retain_lanes(
            #[inline(always)]
            |heads| {
                let (mut sums, mut suffices) = ([0_u8; LANES], [true; LANES]);
                for (length, column) in (1..).zip(heads) {
                    sums = by_lane(|lane| sums[lane].saturating_add(column[lane]));
                    suffices = by_lane(|lane| suffices[lane] & (sums[lane] >= length));
                }
                suffices
            },
        );
        true
    }

    fn may_have_root(&self, start: &[u8], length: usize) -> bool {
        let most = start.last().map_or(length, |&last| usize::from(last) * (length - start.len()));
        (sum(start)..=sum(start) + most).contains(&length)
    }

    /// By the cycle lemma, one rotation of each word with a 0 added belongs.
    fn formula(&self, contents: &Contents) -> Option<BigUint> {
        let length = contents.length();
        Some(match contents.content() {
            None => with_sum(contents.alphabet(), length) / (length + 1),
            Some(content)
                if (0..).zip(content).map(|(letter, count)| letter * count).sum::<usize>()
                    != length =>
            {
                BigUint::ZERO
            }
            Some(content) => contents.arrangements() / (content[0] + 1),
        })
    }

    fn contains(&self, word: &[u8]) -> bool {
        word.iter()
            .try_fold(0, |spare: usize, &letter| (spare + usize::from(letter)).checked_sub(1))
            == Some(0)
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        let step = |[spare]: [usize; 1], letter, prefix: Prefix<'_>| {
            let spare = (spare + usize::from(letter)).checked_sub(1)?;
            let least: usize = prefix.least_ending().map(|(own, run)| usize::from(own) * run).sum();
            let needed = prefix.left().checked_sub(spare)?;
            (least == needed || least < needed && !prefix.is_fixed()).then_some([spare])
        };
        Some(AnyReader::from_counters([0], step, |_| true))
    }
}
