//! Turning words into batches on many threads, and consuming the batches in order.

use std::num::NonZeroUsize;
use std::ops::ControlFlow::{self, Break, Continue};
use std::thread;

use super::crew::{BatchLimits, Hand, MAX_THREADS, together};
use super::filling::{Batch, Filled, Filler};
use crate::blocks::BlockSource;
use crate::listings::{Flow, show};
use crate::oracles::{Listing, Oracle};
use crate::traversal::Path;
use crate::words::{Order, Result};

/// The options of [`Listing::visit_batches`]. By default: all cores, up to 32,768 words, no limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Batching {
    threads: Option<NonZeroUsize>,
    words: usize,
    /// Whether a batch may end early, so as not to cut a block.
    is_loose: bool,
    limit: Option<u64>,
}

impl Default for Batching {
    fn default() -> Self {
        Self { threads: None, words: 1 << 15, is_loose: true, limit: None }
    }
}

impl Batching {
    /// Uses this many threads, at most 32; 0 means all cores.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: NonZeroUsize::new(threads), ..self }
    }

    /// Puts at most this many words in a batch, and at least one.
    #[must_use]
    pub fn batch_size(self, words: usize) -> Self {
        Self { words: words.max(1), is_loose: false, ..self }
    }

    /// Stops after this many words. The run then uses one thread.
    #[must_use]
    pub fn limit(self, words: u64) -> Self {
        Self { limit: Some(words), ..self }
    }

    /// What these options come to on this machine.
    #[doc(hidden)]
    pub fn limits(self) -> BatchLimits {
        let threads = self.threads.or_else(|| thread::available_parallelism().ok());
        let threads = threads
            .filter(|_| self.limit.is_none())
            .map_or(1, |threads| threads.get().min(MAX_THREADS));
        BatchLimits {
            threads,
            words: self.words,
            is_loose: self.is_loose,
            allowed: self.limit.unwrap_or(u64::MAX),
        }
    }
}

impl<O: Oracle<State: Send> + Sync> Listing<O> {
    /// Fills batches with the words on several threads, and shows them to `consume` one at a
    /// time, in the listing's order. At most 64 batches exist, however slow `consume` is.
    ///
    /// ```
    /// use bubble_core::{Batching, Oracle, Word, from_membership};
    ///
    /// let listing = from_membership(|_| true).words(12)?;
    /// let mut words = Vec::new();
    /// let batching = Batching::default().threads(4).batch_size(100);
    /// listing.visit_batches(batching, Vec::new, |batch: &Vec<Word>| words.extend_from_slice(batch))?;
    /// assert!(words.into_iter().eq(listing));
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Words::try_next`](crate::Words::try_next).
    pub fn visit_batches<B: Batch, R: Flow + Send>(
        &self,
        batching: Batching,
        new_batch: impl Fn() -> B + Sync,
        mut consume: impl FnMut(&B) -> R + Send,
    ) -> Result<R> {
        let (limits, new_batch) = (batching.limits(), || Filled { batch: new_batch(), words: 0 });
        let mut flow = Continue(());
        let mut empty = |full: &mut Filled<B>| {
            flow = full.empty_into(&mut consume);
            if flow.is_break() { Break(()) } else { Continue(()) }
        };
        match limits.threads {
            2.. if self.settings.order != Order::Lex => {
                self.batch_together(limits, &new_batch, &mut empty)?;
            }
            _ => self.batch_alone(limits, new_batch(), &mut empty)?,
        }
        Ok(R::from_control(flow))
    }

    fn batch_alone<B: Batch>(
        &self,
        limits: BatchLimits,
        mut filled: Filled<B>,
        empty: &mut dyn FnMut(&mut Filled<B>) -> ControlFlow<()>,
    ) -> Result<()> {
        let cursor = self.cursor().taking(filled.breadth());
        let mut filler = Filler::new(filled, limits, self.settings.instruction_set, empty);
        if filler.allowed > 0 && cursor.run(&self.oracle, &mut filler)? != Break(Some(())) {
            let _ = (filler.empty)(&mut filler.filled);
        }
        Ok(())
    }

    fn batch_together<B: Batch>(
        &self,
        limits: BatchLimits,
        new_batch: &(dyn Fn() -> Filled<B> + Sync),
        empty: &mut (dyn FnMut(&mut Filled<B>) -> ControlFlow<()> + Send),
    ) -> Result<()> {
        let (Self { oracle, settings }, mut cursor) = (self, self.cursor());
        let mut cut = |limit| {
            while cursor.refill(oracle)? {
                if let Some(task) = cursor.path.cut_within(oracle, settings.direction(), limit)? {
                    return Ok(Some(task));
                }
            }
            Ok(None)
        };
        let blocks = BlockSource::new(settings);
        let work = |hand: &Hand<'_, Path<O::State>, Filled<B>>| {
            let (mut blocks, mut pass) = (blocks.clone(), |full: &mut _| hand.pass(full));
            let mut filler = Filler::new(new_batch(), limits, settings.instruction_set, &mut pass);
            blocks.restrict(filler.filled.breadth());
            while let Some(mut path) = hand.take()? {
                filler.allowed = u64::MAX;
                if show(oracle, &mut path, &mut blocks, settings.dual, &mut filler)?.is_break()
                    || hand.finish(&mut filler.filled, u64::MAX - filler.allowed).is_break()
                {
                    break;
                }
            }
            Ok(())
        };
        together(limits, &mut cut, new_batch, empty, &work)
    }
}
