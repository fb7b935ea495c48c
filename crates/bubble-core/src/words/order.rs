//! The orders of a listing.

use std::cmp::Ordering;

use std::str::FromStr;

use crate::words::{Error, Result, Word};

/// The order of a listing's words.
///
/// ```
/// use bubble_core::{Oracle, Order, from_membership};
///
/// let all = from_membership(|_| true).words(4)?.weight(2);
/// let listed = |order| all.clone().order(order).iter().map(|w| w.to_string()).collect::<Vec<_>>();
/// assert_eq!(listed(Order::CoolLex), ["0110", "1010", "0101", "0011", "1001", "1100"]);
/// assert_eq!(listed(Order::CoLex), ["1100", "1010", "0110", "1001", "0101", "0011"]);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// Weights rising, each tree in post-order, so that `1^d 0^(n-d)` ends its weight.
    /// Neighbours differ by at most two swaps or flips, unless the language skips a weight.
    #[default]
    CoolLex,
    /// Weights rising, each tree in pre-order. This is no Gray code.
    CoLex,
    /// Odd weights rising, then even weights falling, each in cool-lex order. The last word
    /// leads back to the first; a change of weight may take three swaps or flips.
    Cyclic,
    /// The words as they come out, 0 before 1, across weights. This is no Gray code.
    ///
    /// It streams if the language has a [reader](crate::Oracle::reader), as each shipped one has. Else
    /// the words are sorted in memory, so there may be at most 2^27 of them, in at most 2 GiB; see
    /// [`Listing::check_limit`](crate::Listing::check_limit).
    Lex,
}

impl Order {
    /// Compares two words by their place in a listing. Shorter words come first.
    pub fn compare(self, a: &Word, b: &Word) -> Ordering {
        if self == Self::Lex {
            return a.len().cmp(&b.len()).then_with(|| a.cmp(b));
        }
        let place = |word: &Word| (word.len(), self.place_of_weight(word.weight()));
        place(a).cmp(&place(b)).then_with(|| self.compare_in_tree(a, b))
    }

    /// A value that sorts weights as this order takes them.
    pub(crate) fn place_of_weight(self, weight: usize) -> usize {
        if self == Self::Cyclic && weight.is_multiple_of(2) { usize::MAX - weight } else { weight }
    }

    fn compare_in_tree(self, a: &Word, b: &Word) -> Ordering {
        let differences = a.limbs().zip(b.limbs()).map(|(a, b)| a ^ b);
        let Some((limb, bits)) = differences.enumerate().rfind(|&(_, bits)| bits != 0) else {
            return Ordering::Equal;
        };
        // In pre-order, the word with 0 at the last difference comes first. Post-order agrees,
        // unless that word is an ancestor of the other: its suffix starts past the difference.
        let last = 64 * limb + 63 - bits.trailing_zeros() as usize;
        let (pre_order, earlier) =
            if a.get(last) == Some(false) { (Ordering::Less, a) } else { (Ordering::Greater, b) };
        let is_ancestor = earlier.critical_prefix_len() > last;
        if is_ancestor && self != Self::CoLex { pre_order.reverse() } else { pre_order }
    }
}

/// Reads `coollex`, `colex`, `cyclic` or `lex`, in any case and with any hyphens.
impl FromStr for Order {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match &name.to_lowercase().replace(['-', '_'], "")[..] {
            "coollex" => Ok(Self::CoolLex),
            "colex" => Ok(Self::CoLex),
            "cyclic" => Ok(Self::Cyclic),
            "lex" | "lexicographic" => Ok(Self::Lex),
            _ => Err(Error::BadParameter(format!(
                "{name:?} is no order; use coollex, colex, cyclic or lex"
            ))),
        }
    }
}

/// How a walk takes a tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Direction {
    /// Whether it is pre-order, before any reversal.
    pub co_lex: bool,
    /// Whether children are taken from the last to the first.
    pub reversed: bool,
}

impl Direction {
    /// Whether a node comes before its children.
    #[inline]
    pub fn node_first(self) -> bool {
        self.co_lex != self.reversed
    }
}
