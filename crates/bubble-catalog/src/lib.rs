#![doc = include_str!("../README.md")]

mod all;
mod arrangements;
mod at_least;
mod avoid;
mod bounded;
mod inversions;
mod knapsack;
mod mirrored;
mod palindromes;
mod reversible;
mod transpositions;

pub use all::All;
pub use at_least::AtLeast;
pub use avoid::Avoid;
pub use bounded::Bounded;
pub use bubble_core::{self, BigUint, Comparison, Error, Listing, Oracle, Order, Result, Word};
pub use inversions::Inversions;
pub use knapsack::Knapsack;
pub use palindromes::Palindromes;
pub use reversible::Reversible;
pub use transpositions::Transpositions;

/// `Oracle::check_length` for a language whose parameter fixes the length.
fn require_length(expected: usize, found: usize) -> Result<()> {
    if found == expected { Ok(()) } else { Err(Error::WrongLength { expected, found }) }
}
