//! Oracles made of other oracles.

mod any;
mod filtered;
mod negation;
mod pairs;
mod side;

pub use any::{AnyOracle, AnyState};
pub(crate) use any::{AtBreak, erasing, walk, walk_until};
