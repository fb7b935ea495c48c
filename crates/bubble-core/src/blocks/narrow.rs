//! Finding narrow blocks, in cool-lex order: from its key if it has one, else from its hook.

use std::ops::ControlFlow::{self, Continue};

use super::cache::Cache;
use crate::forms::{BitBlock, Sink};
use crate::oracles::{Frame, Heads, Oracle};
use crate::traversal::{NoBlocks, Path};
use crate::words::{InstructionSet, Node, TableStore, Word, head_of};

#[derive(Clone, Debug)]
pub(super) struct NarrowBlocks {
    heads: Heads,
    pub(super) cache: Cache,
}

impl NarrowBlocks {
    pub(super) fn new(instruction_set: InstructionSet) -> Self {
        Self { heads: Heads::new(instruction_set), cache: Cache::default() }
    }

    /// `None` leaves the node to the plain traversal, which also reports an oracle's faults.
    #[inline]
    pub(super) fn find<O: Oracle>(
        &mut self,
        oracle: &O,
        node: Node<'_>,
        state: &O::State,
        store: &TableStore,
    ) -> Option<&[u16]> {
        let Self { heads, cache } = self;
        heads.clear();
        let Some(key) = oracle.key(node, state) else {
            return oracle.block(node, state, heads).then_some(heads.as_slice());
        };
        cache.get_or_fill((node.ones(), node.zeros(), key), store, || {
            if !oracle.block(node, state, heads) {
                heads.clear();
                collect_plainly(oracle, node, state, heads)?;
            }
            Some(heads.as_slice())
        })
    }
}

/// Fills `heads` with a node's block by the plain traversal.
#[inline(never)]
fn collect_plainly<O: Oracle>(
    oracle: &O,
    node: Node<'_>,
    state: &O::State,
    heads: &mut Heads,
) -> Option<()> {
    let mut frame = Frame::new(oracle, node, state.clone()).ok()?;
    (frame.todo.end, frame.unvisited) = (frame.block_children() + 1, false);
    let mut path = Path { word: node.word().clone(), frames: vec![frame] };
    path.walk(oracle, &mut NoBlocks, heads).ok().map(|_| ())
}

impl Sink<Word> for Heads {
    #[inline]
    fn word(&mut self, word: &Word) -> ControlFlow<()> {
        self.push(head_of(word));
        Continue(())
    }

    fn block(&mut self, block: &mut BitBlock<'_>) -> ControlFlow<()> {
        block.widened().words().try_for_each(|word| self.word(&word))
    }
}
