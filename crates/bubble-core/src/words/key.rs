//! Keys, which tell when two subtrees or two prefixes have the same future.

use smallvec::SmallVec;

/// All that a node's subtree depends on, besides its numbers of leading 1s and 0s; or all that the
/// words after a prefix depend on, besides its endings.
/// See [`Oracle::key`](crate::Oracle::key) and [`Reader::key`](crate::Reader::key).
///
/// ```
/// use bubble_core::Key;
///
/// assert_eq!(Key::new(3).with(1), Key::new(3).with(1));
/// assert_ne!(Key::new(0), Key::empty());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Key(SmallVec<[u64; 4]>);

impl Key {
    /// The key of a language in which the suffix does not matter.
    ///
    /// It promises that every node below has the empty key too, which lets siblings share sums.
    #[inline]
    pub fn empty() -> Self {
        Self(SmallVec::new())
    }

    /// A key of one number.
    #[inline]
    pub fn new(value: u64) -> Self {
        Self::empty().with(value)
    }

    /// This key with one more number.
    #[inline]
    #[must_use]
    pub fn with(mut self, value: u64) -> Self {
        self.0.push(value);
        self
    }

    /// Whether this is [`Key::empty`].
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Appends `other` with its length, so that different pairs never give one key.
    #[must_use]
    pub fn joined(self, other: &Self) -> Self {
        other.0.iter().copied().fold(self.with(other.0.len() as u64), Self::with)
    }

    /// Appends any number of small `values`, none above `most`, in few bits each. Different lists
    /// never give one key, whatever follows them.
    #[inline(always)]
    pub fn pack(&mut self, values: impl Iterator<Item = u64>, most: u64) {
        // A leading 1 shows how many values a number holds. Only the last has room for more.
        let (bits, mut packed) = (most.max(1).ilog2() + 1, 1_u64);
        for value in values {
            packed = packed << bits | value;
            if packed >> (u64::BITS - bits) > 0 {
                self.0.push(std::mem::replace(&mut packed, 1));
            }
        }
        self.0.push(packed);
    }

    #[inline]
    pub(crate) fn numbers(&self) -> &[u64] {
        &self.0
    }

    #[inline]
    pub(crate) fn numbers_mut(&mut self) -> &mut SmallVec<[u64; 4]> {
        &mut self.0
    }
}
