#![doc = include_str!("../README.md")]

pub use bubble_core::{self, BigUint, Comparison, Error, Listing, Oracle, Order, Result, Word};
use bubble_necklace::AperiodicNecklaces;

/// The words that are not empty, and larger than each of their other rotations (OEIS A001037,
/// A051168). [`dual`](Listing::dual) gives the Lyndon words of the textbooks.
///
/// ```
/// use bubble_lyndon::{Lyndon, Oracle};
///
/// let words: Vec<_> = Lyndon.words(5)?.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["10000", "10100", "11000", "11010", "11100", "11110"]);
/// # Ok::<(), bubble_lyndon::Error>(())
/// ```
///
/// A node costs up to three comparisons of rotations, 64 letters at a time, which stop at the
/// first difference. Most words come in blocks. Counts and lexicographic ranks take a formula;
/// other ranks pass blocks.
///
/// Source of the order: Ruskey, Sawada and Williams, *Binary bubble languages and cool-lex order*
/// (2012).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lyndon;

impl Oracle for Lyndon {
    type State = <AperiodicNecklaces as Oracle>::State;

    bubble_core::forward_oracle!(|_this| AperiodicNecklaces);
}
