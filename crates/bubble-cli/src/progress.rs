//! One line of progress, which appears on a terminal once a run has been silent for a while.

use std::io::{IsTerminal, stderr, stdin};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use bubble_core::{Progress, Stage};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const DELAY: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(100);

/// A process has one standard error, and so one line.
static LINE: Mutex<Line> = Mutex::new(Line { last_text: None, bar: None });
/// Set during a write to a pipe, whose reader may be a pager that has the screen.
pub(crate) static IS_WRITING: AtomicBool = AtomicBool::new(false);

struct Line {
    last_text: Option<Instant>,
    /// With the stage that it shows.
    bar: Option<(ProgressBar, Stage)>,
}

fn line() -> MutexGuard<'static, Line> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Takes the line away while `write` puts text on the terminal.
pub(crate) fn making_room<T>(write: impl FnOnce() -> T) -> T {
    let mut line = line();
    line.bar = None;
    let written = write();
    line.last_text = Some(Instant::now());
    written
}

/// Shows `progress` during `work`, unless that waits for someone to type.
pub(crate) fn shown<T>(
    progress: &Progress,
    reads_standard_input: bool,
    work: impl FnOnce() -> T,
) -> T {
    if !stderr().is_terminal() || reads_standard_input && stdin().is_terminal() {
        return work();
    }
    let (start, (working, ended)) = (Instant::now(), mpsc::channel::<()>());
    let tick = move || {
        while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            let mut line = line();
            if line.last_text.map_or(start, |text| text.max(start)).elapsed() > DELAY {
                line.show(progress.stage(), start);
            }
        }
        line().bar = None;
    };
    thread::scope(|scope| {
        // The work matters more than its clock.
        let _ = thread::Builder::new().spawn_scoped(scope, tick);
        let _working = working;
        work()
    })
}

impl Line {
    fn show(&mut self, stage: Stage, start: Instant) {
        let has_moved = self.bar.as_ref().is_some_and(|(_, shown)| *shown != stage);
        if IS_WRITING.load(Relaxed) && !has_moved {
            return;
        }
        self.bar.take_if(|(_, shown)| (shown.number, shown.total) != (stage.number, stage.total));
        let (bar, shown) = self.bar.get_or_insert_with(|| (new_bar(&stage), stage.clone()));
        // A rough total must not leave the bar at 100% while the work goes on.
        if stage.total.is_some() && bar.length() <= Some(stage.done.saturating_add(stage.done / 99))
        {
            bar.set_length(stage.done.saturating_add(stage.done / 20 + 1));
        }
        bar.set_position(stage.done);
        bar.set_message(format!("{} s so far", start.elapsed().as_secs()));
        *shown = stage;
    }
}

fn new_bar(stage: &Stage) -> ProgressBar {
    let (bar, template) = match stage.total {
        Some(total) => {
            (ProgressBar::new(total), "{prefix} {wide_bar} {percent:>3}%, about {eta} left")
        }
        None => (ProgressBar::no_length(), "{prefix}, {msg}"),
    };
    let style = ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar());
    let label = if stage.label.is_empty() { "working" } else { &stage.label };
    let bar = bar.with_style(style).with_prefix(label.to_owned()).with_position(stage.done);
    bar.reset_eta();
    bar.with_finish(ProgressFinish::AndClear)
}
