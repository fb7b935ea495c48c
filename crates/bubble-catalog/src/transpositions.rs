//! Words that few swaps sort.

use std::ops::RangeInclusive;

use bubble_core::{AnyReader, BigUint, Count, Key, Node, Oracle, Prefix, Result, binomial};

/// The words of weight `d` with at most `k` 0s among their first `d` letters: those that `k` swaps
/// turn into `1^d 0^(n-d)`.
///
/// ```
/// use bubble_catalog::{Oracle, Transpositions};
///
/// let listing = Transpositions::new(1).words(4)?.weight(2);
/// let words: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["0110", "1010", "0101", "1001", "1100"]);
/// # Ok::<(), bubble_catalog::Error>(())
/// ```
///
/// A word costs constant time. The key is the weight and the swaps left, so ranks take polynomial
/// time. Counts take a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Transpositions {
    most: usize,
}

impl Transpositions {
    /// The words that at most this many swaps sort.
    pub fn new(most: usize) -> Self {
        Self { most }
    }

    /// Each word takes `k` of the root's 1s and `k` of its 0s, and exchanges them.
    fn of_weight(self, length: usize, ones: usize) -> Result<BigUint> {
        let zeros = length - ones;
        if self.most >= ones.min(zeros) {
            return binomial(length, ones);
        }
        let (mut term, mut words) = (BigUint::from(1_u8), BigUint::from(1_u8));
        for k in 0..self.most {
            term = term * ((ones - k) as u64 * (zeros - k) as u64) / (k as u64 + 1).pow(2);
            words += &term;
        }
        Ok(words)
    }
}

/// How many more 1s may leave the first `weight` letters.
#[derive(Clone, Copy, Debug)]
pub struct SpareSwaps {
    weight: usize,
    spare: usize,
}

impl Oracle for Transpositions {
    type State = SpareSwaps;

    fn root(&self, root: Node<'_>) -> Option<SpareSwaps> {
        Some(SpareSwaps { weight: root.ones(), spare: self.most })
    }

    #[inline]
    fn children(&self, node: Node<'_>, state: &SpareSwaps) -> usize {
        if state.spare > 0 { node.zeros() } else { node.zeros().min(state.weight - node.ones()) }
    }

    #[inline]
    fn descend(&self, child: Node<'_>, state: &SpareSwaps) -> SpareSwaps {
        let has_left = child.suffix_start() >= state.weight;
        SpareSwaps { spare: state.spare - usize::from(has_left), ..*state }
    }

    /// Once all words below pass, they do so for each node below.
    #[inline]
    fn key(&self, node: Node<'_>, &SpareSwaps { weight, spare }: &SpareSwaps) -> Option<Key> {
        let all_pass = spare >= node.ones().min(node.suffix_start().saturating_sub(weight));
        Some(if all_pass { Key::empty() } else { Key::new(weight as u64).with(spare as u64) })
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        let words = if weights == (0..=length) {
            // Over all weights, the words with `k` exchanges number `C(n + 1, 2k + 1)`.
            let mut term = BigUint::from(length + 1);
            let next = |k: usize| {
                let (rest, odd) = ((length - 2 * k) as u64, 2 * k as u64 + 1);
                let following = &term * (rest * rest.saturating_sub(1)) / ((odd + 1) * (odd + 2));
                std::mem::replace(&mut term, following)
            };
            Ok((0..=self.most.min(length / 2)).map(next).sum())
        } else {
            weights.map(|ones| self.of_weight(length, ones)).sum::<Result<BigUint>>()
        };
        Some(words.and_then(|words| words.convert()))
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        // No more 1s than there are swaps may follow the 0 after that many.
        let most = self.most.min(length);
        let step = move |[zeros, late]: [usize; 2], letter, prefix: Prefix<'_>| {
            let zeros = (zeros + usize::from(letter == 0)).min(most + 1);
            let late = late + usize::from(letter == 1 && zeros > most);
            (zeros <= most || late + prefix.fewest(1) <= most).then_some([zeros, late])
        };
        Some(AnyReader::from_counters([0, 0], step, |_| true))
    }
}
