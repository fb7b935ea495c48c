//! The sinks of a walk that only passes words.

use std::ops::ControlFlow::{self, Break, Continue};

use crate::listings::{Held, Widener};
use crate::oracles::Picked;
use crate::traversal::{Relay, Sink};
use crate::words::{Block, InstructionSet, WideBlock, Word};

/// A long walk stops to report its progress after this many words or blocks.
const STRIDE: u32 = 1 << 16;

/// Breaks with `None` at the end of a stride.
pub(super) struct Striding<'a, K> {
    sink: &'a mut K,
    left: u32,
}

impl<'a, K> Striding<'a, K> {
    pub(super) fn new(sink: &'a mut K) -> Self {
        Self { sink, left: STRIDE }
    }
}

impl<K: Sink> Relay for Striding<'_, K> {
    type Inner = K;
    type Break = Option<K::Break>;

    #[inline(always)]
    fn relay(
        &mut self,
        send: impl FnOnce(&mut K) -> ControlFlow<K::Break>,
    ) -> ControlFlow<Self::Break> {
        send(self.sink).map_break(Some)?;
        self.left -= 1;
        if self.left == 0 { Break(None) } else { Continue(()) }
    }
}

/// Passes up to `left` words, and holds the block that would overshoot.
pub(super) struct Passing<'a> {
    pub(super) left: u128,
    held: &'a mut Held,
    instruction_set: InstructionSet,
}

impl<'a> Passing<'a> {
    pub(super) fn new(left: u128, held: &'a mut Held, instruction_set: InstructionSet) -> Self {
        Self { left, held, instruction_set }
    }

    #[inline]
    fn pass(&mut self, words: usize, hold: impl FnOnce(&mut Held)) -> ControlFlow<()> {
        let Some(left) = self.left.checked_sub(words as u128) else {
            hold(self.held);
            return Break(());
        };
        self.left = left;
        Continue(())
    }
}

impl Sink for Passing<'_> {
    type Break = ();

    #[inline]
    fn word(&mut self, word: &Word) -> ControlFlow<()> {
        self.pass(1, |held| WideBlock::of_word(word, |block| held.hold(block)))
    }

    #[inline]
    fn block(&mut self, block: Block<'_>) -> ControlFlow<()> {
        let instruction_set = self.instruction_set;
        self.pass(block.heads().len(), |held| held.hold(Widener::new(instruction_set).widen(block)))
    }

    fn wide(&mut self, block: WideBlock<'_>) -> ControlFlow<()> {
        self.pass(block.len(), |held| held.hold(block))
    }

    fn picked(&mut self, picked: Picked<'_>) -> ControlFlow<()> {
        self.pass(picked.len(), |held| held.hold(picked.spread()))
    }
}
