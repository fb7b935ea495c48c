//! Counts that can be saved, resumed and shared out.

mod checkpoint;
mod growth;
mod job;
mod merge;
mod plan;

pub use growth::{GrowthRow, growth};
pub use job::{CountJob, Counts, PlannedCount};
pub use merge::{Merger, Totals};
