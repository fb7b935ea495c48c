//! Words with few inversions.

use bubble_core::{AnyReader, Key, Node, Oracle, Prefix};

/// The words with at most `k` pairs of a 0 before a 1. Those of one weight are the partitions of
/// up to `k` that fit a box.
///
/// ```
/// use bubble_catalog::{Inversions, Oracle};
///
/// let listing = Inversions::new(2).words(4)?.weight(2);
/// let words: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["0110", "1010", "1001", "1100"]);
/// # Ok::<(), bubble_catalog::Error>(())
/// ```
///
/// A word costs constant time. The key is the inversions left, so ranks take polynomial time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Inversions {
    most: usize,
}

impl Inversions {
    /// The words with at most this many inversions.
    pub fn new(most: usize) -> Self {
        Self { most }
    }
}

/// The inversions that a node's descendants may still add.
#[derive(Clone, Copy, Debug)]
pub struct SpareInversions(usize);

impl Oracle for Inversions {
    type State = SpareInversions;

    fn root(&self, _: Node<'_>) -> Option<SpareInversions> {
        Some(SpareInversions(self.most))
    }

    #[inline]
    fn children(&self, node: Node<'_>, spare: &SpareInversions) -> usize {
        node.zeros().min(spare.0)
    }

    #[inline]
    fn descend(&self, child: Node<'_>, spare: &SpareInversions) -> SpareInversions {
        SpareInversions(spare.0 - child.zeros())
    }

    /// Once all words below pass, they do so for each node below.
    #[inline]
    fn key(&self, node: Node<'_>, spare: &SpareInversions) -> Option<Key> {
        let all_pass = spare.0 >= node.ones() * node.zeros();
        Some(if all_pass { Key::empty() } else { Key::new(spare.0 as u64) })
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        let step = |[zeros, spare]: [usize; 2], letter, prefix: Prefix<'_>| {
            let (zeros, spare) =
                if letter == 0 { (zeros + 1, spare) } else { (zeros, spare.checked_sub(zeros)?) };
            // States with the same future are made one.
            (zeros * prefix.fewest(1) <= spare).then(|| match spare {
                _ if spare >= (zeros + prefix.most(0)) * prefix.most(1) => [0, usize::MAX],
                _ if spare < zeros => [1, 0],
                _ => [zeros, spare],
            })
        };
        Some(AnyReader::from_counters([0, self.most], step, |_| true))
    }
}
