#![doc = include_str!("../README.md")]

// From the ground up. `docs/architecture.md` says what each folder is for.
mod words;

mod forms;

pub mod automata;

mod readers;

pub mod verbs;

mod oracles;

pub mod paper;

mod traversal;

mod blocks;

mod combinators;

mod counting;

mod listing;

pub use combinators::{AnyOracle, AnyState, Filtered, Intersection, Negation, Union, WithReader};
#[cfg(feature = "rand")]
pub use listing::Samples;
pub use listing::{Batch, Comparison, Listing, Numbers, Parts, WideBatch, Words};
pub use num_bigint::BigUint;
pub use oracles::{
    Automaton, Candidates, FromBits, FromChildren, FromMachine, FromMembership, HeadSet, Heads,
    Oracle, Sieve, Sizes, from_automaton, from_bits, from_children, from_machine, from_membership,
};
pub use readers::{AnyReader, Prefix, Ranking, Reader, Superset, TailSieve};
pub use verbs::{Batching, Flow, Method, Row, Summary, Verb, Way};
pub use words::{
    Block, Change, Count, CountInParts, CountRequest, Error, InstructionSet, Key, Letters,
    MAX_LENGTH, Node, Order, Progress, Result, Shard, Stage, Statistic, SteppedBinomial, WideBlock,
    Word, binomial, binomials, rotations, wording,
};
