//! Oracles made of other oracles.

mod any;
mod filtered;
mod negation;
mod pairs;
mod side;

pub(crate) use any::walk_erased;
pub use any::{AnyOracle, AnyState};
pub use filtered::Filtered;
pub use negation::Negation;
pub use pairs::{Intersection, Union};
