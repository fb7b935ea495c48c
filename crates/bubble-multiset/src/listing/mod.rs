//! Choosing a language's words, and visiting them.

mod batches;
mod choice;
mod rows;
mod sorted;
mod stream;
mod words;

pub use choice::Listing;
pub use rows::Rows;
pub(crate) use sorted::Sorted;
pub(crate) use stream::{Piece, Stream};
pub use words::Words;
