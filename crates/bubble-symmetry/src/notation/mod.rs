//! Generators as people write them.

mod file;
mod generator;
mod generators;
mod permutation;

pub(crate) use generator::{Generator, Permutations};
pub use generators::Generators;
