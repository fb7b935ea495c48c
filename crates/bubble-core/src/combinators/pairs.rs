//! Unions and intersections, under which bubble languages are closed.

use super::side::Side;
use crate::oracles::{Oracle, Sieve, is_kept};
use crate::readers::AnyReader;
use crate::words::{Key, Node, Result, Word, check_length};

/// The words in both of two languages, from [`Oracle::intersection`](crate::Oracle::intersection).
///
/// ```
/// use bubble_core::{Oracle, from_membership};
///
/// let starts_with_one = from_membership(|word| word.get(0) == Some(true));
/// let light = from_membership(|word| word.weight() <= 2);
/// assert_eq!(starts_with_one.intersection(light).words(4)?.count::<u64>()?, 4);
/// assert_eq!(starts_with_one.union(light).words(4)?.count::<u64>()?, 15);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Intersection<A, B>(pub(crate) A, pub(crate) B);

/// The words in either of two languages, from [`Oracle::union`](crate::Oracle::union).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Union<A, B>(pub(crate) A, pub(crate) B);

impl<A: Oracle, B: Oracle> Oracle for Intersection<A, B> {
    type State = (A::State, B::State);

    fn root(&self, root: Node<'_>) -> Option<Self::State> {
        Some((self.0.root(root)?, self.1.root(root)?))
    }

    fn children(&self, node: Node<'_>, (a, b): &Self::State) -> usize {
        let (a, b) = (self.0.children(node, a), self.1.children(node, b));
        // An impossible claim goes on to the traversal, which reports it.
        if a.max(b) > node.zeros() { a.max(b) } else { a.min(b) }
    }

    fn descend(&self, child: Node<'_>, (a, b): &Self::State) -> Self::State {
        (self.0.descend(child, a), self.1.descend(child, b))
    }

    fn key(&self, node: Node<'_>, (a, b): &Self::State) -> Option<Key> {
        let (a, b) = (self.0.key(node, a)?, self.1.key(node, b)?);
        Some(if a.is_empty() && b.is_empty() { a } else { Key::empty().joined(&a).joined(&b) })
    }

    fn sift(&self, node: Node<'_>, (a, b): &Self::State, sieve: &mut Sieve<'_>) -> bool {
        // A filter tests word by word, so it goes last.
        let order = if self.0.is_filtered() { [1, 0] } else { [0, 1] };
        order.into_iter().all(|number| match number {
            0 => sieve.operand(0).apply(&self.0, node, a),
            _ => sieve.operand(1).apply(&self.1, node, b),
        })
    }

    fn may_begin(&self, head: u128) -> bool {
        self.0.may_begin(head) && self.1.may_begin(head)
    }

    fn may_keep(&self, head: u128, length: usize) -> bool {
        self.0.may_keep(head, length) && self.1.may_keep(head, length)
    }

    fn is_filtered(&self) -> bool {
        self.0.is_filtered() || self.1.is_filtered()
    }

    fn keeps(&self, node: Node<'_>, (a, b): &Self::State) -> bool {
        is_kept(&self.0, node, a) && is_kept(&self.1, node, b)
    }

    fn barren_children(&self, node: Node<'_>, (a, b): &Self::State) -> usize {
        self.0.barren_children(node, a).max(self.1.barren_children(node, b))
    }

    fn chain(&self, node: Node<'_>, (a, b): &Self::State) -> Option<usize> {
        Some(self.0.chain(node, a)?.min(self.1.chain(node, b)?))
    }

    fn check_root(&self, root: Node<'_>) -> Result<()> {
        self.0.check_root(root)?;
        // A filter's tree may cost much, and is not needed where the other side has none.
        if self.1.is_filtered() && self.0.root(root).is_none() {
            Ok(())
        } else {
            self.1.check_root(root)
        }
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        check_length(word.len()).and_then(|()| self.check_length(word.len()))?;
        Ok(self.0.contains(word)? && self.1.contains(word)?)
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        Some(self.0.reader(length)?.intersection(self.1.reader(length)?))
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.0.check_length(length).and(self.1.check_length(length))
    }
}

impl<A: Oracle, B: Oracle> Oracle for Union<A, B> {
    type State = (Side<A::State>, Side<B::State>);

    fn root(&self, root: Node<'_>) -> Option<Self::State> {
        let (a, b) = (self.0.root(root), self.1.root(root));
        (a.is_some() || b.is_some())
            .then(|| (Side::new(&self.0, root, a), Side::new(&self.1, root, b)))
    }

    fn children(&self, _: Node<'_>, (a, b): &Self::State) -> usize {
        a.children().max(b.children())
    }

    fn descend(&self, child: Node<'_>, (a, b): &Self::State) -> Self::State {
        (a.descend(&self.0, child), b.descend(&self.1, child))
    }

    fn key(&self, node: Node<'_>, (a, b): &Self::State) -> Option<Key> {
        let (a, b) = (a.live(), b.live());
        let mut key = Key::new(u64::from(a.is_some()) | u64::from(b.is_some()) << 1);
        if let Some(a) = a {
            key = key.joined(&self.0.key(node, a)?);
        }
        if let Some(b) = b {
            key = key.joined(&self.1.key(node, b)?);
        }
        Some(key)
    }

    fn sift(&self, node: Node<'_>, (a, b): &Self::State, sieve: &mut Sieve<'_>) -> bool {
        let first = |sieve: &mut Sieve<'_>| sieve.apply_apart(&self.0, node, a.live());
        let second = |sieve: &mut Sieve<'_>| sieve.apply_apart(&self.1, node, b.live());
        match (a.live(), b.live()) {
            (_, None) => first(&mut sieve.operand(0)),
            (None, _) => second(&mut sieve.operand(1)),
            _ => sieve.divide(true, first, second),
        }
    }

    fn may_begin(&self, head: u128) -> bool {
        self.0.may_begin(head) || self.1.may_begin(head)
    }

    fn is_filtered(&self) -> bool {
        self.0.is_filtered() || self.1.is_filtered()
    }

    fn keeps(&self, node: Node<'_>, (a, b): &Self::State) -> bool {
        a.holds(&self.0, node) || b.holds(&self.1, node)
    }

    fn chain(&self, node: Node<'_>, (a, b): &Self::State) -> Option<usize> {
        let a = a.live().map_or(Some(0), |a| self.0.chain(node, a))?;
        Some(a.max(b.live().map_or(Some(0), |b| self.1.chain(node, b))?))
    }

    fn check_root(&self, root: Node<'_>) -> Result<()> {
        self.0.check_root(root).and_then(|()| self.1.check_root(root))
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        check_length(word.len()).and_then(|()| self.check_length(word.len()))?;
        Ok(self.0.contains(word)? || self.1.contains(word)?)
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        Some(self.0.reader(length)?.union(self.1.reader(length)?))
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.0.check_length(length).and(self.1.check_length(length))
    }
}
