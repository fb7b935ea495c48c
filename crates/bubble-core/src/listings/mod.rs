//! Visiting a listing's words.

mod compare;
mod cursor;
mod held;
mod sinks;
mod sorted;
mod visitors;

pub use compare::{Comparison, Row, Summary};
#[cfg(feature = "rayon")]
pub(crate) use cursor::show_inlined;
pub(crate) use cursor::{Cursor, show};
pub(crate) use held::Held;
pub use sinks::Flow;
pub(crate) use sinks::{Dual, EachBlock, EachWide, Fold, Visit, Widener};
pub(crate) use sorted::{Sorted, sorting_limit, too_many_to_sort};
