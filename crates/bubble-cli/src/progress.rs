//! Signs of progress, which appear on a terminal once a run has taken a while.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const DELAY: Duration = Duration::from_millis(700);

/// Shows the time spent on `work` that cannot say how far it is.
pub(crate) fn with_clock<T>(label: &str, work: impl FnOnce() -> T) -> T {
    if !stderr().is_terminal() {
        return work();
    }
    let (start, (working, ended)) = (Instant::now(), mpsc::channel::<()>());
    let tick = move || {
        let line = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
        while ended.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
            line.set_message(format!("{label}, {} s so far", start.elapsed().as_secs()));
        }
    };
    thread::scope(|scope| {
        // The work matters more than its clock.
        let _ = thread::Builder::new().spawn_scoped(scope, tick);
        let _working = working;
        work()
    })
}

pub(crate) struct Progress<F> {
    label: String,
    /// Gives the units of work in all. It may be rough, and is asked only if the bar appears.
    total: F,
    done: u64,
    /// `None` if no bar is to appear.
    start: Option<Instant>,
    bar: Option<ProgressBar>,
}

impl<F: Fn() -> u64> Progress<F> {
    /// No bar appears if the terminal is `busy` with the command's own output.
    pub(crate) fn new(label: impl Into<String>, busy: bool, total: F) -> Self {
        let start = (!busy && stderr().is_terminal()).then(Instant::now);
        Self { label: label.into(), total, done: 0, start, bar: None }
    }

    #[inline]
    pub(crate) fn advance(&mut self, units: u64) {
        if self.start.is_some() {
            self.show(units);
        }
    }

    fn show(&mut self, units: u64) {
        self.done += units;
        if self.bar.is_none() && self.start.is_some_and(|start| start.elapsed() > DELAY) {
            let template = "{prefix} {wide_bar} {percent:>3}%, about {eta} left";
            let style =
                ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar());
            let bar = ProgressBar::new((self.total)()).with_position(self.done).with_style(style);
            let bar = bar.with_prefix(self.label.clone()).with_finish(ProgressFinish::AndClear);
            bar.reset_eta();
            self.bar = Some(bar);
        }
        if let Some(bar) = &self.bar {
            if bar.length().is_some_and(|total| total < self.done) {
                bar.set_length(self.done.saturating_add(self.done / 20));
            }
            bar.set_position(self.done);
        }
    }
}
