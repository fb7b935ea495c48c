//! Hands the batches of numbered tasks to one consumer, in order and in bounded memory.
//!
//! The thread whose task has the turn consumes its own batches, which are still in its cache.
//! The others park theirs and go on, so that no thread sleeps while a spare batch is left. A
//! thread takes back the batches that it filled before, as another core's cache is slow to reach.

use std::collections::VecDeque;
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread::{self, ThreadId};

use crate::words::lock;

pub(super) struct ReorderQueue<B> {
    queue: Mutex<State<B>>,
    changed: Condvar,
}

struct State<B> {
    /// The task whose batches are consumed next.
    turn: usize,
    /// What each task from `turn` on has parked.
    parked: VecDeque<Parked<B>>,
    /// Each with the thread that filled it last, the most recent last.
    spare: Vec<Owned<B>>,
    sleepers: usize,
    stopped: bool,
}

type Owned<B> = (B, Option<ThreadId>);

struct Parked<B> {
    batches: Vec<Owned<B>>,
    finished: bool,
}

impl<B> State<B> {
    fn take_spare(&mut self, thread: Option<ThreadId>) -> Option<B> {
        let last_of = |owner| self.spare.iter().rposition(|(_, own)| *own == owner);
        let place =
            last_of(thread).or_else(|| last_of(None)).or(self.spare.len().checked_sub(1))?;
        Some(self.spare.remove(place).0)
    }

    fn slot(&mut self, task: usize) -> &mut Parked<B> {
        let index = task - self.turn;
        if self.parked.len() <= index {
            self.parked.resize_with(index + 1, || Parked { batches: Vec::new(), finished: false });
        }
        &mut self.parked[index]
    }
}

impl<B> ReorderQueue<B> {
    pub(super) fn new(spare: Vec<B>) -> Self {
        let spare = spare.into_iter().map(|batch| (batch, None)).collect();
        let queue = State { turn: 0, parked: VecDeque::new(), spare, sleepers: 0, stopped: false };
        Self { queue: Mutex::new(queue), changed: Condvar::new() }
    }

    /// Ends the run, and wakes every thread.
    pub(super) fn stop(&self) {
        lock(&self.queue).stopped = true;
        self.changed.notify_all();
    }

    /// Passes on `batch`, the last of its task if `finished`, and leaves an empty one in its
    /// place. `consume` must empty what it is given.
    pub(super) fn deliver(
        &self,
        task: usize,
        batch: &mut B,
        finished: bool,
        consume: impl Fn(&mut B) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut queue = lock(&self.queue);
        while queue.turn != task && !queue.stopped {
            let thread = Some(thread::current().id());
            if let Some(spare) = queue.take_spare(thread) {
                let slot = queue.slot(task);
                slot.batches.push((std::mem::replace(batch, spare), thread));
                slot.finished = finished;
                return Continue(());
            }
            queue.sleepers += 1;
            queue = self.changed.wait(queue).unwrap_or_else(PoisonError::into_inner);
            queue.sleepers -= 1;
        }
        if queue.stopped {
            return Break(());
        }
        let mut own = Some(batch);
        // A finished task's thread has moved on, so whoever passes it the turn consumes for it.
        loop {
            let turn = queue.turn;
            let mut batches = std::mem::take(&mut queue.slot(turn).batches);
            drop(queue);
            batches.iter_mut().map(|(batch, _)| batch).chain(own.take()).try_for_each(&consume)?;
            queue = lock(&self.queue);
            queue.spare.append(&mut batches);
            if finished {
                queue.parked.pop_front();
                queue.turn += 1;
            }
            if queue.sleepers > 0 {
                self.changed.notify_all();
            }
            if !finished || !queue.parked.front().is_some_and(|next| next.finished) {
                return Continue(());
            }
        }
    }
}
