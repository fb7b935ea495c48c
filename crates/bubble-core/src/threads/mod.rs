//! Listing and counting on many cores, split by subtrees.

mod batches;
mod parts;
mod turns;

pub use batches::{Batch, Batching};
pub use parts::Parts;
