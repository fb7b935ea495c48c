//! The command's output, which shares the terminal with the line of progress.

use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;

use crate::failure::{Result, fail};
use crate::progress::{IS_WRITING, making_room};

pub(crate) struct Output(bubble_files::Output);

impl Output {
    pub(crate) fn create(path: Option<&Path>) -> io::Result<Self> {
        bubble_files::Output::create(path).map(Self)
    }

    /// Refuses to send bytes that are no text to a terminal.
    pub(crate) fn expect_binary(&self, what: &str) -> Result<()> {
        if self.0.is_terminal() {
            fail!("{what} is binary and would garble the terminal; add -o FILE, or use a pipe");
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        self.0.finish()
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.is_terminal() {
            return making_room(|| {
                self.0.write_all(bytes)?;
                if bytes.contains(&b'\n') { self.0.flush() } else { Ok(()) }.map(|()| bytes.len())
            });
        }
        IS_WRITING.store(true, Relaxed);
        let written = self.0.write(bytes);
        IS_WRITING.store(false, Relaxed);
        written
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
