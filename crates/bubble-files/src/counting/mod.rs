//! Counts that are saved and merged. `bubble_languages::CountPlan` does the counting.

mod checkpoint;

mod job;
mod merge;

pub use job::{CountJob, Counts, PlannedCount};
pub use merge::{Merger, Totals};
