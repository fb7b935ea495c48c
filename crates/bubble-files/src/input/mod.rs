//! The one reader of every file that is text, however it was saved.

mod characters;
mod fasta;
mod queries;
mod text;
mod words;

pub use characters::Input;
pub use fasta::Bases;
pub use queries::read_queries;
pub use text::TextReader;
pub use words::{WordReader, read_word};

#[cfg(test)]
mod tests;
