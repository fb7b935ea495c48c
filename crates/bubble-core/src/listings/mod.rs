//! Visiting a listing's words.

mod compare;
mod cursor;
mod sinks;
mod visitors;

pub use compare::{Comparison, Row, Summary};
pub(crate) use cursor::{Cursor, show};
pub use sinks::Flow;
pub(crate) use sinks::{Dual, EachBlock, Fold, Visit};
