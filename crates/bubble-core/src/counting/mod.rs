//! Counting and jumping: by the oracle's formula or sizes, else by its keys, else block by block.

mod count;
mod counter;
mod estimate;
mod formulas;
mod iter;
mod jump;
#[cfg(feature = "rand")]
mod sample;
mod sized;
mod table;
mod tally;

pub(crate) use counter::{Counter, check_whole_walk};
pub use iter::Words;
#[cfg(feature = "rand")]
pub use sample::Samples;
pub(crate) use tally::{Measure, Tally};
