//! Adding up a measure of the words that a walk passes.

use std::convert::Infallible;
use std::ops::ControlFlow::{self, Continue};

use crate::oracles::Picked;
use crate::traversal::Sink;
use crate::words::{Block, WideBlock, Word};

/// What each word adds to a total.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Words,
    CriticalPrefixes,
}

impl Measure {
    pub(super) fn of_node(self, ones: usize, zeros: usize) -> usize {
        match self {
            Self::Words => 1,
            Self::CriticalPrefixes => ones + zeros,
        }
    }
}

pub(crate) struct Tally {
    measure: Measure,
    total: u128,
}

impl Tally {
    pub(crate) fn new(measure: Measure) -> Self {
        Self { measure, total: 0 }
    }

    pub(crate) fn total(&self) -> u128 {
        self.total
    }
}

impl Sink for Tally {
    type Break = Infallible;

    #[inline]
    fn word(&mut self, word: &Word) -> ControlFlow<Infallible> {
        self.total += match self.measure {
            Measure::Words => 1,
            Measure::CriticalPrefixes => word.critical_prefix_len() as u128,
        };
        Continue(())
    }

    #[inline]
    fn block(&mut self, block: Block<'_>) -> ControlFlow<Infallible> {
        // Below a node, each head holds a 01, and the first of them ends the critical prefix.
        let critical = |head: &u16| (!head & head << 1).leading_zeros() as usize + 1;
        self.total += match self.measure {
            Measure::Words => block.heads().len(),
            Measure::CriticalPrefixes => block.heads().iter().map(critical).sum(),
        } as u128;
        Continue(())
    }

    fn wide(&mut self, block: WideBlock<'_>) -> ControlFlow<Infallible> {
        let len = block.template().len();
        let critical = |limb: &u64| len.min((!limb & limb << 1).leading_zeros() as usize + 1);
        self.total += match self.measure {
            Measure::Words => block.len(),
            Measure::CriticalPrefixes if len <= 64 => block.limbs(0).iter().map(critical).sum(),
            Measure::CriticalPrefixes => {
                return block.try_fold(&mut Word::default(), (), |(), word| self.word(word));
            }
        } as u128;
        Continue(())
    }

    #[inline]
    fn picked(&mut self, picked: Picked<'_>) -> ControlFlow<Infallible> {
        if self.measure != Measure::Words {
            return self.wide(picked.spread());
        }
        self.total += picked.len() as u128;
        Continue(())
    }
}
