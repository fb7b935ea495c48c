//! Words that differ in the place of one letter, as a block for each limb.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use crate::forms::{BitBlock, Sink};
use crate::oracles::{Frame, Oracle};
use crate::traversal::Path;
use crate::words::{Direction, FIRST_LETTER, Result, WideBlock, Word};

/// Sends `word` with each of `places` flipped in turn. After a `Break`, `places` has those that are left.
fn send_flips<K: Sink<Word> + ?Sized>(
    word: &Word,
    places: &mut Range<usize>,
    is_falling: bool,
    sink: &mut K,
) -> ControlFlow<()> {
    while places.start < places.end {
        let next = if is_falling { places.end - 1 } else { places.start };
        let letters = places.start.max(next / 64 * 64)..places.end.min(next / 64 * 64 + 64);
        *places = if is_falling { places.start..letters.start } else { letters.end..places.end };
        let (others, mut limbs) = (word.limb(next / 64), [0; 64]);
        let limbs = &mut limbs[..letters.len()];
        let mut moved = FIRST_LETTER >> (next % 64);
        for limb in limbs.iter_mut() {
            *limb = others ^ moved;
            moved = if is_falling { moved << 1 } else { moved >> 1 };
        }
        sink.block(&mut BitBlock::of_limbs(WideBlock::new(word, letters, [limbs, &[]])))?;
    }
    Continue(())
}

/// Visits the children of a node with one leading 1.
#[inline(never)]
pub(super) fn visit_runs<S, K: Sink<Word> + ?Sized>(
    frame: &mut Frame<S>,
    word: &mut Word,
    direction: Direction,
    sink: &mut K,
) -> ControlFlow<()> {
    word.flip(0);
    let flow = send_flips(word, &mut frame.todo, direction.reversed, sink);
    word.flip(0);
    flow
}

impl<S: Clone> Path<S> {
    /// Visits the [chain](Oracle::chain) of so many words below the last node, without entering them.
    #[inline(never)]
    pub(super) fn visit_chain<O: Oracle<State = S>, K: Sink<Word> + ?Sized>(
        &mut self,
        oracle: &O,
        words: usize,
        direction: Direction,
        sink: &mut K,
    ) -> Result<ControlFlow<()>> {
        let Some(frame) = self.frames.last_mut() else { return Ok(Continue(())) };
        let (zero, goes_down) = (frame.ones, direction.node_first());
        let mut places = zero.saturating_sub(words)..zero;
        frame.todo.start = frame.todo.end;
        self.word.flip(zero);
        let flow = send_flips(&self.word, &mut places, goes_down, sink);
        self.word.flip(zero);
        if places.is_empty() {
            return Ok(flow);
        }
        // A pause needs the frames down to the word at which it goes on.
        let deepest = if goes_down { places.end - 1 } else { places.start };
        for ones in (deepest..zero).rev() {
            let mut child = self.frames[self.frames.len() - 1].child(oracle, &mut self.word, 1)?;
            if !goes_down || ones > deepest {
                child.todo.start = child.todo.end;
                child.unvisited &= !goes_down;
            }
            self.frames.push(child);
        }
        Ok(Break(()))
    }
}
