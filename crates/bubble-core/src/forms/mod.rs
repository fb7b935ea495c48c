//! The two forms in which words travel: a bit for each letter, and a byte for each.

mod bit_block;
mod bit_table;
mod bit_tails;
mod bits;
mod byte_table;
mod byte_tails;
mod bytes;
mod form;
mod kernel;
mod row_block;

pub(crate) use bit_block::{BitBlock, Picked};
pub(crate) use bytes::bits_per_letter;
pub use form::{Buffer, Form, Reading, Sink, Words};
pub(crate) use form::{Kept, TailTable, Tails};
pub(crate) use kernel::{Group, Planes, SLACK, Workspace, append_widened, groups, room};
pub use row_block::{RowBlock, Spelling};
