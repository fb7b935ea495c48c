//! Listing and counting on many cores, split by subtrees.

mod batches;
mod crew;
mod filling;
mod numbers;
mod parts;
mod pull;
mod turns;

pub use batches::Batching;
pub use crew::{BatchLimits, Hand, together};
pub use filling::{Batch, WideBatch};
pub use numbers::Numbers;
pub use parts::Parts;
