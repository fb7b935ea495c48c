//! Turning words into batches on many threads, and consuming the batches in order.

use std::cell::Cell;
use std::num::NonZeroUsize;
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Mutex;
use std::thread;

use super::filling::{Batch, Filled, Filler};
use super::turns::{Turns, lock};
use crate::blocks::BlockSource;
use crate::listings::{Cursor, Flow, show};
use crate::oracles::{Listing, Oracle};
use crate::traversal::Path;
use crate::words::{Order, Result};

/// How many batches may wait for their turn. This bounds the memory, however slow the consumer.
const SPARE_BATCHES: usize = 32;
/// More threads than spare batches would only wait.
const MAX_THREADS: usize = SPARE_BATCHES;
/// A task aims at this many batches.
const BATCHES_PER_TASK: f64 = 3.0;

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

    fn thread_count(self) -> usize {
        let threads = self.threads.or_else(|| thread::available_parallelism().ok());
        threads.filter(|_| self.limit.is_none()).map_or(1, |threads| threads.get().min(MAX_THREADS))
    }
}

/// Cuts the listing into numbered tasks of about `target` words.
struct Tasks<S> {
    cursor: Cursor<S>,
    issued: usize,
    target: f64,
    /// The most words that a task could hold in the full tree. Languages keep a share of that
    /// tree that is unknown and drifts, so the limit follows what recent tasks held.
    limit: f64,
    recent_shares: f64,
    recent_words: f64,
}

struct Task<S> {
    number: usize,
    path: Path<S>,
    /// Its bound, as a share of the limit.
    share: f64,
}

impl<S: Clone> Tasks<S> {
    fn next<O: Oracle<State = S>>(&mut self, oracle: &O) -> Result<Option<Task<S>>> {
        let direction = self.cursor.plan.direction;
        while self.cursor.refill(oracle)? {
            if let Some((path, bound)) =
                self.cursor.path.cut_within(oracle, direction, self.limit)?
            {
                self.issued += 1;
                return Ok(Some(Task { number: self.issued - 1, path, share: bound / self.limit }));
            }
        }
        Ok(None)
    }

    fn learn(&mut self, share: f64, words: usize) {
        self.recent_shares += share;
        self.recent_words += words as f64;
        if self.recent_shares >= 2.0 {
            let correction = self.target * self.recent_shares / self.recent_words.max(1.0);
            self.limit = (self.limit * correction.clamp(0.25, 2.0)).clamp(self.target, 1e300);
            (self.recent_shares, self.recent_words) = (0.0, 0.0);
        }
    }
}

/// Stops the other threads when one leaves early, even by a panic.
struct StopOnDrop<'a, B>(&'a Turns<B>);

impl<B> Drop for StopOnDrop<'_, B> {
    fn drop(&mut self) {
        self.0.stop();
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
        let new_batch = || Filled { batch: new_batch(), words: 0 };
        let flow = match batching.thread_count() {
            threads @ 2.. if self.settings.order != Order::Lex => {
                self.batch_together(threads, batching, new_batch, consume)?
            }
            _ => self.batch_alone(batching, new_batch(), &mut consume)?,
        };
        Ok(R::from_control(flow))
    }

    fn batch_alone<B: Batch, R: Flow>(
        &self,
        batching: Batching,
        mut filled: Filled<B>,
        consume: &mut impl FnMut(&B) -> R,
    ) -> Result<ControlFlow<R>> {
        let cursor = self.cursor().taking(filled.breadth());
        let empty = |full: &mut Filled<B>| full.empty_into(consume);
        let mut filler = Filler::new(
            filled,
            (batching.words, batching.is_loose),
            self.settings.instruction_set,
            empty,
        );
        filler.allowed = batching.limit.unwrap_or(u64::MAX);
        if filler.allowed > 0
            && let Break(Some(stop)) = cursor.run(&self.oracle, &mut filler)?
        {
            return Ok(Break(stop));
        }
        let mut filled = filler.filled;
        Ok(filled.empty_into(consume))
    }

    fn batch_together<B: Batch, R: Flow + Send>(
        &self,
        threads: usize,
        batching: Batching,
        new_batch: impl Fn() -> Filled<B> + Sync,
        consume: impl FnMut(&B) -> R + Send,
    ) -> Result<ControlFlow<R>> {
        let Self { oracle, settings } = self;
        let target = batching.words as f64 * BATCHES_PER_TASK;
        let tasks = Mutex::new(Tasks {
            cursor: self.cursor(),
            issued: 0,
            target,
            limit: target,
            recent_shares: 0.0,
            recent_words: 0.0,
        });
        let turns = Turns::new((0..SPARE_BATCHES).map(|_| new_batch()).collect());
        let consumer = Mutex::new((consume, Continue(())));
        let consume = |filled: &mut Filled<B>| {
            let (consume, flow) = &mut *lock(&consumer);
            *flow = filled.empty_into(consume);
            if flow.is_break() { Break(()) } else { Continue(()) }
        };
        let work = || -> Result<()> {
            let stop = StopOnDrop(&turns);
            let (task, mut blocks) = (Cell::new(0), BlockSource::new(settings));
            let empty = |full: &mut Filled<B>| turns.deliver(task.get(), full, false, consume);
            let mut filler = Filler::new(
                new_batch(),
                (batching.words, batching.is_loose),
                settings.instruction_set,
                empty,
            );
            blocks.restrict(filler.filled.breadth());
            let mut next = lock(&tasks).next(oracle)?;
            while let Some(Task { number, mut path, share }) = next {
                task.set(number);
                filler.allowed = u64::MAX;
                if show(oracle, &mut path, &mut blocks, settings.dual, &mut filler)?.is_break()
                    || turns.deliver(number, &mut filler.filled, true, consume).is_break()
                {
                    return Ok(());
                }
                let words = (u64::MAX - filler.allowed) as usize;
                let mut tasks = lock(&tasks);
                tasks.learn(share, words);
                next = tasks.next(oracle)?;
            }
            std::mem::forget(stop);
            Ok(())
        };
        thread::scope(|scope| {
            // A thread that the system refuses only leaves more tasks to the others.
            let spawn = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
            let helpers: Vec<_> = (1..threads).filter_map(spawn).collect();
            let join = |helper: thread::ScopedJoinHandle<'_, _>| {
                helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            };
            helpers.into_iter().map(join).fold(work(), Result::and)
        })?;
        let flow = std::mem::replace(&mut lock(&consumer).1, Continue(()));
        Ok(flow)
    }
}
