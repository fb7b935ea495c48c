//! Well-known languages that hold all words of a reader.

/// A language that holds all words of a reader; see [`AnyReader::within`](crate::AnyReader::within).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Superset {
    /// The words in which no substring is larger than the prefix of its length.
    Prenecklaces,
    /// The words that are at least as large as each of their rotations.
    Necklaces,
    /// The words that equal their reversal.
    Palindromes,
}

/// The supersets that are known for one reader, a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Supersets(u8);

impl Supersets {
    pub(super) fn of(superset: Superset) -> Self {
        let implied = match superset {
            Superset::Necklaces => Superset::Prenecklaces,
            _ => superset,
        };
        Self(1 << superset as u8 | 1 << implied as u8)
    }

    pub(crate) fn has(self, superset: Superset) -> bool {
        self.0 >> superset as u8 & 1 == 1
    }

    /// The supersets of the intersection of two languages.
    pub(super) fn of_either(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The supersets of the union of two languages.
    pub(super) fn of_both(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}
