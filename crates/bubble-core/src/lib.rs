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
#[doc(hidden)]
pub use words::wording;
pub use words::{
    Block, Change, Count, Error, InstructionSet, Letters, MAX_LENGTH, Node, Order, Progress,
    Result, Shard, Stage, SteppedBinomial, WideBlock, Word, binomial, binomials,
};

/// What the sibling crates share. It may change in any release, so they pin this crate's version.
#[doc(hidden)]
pub mod internal {
    pub use crate::combinators::AnyState;
    pub use crate::counting::too_many_words;
    #[cfg(feature = "rand")]
    pub use crate::counting::{Random, check_distinct, too_rare};
    pub use crate::listings::{Merge, from_control, into_control, too_many_to_sort};
    pub use crate::threads::{BatchLimits, Hand, together};
    pub use crate::words::{
        Direction, LeastCycle, Orbits, Watch, WordSet, is_printable, largest_rotation, mix,
        position_in_any_case,
    };
}
