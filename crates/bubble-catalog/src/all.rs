//! Every word.

use std::ops::RangeInclusive;

use bubble_core::{
    AnyReader, BigUint, Count, Key, Node, Oracle, Result, Sizes, SteppedBinomial, Word, binomials,
};

use crate::arrangements::Arrangements;

/// Every word. With one weight these are the combinations, in the cool-lex order of Ruskey and
/// Williams. FXT and Combinatorics.jl start the same cycle at its last word, `1^d 0^(n-d)`.
///
/// ```
/// use bubble_catalog::{All, Oracle};
///
/// let listing = All.words(4)?.weight(2);
/// let words: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["0110", "1010", "0101", "0011", "1001", "1100"]);
/// # Ok::<(), bubble_catalog::Error>(())
/// ```
///
/// A word costs constant time. A rank takes one short multiplication and division for each letter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct All;

impl Oracle for All {
    type State = ();

    fn root(&self, _: Node<'_>) -> Option<()> {
        Some(())
    }

    #[inline]
    fn children(&self, node: Node<'_>, (): &()) -> usize {
        node.zeros()
    }

    #[inline]
    fn descend(&self, _: Node<'_>, (): &()) {}

    #[inline]
    fn chain(&self, node: Node<'_>, (): &()) -> Option<usize> {
        Some(node.ones())
    }

    fn key(&self, _: Node<'_>, (): &()) -> Option<Key> {
        Some(Key::empty())
    }

    fn sizes(&self, _: usize) -> Option<Sizes<'_, ()>> {
        let mut words = SteppedBinomial::default();
        Some(Box::new(move |node, ()| words.at(node.ones(), node.zeros()).clone()))
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        if weights == (0..=length) {
            return Some((BigUint::from(1_u8) << length).convert());
        }
        Some(binomials(length, weights).and_then(|row| row.sum::<BigUint>().convert()))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        Some(binomials(length, weights).and_then(|row| row.map(|count| count.convert()).collect()))
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        self.words(word.len()).map(|_| true)
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        Some(AnyReader::all().ranked_by(|empty, _| Some(Arrangements::new(empty))))
    }
}
