//! The shortcuts of this walk: arithmetic for all words, else the oracle's formula, else its keys.

mod arrangements;
mod counter;
mod estimate;

pub(crate) use arrangements::{rank, unrank};
pub(crate) use counter::{KeyedSizes, Shortcuts};
pub(crate) use estimate::remaining;
