//! k-ary Dyck words.

use std::ops::{Range, RangeInclusive};

use bubble_core::{
    AnyReader, BigUint, Count, Error, Key, Node, Oracle, Prefix, Ranking, Result, Sizes,
    SteppedBinomial, binomial,
};

use crate::prefixes::Prefixes;

/// The words with one 1 in `k` letters, in which no prefix has more than `k - 1` 0s for each 1
/// (OEIS A000108, A001764, A002293). They encode the `k`-ary trees.
///
/// ```
/// use bubble_dyck::{Dyck, Oracle};
///
/// let words: Vec<_> = Dyck::new(3)?.words(6)?.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["101000", "100100", "110000"]);
/// # Ok::<(), bubble_dyck::Error>(())
/// ```
///
/// A word costs constant time. A rank steps from the size of one subtree to the next, letter by
/// letter.
///
/// Source of the order: Ruskey, Sawada and Williams, *Binary bubble languages and cool-lex order*
/// (2012).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dyck {
    arity: usize,
}

impl Dyck {
    /// Balanced parentheses, with 1 for the opening one.
    pub const BINARY: Self = Self { arity: 2 };

    /// The Dyck words with `k = arity`. A length that it does not divide has no word.
    ///
    /// # Errors
    /// [`Error::BadParameter`] for arity 0.
    pub fn new(arity: usize) -> Result<Self> {
        match arity {
            0 => Err(Error::BadParameter("the arity of Dyck words must be at least 1".into())),
            _ => Ok(Self { arity }),
        }
    }

    /// Whether a head, up to its last 1, begins a Dyck word.
    pub(crate) fn is_prefix(self, head: u128) -> bool {
        // Only the first 1 of each run can come too late.
        let (mut rest, mut ones, mut letters) = (head, 0, 0);
        while rest != 0 {
            let zeros = rest.leading_zeros();
            let run = (rest << zeros).leading_ones();
            if (letters + zeros) as usize > self.arity.saturating_mul(ones) {
                return false;
            }
            (ones, letters) = (ones + run as usize, letters + zeros + run);
            rest = rest.unbounded_shl(zeros + run);
        }
        true
    }

    /// How many 0s may follow a prefix with so many 1s, if it begins a word of its listing.
    pub(crate) fn height(self, ones: usize, prefix: Prefix<'_>) -> Option<usize> {
        let later = (prefix.word_length() / self.arity).checked_sub(ones)?;
        let fits = prefix.word_length().is_multiple_of(self.arity)
            && (prefix.fewest(1)..=prefix.most(1)).contains(&later);
        (self.arity * ones).checked_sub(prefix.letters().len()).filter(|_| fits)
    }

    /// The Fuss–Catalan number, for a length that the arity divides.
    pub(crate) fn total(self, length: usize) -> Result<BigUint> {
        let ones = length / self.arity;
        Ok(binomial::<BigUint>(length, ones)? / (length - ones + 1))
    }

    /// `count()` if `weights` has the one weight that words of this length can have, else 0.
    pub(crate) fn count_within<C: Count>(
        self,
        length: usize,
        weights: RangeInclusive<usize>,
        count: impl FnOnce() -> Result<BigUint>,
    ) -> Result<C> {
        if length.is_multiple_of(self.arity) && weights.contains(&(length / self.arity)) {
            count()?.convert()
        } else {
            Ok(C::zero())
        }
    }
}

impl Default for Dyck {
    fn default() -> Self {
        Self::BINARY
    }
}

impl Oracle for Dyck {
    type State = ();

    fn root(&self, root: Node<'_>) -> Option<()> {
        (root.ones().checked_mul(self.arity) == Some(root.word().len())).then_some(())
    }

    #[inline]
    fn children(&self, node: Node<'_>, (): &()) -> usize {
        node.zeros().min((self.arity - 1) * (node.ones() - 1))
    }

    #[inline]
    fn descend(&self, _: Node<'_>, (): &()) {}

    #[inline]
    fn key(&self, _: Node<'_>, (): &()) -> Option<Key> {
        Some(Key::empty())
    }

    fn may_begin(&self, head: u128) -> bool {
        self.is_prefix(head)
    }

    fn sizes(&self, _: usize) -> Option<Sizes<'_, ()>> {
        let mut prefixes = Prefixes::new(self.arity);
        Some(Box::new(move |node, ()| prefixes.count(node.ones(), node.zeros())))
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        Some(self.count_within(length, weights, || self.total(length)))
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        let dyck = *self;
        let step = move |[ones]: [usize; 1], letter, prefix: Prefix<'_>| {
            dyck.height(ones + usize::from(letter), prefix).map(|_| [ones + usize::from(letter)])
        };
        let reader = AnyReader::from_counters([0], step, |_| true);
        Some(reader.ranked_by(move |empty, _| {
            dyck.height(0, empty).map(|_| Endings {
                dyck,
                length,
                paths: SteppedBinomial::default(),
            })
        }))
    }
}

/// Lexicographic ranks. An ending from height `h` is a forest of `h + 1` trees, which a formula counts.
struct Endings {
    dyck: Dyck,
    length: usize,
    paths: SteppedBinomial,
}

impl Ranking for Endings {
    fn rank_steps(&self) -> f64 {
        self.length as f64 * (100.0 + self.length as f64 / 4.0)
    }

    fn total(&mut self) -> Result<BigUint> {
        self.dyck.total(self.length)
    }

    fn before(&mut self, prefix: Prefix<'_>, _: u8, ranks: &Range<BigUint>) -> Result<BigUint> {
        // A 0 takes the height down by one.
        let trees = self.dyck.height(prefix.count(1), prefix).unwrap_or(0);
        let ones = self.length / self.dyck.arity - prefix.count(1);
        Ok(self.paths.at(ones, prefix.left() - ones) * trees / prefix.left() + &ranks.start)
    }
}
