//! A listing over any alphabet: its options, and each verb as users call it.

mod counts;
mod options;
mod parts;
mod rows;
mod samples;
mod source;
mod words;

pub use options::Listing;
pub use parts::Parts;
pub use rows::Rows;
pub use samples::Samples;
pub use words::Words;
