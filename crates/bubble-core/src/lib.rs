#![doc = include_str!("../README.md")]

mod blocks;
mod change;
mod closures;
mod combinators;
mod compare;
mod counting;
mod cursor;
mod error;
mod iter;
mod key;
mod listing;
mod node;
mod number;
mod oracle;
mod order;
mod path;
mod plan;
mod shard;
mod simd;
mod sinks;
mod threads;
mod walk;
mod word;

pub use blocks::{Block, Candidates, Heads};
pub use change::Change;
pub use closures::{FromChildren, FromMembership, from_children, from_membership};
pub use combinators::{Intersection, Union};
pub use compare::{Comparison, Row, Summary};
#[cfg(feature = "rand")]
pub use counting::Samples;
pub use error::{Error, Result};
pub use iter::Words;
pub use key::Key;
pub use listing::Listing;
pub use node::Node;
#[cfg(feature = "bigint")]
pub use num_bigint::BigUint;
#[cfg(feature = "bigint")]
pub use number::binomials;
pub use number::{Count, binomial};
pub use oracle::Oracle;
pub use order::Order;
pub use shard::Shard;
pub use simd::InstructionSet;
pub use sinks::Flow;
pub use threads::{Batch, Batching, Numbers, Parts};
pub use word::Word;

/// The longest words that a listing may have.
pub const MAX_LENGTH: usize = 65_536;

fn check_length(length: usize) -> Result<()> {
    if length > MAX_LENGTH { Err(Error::TooLong { length, limit: MAX_LENGTH }) } else { Ok(()) }
}
