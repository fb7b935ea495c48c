#![doc = include_str!("../README.md")]

mod counting;
mod error;
mod input;
mod output;
mod render;
mod stored;
mod waiting;

pub use counting::{CountJob, Counts, GrowthRow, Merger, PlannedCount, Totals, growth};
pub use error::{Error, Result};
pub use input::{
    Bases, Input, Notice, RankReader, TextReader, WordReader, read_queries, read_word,
};
pub use output::{Output, discard_drafts, refuse_overlap};
pub use render::{Chunk, Chunks, Format, Layout, ListingWriter};
pub use stored::index::{read_index, write_index};
