//! A hint for a job that has gone on for some seconds with nothing to show, which no estimate foresaw.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use bubble_core::Progress;

use crate::failure::hint;
use crate::progress::IS_WRITING;

const PATIENCE: Duration = Duration::from_secs(4);

/// Set by each write of a result.
pub(crate) static HAS_WRITTEN: AtomicBool = AtomicBool::new(false);

/// Gives `advice` once, if `work` neither writes nor advances `progress` for some seconds.
pub(crate) fn watched<T>(progress: &Progress, advice: Option<&str>, work: impl FnOnce() -> T) -> T {
    let Some(advice) = advice else { return work() };
    let (working, ended) = mpsc::channel::<()>();
    let watch = move || {
        let mut done = 0;
        while ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
            let has_advanced = std::mem::replace(&mut done, progress.done()) != done && done > 0;
            if !(has_advanced | HAS_WRITTEN.swap(false, Relaxed) || IS_WRITING.load(Relaxed)) {
                return hint(format_args!(
                    "nothing has come of this job for some seconds, and it goes on; {advice}"
                ));
            }
        }
    };
    thread::scope(|scope| {
        // Without the thread, only the hint is lost.
        let _ = thread::Builder::new().spawn_scoped(scope, watch);
        let _working = working;
        work()
    })
}
