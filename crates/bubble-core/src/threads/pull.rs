//! Batches for a reader that asks for each in turn.

use std::ops::ControlFlow::{self, Break, Continue};

use super::crew::BatchLimits;
use super::filling::{Batch, Filled, Filler};
use crate::counting::Words;
use crate::oracles::Oracle;
use crate::traversal::{Relay, Sink};
use crate::words::Result;

/// A block of longer words could take hundreds of megabytes, so they come one by one.
const LONGEST_IN_BLOCKS: usize = 2048;

/// Breaks once the batch holds so many words, without cutting a block.
struct Until<'a, B>(Filler<'a, B>, usize);

impl<'a, B: Batch> Relay for Until<'a, B> {
    type Inner = Filler<'a, B>;
    type Break = ();

    #[inline(always)]
    fn relay(
        &mut self,
        send: impl FnOnce(&mut Self::Inner) -> ControlFlow<<Self::Inner as Sink>::Break>,
    ) -> ControlFlow<()> {
        let _ = send(&mut self.0);
        if self.0.filled.words < self.1 { Continue(()) } else { Break(()) }
    }
}

impl<O: Oracle> Words<O> {
    /// Adds the next words to `batch`, at least so many until they run out, and counts them.
    #[doc(hidden)]
    pub fn fill<B: Batch>(&mut self, batch: B, words: usize) -> Result<(B, usize)> {
        let length = self.word_length();
        let ((oracle, cursor), mut filled) = (self.parts()?, Filled { batch, words: 0 });
        cursor.blocks.restrict(filled.breadth());
        let limits =
            BatchLimits { threads: 1, words: usize::MAX / 2, is_loose: false, allowed: u64::MAX };
        let mut never = |_: &mut Filled<B>| Continue(());
        let mut sink =
            Until(Filler::new(filled, limits, cursor.instruction_set, &mut never), words);
        if length <= LONGEST_IN_BLOCKS {
            cursor.run_until_pause(oracle, &mut sink)?;
        } else {
            while let Some(word) = self.try_next()?
                && sink.word(&word).is_continue()
            {}
        }
        Ok((sink.0.filled.batch, sink.0.filled.words))
    }
}
