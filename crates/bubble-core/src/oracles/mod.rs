//! The `Oracle` trait, the types that its methods name, and the oracles made of closures.

mod automaton;
mod candidates;
mod closures;
mod forward;
mod frame;
mod head_set;
mod heads;
mod kernel;
mod machine;
mod oracle;
mod sieve;

pub use automaton::{Automaton, from_automaton};
pub use candidates::Candidates;
pub use closures::{
    FromBits, FromChildren, FromMembership, from_bits, from_children, from_membership,
};
pub(crate) use frame::{Frame, claimed_children, follow, is_kept, swap};
pub use head_set::HeadSet;
pub use heads::Heads;
pub use machine::{FromMachine, from_machine};
pub(crate) use oracle::Erased;
pub use oracle::{Oracle, Sizes};
pub use sieve::Sieve;
pub(crate) use sieve::{CandidateTable, Judge, Kept, MAX_HEAD_LETTERS, Memo};
