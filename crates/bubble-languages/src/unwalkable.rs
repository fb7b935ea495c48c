//! The oracle of a language whose automaton is past the limit, so that only a solver can count and sample it.

use std::sync::Arc;

use bubble_core::{Error, Result, Word};

use crate::membership::WordTest;

/// It tests single words, and refuses every tree.
#[derive(Clone)]
pub(crate) struct Unwalkable {
    pub(crate) refusal: Error,
    pub(crate) test: Arc<WordTest>,
}

impl bubble_core::Oracle for Unwalkable {
    type State = ();

    fn root(&self, _: bubble_core::Node<'_>) -> Option<()> {
        None
    }

    fn check_root(&self, _: bubble_core::Node<'_>) -> Result<()> {
        Err(self.refusal.clone())
    }

    fn children(&self, _: bubble_core::Node<'_>, (): &()) -> usize {
        0
    }

    fn descend(&self, _: bubble_core::Node<'_>, (): &()) {}

    fn is_filtered(&self) -> bool {
        true
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        Ok(self.test.passes(&word.to_bytes()))
    }
}

impl bubble_multiset::Oracle for Unwalkable {
    type State = ();

    fn root(&self, _: bubble_multiset::Node<'_>) -> Option<()> {
        None
    }

    fn check_root(&self, _: bubble_multiset::Node<'_>) -> Result<()> {
        Err(self.refusal.clone())
    }

    fn children(&self, _: bubble_multiset::Node<'_>, _: u8, (): &()) -> usize {
        0
    }

    fn descend(&self, _: bubble_multiset::Node<'_>, (): &()) {}

    fn is_filtered(&self) -> bool {
        true
    }

    fn contains(&self, word: &[u8]) -> bool {
        self.test.passes(word)
    }
}
