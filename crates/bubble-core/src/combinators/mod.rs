//! Oracles made of other oracles.

mod any;
mod filtered;
mod negation;
mod pairs;
mod side;
mod with_reader;

pub(crate) use any::walk_erased;
pub use any::{AnyOracle, AnyState};
pub use filtered::Filtered;
pub use negation::Negation;
pub use pairs::{Intersection, Union};
pub use with_reader::WithReader;
