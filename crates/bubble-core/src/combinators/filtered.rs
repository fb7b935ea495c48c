//! A language thinned by a test of whole words.

use std::fmt;

use crate::oracles::{Oracle, Sieve, is_kept};
use crate::readers::AnyReader;
use crate::words::{Node, Result, Word};

/// The words of a language that pass a test, from [`Oracle::filter`](crate::Oracle::filter) or
/// [`Listing::filter`](crate::Listing::filter).
#[derive(Clone, Copy)]
pub struct Filtered<O, F> {
    pub(crate) oracle: O,
    pub(crate) test: F,
    /// Whether the test wants the words with 0 and 1 exchanged.
    pub(crate) sees_dual: bool,
}

impl<O: fmt::Debug, F> fmt::Debug for Filtered<O, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Filtered").field("oracle", &self.oracle).finish_non_exhaustive()
    }
}

impl<O, F: Fn(&Word) -> bool> Filtered<O, F> {
    #[inline(always)]
    fn passes(&self, word: &Word) -> bool {
        if self.sees_dual { (self.test)(&word.complement()) } else { (self.test)(word) }
    }
}

impl<O: Oracle, F: Fn(&Word) -> bool> Oracle for Filtered<O, F> {
    type State = O::State;

    fn root(&self, root: Node<'_>) -> Option<O::State> {
        self.oracle.root(root)
    }

    #[inline]
    fn children(&self, node: Node<'_>, state: &O::State) -> usize {
        self.oracle.children(node, state)
    }

    #[inline]
    fn descend(&self, child: Node<'_>, parent: &O::State) -> O::State {
        self.oracle.descend(child, parent)
    }

    fn sift(&self, node: Node<'_>, state: &O::State, sieve: &mut Sieve<'_>) -> bool {
        if !sieve.operand(0).apply(&self.oracle, node, state) {
            return false;
        }
        let (shared, len) = (node.shared_letters(), node.word().len());
        if len <= 64 {
            sieve.retain(|head| self.passes(&Word::short(((shared | head) >> 64) as u64, len)));
        } else {
            let mut word = node.word().clone();
            sieve.retain(|head| {
                (*word.limb_mut(0), *word.limb_mut(1)) =
                    (((shared | head) >> 64) as u64, (shared | head) as u64);
                self.passes(&word)
            });
        }
        true
    }

    fn may_begin(&self, head: u128) -> bool {
        self.oracle.may_begin(head)
    }

    fn may_keep(&self, head: u128, length: usize) -> bool {
        self.oracle.may_keep(head, length)
    }

    fn is_filtered(&self) -> bool {
        true
    }

    #[inline]
    fn keeps(&self, node: Node<'_>, state: &O::State) -> bool {
        is_kept(&self.oracle, node, state) && self.passes(node.word())
    }

    fn barren_children(&self, node: Node<'_>, state: &O::State) -> usize {
        self.oracle.barren_children(node, state)
    }

    fn check_root(&self, root: Node<'_>) -> Result<()> {
        self.oracle.check_root(root)
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        self.oracle.reader(length).map(AnyReader::loose)
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.oracle.check_length(length)
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        Ok(self.oracle.contains(word)? && self.passes(word))
    }
}
