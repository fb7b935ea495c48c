//! All arrangements.

use bubble_core::{AnyReader, BigUint};

use crate::{Contents, Node, Oracle, Sieve};

/// Every word: for one content, the permutations of a multiset. Each differs from the last by one left
/// shift. They are counted and ranked by formula.
///
/// ```
/// use bubble_multiset::{All, Oracle};
///
/// let words = Vec::from_iter(All.words(&[1, 1, 1])?);
/// assert_eq!(words, [[0, 2, 1], [2, 0, 1], [1, 2, 0], [0, 1, 2], [1, 0, 2], [2, 1, 0]]);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
///
/// Source: Williams, *Shift Gray codes* (2009).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct All;

impl Oracle for All {
    type State = ();

    fn root(&self, _: Node<'_>) -> Option<()> {
        Some(())
    }

    fn children(&self, node: Node<'_>, letter: u8, (): &()) -> usize {
        node.places(letter)
    }

    fn descend(&self, _: Node<'_>, (): &()) {}

    fn sifts_shorter_prefixes(&self) -> bool {
        true
    }

    fn sift(&self, _: Node<'_>, (): &(), _: &mut Sieve<'_>) -> bool {
        true
    }

    fn holds_all(&self) -> bool {
        true
    }

    fn formula(&self, contents: &Contents) -> Option<BigUint> {
        Some(contents.arrangements())
    }

    fn contains(&self, _: &[u8]) -> bool {
        true
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        bubble_core::Oracle::reader(&bubble_catalog::All, length)
    }
}
