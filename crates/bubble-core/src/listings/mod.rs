//! Visiting a listing's words.

mod compare;
mod cursor;
mod held;
mod sinks;
mod sorted;
mod visitors;

pub use compare::{Comparison, Merge, Row, Summary};
#[cfg(feature = "rayon")]
pub(crate) use cursor::show_inlined;
pub(crate) use cursor::{Cursor, show};
pub(crate) use held::Held;
pub(crate) use sinks::{Dual, EachBlock, EachWide, Fold, Visit, Widener};
pub use sinks::{Flow, from_control, into_control};
pub use sorted::too_many_to_sort;
pub(crate) use sorted::{Sorted, sorting_limit};
