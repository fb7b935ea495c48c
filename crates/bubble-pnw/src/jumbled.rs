//! Binary jumbled pattern matching: does some substring have so many 1s and so many 0s?
//!
//! Sliding a window by one letter changes its number of 1s by at most one. So the windows of one
//! length take every count between their least and their greatest, and those two are the 1s in the
//! prefixes of that length of the text's two normal forms.

use std::iter;
use std::ops::RangeInclusive;

use bubble_core::{Error, Result, Word};

use crate::normal_form::{MAX_TEXT_LENGTH, check_length, dual_normal_form, normal_form};

/// Tells in constant time whether a text has a substring with given numbers of 1s and 0s.
///
/// It takes 2.5 bits for each letter and does not keep the text; [`occurrences`] finds the places.
///
/// ```
/// use bubble_pnw::JumbledIndex;
///
/// let index = JumbledIndex::new(&"10011011001001".parse()?)?;
/// assert!(index.contains(4, 1));
/// assert!(!index.contains(3, 0));
/// assert_eq!(index.ones_range(5), Some(1..=4));
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct JumbledIndex {
    most: CountedWord,
    fewest: CountedWord,
}

impl JumbledIndex {
    /// Indexes `text`, at the cost of its two normal forms.
    ///
    /// # Errors
    /// As for [`normal_form`].
    pub fn new(text: &Word) -> Result<Self> {
        Ok(Self {
            most: CountedWord::new(normal_form(text)?),
            fewest: CountedWord::new(dual_normal_form(text)?),
        })
    }

    /// Rebuilds an index from the two forms of its text, in linear time.
    ///
    /// The checks catch forms that are exchanged or plainly unrelated. They do not prove that some
    /// text has these forms, so stored forms still need a checksum.
    ///
    /// ```
    /// use bubble_pnw::JumbledIndex;
    ///
    /// let index = JumbledIndex::from_forms("11010".parse()?, "01101".parse()?)?;
    /// assert_eq!(index, JumbledIndex::new(&"10110".parse()?)?);
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLong`] past [`MAX_TEXT_LENGTH`] letters, [`Error::WrongLength`] if the lengths
    /// differ, and [`Error::BadParameter`] if the words cannot be the forms of one text.
    pub fn from_forms(normal_form: Word, dual_normal_form: Word) -> Result<Self> {
        let (len, dual_len) = (normal_form.len(), dual_normal_form.len());
        check_length(len.max(dual_len), MAX_TEXT_LENGTH)?;
        if len != dual_len {
            return Err(Error::WrongLength { expected: len, found: dual_len });
        }
        let fault = if normal_form.weight() != dual_normal_form.weight() {
            "their numbers of 1s differ"
        } else if !may_be_prefix_normal(&normal_form) {
            "the first is not prefix normal with respect to 1"
        } else if !may_be_prefix_normal(&dual_normal_form.complement()) {
            "the second is not prefix normal with respect to 0"
        } else if !stays_ahead(normal_form.letters(), dual_normal_form.letters()) {
            "a prefix of the second has more 1s than that of the first"
        } else {
            return Ok(Self {
                most: CountedWord::new(normal_form),
                fewest: CountedWord::new(dual_normal_form),
            });
        };
        Err(Error::BadParameter(format!(
            "these are not the two normal forms of a text: {fault}; index the text again"
        )))
    }

    /// The text's prefix normal form with respect to 1.
    pub fn normal_form(&self) -> &Word {
        &self.most.word
    }

    /// The text's prefix normal form with respect to 0.
    pub fn dual_normal_form(&self) -> &Word {
        &self.fewest.word
    }

    /// The number of letters in the text.
    pub fn len(&self) -> usize {
        self.most.word.len()
    }

    /// Whether the text is the empty word.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether some substring has exactly `ones` 1s and `zeros` 0s. The empty substring counts.
    #[inline]
    pub fn contains(&self, ones: usize, zeros: usize) -> bool {
        self.ones_range(ones.saturating_add(zeros)).is_some_and(|range| range.contains(&ones))
    }

    /// The numbers of 1s that substrings of `window_len` letters have, each of which occurs.
    /// `None` if the text is shorter than that.
    #[inline]
    pub fn ones_range(&self, window_len: usize) -> Option<RangeInclusive<usize>> {
        (window_len <= self.len())
            .then(|| self.fewest.ones_before(window_len)..=self.most.ones_before(window_len))
    }
}

/// Where each substring with exactly `ones` 1s and `zeros` 0s starts, from 0 and rising.
///
/// One pass over the text, with no index and no limit on its length. The empty substring occurs at
/// every index up to and including the text's length.
///
/// ```
/// let text = "10011011001001".parse()?;
/// assert_eq!(bubble_pnw::occurrences(&text, 3, 1).collect::<Vec<_>>(), [3, 4]);
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub fn occurrences(text: &Word, ones: usize, zeros: usize) -> impl Iterator<Item = usize> {
    window_ones(text, ones.saturating_add(zeros))
        .enumerate()
        .filter_map(move |(start, found)| (found == ones).then_some(start))
}

/// The number of 1s in each window of `len` letters, from left to right.
pub(crate) fn window_ones(text: &Word, len: usize) -> impl Iterator<Item = usize> {
    let first = (len <= text.len()).then(|| text.letters().take(len).map(usize::from).sum());
    let mut slides = text.letters().zip(text.letters().skip(len.min(text.len())));
    iter::successors(first, move |ones| {
        let (leaving, entering) = slides.next()?;
        Some(ones + usize::from(entering) - usize::from(leaving))
    })
}

/// The part of prefix normality that linear time can check: the first run of 1s is the longest, and
/// no suffix beats the prefix of its length.
fn may_be_prefix_normal(word: &Word) -> bool {
    let first_run = word.run_length(0, true);
    window_ones(word, first_run + 1).all(|ones| ones <= first_run)
        && stays_ahead(word.letters(), word.letters().rev())
}

/// Whether each prefix of `leader` has at least as many 1s as that of `follower`.
fn stays_ahead(leader: impl Iterator<Item = bool>, follower: impl Iterator<Item = bool>) -> bool {
    let step = |lead: usize, (gain, loss): (bool, bool)| {
        (lead + usize::from(gain)).checked_sub(usize::from(loss))
    };
    leader.zip(follower).try_fold(0, step).is_some()
}

/// A word that counts the 1s of any prefix in constant time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct CountedWord {
    word: Word,
    /// The 1s before each pair of limbs. [`MAX_TEXT_LENGTH`] keeps them within a `u32`.
    ones_before_pair: Vec<u32>,
}

impl CountedWord {
    const PAIR: usize = 128;

    fn new(word: Word) -> Self {
        let mut ones = 0;
        let count = |pair| {
            let before = ones;
            ones += Self::pair(&word, pair).count_ones();
            before
        };
        let ones_before_pair = (0..=word.len() / Self::PAIR).map(count).collect();
        Self { word, ones_before_pair }
    }

    #[inline]
    fn pair(word: &Word, index: usize) -> u128 {
        let start = index * Self::PAIR;
        u128::from(word.window(start)) << 64 | u128::from(word.window(start + 64))
    }

    #[inline]
    fn ones_before(&self, position: usize) -> usize {
        let (index, offset) = (position / Self::PAIR, position % Self::PAIR);
        let letters = Self::pair(&self.word, index) & !(u128::MAX >> offset);
        (self.ones_before_pair[index] + letters.count_ones()) as usize
    }
}
