//! The Recursive Swap Generation Algorithm, the project's one traversal.
//!
//! The paper's `Generate(s, t, γ)`, with an oracle, is:
//!
//! ```text
//! for i in 1..=Oracle(s, t, γ):
//!     swap letters s and s + i
//!     Generate(s - 1, i, 1 0^(t-i) γ)
//!     swap letters s and s + i
//! Visit()
//! ```
//!
//! [`Path::walk`] runs it on an explicit stack, so that it can pause at any word.

use std::ops::ControlFlow::{self, Break, Continue};

use crate::blocks::BlockSource;
use crate::order::Direction;
use crate::path::{Frame, Path, swap};
use crate::{Block, Oracle, Result, Word};

/// What receives the words. After a `Break` the walk can go on with the next word or block.
pub(crate) trait Sink {
    type Break;

    fn word(&mut self, word: &Word) -> ControlFlow<Self::Break>;

    fn block(&mut self, block: Block<'_>) -> ControlFlow<Self::Break>;
}

impl<S: Clone> Path<S> {
    /// Visits what is left in the frames above the first `floor`, and drops them.
    #[inline]
    pub(crate) fn walk<O: Oracle<State = S>, K: Sink>(
        &mut self,
        oracle: &O,
        floor: usize,
        blocks: &mut BlockSource,
        sink: &mut K,
    ) -> Result<ControlFlow<K::Break>> {
        let direction = blocks.direction();
        while let Some([.., frame]) = self.frames.get_mut(floor..) {
            let word = &mut self.word;
            let flow = if frame.is_due(direction) {
                frame.unvisited = false;
                sink.word(word)
            } else if frame.todo.is_empty() {
                self.leave();
                Continue(())
            } else if frame.ones == 1 {
                visit_last_one(frame, word, direction, sink)
            } else if let Some(heads) = blocks.take(oracle, frame, word) {
                sink.block(Block::new(word, heads))
            } else if let Some(number) = frame.take_child(direction) {
                let child = frame.child(oracle, word, number)?;
                if child.children > 0 {
                    self.frames.push(child);
                    continue;
                }
                // A leaf needs no place on the stack.
                let flow = sink.word(word);
                swap(word, frame.ones, number);
                flow
            } else {
                Continue(())
            };
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(Continue(()))
    }
}

/// Visits the children of a node with one leading 1. All are leaves, so the oracle has no say,
/// and in a sparse listing nearly every word passes here.
#[inline(always)]
fn visit_last_one<S, K: Sink>(
    frame: &mut Frame<S>,
    word: &mut Word,
    direction: Direction,
    sink: &mut K,
) -> ControlFlow<K::Break> {
    word.flip(0);
    let mut flow = Continue(());
    let mut taken = 0;
    for index in frame.upcoming(direction) {
        word.flip(index);
        flow = sink.word(word);
        word.flip(index);
        taken += 1;
        if let Break(_) = flow {
            break;
        }
    }
    frame.take_children(direction, taken);
    word.flip(0);
    flow
}
