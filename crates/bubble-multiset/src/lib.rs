#![doc = include_str!("../README.md")]

mod alphabet;
mod any;
mod automaton;
mod blocks;
mod closures;
mod combinators;
mod contents;
mod counting;
mod cycles;
mod languages;
mod listing;
mod node;
mod oracle;
mod tree;

pub use alphabet::Alphabet;
pub use any::AnyOracle;
pub use blocks::{LANES, Sieve};
pub use bubble_core::{Automaton, from_automaton};
pub use bubble_core::{
    Batching, BigUint, Error, Key, Method, Order, Progress, Result, Shard, Verb, Way,
};
pub use closures::{from_children, from_membership};
pub use contents::{Contents, MAX_LETTERS};
pub use cycles::{least_de_bruijn, universal_cycle};
pub use languages::{
    All, Bracelets, Lukasiewicz, Lyndon, Necklaces, Palindromes, PrefixNormal, Prenecklaces,
    bracelet_of, necklace_of,
};
pub use listing::{Listing, Parts, Rows, Samples, Words};
pub use node::Node;
pub use oracle::Oracle;
