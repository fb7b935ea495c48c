//! Prenecklaces.

use std::ops::RangeInclusive;

use bubble_core::{BigUint, Count, Heads, Node, Oracle, Result};

use crate::rotation::{self, Rival, Rule, traverse_by};

/// The prefixes of [necklaces](crate::Necklaces) (OEIS A062692). Every prefix normal word is one.
///
/// ```
/// use bubble_necklace::{Oracle, Prenecklaces};
///
/// let words: Vec<_> = Prenecklaces.words(3)?.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["000", "100", "101", "110", "111"]);
/// # Ok::<(), bubble_necklace::Error>(())
/// ```
///
/// Words cost as much as necklaces do. The total takes a formula; counts by weight and ranks pass
/// blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Prenecklaces;

impl Oracle for Prenecklaces {
    traverse_by!(Rule::Prenecklace);

    fn root(&self, _: Node<'_>) -> Option<Rival> {
        Some(Rival::default())
    }

    /// A prenecklace repeats one Lyndon word, of any length up to its own.
    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        let with_period = |period| rotation::total(Rule::Lyndon, period);
        (length > 0 && weights == (0..=length))
            .then(|| (1..=length).map(with_period).sum::<BigUint>().convert())
    }
}
