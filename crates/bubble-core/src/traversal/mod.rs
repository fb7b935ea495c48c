//! The paper's algorithm, and the places at which it can pause.

mod path;
mod plan;
mod runs;
mod settings;
mod shards;
mod supply;
mod tree_walk;
mod walk;

pub(crate) use path::Path;
pub(crate) use plan::Plan;
pub(crate) use settings::{BlockKinds, Settings};
pub(crate) use supply::{BlockSupply, NoBlocks};
pub(crate) use tree_walk::TreeWalk;
