//! Writing listings to a file.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use bubble_core::Error;
use bubble_files::{Format, ListingWriter, Output};
use pyo3::prelude::*;

use crate::calls::{Result, run};
use crate::listing::{Listing, named};

/// A file that takes listings in turn, and goes into place when it is finished.
#[pyclass(frozen, module = "bubble_words._native")]
pub(crate) struct Writer {
    format: Format,
    /// It is absent while a call has it, and after an error.
    output: Mutex<Option<Output>>,
}

impl Writer {
    fn output(&self) -> MutexGuard<'_, Option<Output>> {
        self.output.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn writer(&self, listing: &Listing, limit: Option<u64>) -> Result<ListingWriter> {
        let letters = match self.format {
            Format::Bits | Format::Changes => listing.shown.clone()?,
            _ => listing.choice.letters().clone(),
        };
        let writer =
            ListingWriter::new(self.format).letters(letters).threads(listing.calls_back.into());
        Ok(limit.into_iter().fold(writer, ListingWriter::limit))
    }
}

#[pymethods]
impl Writer {
    #[new]
    fn new(py: Python<'_>, path: PathBuf, format: &str) -> Result<Self> {
        let formats = [
            ("bits", Format::Bits),
            ("positions", Format::Positions),
            ("changes", Format::Changes),
            ("u64", Format::U64),
            ("u8", Format::U8),
        ];
        let format = named("format of a file", format, &formats)?;
        // Opening a named pipe waits for its reader.
        let output = run(py, false, move |_| Ok(Output::create(Some(&path))?))?;
        Ok(Self { format, output: Mutex::new(Some(output)) })
    }

    /// Any warning about the size of the file.
    fn doubts(&self, py: Python<'_>, listing: Listing, limit: Option<u64>) -> Result<Vec<String>> {
        // An estimate would call the user's functions on words that are not written.
        if listing.calls_back || !self.output().as_ref().is_some_and(Output::is_file) {
            return Ok(Vec::new());
        }
        let writer = self.writer(&listing, limit)?;
        let size = run(py, false, move |_| Ok(writer.about_size(&listing.inner)))?;
        Ok(Vec::from_iter(
            size.map(|size| format!("{size}; write a slice, or draw words with sample")),
        ))
    }

    /// Gives the number of words.
    fn write(&self, py: Python<'_>, listing: Listing, limit: Option<u64>) -> Result<u64> {
        let writer = self.writer(&listing, limit)?;
        let mut output = self.output().take().ok_or(Error::Cancelled)?;
        let (words, output) = run(py, listing.calls_back, move |progress| {
            Ok((writer.progress(progress).write_any(&listing.inner, &mut output)?, output))
        })?;
        *self.output() = Some(output);
        Ok(words)
    }

    fn finish(&self, py: Python<'_>) -> Result<()> {
        let output = self.output().take().ok_or(Error::Cancelled)?;
        run(py, false, move |_| Ok(output.finish()?))
    }

    /// Leaves any old file as it was, unless the new one is finished.
    fn discard(&self) {
        self.output().take();
    }
}
