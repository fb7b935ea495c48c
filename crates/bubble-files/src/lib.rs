#![doc = include_str!("../README.md")]

#[cfg(feature = "stored")]
mod counting;
mod error;
mod growth;
#[cfg(feature = "stored")]
mod input;
#[cfg(feature = "stored")]
mod output;
mod render;
#[cfg(feature = "stored")]
mod stored;
#[cfg(feature = "stored")]
mod waiting;

pub use error::{Error, Result};
pub use growth::{GrowthRow, growth, longest_with_words};
pub use render::{Chunk, Chunks, Format, Layout, ListingWriter};
#[cfg(feature = "stored")]
pub use {
    counting::{CountJob, Counts, Merger, PlannedCount, Totals},
    input::{
        Bases, Input, Notice, RankReader, TextReader, WordReader, read_generator_file,
        read_queries, read_word, read_word_file,
    },
    output::{Output, discard_drafts, refuse_overlap},
    stored::index::{read_index, write_index},
};
