#![doc = include_str!("../README.md")]

mod audit;
mod conformance;
pub mod definitions;
mod exhaustive;
mod fault;
mod gray;
mod listings;
mod tree;

pub use audit::Audit;
pub use conformance::{MAX_CHECKED_LENGTH, check_oracle, check_stretches};
pub use fault::Fault;
pub use gray::GrayCheck;
pub use listings::{check_fast_path, check_listing};
