//! An automaton as a reader. It follows the graph of the listing's content, so no prefix is a dead end.

use std::sync::Arc;

use super::prefix::Prefix;
use super::states::States;
use crate::automata::{Restriction, Unfolded};
use crate::words::Key;

#[derive(Clone)]
pub(super) struct GraphStates {
    unfolded: Arc<Unfolded>,
    words: Arc<Restriction>,
    /// By the length of the prefix.
    nodes: Vec<usize>,
}

impl GraphStates {
    pub(super) fn new(unfolded: Arc<Unfolded>) -> Self {
        Self { words: Arc::clone(&unfolded.whole), unfolded, nodes: Vec::new() }
    }
}

impl States for GraphStates {
    fn read(&mut self, prefix: Prefix<'_>) -> bool {
        let letters = prefix.letters();
        self.nodes.truncate(letters.len());
        let node = match letters.last().zip(self.nodes.last()) {
            Some((&letter, &node)) => self.words.graph.step(node, letter),
            None => {
                let limits = Vec::from_iter(prefix.alphabet().map(|letter| prefix.most(letter)));
                // Past the limit the whole graph serves, and the walk finds the dead ends itself.
                let whole = |_| Some(Arc::clone(&self.unfolded.whole));
                self.unfolded
                    .within(&limits)
                    .unwrap_or_else(whole)
                    .map(|own| self.words = own)
                    .map(|()| 0)
            }
        };
        self.nodes.extend(node);
        node.is_some()
    }

    fn accepts(&mut self, _: Prefix<'_>) -> bool {
        true
    }

    fn key(&mut self, prefix: Prefix<'_>) -> Option<Key> {
        Some(Key::new(self.words.states[self.nodes[prefix.letters().len()]].into()))
    }

    fn boxed(&self) -> Box<dyn States> {
        Box::new(self.clone())
    }
}
