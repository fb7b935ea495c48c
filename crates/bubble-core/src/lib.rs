#![doc = include_str!("../README.md")]

// Each folder uses only those above it, which `tests/engine/layers.rs` checks.
mod words;

mod oracles;

mod traversal;

mod blocks;

mod combinators;

mod listings;

mod counting;

mod threads;

pub use combinators::AnyOracle;
#[cfg(feature = "rand")]
pub use counting::Samples;
pub use counting::Words;
pub use listings::{Comparison, Flow, Row, Summary};
pub use num_bigint::BigUint;
pub use oracles::{
    Candidates, CountInParts, CountRequest, Filtered, FromBits, FromChildren, FromMachine,
    FromMembership, HeadSet, Heads, Intersection, Key, Listing, Negation, Oracle, Sieve, Sizes,
    Statistic, Union, from_bits, from_children, from_machine, from_membership,
};
pub use threads::{Batch, Batching, Numbers, Parts, WideBatch};
pub use words::{
    Block, Change, Count, Error, InstructionSet, Letters, MAX_LENGTH, Node, Order, Progress,
    Result, Shard, Stage, SteppedBinomial, WideBlock, Word, binomial, binomials,
};
#[doc(hidden)]
pub use words::{WordSet, wording};
