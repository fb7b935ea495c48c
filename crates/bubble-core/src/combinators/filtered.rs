//! A language thinned by a test of whole words.

use std::convert::Infallible;
use std::ops::ControlFlow::Continue;

use crate::oracles::{Filtered, Heads, Oracle, is_kept};
use crate::words::{Block, Node, Result, Word, head_of};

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

    fn block(&self, node: Node<'_>, state: &O::State, heads: &mut Heads) -> bool {
        heads.with_operands(|[finder, _], heads| {
            let Some(all) = finder.find(&self.oracle, node, state) else { return false };
            let keep = |(), word: &Word| {
                heads.push_if(self.passes(word), head_of(word));
                Continue::<Infallible>(())
            };
            let Continue(()) =
                Block::new(node.word(), all).try_fold(&mut Word::default(), (), keep);
            true
        })
    }

    fn is_filtered(&self) -> bool {
        true
    }

    #[inline]
    fn keeps(&self, node: Node<'_>, state: &O::State) -> bool {
        is_kept(&self.oracle, node, state) && self.passes(node.word())
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.oracle.check_length(length)
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        Ok(self.oracle.contains(word)? && self.passes(word))
    }
}
