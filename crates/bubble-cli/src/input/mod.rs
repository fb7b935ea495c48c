//! The one reader of every file that is text, however it was saved.

mod fasta;
mod scanner;
mod text;
mod words;

pub(crate) use scanner::{Line, Scanner, open};
pub(crate) use text::TextSource;
pub(crate) use words::word_argument;

#[cfg(test)]
mod tests;
