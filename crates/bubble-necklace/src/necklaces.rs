//! Necklaces.

use std::ops::RangeInclusive;

use bubble_core::{Count, Heads, Node, Oracle, Result};

use crate::rotation::{self, Rival, Rule, traverse_by};

/// The words that are at least as large as each of their rotations (OEIS A000031, A047996).
/// [`dual`](crate::Listing::dual) gives the smallest rotations of the textbooks.
///
/// ```
/// use bubble_necklace::{Necklaces, Oracle};
///
/// let words: Vec<_> = Necklaces.words(4)?.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["0000", "1000", "1010", "1100", "1110", "1111"]);
/// # Ok::<(), bubble_necklace::Error>(())
/// ```
///
/// A node costs up to three comparisons of rotations, 64 letters at a time, which stop at the
/// first difference. Most words come in blocks. Counts and lexicographic ranks take a formula;
/// other ranks pass blocks.
///
/// Source of the order: Ruskey, Sawada and Williams, *Binary bubble languages and cool-lex order*
/// (2012).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Necklaces;

impl Oracle for Necklaces {
    traverse_by!(Rule::Necklace);

    fn root(&self, _: Node<'_>) -> Option<Rival> {
        Some(Rival::default())
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        Some(rotation::count(Rule::Necklace, length, weights))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        Some(rotation::count_by_weight(Rule::Necklace, length, weights))
    }
}
