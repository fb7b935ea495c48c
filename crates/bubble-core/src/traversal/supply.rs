//! What supplies a walk with its blocks.

use crate::forms::BitBlock;
use crate::oracles::{Frame, Oracle};
use crate::words::{Direction, Result, Word};

/// What sets a walk's direction, and spares it the first few children of a node.
pub(crate) trait BlockSupply {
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
    ) -> Option<BitBlock<'a>>;
}

/// Cool-lex order, word by word.
pub(crate) struct NoBlocks;

impl BlockSupply for NoBlocks {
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
    fn take<O: Oracle>(
        &mut self,
        _: &O,
        _: &mut Frame<O::State>,
        _: &Word,
    ) -> Option<BitBlock<'_>> {
        None
    }
}
