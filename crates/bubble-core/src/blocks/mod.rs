//! Blocks: runs of words that differ only in their first 16 letters.

mod block;
mod cache;
mod candidates;
mod heads;
mod kernel;
mod tables;

use std::convert::Infallible;
use std::ops::ControlFlow::{self, Continue};

pub use block::Block;
pub use candidates::Candidates;
pub use heads::Heads;

use self::cache::Cache;
use self::tables::HeadSet;
use crate::order::Direction;
use crate::path::{Frame, Path};
use crate::walk::Sink;
use crate::{InstructionSet, Node, Oracle, Word};

/// Finds one oracle's blocks, in cool-lex order: from its key if it has one, else from its hook.
#[derive(Clone, Debug)]
pub(crate) struct Finder {
    heads: Heads,
    cache: Cache,
}

impl Finder {
    fn new(instruction_set: InstructionSet) -> Self {
        Self { heads: Heads::new(instruction_set), cache: Cache::default() }
    }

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
    let mut no_blocks = BlockSource::new(Direction::default(), InstructionSet::Portable).emptied();
    path.walk(oracle, 0, &mut no_blocks, heads).ok().map(|_| ())
}

impl Sink for Heads {
    type Break = Infallible;

    #[inline]
    fn word(&mut self, word: &Word) -> ControlFlow<Infallible> {
        self.push(block::head_of(word));
        Continue(())
    }

    fn block(&mut self, block: Block<'_>) -> ControlFlow<Infallible> {
        self.extend(block.heads().iter().copied());
        Continue(())
    }
}

/// Supplies one traversal with blocks, arranged in its direction.
#[derive(Clone, Debug)]
pub(crate) struct BlockSource {
    direction: Direction,
    finder: Option<Finder>,
    arranged: Heads,
}

impl BlockSource {
    pub(crate) fn new(direction: Direction, instruction_set: InstructionSet) -> Self {
        let finder = Some(Finder::new(instruction_set));
        Self { direction, finder, arranged: Heads::new(instruction_set) }
    }

    /// For the plain traversal.
    pub(crate) fn emptied(self) -> Self {
        Self { finder: None, ..self }
    }

    #[inline]
    pub(crate) fn direction(&self) -> Direction {
        self.direction
    }

    /// If the frame's next children are its whole block, takes them and gives their heads.
    #[inline(always)]
    pub(crate) fn take<O: Oracle>(
        &mut self,
        oracle: &O,
        frame: &mut Frame<O::State>,
        word: &Word,
    ) -> Option<&[u16]> {
        let direction = self.direction;
        if frame.todo.start != 1 || frame.ones < 2 {
            return None;
        }
        let (count, left) = (frame.block_children(), frame.todo.len());
        if count == 0 || left < count || (direction.reversed && left > count) {
            return None;
        }
        let heads = self.finder.as_mut()?.find(oracle, frame.node(word), &frame.state)?;
        frame.take_children(direction, count);
        if direction == Direction::default() {
            return Some(heads);
        }
        Some(arrange(heads, frame.ones, direction, &mut self.arranged))
    }
}

fn arrange<'a>(heads: &[u16], ones: usize, direction: Direction, out: &'a mut Heads) -> &'a [u16] {
    out.clear();
    if direction.co_lex {
        HeadSet::of(tables::co_lex(ones), heads).list_into(out);
    } else {
        out.extend_from_slice(heads);
    }
    if direction.reversed {
        out.as_mut_slice().reverse();
    }
    out.as_slice()
}
