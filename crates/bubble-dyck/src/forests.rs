//! Ordered forests with few trees.

use std::ops::RangeInclusive;

use bubble_core::{AnyReader, BigUint, Count, Key, Node, Oracle, Prefix, Result, binomial};

use crate::Dyck;

/// The Dyck words that return to height 0 at most `k` times: the ordered forests of up to `k` trees.
///
/// ```
/// use bubble_dyck::{Forests, Oracle};
///
/// let words: Vec<_> = Forests::new(2).words(6)?.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["101100", "110100", "110010", "111000"]);
/// # Ok::<(), bubble_dyck::Error>(())
/// ```
///
/// A word costs constant time. The key is the number of returns left, so ranks take polynomial time.
///
/// Source of the order: Ruskey, Sawada and Williams, *Binary bubble languages and cool-lex order*
/// (2012).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Forests {
    trees: usize,
}

impl Forests {
    /// The forests of at most this many trees.
    pub fn new(trees: usize) -> Self {
        Self { trees }
    }

    /// The forests with more than `k` trees are counted by a ballot number: those of `m` nodes
    /// number `(k + 2) / (2m - k) · C(2m - k, m + 1)`.
    fn total(self, length: usize) -> Result<BigUint> {
        let (all, nodes) = (Dyck::BINARY.total(length)?, length / 2);
        if self.trees >= nodes {
            return Ok(all);
        }
        let steps = length - self.trees;
        Ok(all - binomial::<BigUint>(steps, nodes + 1)? * (self.trees + 2) / steps)
    }
}

/// The returns to height 0 that a node's descendants may still add.
#[derive(Clone, Copy, Debug)]
pub struct SpareReturns(usize);

impl Oracle for Forests {
    type State = SpareReturns;

    fn root(&self, root: Node<'_>) -> Option<SpareReturns> {
        Dyck::BINARY.root(root)?;
        self.trees.checked_sub(usize::from(root.ones() > 0)).map(SpareReturns)
    }

    /// Only the child with as many 0s as leading 1s adds a return.
    #[inline]
    fn children(&self, node: Node<'_>, &SpareReturns(spare): &SpareReturns) -> usize {
        node.zeros().min((node.ones() - 1).saturating_sub(usize::from(spare == 0)))
    }

    #[inline]
    fn descend(&self, child: Node<'_>, &SpareReturns(spare): &SpareReturns) -> SpareReturns {
        SpareReturns(spare - usize::from(child.zeros() == child.ones()))
    }

    #[inline]
    fn key(&self, node: Node<'_>, &SpareReturns(spare): &SpareReturns) -> Option<Key> {
        // With no return left, none is left at any node below either.
        Some(if spare == 0 { Key::empty() } else { Key::new(spare.min(node.ones()) as u64) })
    }

    fn may_begin(&self, head: u128) -> bool {
        Dyck::BINARY.is_prefix(head)
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        Some(Dyck::BINARY.count_within(length, weights, || self.total(length)))
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        let step = |[ones, spare]: [usize; 2], letter, prefix: Prefix<'_>| {
            let ones = ones + usize::from(letter);
            let spare = spare.checked_sub(usize::from(Dyck::BINARY.height(ones, prefix)? == 0))?;
            // The last letter returns too.
            (spare > 0 || prefix.left() == 0).then_some([ones, spare.min(prefix.left())])
        };
        Some(AnyReader::from_counters([0, self.trees], step, |_| true))
    }
}
