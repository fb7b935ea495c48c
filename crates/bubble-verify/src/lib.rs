#![doc = include_str!("../README.md")]

mod audit;
mod conformance;
mod counts;
pub mod definitions;
mod exhaustive;
mod fault;
mod gray;
mod listings;
mod long_nodes;
pub mod multiset;
mod opaque;
mod readers;
mod stretches;
mod tree;

pub use audit::Audit;
pub use conformance::{MAX_CHECKED_LENGTH, check_oracle};
pub use fault::Fault;
pub use gray::GrayCheck;
pub use listings::{BRUTE_FORCE_WORDS, check_fast_path, check_listing};
pub use stretches::check_stretches;
