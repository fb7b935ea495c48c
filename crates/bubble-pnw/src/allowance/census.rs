//! The plan for one count: its parts and its columns.

use std::ops::RangeInclusive;

use bubble_core::{Error, InstructionSet, Result, binomial};
use fearless_simd::dispatch;
#[cfg(feature = "rayon")]
use rayon::prelude::*;

use super::head_length;
use super::walk::{self, Statistic};

/// A plan for one exact count of prefix normal words, which it makes without listing them.
///
/// The answer is a row of [`columns`](Self::columns) numbers. The time grows by a factor of about
/// 1.46 a letter, while the number of words nearly doubles.
///
/// ```
/// use bubble_pnw::Census;
///
/// assert_eq!(Census::total(40)?.count(), [27_881_848_053]);
/// assert_eq!(Census::by_weight(5)?.count(), [1, 1, 4, 4, 3, 1]);
///
/// // The parts can be counted in any order, on any machine.
/// let census = Census::total(20)?;
/// let mut total = 0;
/// for part in 0..census.part_count() {
///     total += census.count_part(part)?[0];
/// }
/// assert_eq!(total, 87_024);
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// # Parts
///
/// For words of `n` letters let `m = ⌊n/5⌋ + 1`, or 0 if `n` is 0. List the prefix normal words of
/// `m` letters in colexicographic order, that is, as rising binary numbers whose lowest digit is
/// the first letter: `000`, `100`, `110`, `101`, `111` for `m = 3`. Part `i`, from 0, holds the
/// words that begin with word `i` of that list.
///
/// Saved results can rely on this. It does not depend on the columns, the split point, the
/// instruction set or the number of threads, and it will not change.
#[derive(Clone, Debug)]
#[must_use = "a census counts nothing until asked to"]
pub struct Census {
    length: usize,
    split: usize,
    statistic: Statistic,
    instruction_set: InstructionSet,
    /// The first letters of each part's words, the very first in the lowest bit.
    heads: Vec<u32>,
}

impl Census {
    /// The longest words that can be counted.
    pub const MAX_LENGTH: usize = super::MAX_LENGTH;

    /// Plans one column: the number of prefix normal words of `length` letters (OEIS A194850).
    ///
    /// # Errors
    /// [`Error::TooLarge`] past [`Self::MAX_LENGTH`], and those of [`InstructionSet::active`].
    pub fn total(length: usize) -> Result<Self> {
        Self::new(length, Statistic::None)
    }

    /// Plans `length + 1` columns: the number of prefix normal words with 0, 1, 2, … 1s.
    ///
    /// # Errors
    /// As for [`Self::total`].
    pub fn by_weight(length: usize) -> Result<Self> {
        Self::new(length, Statistic::Weight)
    }

    /// Plans two columns: the number of prefix normal words, and the sum of their critical prefix
    /// lengths. That length is `s + t` for a word `1^s 0^t γ`, and `length` for the word of all 1s.
    ///
    /// # Errors
    /// As for [`Self::total`].
    pub fn critical_prefixes(length: usize) -> Result<Self> {
        Self::new(length, Statistic::CriticalPrefix)
    }

    /// Whether a census should be quicker than passing these weights' words block by block.
    /// It is not for a few sparse or dense weights, and never past [`Self::MAX_LENGTH`].
    ///
    /// Saved results name the method that this chose, so its answers will not change.
    ///
    /// ```
    /// use bubble_pnw::Census;
    ///
    /// assert!(Census::suits(60, 30..=30));
    /// assert!(!Census::suits(60, 0..=5));
    /// ```
    pub fn suits(length: usize, weights: RangeInclusive<usize>) -> bool {
        if length > Self::MAX_LENGTH {
            return false;
        }
        // Both costs are in binary words of the weights, each worth a fraction of a nanosecond.
        let census = (0..length).fold(30_u128, |cost, _| cost * 147 / 100);
        let weights = weights.take_while(|&weight| weight <= length);
        weights.filter_map(|weight| binomial::<u128>(length, weight).ok()).sum::<u128>() > census
    }

