#![doc = include_str!("../README.md")]

mod notation;

mod elements;

mod bit_images;
mod images;
mod rare;

mod counting;
mod reading;

mod group;
#[cfg(feature = "rand")]
mod sampler;

pub use bubble_core::{self, BigUint, Error, Result};
pub use group::Group;
pub use notation::Generators;
#[cfg(feature = "rand")]
pub use sampler::Sampler;
