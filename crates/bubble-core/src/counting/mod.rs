//! The shortcuts of the paper's walk: the oracle's formula or sizes, else a table of its keys.

mod counter;
mod estimate;
mod formulas;
mod scout;
mod sized;
mod table;

pub(crate) use counter::{SizeCounter, check_some_roots, has_keys, shortcut};
pub(crate) use estimate::{Effort, remaining};