    fn new(length: usize, statistic: Statistic) -> Result<Self> {
        if length > Self::MAX_LENGTH {
            return Err(Error::TooLarge(format!(
                "prefix normal words can be counted up to a length of {}, not {length}: the time \
                 doubles every two letters, and longer words do not fit the counter's 64-bit states",
                Self::MAX_LENGTH
            )));
        }
        let instruction_set = InstructionSet::active()?;
        let heads = dispatch!(instruction_set.level(), simd => walk::heads(simd, length));
        Ok(Self { length, split: length.div_ceil(2), statistic, instruction_set, heads })
    }

    /// Visits every prefix of `split` letters, instead of half the length, rounded up.
    ///
    /// Every part keeps its value but reaches it through other states, which makes this a
    /// cross-check. Each further letter nearly doubles the number of prefixes.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if `split` is below half the length or above the length.
    pub fn split_at(self, split: usize) -> Result<Self> {
        let (least, length) = (self.length.div_ceil(2), self.length);
        if !(least..=length).contains(&split) {
            return Err(Error::BadParameter(format!(
                "for words of {length} letters the split point must be from {least} to {length}, \
                 not {split}"
            )));
        }
        Ok(Self { split, ..self })
    }

    /// Uses `instruction_set` instead of [`InstructionSet::active`]. The results are the same.
    pub fn instruction_set(self, instruction_set: InstructionSet) -> Self {
        Self { instruction_set, ..self }
    }

    /// How many numbers the answer has.
    pub fn columns(&self) -> usize {
        match self.statistic {
            Statistic::None => 1,
            Statistic::Weight => self.length + 1,
            Statistic::CriticalPrefix => 2,
        }
    }

    /// How many [parts](Self#parts) there are. Their columns add up to the answer.
    pub fn part_count(&self) -> usize {
        self.heads.len()
    }

    /// The columns of one part, counted on this thread.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if `part` is not below [`Self::part_count`].
    pub fn count_part(&self, part: usize) -> Result<Vec<u128>> {
        let &head = self.heads.get(part).ok_or_else(|| {
            Error::BadParameter(format!(
                "there is no part {part}: the parts of this count run from 0 to {}",
                self.part_count() - 1
            ))
        })?;
        Ok(self.count_head(head))
    }

    /// The answer. With the `rayon` feature the parts are counted on rayon's current thread pool,
    /// otherwise on this thread.
    pub fn count(&self) -> Vec<u128> {
        // Parts differ widely in cost, so each is a task of its own.
        #[cfg(feature = "rayon")]
        let heads = self.heads.par_iter().with_max_len(1);
        #[cfg(not(feature = "rayon"))]
        let heads = self.heads.iter();
        let parts: Vec<_> = heads.map(|&head| self.count_head(head)).collect();
        (0..self.columns()).map(|column| parts.iter().map(|part| part[column]).sum()).collect()
    }

    /// The parts whose words begin with the first `letters` of `start`, lowest bit first, unless those
    /// are more than a part shares.
    pub(crate) fn parts_with(
        &self,
        start: u128,
        letters: usize,
    ) -> Option<impl Iterator<Item = usize>> {
        let begins = move |&part: &usize| u128::from(self.heads[part]) % (1 << letters) == start;
        (letters <= head_length(self.length)).then(|| (0..self.heads.len()).filter(begins))
    }

    fn count_head(&self, head: u32) -> Vec<u128> {
        self.count_with(head.into(), head_length(self.length))
    }

    /// The columns of the words that begin so, which must be prefix normal.
    pub(crate) fn count_with(&self, start: u128, letters: usize) -> Vec<u128> {
        bubble_core::Progress::abandon_point();
        let histogram = dispatch!(self.instruction_set.level(), simd => {
            walk::histogram(simd, self.length, self.split, self.statistic, start, letters)
        });
        let counts = histogram.into_iter().map(u128::from);
        match self.statistic {
            Statistic::None => vec![counts.sum()],
            Statistic::Weight => counts.collect(),
            Statistic::CriticalPrefix => {
                let lengths = counts.clone().zip(0..).map(|(count, length)| count * length);
                vec![counts.sum(), lengths.sum()]
            }
        }
    }
}
