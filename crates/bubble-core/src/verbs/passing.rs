//! The sinks of a walk that only passes words.

use std::ops::ControlFlow::{self, Break, Continue};

use super::seam::Measure;
use crate::forms::{Buffer, Form, Sink, Words};

/// A long walk pauses to report its progress after this many words or blocks.
const STRIDE: u32 = 1 << 16;

/// Adds up a measure of the words. It breaks at the end of a stride, or when it has landed.
pub(super) struct Passing<'a, F> {
    measure: Measure,
    pub(super) sum: u128,
    stride_left: u32,
    /// How many words are to be passed, and what takes the rest of the block that has the next.
    landing: Option<(u128, &'a mut dyn Buffer<F>)>,
    pub(super) has_landed: bool,
}

impl<'a, F: Form> Passing<'a, F> {
    pub(super) fn all(measure: Measure) -> Self {
        Self { measure, sum: 0, stride_left: STRIDE, landing: None, has_landed: false }
    }

    pub(super) fn until(words: u128, landing: &'a mut dyn Buffer<F>) -> Self {
        Self { landing: Some((words, landing)), ..Self::all(Measure::Words) }
    }

    #[inline]
    fn add(
        &mut self,
        amount: usize,
        land: impl FnOnce(&mut dyn Buffer<F>, usize),
    ) -> ControlFlow<()> {
        if let Some((words, landing)) = &mut self.landing
            && *words - self.sum < amount as u128
        {
            land(*landing, (*words - self.sum) as usize);
            (self.sum, self.has_landed) = (*words, true);
            return Break(());
        }
        self.sum += amount as u128;
        self.stride_left -= 1;
        if self.stride_left == 0 { Break(()) } else { Continue(()) }
    }
}

impl<F: Form> Sink<F> for Passing<'_, F> {
    fn word(&mut self, word: &F) -> ControlFlow<()> {
        let amount = match self.measure {
            Measure::Words => 1,
            Measure::CriticalPrefixes => word.critical_prefix_len(),
        };
        self.add(amount, |landing, _| landing.push_word(word))
    }

    fn block(&mut self, block: &mut F::Block<'_>) -> ControlFlow<()> {
        let amount = match self.measure {
            Measure::Words => block.len(),
            Measure::CriticalPrefixes => block.sum_critical_prefixes(),
        };
        self.add(amount, |landing, start| landing.push_block(block, start..amount))
    }
}
