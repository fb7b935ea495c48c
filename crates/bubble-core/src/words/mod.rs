//! Words, and the values that describe them. Nothing here knows of a language.

mod block;
mod change;
mod conversions;
mod error;
mod in_parts;
mod key;
mod letters;
mod node;
mod number;
mod order;
mod progress;
pub mod rotations;
mod shard;
mod shared;
mod simd;
mod stepped;
mod wide;
mod word;
mod word_set;
pub mod wording;

pub use block::Block;
pub(crate) use block::{HEAD_LETTERS, head_of};
pub use change::Change;
pub use error::{Error, Result};
pub use in_parts::{CountInParts, CountRequest, Statistic};
pub use key::Key;
pub use letters::Letters;
pub use node::Node;
pub use number::{Count, binomial, binomials, mix};
pub(crate) use number::{add, approximate_binomial, partition_point};
pub use order::{Direction, Order};
pub use progress::{Progress, Stage, Watch};
pub use shard::Shard;
pub(crate) use shard::ShardRule;
pub(crate) use shared::lock;
pub use shared::{SharedTables, TableStore};
pub use simd::InstructionSet;
pub use stepped::SteppedBinomial;
pub use wide::WideBlock;
pub use word::Word;
pub(crate) use word::{FIRST_LETTER, clamped, leading_ones, leading_ones_128, ones_in_limb};
pub use word_set::WordSet;

/// The longest words that a listing may have.
pub const MAX_LENGTH: usize = 65_536;

pub(crate) fn check_length(length: usize) -> Result<()> {
    if length > MAX_LENGTH { Err(Error::TooLong { length, limit: MAX_LENGTH }) } else { Ok(()) }
}
