//! A language that is followed through a larger tree than its own.

use crate::oracles::{Oracle, claimed_children, is_kept};
use crate::words::Node;

/// What one language of a union or a negation knows about a node; nothing if the node is not its own.
#[derive(Clone, Debug)]
pub struct Side<S>(Option<(S, usize)>);

impl<S> Side<S> {
    pub(super) fn new<O: Oracle<State = S>>(oracle: &O, node: Node<'_>, state: Option<S>) -> Self {
        Self(state.map(|state| {
            let children = claimed_children(oracle, node, &state);
            (state, children)
        }))
    }

    pub(super) fn children(&self) -> usize {
        self.0.as_ref().map_or(0, |(_, children)| *children)
    }

    pub(super) fn descend<O: Oracle<State = S>>(&self, oracle: &O, child: Node<'_>) -> Self {
        let parent = self.0.as_ref().filter(|_| child.zeros() <= self.children());
        Self::new(oracle, child, parent.map(|(state, _)| oracle.descend(child, state)))
    }

    /// The state, unless this language has no word below the node.
    pub(super) fn live(&self) -> Option<&S> {
        self.0.as_ref().filter(|(_, children)| *children > 0).map(|(state, _)| state)
    }

    /// Whether the node is one of this language's words.
    pub(super) fn holds<O: Oracle<State = S>>(&self, oracle: &O, node: Node<'_>) -> bool {
        self.0.as_ref().is_some_and(|(state, _)| is_kept(oracle, node, state))
    }
}
