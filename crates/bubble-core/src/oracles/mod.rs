//! The `Oracle` trait, the types that its methods name, and the oracles made of closures.

mod cache;
mod candidates;
mod choice;
mod closures;
mod frame;
mod head_set;
mod heads;
mod in_parts;
mod kernel;
mod key;
mod machine;
mod oracle;
mod sieve;
mod wrappers;

pub(crate) use cache::Cache;
pub use candidates::Candidates;
pub use choice::Listing;
pub(crate) use choice::{Blocks, Settings};
pub use closures::{
    FromBits, FromChildren, FromMembership, from_bits, from_children, from_membership,
};
pub(crate) use frame::{Frame, claimed_children, follow, is_kept, swap};
pub use head_set::HeadSet;
pub(crate) use heads::Finder;
pub use heads::Heads;
pub use in_parts::{CountInParts, CountRequest, Statistic};
pub use key::Key;
pub use machine::{FromMachine, from_machine};
pub(crate) use oracle::Erased;
pub use oracle::{Oracle, Sizes};
pub use sieve::Sieve;
pub(crate) use sieve::{
    Costs, MAX_HEAD_LETTERS, Memo, Picked, Scratch, Table, room, widen, widen_onto,
};
pub use wrappers::{Filtered, Intersection, Negation, Union};
