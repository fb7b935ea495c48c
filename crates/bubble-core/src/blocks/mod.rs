//! Finding blocks: runs of words that differ only in their first letters.

mod cache;
mod co_lex;
mod narrow;
mod source;
mod wide;

pub(crate) use source::BlockSource;
