//! Unions and intersections, under which bubble languages are closed.

use super::side::Side;
use crate::blocks::combine;
use crate::oracles::{Heads, Intersection, Key, Listing, Oracle, Sieve, Union, is_kept};
use crate::words::{Node, Result, Word};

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

    fn block(&self, node: Node<'_>, (a, b): &Self::State, heads: &mut Heads) -> bool {
        heads.with_operands(|[left, right], heads| {
            let Some(left) = left.find(&self.0, node, a) else { return false };
            let Some(right) = right.find(&self.1, node, b) else { return false };
            combine(node.ones(), [left, right], |left, right| left & right, heads);
            true
        })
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

    fn is_filtered(&self) -> bool {
        self.0.is_filtered() || self.1.is_filtered()
    }

    fn keeps(&self, node: Node<'_>, (a, b): &Self::State) -> bool {
        is_kept(&self.0, node, a) && is_kept(&self.1, node, b)
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        let _ = Listing::new(self, word.len())?;
        Ok(self.0.contains(word)? && self.1.contains(word)?)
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

    fn block(&self, node: Node<'_>, (a, b): &Self::State, heads: &mut Heads) -> bool {
        heads.with_operands(|[left, right], heads| {
            let Some(left) = a.block(&self.0, node, left) else { return false };
            let Some(right) = b.block(&self.1, node, right) else { return false };
            combine(node.ones(), [left, right], |left, right| left | right, heads);
            true
        })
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

    fn contains(&self, word: &Word) -> Result<bool> {
        let _ = Listing::new(self, word.len())?;
        Ok(self.0.contains(word)? || self.1.contains(word)?)
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.0.check_length(length).and(self.1.check_length(length))
    }
}
