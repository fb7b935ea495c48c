//! The difference between neighbours in a listing.

use std::fmt;

use crate::words::{Error, Result, Word, ones_in_limb};

/// The fewest swaps and flips that turn one word into another.
///
/// ```
/// use bubble_core::{Change, Word};
///
/// let (from, to): (Word, Word) = ("11100".parse()?, "11011".parse()?);
/// let change = Change::between(&from, &to)?;
/// assert_eq!(change.swaps().collect::<Vec<_>>(), [(2, 3)]);
/// assert_eq!(change.flips().collect::<Vec<_>>(), [4]);
/// assert_eq!((change.distance(), change.to_string()), (2, "swap(3,4) flip(5)".into()));
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Change<'a> {
    from: &'a Word,
    to: &'a Word,
}

/// The letters that are 1 in `word` and 0 in `other`, limb by limb.
fn surplus<'a>(word: &'a Word, other: &'a Word) -> impl Iterator<Item = u64> + 'a {
    word.limbs().zip(other.limbs()).map(|(word, other)| word & !other)
}

fn surplus_indices<'a>(word: &'a Word, other: &'a Word) -> impl Iterator<Item = usize> + 'a {
    surplus(word, other).enumerate().flat_map(|(index, limb)| ones_in_limb(index, limb))
}

impl<'a> Change<'a> {
    /// The change from one word to another.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if their lengths differ.
    #[inline]
    pub fn between(from: &'a Word, to: &'a Word) -> Result<Self> {
        if from.len() != to.len() {
            return Err(Error::WrongLength { expected: from.len(), found: to.len() });
        }
        Ok(Self { from, to })
    }

    /// The number of swaps and flips together.
    #[inline]
    pub fn distance(self) -> usize {
        let count = |word, other| surplus(word, other).map(u64::count_ones).sum::<u32>();
        count(self.from, self.to).max(count(self.to, self.from)) as usize
    }

    /// Each swap, as the index that a 1 leaves and the index that it reaches, from 0.
    pub fn swaps(self) -> impl Iterator<Item = (usize, usize)> + 'a {
        surplus_indices(self.from, self.to).zip(surplus_indices(self.to, self.from))
    }

    /// The index of each flipped letter, from 0.
    pub fn flips(self) -> impl Iterator<Item = usize> + 'a {
        let swaps = self.swaps().count();
        let (lost, gained) =
            (surplus_indices(self.from, self.to), surplus_indices(self.to, self.from));
        lost.skip(swaps).chain(gained.skip(swaps))
    }
}

/// Writes `swap(I,J)` with `I < J` and `flip(I)`, counting positions from 1 as the paper does.
impl fmt::Display for Change<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut space = "";
        for (a, b) in self.swaps() {
            write!(
                f,
                "{}swap({},{})",
                std::mem::replace(&mut space, " "),
                a.min(b) + 1,
                a.max(b) + 1
            )?;
        }
        self.flips().try_for_each(|index| {
            write!(f, "{}flip({})", std::mem::replace(&mut space, " "), index + 1)
        })
    }
}
