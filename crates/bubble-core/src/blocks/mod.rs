//! Blocks: runs of words that differ only in their first 16 letters.

mod find;
mod source;
mod tables;

pub(crate) use source::BlockSource;
pub(crate) use tables::combine;
