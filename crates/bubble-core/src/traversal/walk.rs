//! The Recursive Swap Generation Algorithm, the one traversal of binary words.
//!
//! [`paper`](crate::paper) has it as a plain recursion. [`Path::walk`] runs it on an explicit stack, so that it
//! can pause at any word.

use std::ops::ControlFlow::{self, Break, Continue};

use super::runs::visit_runs;
use crate::forms::{Reading, Sink, Words};
use crate::oracles::{Frame, Oracle};
use crate::traversal::{BlockSupply, Path};
use crate::words::{Direction, FIRST_LETTER, Node, Result, Word};

/// Fewer leaves than this are not worth a block.
const SHORT_RUN: usize = 8;

/// A walk ends early with the sink's `Break` or the oracle's fault.
type Walked<T = ()> = ControlFlow<Result<()>, T>;

impl<S: Clone> Path<S> {
    /// Visits what is left in the frames, and drops them.
    #[inline]
    pub(crate) fn walk<O: Oracle<State = S>, K: Sink<Word> + ?Sized>(
        &mut self,
        oracle: &O,
        blocks: &mut impl BlockSupply,
        sink: &mut K,
    ) -> Result<ControlFlow<()>> {
        match self.generate(oracle, blocks, sink) {
            Continue(()) => Ok(Continue(())),
            Break(stop) => stop.map(Break),
        }
    }

    #[inline(always)]
    fn generate<O: Oracle<State = S>, K: Sink<Word> + ?Sized>(
        &mut self,
        oracle: &O,
        blocks: &mut impl BlockSupply,
        sink: &mut K,
    ) -> Walked {
        let direction = blocks.direction();
        while let Some(frame) = self.frames.last_mut() {
            let word = &mut self.word;
            // Visit(), in the orders that put a node before its children.
            if direction.node_first() && std::mem::take(&mut frame.unvisited) {
                sink.word(word).map_break(Ok)?;
            }
            frame.drop_barren(oracle, word);
            // The first few turns of the paper's loop, all at once.
            if let Some(block) = &mut blocks.take(oracle, frame, word)
                && block.len() > 0
            {
                sink.block(block).map_break(Ok)?;
            }
            // Below a node with one 0, each word has that one place further left.
            if frame.zeros == 1
                && frame.ones >= SHORT_RUN
                && !frame.todo.is_empty()
                && blocks.takes_runs()
                && !oracle.is_filtered()
                && sink.reading() == Reading::Blocks
                && let Some(words) = oracle.chain(frame.node(word), &frame.state)
            {
                or_fault(self.visit_chain(oracle, words, direction, sink))?.map_break(Ok)?;
                continue;
            }
            // One more turn: swap, ask the oracle about the child, and call Generate.
            let child = match frame.ones {
                1 if blocks.takes_runs()
                    && frame.todo.len() >= SHORT_RUN
                    && !oracle.is_filtered() =>
                {
                    visit_runs(frame, word, direction, sink)
                        .map_break(Ok)
                        .map_continue(|()| None)?
                }
                1 => visit_leaves::<1, O, K>(oracle, frame, word, direction, sink)?,
                2 => visit_leaves::<2, O, K>(oracle, frame, word, direction, sink)?,
                _ => match frame.take_child(direction) {
                    Some(number) => Some(or_fault(frame.child(oracle, word, number))?),
                    None => None,
                },
            };
            if let Some(child) = child {
                self.frames.push(child);
                or_fault(blocks.check())?;
                continue;
            }
            // Visit(), then return and swap back.
            if std::mem::take(&mut frame.unvisited) {
                sink.word(word).map_break(Ok)?;
            }
            self.leave();
        }
        Continue(())
    }
}

#[inline(always)]
fn or_fault<T>(result: Result<T>) -> Walked<T> {
    result.map_or_else(|fault| Break(Err(fault)), Continue)
}

/// Visits the next children of a node with `ONES` leading 1s for as long as they are leaves, and
/// enters the first that is not.
///
/// Nearly every word of a sparse listing passes here. With `ONES` known, the compiler drops what
/// the oracle does for a sure leaf, and a word costs one store.
#[inline(always)]
fn visit_leaves<const ONES: usize, O: Oracle, K: Sink<Word> + ?Sized>(
    oracle: &O,
    frame: &mut Frame<O::State>,
    word: &mut Word,
    direction: Direction,
    sink: &mut K,
) -> Walked<Option<Frame<O::State>>> {
    while let Some(next) = frame.upcoming(direction).next() {
        word.flip(ONES - 1);
        let limb = (ONES - 1 + next) / 64;
        let (others, mut offset) = (word.limb(limb), (ONES - 1 + next) % 64);
        let in_limb = if direction.reversed { offset + 1 } else { 64 - offset };
        let (count, mut taken) = (in_limb.min(frame.todo.len()), 0);
        let step = if direction.reversed { usize::MAX } else { 1 };
        let mut flow = Continue(());
        while taken < count && flow.is_continue() {
            *word.limb_mut(limb) = others | FIRST_LETTER >> (offset % 64);
            taken += 1;
            let mut is_kept = true;
            if ONES > 1 || oracle.is_filtered() {
                let node = Node { word, ones: ONES - 1, zeros: 64 * limb + offset + 1 - ONES };
                let child = Frame::new(oracle, node, oracle.descend(node, &frame.state));
                let child = or_fault(child)?;
                if child.children > 0 {
                    frame.take_children(direction, taken);
                    return Continue(Some(child));
                }
                is_kept = child.is_kept;
            }
            if is_kept {
                flow = sink.word(word);
            }
            offset = offset.wrapping_add(step);
        }
        frame.take_children(direction, taken);
        *word.limb_mut(limb) = others;
        word.flip(ONES - 1);
        flow.map_break(Ok)?;
    }
    Continue(None)
}
