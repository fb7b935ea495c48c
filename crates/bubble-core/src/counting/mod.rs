//! Counting and jumping: by the oracle's formula or sizes, else by its keys, else block by block.

mod count;
mod counter;
mod estimate;
mod formulas;
mod iter;
mod jump;
mod limits;
mod passing;
#[cfg(feature = "rand")]
mod random;
#[cfg(feature = "rand")]
mod sample;
mod scout;
mod sized;
mod table;
mod tally;

pub(crate) use counter::Counter;
pub use iter::Words;
pub(crate) use limits::check_whole_walk;
pub use limits::too_many_words;
#[cfg(feature = "rand")]
pub use random::Random;
#[cfg(feature = "rand")]
pub use sample::{Samples, check_distinct, too_rare};
pub(crate) use tally::{Measure, Tally};
