//! The one way into the libraries: errors become exceptions, and a long call frees the interpreter's
//! lock and hears Ctrl-C.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;
use std::{io, process};

use bubble_core::Progress;
use pyo3::exceptions::{PyIndexError, PyOSError, PyOverflowError, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
/// Work on a word of up to this many letters is over in a moment, and starts no threads.
const SHORT_WORD: usize = 4000;

/// Threads that run one job at a time.
struct Pool {
    threads: ThreadPool,
    process: u32,
    /// Cancelling it ends even work that takes no progress, and the pool's use.
    governor: Progress,
}

impl Pool {
    fn new() -> Result<Self> {
        let governor = Progress::new();
        let own = governor.clone();
        let threads = ThreadPoolBuilder::new().start_handler(move |_| own.govern_thread()).build();
        let threads = threads.map_err(|error| PyOSError::new_err(error.to_string()))?;
        Ok(Self { threads, process: process::id(), governor })
    }
}

/// Idle pools. A child of `fork` has none of their threads, which rules out
/// rayon's global pool. The interpreter's lock is held with this one, so no `fork` finds it taken.
static POOLS: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

/// An error of any library, as its exception.
pub(crate) struct Failure(PyErr);

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self(error.into())
    }
}

impl From<bubble_core::Error> for Failure {
    fn from(error: bubble_core::Error) -> Self {
        Self(match error {
            bubble_core::Error::RankOutOfRange => PyIndexError::new_err(error.to_string()),
            bubble_core::Error::Overflow => PyOverflowError::new_err(error.to_string()),
            _ => PyValueError::new_err(error.to_string()),
        })
    }
}

impl From<bubble_files::Error> for Failure {
    fn from(error: bubble_files::Error) -> Self {
        let message = error.respell(as_keyword);
        match error.io_kind() {
            None
            | Some(
                io::ErrorKind::InvalidData
                | io::ErrorKind::InvalidInput
                | io::ErrorKind::UnexpectedEof,
            ) => Self(PyValueError::new_err(message)),
            Some(kind) => io::Error::new(kind, message).into(),
        }
    }
}

impl From<bubble_words::Error> for Failure {
    fn from(error: bubble_words::Error) -> Self {
        let worded = || Self(PyValueError::new_err(error.worded(as_keyword)));
        error.engine().cloned().map_or_else(worded, Self::from)
    }
}

/// A setting and any value, such as `content 1,1`, as a keyword argument.
pub(crate) fn as_keyword(setting: &str) -> String {
    match setting.split_once(' ') {
        Some(("content", counts)) => format!("content=[{counts}]"),
        Some((name @ ("weight" | "length"), number)) => format!("{name}={number}"),
        Some(("symbols", names)) => format!("letters={:?}", Vec::from_iter(names.split(','))),
        Some(("positions-from", first)) => format!("positions_from={first}"),
        Some((name, value)) => format!("{name}={value:?}"),
        None => format!("{}=", setting.replace('-', "_")),
    }
}

/// Carries an exception of the user's function out through the libraries, whose callbacks cannot fail.
pub(crate) fn raise<T>(result: PyResult<T>) -> T {
    result.unwrap_or_else(|error| resume_unwind(Box::new(error)))
}

fn caught<T>(outcome: std::result::Result<Result<T>, Box<dyn Any + Send>>) -> Result<T> {
    outcome.unwrap_or_else(|payload| match payload.downcast::<PyErr>() {
        Ok(error) => Err(Failure(*error)),
        Err(panic) => resume_unwind(panic),
    })
}

/// Runs `work` on this thread. It is short, or calls Python often, which then hears signals and lets
/// other threads run.
pub(crate) fn here<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    // Work that rayon would share out stays on this thread, as a pool of its own. Else it would reach the
    // global pool, and wait for ever in a child of `fork`.
    if rayon::current_thread_index().is_none() {
        let pool = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
        std::mem::forget(pool.map_err(|error| PyOSError::new_err(error.to_string()))?);
    }
    caught(catch_unwind(AssertUnwindSafe(work)))
}

/// Runs `work` on other threads, while this one listens for signals. After one, the work is cancelled,
/// and ends in a moment.
pub(crate) fn long<T: Send + 'static>(
    py: Python<'_>,
    progress: Progress,
    work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
) -> Result<T> {
    let pools = || POOLS.lock().unwrap_or_else(PoisonError::into_inner);
    let idle = pools().pop_if(|pool| pool.process == process::id());
    let pool = idle.map_or_else(Pool::new, Ok)?;
    let ((done, mut outcome), own) = (mpsc::channel(), progress.clone());
    pool.threads.spawn(move || drop(done.send(catch_unwind(AssertUnwindSafe(|| work(&own))))));
    loop {
        let waiting = &mut outcome;
        match py.detach(move || waiting.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(outcome) => {
                pools().push(pool);
                return caught(outcome);
            }
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| {
                    progress.cancel();
                    pool.governor.cancel();
                })?;
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyOSError::new_err("a thread has ended").into());
            }
        }
    }
}

/// [`here`] if `is_here`, else [`long`].
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    is_here: bool,
    work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
) -> Result<T> {
    if is_here { here(|| work(&Progress::new())) } else { long(py, Progress::new(), work) }
}

pub(crate) fn is_short(word: &[u8]) -> bool {
    word.len() <= SHORT_WORD
}
