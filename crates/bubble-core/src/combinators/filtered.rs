//! A language thinned by a test of whole words.

use std::convert::Infallible;
use std::ops::ControlFlow::Continue;

use crate::oracles::{Filtered, Heads, Oracle, Sieve, is_kept};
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
