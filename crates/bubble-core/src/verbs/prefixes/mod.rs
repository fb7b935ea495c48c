//! Lexicographic order, as a depth-first walk through the prefixes that a reader allows.
//!
//! | File | Job |
//! |---|---|
//! | `place` | One prefix, with the reader's states for it |
//! | `search` | The walk itself |
//! | `cache` | The tails that follow each key, which make the blocks |
//! | `shards` | A quick test of each word, for a shard |
//! | `layers` | The graph of all keys, and the words below each |
//! | `ranks` | The choice between that, a formula and passing words |
//! | `walk` | All this as the verbs see it |

mod cache;
mod layers;
mod place;
mod ranks;
mod search;
mod shards;
mod walk;

pub(super) use ranks::{Ranker, Ranks};
pub(super) use walk::PrefixWalk;
