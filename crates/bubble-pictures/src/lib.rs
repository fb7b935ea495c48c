#![doc = include_str!("../README.md")]

mod canvas;
mod columns;
mod forms;
mod growth;
mod tree;

pub use columns::columns;
pub use forms::forms;
pub use growth::growth;
pub use tree::{Tree, TreeFormat};
