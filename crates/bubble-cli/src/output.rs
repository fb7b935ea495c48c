//! The command's output, which shares the terminal with the line of progress, and its yes or no.

use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;

use crate::failure::{Failure, Result, fail};
use crate::progress::{IS_WRITING, making_room};
use crate::silence::HAS_WRITTEN;

/// An input that may never end is searched this far for a no, once nobody reads the answers.
const UNREAD_ANSWERS: u64 = 1 << 20;

pub(crate) struct Output {
    target: bubble_files::Output,
    /// Whether all answers were yes; `None` before the first.
    all_yes: Option<bool>,
    is_closed: bool,
    unread_answers: u64,
}

impl Output {
    pub(crate) fn create(path: Option<&Path>, input_ends: bool) -> io::Result<Self> {
        let target = bubble_files::Output::create(path)?;
        let unread_answers = if input_ends { u64::MAX } else { UNREAD_ANSWERS };
        Ok(Self { target, all_yes: None, is_closed: false, unread_answers })
    }

    /// Records an answer before it is written. From then on a closed pipe ends the command only
    /// when its status is settled.
    pub(crate) fn judge(&mut self, is_yes: bool) -> Result<()> {
        self.all_yes = Some(is_yes && self.is_yes());
        self.unread_answers -= u64::from(self.is_closed);
        let is_settled = !self.is_yes() || self.unread_answers == 0;
        if self.is_closed && is_settled { Err(Failure::ClosedPipe) } else { Ok(()) }
    }

    /// Whether it goes to a disk, and not to a pipe or a device.
    pub(crate) fn is_file(&self) -> bool {
        self.target.is_file()
    }

    pub(crate) fn is_yes(&self) -> bool {
        self.all_yes != Some(false)
    }

    /// Refuses to send bytes that are no text to a terminal.
    pub(crate) fn expect_binary(&self, what: &str) -> Result<()> {
        if self.target.is_terminal() {
            fail!("{what} is binary and would garble the terminal; add -o FILE, or use a pipe");
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        self.target.finish()
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        HAS_WRITTEN.store(true, Relaxed);
        if self.target.is_terminal() {
            return making_room(|| {
                self.target.write_all(bytes)?;
                if bytes.contains(&b'\n') { self.target.flush() } else { Ok(()) }
                    .map(|()| bytes.len())
            });
        }
        if self.is_closed {
            return Ok(bytes.len());
        }
        IS_WRITING.store(true, Relaxed);
        let written = self.target.write(bytes);
        IS_WRITING.store(false, Relaxed);
        let is_broken =
            written.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
        self.is_closed = is_broken && self.all_yes.is_some();
        if self.is_closed { Ok(bytes.len()) } else { written }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.target.flush()
    }
}
