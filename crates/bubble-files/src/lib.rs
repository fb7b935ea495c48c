#![doc = include_str!("../README.md")]

mod counting;
mod error;
mod growth;
mod input;
mod output;
mod render;
mod stored;
mod waiting;

pub use counting::{CountJob, Counts, Merger, PlannedCount, Totals};
pub use error::{Error, Result};
pub use growth::{GrowthRow, growth, longest_with_words};
pub use input::{
    Bases, Input, Notice, RankReader, TextReader, WordReader, read_generator_file, read_queries,
    read_word, read_word_file,
};
pub use output::{Output, discard_drafts, refuse_overlap};
pub use render::{Chunk, Chunks, Format, Layout, ListingWriter};
pub use stored::index::{read_index, write_index};
