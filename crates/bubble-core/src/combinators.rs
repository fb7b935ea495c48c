//! Unions and intersections, under which bubble languages are closed.

use crate::path::claimed_children;
use crate::{Heads, Key, Node, Oracle, Result};

/// The words in both of two languages, from [`Oracle::intersection`].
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

/// The words in either of two languages, from [`Oracle::union`].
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

    fn block(&self, node: Node<'_>, (a, b): &Self::State, heads: &mut Heads) -> bool {
        heads.combine(
            node.ones(),
            |[left, right]| Some((left.find(&self.0, node, a)?, right.find(&self.1, node, b)?)),
            |left, right| left & right,
        )
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.0.check_length(length).and(self.1.check_length(length))
    }
}

/// What one language of a [`Union`] knows about a node; nothing if the node is not its own.
#[derive(Clone, Debug)]
pub struct Side<S>(Option<(S, usize)>);

impl<S> Side<S> {
    fn new<O: Oracle<State = S>>(oracle: &O, node: Node<'_>, state: Option<S>) -> Self {
        Self(state.map(|state| {
            let children = claimed_children(oracle, node, &state);
            (state, children)
        }))
    }

    fn children(&self) -> usize {
        self.0.as_ref().map_or(0, |(_, children)| *children)
    }

    fn descend<O: Oracle<State = S>>(&self, oracle: &O, child: Node<'_>) -> Self {
        let parent = self.0.as_ref().filter(|_| child.zeros() <= self.children());
        Self::new(oracle, child, parent.map(|(state, _)| oracle.descend(child, state)))
    }

    /// The state, unless this language has no word below the node.
    fn live(&self) -> Option<&S> {
        self.0.as_ref().filter(|(_, children)| *children > 0).map(|(state, _)| state)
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
        heads.combine(
            node.ones(),
            |[left, right]| {
                let left = a.live().map_or(Some(&[][..]), |a| left.find(&self.0, node, a))?;
                let right = b.live().map_or(Some(&[][..]), |b| right.find(&self.1, node, b))?;
                Some((left, right))
            },
            |left, right| left | right,
        )
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.0.check_length(length).and(self.1.check_length(length))
    }
}
