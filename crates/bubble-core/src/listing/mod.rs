//! A binary listing: its options, and each verb as users call it.

mod batch;
mod comparison;
mod counts;
mod iter;
mod jumps;
mod numbers;
mod options;
mod parts;
#[cfg(feature = "rand")]
mod pool;
#[cfg(feature = "rand")]
mod samples;
mod source;
mod unread;
mod visitors;

pub use batch::{Batch, WideBatch};
pub use comparison::Comparison;
pub use iter::Words;
pub use numbers::Numbers;
pub use options::Listing;
pub use parts::Parts;
#[cfg(feature = "rand")]
pub use samples::Samples;
