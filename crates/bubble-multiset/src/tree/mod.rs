//! The traversal, which can pause at any word or subtree.

mod path;
mod roots;
mod shards;
mod tree_walk;

pub(crate) use path::{Path, Rules, Stop};
pub(crate) use shards::owns;
pub(crate) use tree_walk::{Shape, TreeWalk};
