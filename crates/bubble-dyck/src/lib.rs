#![doc = include_str!("../README.md")]

mod dyck;
mod forests;
mod prefixes;
mod unit_interval;

pub use bubble_core::{self, BigUint, Comparison, Error, Listing, Oracle, Order, Result, Word};
pub use dyck::Dyck;
pub use forests::Forests;
pub use unit_interval::UnitInterval;
