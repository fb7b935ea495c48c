#![doc = include_str!("../README.md")]

mod bracelets;
mod de_bruijn;
mod necklaces;
mod prenecklaces;
#[doc(hidden)]
pub mod rotation;

pub use bracelets::Bracelets;
pub use bubble_core::{self, BigUint, Comparison, Error, Listing, Oracle, Order, Result, Word};
pub use de_bruijn::DeBruijn;
pub use necklaces::Necklaces;
pub use prenecklaces::Prenecklaces;
