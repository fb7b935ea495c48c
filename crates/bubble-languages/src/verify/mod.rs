//! A report on a listing: the Gray property, repeats, members and completeness.

mod report;
mod shifts;
mod swaps;
mod task;
mod verifier;

pub use report::{Check, Report};
pub use verifier::Verifier;
