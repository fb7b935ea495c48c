//! Sharing the tasks of a listing out among threads, whatever its words are.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::thread;

use super::reorder_queue::ReorderQueue;
use crate::words::{Result, lock};

/// How many batches may wait for their turn. This bounds the memory, however slow the consumer.
const SPARE_BATCHES: usize = 32;
/// More threads than spare batches would only wait.
pub(super) const MAX_THREADS: usize = SPARE_BATCHES;
/// A task aims at this many batches, so that those that wait stay in the cache. Cutting it takes one thread
/// at a time, so with short batches it aims at so many words, as far as the spare batches go.
const BATCHES_PER_TASK: usize = 3;
const WORDS_PER_TASK: usize = 100_000;

/// Cuts off the next task that holds at most so many words of the full tree, and gives their number.
type Cut<'a, T> = dyn FnMut(f64) -> Result<Option<(T, f64)>> + Send + 'a;
type Empty<'a, B> = dyn FnMut(&mut B) -> ControlFlow<()> + Send + 'a;
type Work<'a, T, B> = dyn Fn(&Worker<'_, T, B>) -> Result<()> + Sync + 'a;

/// Numbers the tasks, and sizes them to about `target` words.
struct Tasks {
    issued: usize,
    target: f64,
    /// The most words that a task could hold in the full tree. Languages keep a share of that
    /// tree that is unknown and drifts, so the limit follows what recent tasks held.
    limit: f64,
    recent_shares: f64,
    recent_words: f64,
}

/// One thread's link to the others.
pub(super) struct Worker<'a, T, B> {
    tasks: &'a Mutex<Tasks>,
    queue: &'a ReorderQueue<B>,
    cut: &'a dyn Fn(f64) -> Result<Option<(T, f64)>>,
    empty: &'a dyn Fn(&mut B) -> ControlFlow<()>,
    /// The number of its task, and that one's bound as a share of the limit.
    task: Cell<(usize, f64)>,
    has_ended: Cell<bool>,
}

impl<T, B> Worker<'_, T, B> {
    /// The next task.
    pub(super) fn next_task(&self) -> Result<Option<T>> {
        let tasks = &mut *lock(self.tasks);
        let (task, bound) = (self.cut)(tasks.limit)?.unzip();
        self.task.set((tasks.issued, bound.unwrap_or(0.0) / tasks.limit));
        self.has_ended.set(task.is_none());
        tasks.issued += 1;
        Ok(task)
    }

    /// Passes on a full batch, and leaves an empty one in its place.
    pub(super) fn pass_on(&self, batch: &mut B) -> ControlFlow<()> {
        self.deliver(batch, false)
    }

    /// Passes on the last batch of a task that held so many words.
    pub(super) fn finish_task(&self, batch: &mut B, words: u64) -> ControlFlow<()> {
        self.deliver(batch, true)?;
        let tasks = &mut *lock(self.tasks);
        tasks.recent_shares += self.task.get().1;
        tasks.recent_words += words as f64;
        if tasks.recent_shares >= 2.0 {
            let correction = tasks.target * tasks.recent_shares / tasks.recent_words.max(1.0);
            tasks.limit = (tasks.limit * correction.clamp(0.25, 2.0)).clamp(tasks.target, 1e300);
            (tasks.recent_shares, tasks.recent_words) = (0.0, 0.0);
        }
        ControlFlow::Continue(())
    }

    fn deliver(&self, batch: &mut B, is_last: bool) -> ControlFlow<()> {
        self.queue.deliver(self.task.get().0, batch, is_last, self.empty)
    }
}

/// Stops the other threads when one leaves early, even by a panic.
impl<T, B> Drop for Worker<'_, T, B> {
    fn drop(&mut self) {
        if !self.has_ended.get() {
            self.queue.stop();
        }
    }
}

/// Runs `work` on each thread. Their batches reach `empty` one at a time, in the order of the tasks.
pub(super) fn run_workers<T, B: Send>(
    threads: usize,
    batch_words: usize,
    cut: &mut Cut<'_, T>,
    new_batch: &dyn Fn() -> B,
    empty: &mut Empty<'_, B>,
    work: &Work<'_, T, B>,
) -> Result<()> {
    let most = (SPARE_BATCHES / 2 / threads).max(BATCHES_PER_TASK);
    let target =
        batch_words as f64 * (WORDS_PER_TASK / batch_words).clamp(BATCHES_PER_TASK, most) as f64;
    let tasks = Tasks { issued: 0, target, limit: target, recent_shares: 0.0, recent_words: 0.0 };
    let queue = ReorderQueue::new((0..SPARE_BATCHES).map(|_| new_batch()).collect());
    let (tasks, queue, cut, empty) =
        (&Mutex::new(tasks), &queue, Mutex::new(cut), Mutex::new(empty));
    let (cut, empty) = (&|limit| lock(&cut)(limit), &|batch: &mut B| lock(&empty)(batch));
    let work = || {
        work(&Worker {
            tasks,
            queue,
            cut,
            empty,
            task: Cell::default(),
            has_ended: Cell::new(false),
        })
    };
    thread::scope(|scope| {
        // A thread that the system refuses only leaves more tasks to the others.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
        let helpers: Vec<_> = (1..threads).filter_map(spawn).collect();
        let join = |helper: thread::ScopedJoinHandle<'_, _>| {
            helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        helpers.into_iter().map(join).fold(work(), Result::and)
    })
}
