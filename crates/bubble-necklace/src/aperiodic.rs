//! Aperiodic necklaces.

use std::ops::RangeInclusive;

use bubble_core::{Count, Heads, Node, Oracle, Result};

use crate::rotation::{self, Rival, Rule, traverse_by};

/// The [necklaces](crate::Necklaces) that are not empty, and equal none of their other rotations. The
/// crate `bubble-lyndon` has them under their usual name, and describes them.
///
/// ```
/// use bubble_necklace::{AperiodicNecklaces, Oracle};
///
/// // OEIS A001037.
/// assert_eq!(AperiodicNecklaces.words(6)?.count::<u64>()?, 9);
/// # Ok::<(), bubble_necklace::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AperiodicNecklaces;

impl Oracle for AperiodicNecklaces {
    traverse_by!(Rule::Lyndon);

    fn root(&self, root: Node<'_>) -> Option<Rival> {
        (root.word().len() == 1 || root.ones() > 0 && root.zeros() > 0).then(Rival::default)
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        Some(rotation::count(Rule::Lyndon, length, weights))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        Some(rotation::count_by_weight(Rule::Lyndon, length, weights))
    }
}
