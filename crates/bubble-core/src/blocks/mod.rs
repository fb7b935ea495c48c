//! Blocks: runs of words that differ only in their first letters.

mod find;
mod source;
mod tables;
mod wide;

pub(crate) use source::{BlockSource, Breadth};
pub(crate) use tables::combine;
