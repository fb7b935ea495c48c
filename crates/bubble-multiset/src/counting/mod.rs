//! Counting and jumping: by the oracle's formula, else by its keys, else block by block.

mod arrangements;
mod counter;
mod estimate;
mod jump;
mod parts;
mod sample;

pub use parts::Parts;
pub use sample::Samples;
