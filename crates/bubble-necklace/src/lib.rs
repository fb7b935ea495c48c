#![doc = include_str!("../README.md")]

mod aperiodic;
mod both_ways;
mod bracelets;
mod canonical;
mod de_bruijn;
mod least_de_bruijn;
mod necklaces;
mod prenecklaces;
mod rotation;

pub use aperiodic::AperiodicNecklaces;
pub use bracelets::Bracelets;
pub use bubble_core::{self, BigUint, Comparison, Error, Listing, Oracle, Order, Result, Word};
pub use canonical::{bracelet_of, necklace_of};
pub use de_bruijn::DeBruijn;
pub use least_de_bruijn::{LeastDeBruijn, de_bruijn_index};
pub use necklaces::Necklaces;
pub use prenecklaces::Prenecklaces;
