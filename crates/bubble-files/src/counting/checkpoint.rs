//! The file in which a count saves its work.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use bubble_languages::PartialCount;

use crate::error::{Result, fail};
use crate::stored::ledger::{Job, Kind, Ledger, read_checkpoint};
use crate::{Input, Output};

const SAVE_INTERVAL: Duration = Duration::from_millis(500);

/// A ledger, and the file that it is saved in if there is one.
pub(super) struct Checkpoint {
    path: Option<PathBuf>,
    pub(super) ledger: Ledger,
    saved: Instant,
}

impl Checkpoint {
    pub(super) fn open(path: Option<&Path>, job: Job) -> Result<Self> {
        let ledger = match path {
            Some(path) if path == Path::new("-") => {
                fail!("a checkpoint needs a file of its own, not -")
            }
            Some(path) if path.exists() => {
                read_checkpoint(Input::open(path)?, &job).map_err(|error| {
                    error.advise(
                        "it is left as it is, so name another file, or delete it to start afresh",
                    )
                })?
            }
            _ => Ledger { job, tallies: Vec::new() },
        };
        Ok(Self { path: path.map(Path::to_owned), ledger, saved: Instant::now() })
    }

    pub(super) fn record(&mut self, index: usize, tally: &PartialCount) {
        match self.ledger.tallies.get_mut(index) {
            Some(earlier) => earlier.clone_from(tally),
            None => self.ledger.tallies.push(tally.clone()),
        }
    }

    pub(super) fn save(&mut self) -> Result<()> {
        if let Some(path) = &self.path {
            Output::save(path, self.ledger.encode(Kind::Checkpoint).as_bytes())?;
        }
        self.saved = Instant::now();
        Ok(())
    }

    pub(super) fn save_if_due(&mut self, index: usize, tally: &PartialCount) -> Result<()> {
        if self.path.is_some() && self.saved.elapsed() >= SAVE_INTERVAL {
            self.record(index, tally);
            self.save()?;
        }
        Ok(())
    }
}
