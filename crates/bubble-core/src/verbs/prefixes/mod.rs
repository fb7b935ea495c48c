//! Lexicographic order, as a depth-first walk through the prefixes that a reader allows.
//!
//! | File | Job |
//! |---|---|
//! | `place` | One prefix, with the reader's states for it |
//! | `search` | The walk itself |
//! | `cache` | The tails that follow each key, which make the blocks |
//! | `sieve` | The blocks of a reader that strikes tails from a table of all endings |
//! | `dead_ends` | Proofs that a prefix has no word, for a search that has stalled |
//! | `shards` | A quick test of each word, for a shard |
//! | `prefix_shards`, `parts` | The shards and the parts of a listing that has no other walk |
//! | `keys` | The graph of all keys |
//! | `ranks` | The choice between a table on that graph, a formula and passing words |
//! | `many_ranks` | A denser table, for thousands of ranks that fit a machine word |
//! | `walk` | All this as the verbs see it |

mod cache;
mod dead_ends;
mod keys;
mod many_ranks;
mod parts;
mod place;
mod prefix_shards;
mod ranks;
mod search;
mod shards;
mod sieve;
mod walk;

pub use keys::count_by_reader;
pub(super) use keys::counting_reader;
pub use many_ranks::ManyRanks;
pub use parts::PrefixParts;
pub(super) use prefix_shards::PrefixShard;
pub(super) use ranks::{Ranker, Ranks};
pub(super) use walk::PrefixWalk;
