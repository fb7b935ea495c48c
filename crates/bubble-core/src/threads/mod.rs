//! Listing and counting on many cores, split by subtrees.

mod batches;
mod numbers;
mod parts;
mod turns;

pub use batches::{Batch, Batching};
pub use numbers::Numbers;
pub use parts::Parts;
