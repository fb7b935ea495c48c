//! Blocks: the words of a small subtree, as a set of bits over a table of its prefix's arrangements.

mod rare;
mod sieve;
mod source;
mod table;
mod write;

pub(crate) use sieve::Ending;
pub use sieve::Sieve;
pub(crate) use source::BlockSource;
pub use table::LANES;
