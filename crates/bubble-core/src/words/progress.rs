//! How far a long job is, for another thread to show.

use std::cell::OnceCell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::words::{Error, Result};

thread_local! {
    static GOVERNOR: OnceCell<Progress> = const { OnceCell::new() };
}

/// A job's progress, and a way to stop it. Clones share it, so one can go to the job while another
/// thread watches.
///
/// ```
/// use bubble_core::{Error, Progress};
///
/// let progress = Progress::new();
/// progress.begin("counting", Some(10));
/// progress.advance(4)?;
/// assert_eq!((progress.stage().done, progress.stage().total), (4, Some(10)));
/// progress.cancel();
/// assert_eq!(progress.advance(1), Err(Error::Cancelled));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    /// Its `done` stands apart, so that a step takes no lock.
    stage: Mutex<Stage>,
    done: AtomicU64,
    wants_total: AtomicBool,
    is_cancelled: AtomicBool,
}

/// One part of a job, as [`Progress::stage`] found it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stage {
    /// How many stages have begun, this one among them.
    pub number: u64,
    /// What is being done, such as `listing`.
    pub label: String,
    /// The units of work done.
    pub done: u64,
    /// The units of work in all, where that is known. It may be rough.
    pub total: Option<u64>,
}

impl Progress {
    /// Progress with no stage begun.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes [`abandon_point`](Self::abandon_point) watch this progress on the calling thread, for a front end
    /// that has threads of its own and catches their unwinding. Only the first call on a thread counts.
    pub fn govern_thread(&self) {
        GOVERNOR.with(|governor| _ = governor.set(self.clone()));
    }

    /// Ends a long computation that takes no progress, such as a formula or a normal form, by unwinding. It
    /// does so only on a thread whose [governor](Self::govern_thread) is cancelled.
    pub fn abandon_point() {
        if GOVERNOR
            .with(|governor| governor.get().is_some_and(|own| own.0.is_cancelled.load(Relaxed)))
        {
            std::panic::resume_unwind(Box::new(Error::Cancelled));
        }
    }

    fn locked(&self) -> MutexGuard<'_, Stage> {
        self.0.stage.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Begins a stage of `total` units of work.
    pub fn begin(&self, label: impl Into<String>, total: Option<u64>) {
        let mut stage = self.locked();
        *stage = Stage { number: stage.number + 1, label: label.into(), done: 0, total };
        self.0.done.store(0, Relaxed);
    }

    /// Records work done.
    ///
    /// # Errors
    /// [`Error::Cancelled`] after [`cancel`](Self::cancel).
    #[inline]
    pub fn advance(&self, units: u64) -> Result<()> {
        self.0.done.fetch_add(units, Relaxed);
        if self.0.is_cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Gives the stage a total that takes time to find, if a watcher has missed one.
    #[inline]
    pub fn offer_total(&self, total: impl FnOnce() -> Option<u64>) {
        if self.0.wants_total.load(Relaxed) && self.locked().total.is_none() {
            let total = total();
            self.locked().total = total;
            self.0.wants_total.store(false, Relaxed);
        }
    }

    /// The stage in hand.
    pub fn stage(&self) -> Stage {
        let stage = self.locked();
        self.0.wants_total.store(stage.total.is_none(), Relaxed);
        Stage { done: self.0.done.load(Relaxed), ..stage.clone() }
    }

    /// The units of work done in the stage in hand. Unlike [`stage`](Self::stage), it asks the job for no total.
    pub fn done(&self) -> u64 {
        self.0.done.load(Relaxed)
    }

    /// Makes the job end soon, with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }
}

/// A [`Progress`], if anyone asked for one.
#[derive(Clone, Debug, Default)]
pub struct Watch(Option<Progress>);

impl From<&Progress> for Watch {
    fn from(progress: &Progress) -> Self {
        Self(Some(progress.clone()))
    }
}

impl Watch {
    /// It writes nothing, so threads may ask often.
    ///
    /// # Errors
    /// [`Error::Cancelled`] once the job is cancelled.
    #[inline]
    pub fn check(&self) -> Result<()> {
        let is_cancelled = |progress: &Progress| progress.0.is_cancelled.load(Relaxed);
        if self.0.as_ref().is_some_and(is_cancelled) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Records work done, with a way to find about how much is left.
    pub(crate) fn advance_with(
        &self,
        units: u64,
        left: impl FnOnce() -> Option<u64>,
    ) -> Result<()> {
        let Some(progress) = &self.0 else { return Ok(()) };
        progress.advance(units)?;
        progress.offer_total(|| Some(left()?.saturating_add(progress.0.done.load(Relaxed))));
        Ok(())
    }
}
