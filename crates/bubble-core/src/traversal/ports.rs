//! What a walk is plugged into: the receiver of its words, and the source of its blocks.

use std::ops::ControlFlow;

use crate::oracles::{Frame, Oracle, Picked};
use crate::words::{Block, Direction, Result, WideBlock, Word};

/// What receives the words. After a `Break` the walk can go on with the next word or block.
pub(crate) trait Sink {
    type Break;

    fn word(&mut self, word: &Word) -> ControlFlow<Self::Break>;

    fn block(&mut self, block: Block<'_>) -> ControlFlow<Self::Break>;

    fn wide(&mut self, block: WideBlock<'_>) -> ControlFlow<Self::Break> {
        block.try_fold(&mut Word::default(), (), |(), word| self.word(word))
    }

    #[inline]
    fn picked(&mut self, picked: Picked<'_>) -> ControlFlow<Self::Break> {
        self.wide(picked.spread())
    }
}

/// A sink that passes all on to another, and has a say in what comes back.
pub(crate) trait Relay {
    type Inner: Sink + ?Sized;
    type Break;

    fn relay(
        &mut self,
        send: impl FnOnce(&mut Self::Inner) -> ControlFlow<<Self::Inner as Sink>::Break>,
    ) -> ControlFlow<Self::Break>;
}

impl<R: Relay> Sink for R {
    type Break = R::Break;

    #[inline(always)]
    fn word(&mut self, word: &Word) -> ControlFlow<R::Break> {
        self.relay(|sink| sink.word(word))
    }

    #[inline(always)]
    fn block(&mut self, block: Block<'_>) -> ControlFlow<R::Break> {
        self.relay(|sink| sink.block(block))
    }

    #[inline(always)]
    fn wide(&mut self, block: WideBlock<'_>) -> ControlFlow<R::Break> {
        self.relay(|sink| sink.wide(block))
    }

    #[inline(always)]
    fn picked(&mut self, picked: Picked<'_>) -> ControlFlow<R::Break> {
        self.relay(|sink| sink.picked(picked))
    }
}

pub(crate) enum Found<'a> {
    Narrow(&'a [u16]),
    Wide(Picked<'a>),
}

/// What sets a walk's direction, and spares it the first few children of a node.
pub(crate) trait Shortcut {
    fn direction(&self) -> Direction;

    /// Fails once the job is cancelled.
    fn check(&self) -> Result<()>;

    /// Whether the sink gains from a run of leaves as a block.
    fn takes_runs(&self) -> bool;

    /// If the frame's next children make a block, takes them.
    fn take<'a, O: Oracle>(
        &'a mut self,
        oracle: &O,
        frame: &mut Frame<O::State>,
        word: &'a Word,
    ) -> Option<Found<'a>>;
}

/// Cool-lex order, word by word.
pub(crate) struct NoShortcut;

impl Shortcut for NoShortcut {
    #[inline(always)]
    fn direction(&self) -> Direction {
        Direction::default()
    }

    #[inline(always)]
    fn check(&self) -> Result<()> {
        Ok(())
    }

    #[inline(always)]
    fn takes_runs(&self) -> bool {
        false
    }

    #[inline(always)]
    fn take<O: Oracle>(&mut self, _: &O, _: &mut Frame<O::State>, _: &Word) -> Option<Found<'_>> {
        None
    }
}
