//! The same checks for languages over larger alphabets.

mod conformance;
pub mod definitions;
mod fault;
mod shifts;

pub use conformance::{
    MAX_CHECKED_WORDS, check_closure, check_fast_path, check_listing, check_oracle,
};
pub use fault::Fault;
pub use shifts::{ShiftCheck, is_left_shift};
