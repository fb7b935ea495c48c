//! The verbs of every listing, written once: list, count, rank, unrank and sample.
//!
//! To use a listing, call the methods of [`Listing`](crate::Listing). This module is for code that
//! serves listings of any alphabet, and for adding a new kind of listing.
//!
//! - A [`Source`] is a listing: a language, a length, and the [`Options`] of its order.
//! - A [`Walk`] is a place in that listing, and the way on from there. It sends words and blocks of
//!   them to a [`Sink`], and may know quicker ways to count and to skip.
//! - The functions here do all the rest, and choose each [`Method`] within the limits.
//!
//! A walk works in the language's *own* letters. Only what comes out of a verb is turned into its
//! [dual](Options::dual).
//!
//! ```
//! use bubble_core::verbs::{self, Source};
//! use bubble_core::{Oracle, Result, from_membership};
//!
//! fn middle<S: Source>(listing: &S) -> Result<S::Word> {
//!     verbs::unrank(listing, verbs::count::<S, u64>(listing)? / 2)
//! }
//!
//! assert_eq!(middle(&from_membership(|_| true).words(4)?.weight(2))?.to_string(), "0011");
//! # Ok::<(), bubble_core::Error>(())
//! ```

#[cfg(feature = "rand")]
mod automaton_draws;
mod batches;
mod counter;
mod cursor;
mod explain;
mod flow;
mod jump;
mod limits;
mod members;
mod merge;
mod method;
mod options;
mod parts;
mod passing;
mod passing_limit;
mod prefixes;
#[cfg(feature = "rand")]
mod random;
mod reorder_queue;
#[cfg(feature = "rand")]
mod sample;
mod seam;
mod sending;
mod solver;
#[cfg(feature = "rand")]
mod solver_draws;
mod solving;
mod sorted;
mod workers;

pub use batches::{Batching, visit_batches};
pub use counter::{Counter, count};
pub use cursor::{Cursor, Tables};
pub use explain::{check_limit, explain, explain_passing};
pub use flow::{Flow, Outcome};
pub use jump::{rank, rank_each, unrank, unrank_each};
pub use limits::{check_sorting_closely, estimate_by_prefixes};
pub use members::{check_letters, compare, contains, is_listed, start_after, translate};
pub(crate) use merge::MAX_LISTINGS;
pub use merge::{Merge, Row, Summary};
pub use method::{Attempt, JUMP_LIMIT, Method, Refusal, Verb, Way};
pub use options::Options;
pub use parts::Parts;
pub use passing_limit::{check_passing, has_about};
pub use prefixes::{ManyRanks, PrefixParts, count_by_reader};
#[cfg(feature = "rand")]
pub use random::Random;
#[cfg(feature = "rand")]
pub use sample::{Pool, Sampler, check_distinct, distinct, explain_sampling};
pub use seam::{Estimate, Measure, Pause, Reach, Source, Walk};
pub(crate) use sending::Until;
pub use sending::{fill, send};
#[cfg(feature = "rand")]
pub use solver::Draws;
pub use solver::{Counting, Need, Solver};
pub(crate) use solving::solve_or_walk;
pub use solving::{solver_counting, with_advice};

pub use crate::forms::{Buffer, Form, Reading, RowBlock, Sink, Spelling, Words};
pub use crate::words::{Direction, SharedTables, TableStore, Watch, WordSet, mix};
