//! The two forms in which words travel: a bit for each letter, and a byte for each.

mod bit_block;
mod bits;
mod bytes;
mod form;
mod kernel;

pub(crate) use bit_block::{BitBlock, Picked, Workspace};
pub(crate) use bytes::bits_per_letter;
pub use bytes::{RowBlock, Spelling};
pub use form::{Buffer, Form, Reading, Sink, Words};
pub(crate) use kernel::{Group, Planes, SLACK, append_widened, groups, room};
