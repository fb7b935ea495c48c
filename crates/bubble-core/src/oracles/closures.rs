//! Oracles made of closures.

use std::fmt;

use crate::oracles::{Oracle, Sieve};
use crate::words::{Error, Node, Result, Word};

/// An oracle from a test of whole words. The words that pass must form a bubble language.
///
/// ```
/// use bubble_core::{Oracle, from_membership};
///
/// let reversible = from_membership(|word| *word >= word.reversed());
/// assert_eq!(reversible.words(4)?.count::<u64>()?, 10);
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub fn from_membership<F: Fn(&Word) -> bool>(is_member: F) -> FromMembership<F> {
    FromMembership(is_member)
}

/// An oracle from a test of words as numbers, for up to 64 letters: the quickest way to a fast
/// listing. `is_member(word, length)` sees the first letter most significant, as in
/// [`Word::to_u64`]. The words that pass must form a bubble language.
///
/// The test runs on many words in one loop, which becomes vector code if it has no branch. Some of
/// those words have other weights, or lie outside the language.
///
/// ```
/// use bubble_core::{Oracle, from_bits};
///
/// let reversible = from_bits(|word, length| word >= word.reverse_bits().unbounded_shr(64 - length as u32));
/// assert_eq!(reversible.words(20)?.count::<u64>()?, 524_800);
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub fn from_bits<F: Fn(u64, usize) -> bool>(is_member: F) -> FromBits<F> {
    FromBits(is_member)
}

/// An oracle from the paper's `Oracle(s, t, γ)`: how many of a node's children are in the
/// language. It holds every root, unless [`roots`](FromChildren::roots) says otherwise.
///
/// ```
/// use bubble_core::{Oracle, from_children};
///
/// let dyck = from_children(|node| node.zeros().min(node.ones() - 1))
///     .roots(|root| root.ones() == root.zeros());
/// assert_eq!(dyck.words(8)?.count::<u64>()?, 14);
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub fn from_children<F: Fn(Node<'_>) -> usize>(children: F) -> FromChildren<F> {
    FromChildren { children, has_root: |_| true }
}

/// The oracle that [`from_membership`] returns.
#[derive(Clone, Copy)]
pub struct FromMembership<F>(F);

/// The oracle that [`from_bits`] returns.
#[derive(Clone, Copy)]
pub struct FromBits<F>(F);

/// The oracle that [`from_children`] returns.
#[derive(Clone, Copy)]
pub struct FromChildren<F, R = fn(Node<'_>) -> bool> {
    children: F,
    has_root: R,
}

impl<F> FromChildren<F> {
    /// Keeps only the weights whose root `1^d 0^(n-d)` passes `has_root`.
    pub fn roots<R: Fn(Node<'_>) -> bool>(self, has_root: R) -> FromChildren<F, R> {
        FromChildren { children: self.children, has_root }
    }
}

impl<F: Fn(&Word) -> bool> Oracle for FromMembership<F> {
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        self.0(root.word()).then_some(())
    }

    fn children(&self, node: Node<'_>, (): &()) -> usize {
        let mut child = node.word().clone();
        child.flip(node.ones() - 1);
        let is_member = |&index: &usize| {
            child.flip(index);
            let is_member = self.0(&child);
            child.flip(index);
            is_member
        };
        (node.ones()..node.suffix_start()).take_while(is_member).count()
    }

    fn descend(&self, _: Node<'_>, (): &()) {}
}

impl<F: Fn(u64, usize) -> bool> Oracle for FromBits<F> {
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        self.0(root.word().to_u64()?, root.word().len()).then_some(())
    }

    #[inline]
    fn children(&self, node: Node<'_>, (): &()) -> usize {
        let len = node.word().len();
        let is_member = |&number: &usize| self.0(node.child_window(number, 0) >> (64 - len), len);
        (1..=node.zeros()).take_while(is_member).count()
    }

    #[inline]
    fn descend(&self, _: Node<'_>, (): &()) {}

    #[inline]
    fn sift(&self, node: Node<'_>, (): &(), sieve: &mut Sieve<'_>) -> bool {
        let (shared, len) = ((node.shared_letters() >> 64) as u64, node.word().len());
        sieve.retain_bubble(|head| self.0((head | shared) >> (len.wrapping_neg() % 64), len));
        true
    }

    fn check_length(&self, length: usize) -> Result<()> {
        if length > 64 { Err(Error::TooLong { length, limit: 64 }) } else { Ok(()) }
    }
}

impl<F> fmt::Debug for FromBits<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromBits").finish_non_exhaustive()
    }
}

impl<F: Fn(Node<'_>) -> usize, R: Fn(Node<'_>) -> bool> Oracle for FromChildren<F, R> {
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        (self.has_root)(root).then_some(())
    }

    #[inline]
    fn children(&self, node: Node<'_>, (): &()) -> usize {
        (self.children)(node)
    }

    #[inline]
    fn descend(&self, _: Node<'_>, (): &()) {}
}

impl<F> fmt::Debug for FromMembership<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromMembership").finish_non_exhaustive()
    }
}

impl<F, R> fmt::Debug for FromChildren<F, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromChildren").finish_non_exhaustive()
    }
}
