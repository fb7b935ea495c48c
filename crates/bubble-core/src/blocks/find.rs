//! Finding one oracle's blocks, in cool-lex order: from its key if it has one, else from its hook.

use std::convert::Infallible;
use std::ops::ControlFlow::{self, Continue};

use crate::oracles::{Finder, Frame, Heads, Oracle};
use crate::traversal::{NoShortcut, Path, Sink};
use crate::words::{Block, Node, Word, head_of};

impl Finder {
    /// `None` leaves the node to the plain traversal, which also reports an oracle's faults.
    #[inline]
    pub(crate) fn find<O: Oracle>(
        &mut self,
        oracle: &O,
        node: Node<'_>,
        state: &O::State,
    ) -> Option<&[u16]> {
        let Self { heads, cache } = self;
        heads.clear();
        let Some(key) = oracle.key(node, state) else {
            return oracle.block(node, state, heads).then_some(heads.as_slice());
        };
        cache.get_or_fill((node.ones(), node.zeros(), key), || {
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
    path.walk(oracle, 0, &mut NoShortcut, heads).ok().map(|_| ())
}

impl Sink for Heads {
    type Break = Infallible;

    #[inline]
    fn word(&mut self, word: &Word) -> ControlFlow<Infallible> {
        self.push(head_of(word));
        Continue(())
    }

    fn block(&mut self, block: Block<'_>) -> ControlFlow<Infallible> {
        self.extend(block.heads().iter().copied());
        Continue(())
    }
}
