//! The languages that come with the crate.

mod all;
mod bracelets;
mod lukasiewicz;
mod palindromes;
mod prefix_normal;
mod rotations;

pub use all::All;
pub use bracelets::{Bracelets, bracelet_of};
pub use lukasiewicz::Lukasiewicz;
pub use palindromes::Palindromes;
pub use prefix_normal::PrefixNormal;
pub(crate) use rotations::period;
pub use rotations::{Lyndon, Necklaces, Prenecklaces, necklace_of};
