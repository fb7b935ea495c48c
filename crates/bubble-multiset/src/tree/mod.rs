//! The traversal, which can pause at any word or subtree.

mod cursor;
mod path;
mod roots;
mod shards;

pub(crate) use cursor::{Cursor, Stretch};
pub(crate) use path::{Path, Rules, Stop};
pub(crate) use shards::holds;
