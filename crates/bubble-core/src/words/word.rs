//! Binary words of any length.

use std::fmt;
use std::iter;
use std::ops::{Bound, Index, Range, RangeBounds};

use smallvec::SmallVec;

/// A limb with only its first letter set.
pub(crate) const FIRST_LETTER: u64 = 1 << 63;

/// A binary word. Up to 192 letters stay off the heap.
///
/// Indices count from 0, as for slices. Words compare lexicographically.
///
/// ```
/// use bubble_core::Word;
///
/// let word: Word = "11010".parse()?;
/// assert_eq!((word.len(), word.weight()), (5, 3));
/// assert_eq!(word.one_indices().collect::<Vec<_>>(), [0, 1, 3]);
/// assert_eq!(word.to_u64(), Some(0b11010));
/// assert!(word[3] && word.ones_in(1..4) == 2);
/// assert_eq!(word.rotated(2).to_string(), "01011");
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word {
    // Limbs hold 64 letters, the first most significant, and 0s past the end. The first limb
    // stands apart so that a loop over a block can keep it in a register.
    first: u64,
    rest: SmallVec<[u64; 2]>,
    len: usize,
}

impl Word {
    /// The word of `len` 0s.
    #[inline]
    pub fn zeros(len: usize) -> Self {
        Self { first: 0, rest: SmallVec::from_elem(0, len.saturating_sub(1) / 64), len }
    }

    /// The word of `len` letters that `limbs` spell, 64 letters each, the first most significant.
    /// Missing letters are 0, and further ones are ignored.
    #[inline]
    pub fn from_limbs(len: usize, limbs: impl IntoIterator<Item = u64>) -> Self {
        if len <= 64 {
            return Self::short(limbs.into_iter().next().unwrap_or(0) & leading_ones(len), len);
        }
        let mut word = Self::zeros(len);
        let mut limbs = limbs.into_iter().fuse();
        word.first = limbs.next().unwrap_or(0);
        word.rest.iter_mut().zip(limbs).for_each(|(own, limb)| *own = limb);
        *word.limb_mut((len - 1) / 64) &= leading_ones((len - 1) % 64 + 1);
        word
    }

    /// The number of letters.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether this is the empty word.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The number of 1s, which the paper calls the density.
    #[inline]
    pub fn weight(&self) -> usize {
        let ones = |limb: &u64| limb.count_ones() as usize;
        ones(&self.first) + if self.len <= 64 { 0 } else { self.rest.iter().map(ones).sum() }
    }

    /// The number of 1s at these indices. Those past the end hold none.
    #[inline]
    pub fn ones_in(&self, indices: impl RangeBounds<usize>) -> usize {
        let Range { start, end } = clamped(indices, self.len);
        let ones = |from: usize| (self.window(from) & leading_ones(end - from)).count_ones();
        (start..end).step_by(64).map(|from| ones(from) as usize).sum()
    }

    /// The letter at `index`, with `true` for 1. `word[index]` is the same, but panics past the end.
    #[inline]
    pub fn get(&self, index: usize) -> Option<bool> {
        (index < self.len).then(|| self.limb(index / 64) << (index % 64) >= FIRST_LETTER)
    }

    /// Appends a letter.
    #[inline]
    pub fn push(&mut self, letter: bool) {
        if self.len > 0 && self.len.is_multiple_of(64) {
            self.rest.push(0);
        }
        *self.limb_mut(self.len / 64) |= u64::from(letter) << (63 - self.len % 64);
        self.len += 1;
    }

    /// The letters in order, with `true` for 1.
    #[inline]
    pub fn letters(&self) -> impl DoubleEndedIterator<Item = bool> + ExactSizeIterator + Clone {
        (0..self.len).map(|index| self.get(index) == Some(true))
    }

    /// The indices of the 1s, rising.
    #[inline]
    pub fn one_indices(&self) -> impl Iterator<Item = usize> + Clone {
        self.limbs().enumerate().flat_map(|(index, limb)| ones_in_limb(index, limb))
    }

    /// The letters 64 at a time, the first most significant. The last limb is padded with 0s.
    #[inline]
    pub fn limbs(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator + Clone {
        (0..self.len.div_ceil(64)).map(|index| self.limb(index))
    }

    /// The 64 letters from `start` on, the first most significant, with 0s past the end.
    #[inline]
    pub fn window(&self, start: usize) -> u64 {
        let (index, offset) = (start / 64, start % 64);
        self.limb(index) << offset | self.limb(index + 1) >> 1 >> (63 - offset)
    }

    /// How many letters in a row, from `start` on, equal `letter`.
    #[inline]
    pub fn run_length(&self, start: usize, letter: bool) -> usize {
        let mut end = start;
        while end < self.len {
            let run = (self.window(end) ^ u64::from(letter).wrapping_neg()).leading_zeros();
            end += run as usize;
            if run < 64 {
                break;
            }
        }
        end.min(self.len).saturating_sub(start)
    }

    /// The length of the leading 1s and the 0s that follow them: the paper's `s + t`.
    #[inline]
    pub fn critical_prefix_len(&self) -> usize {
        let ones = self.run_length(0, true);
        ones + self.run_length(ones, false)
    }

    /// The word with 0 and 1 exchanged.
    #[must_use]
    pub fn complement(&self) -> Self {
        let mut word = self.clone();
        word.invert();
        word
    }

    /// The word read backwards.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let limb = |done: usize| match self.len - done {
            left @ ..64 => self.first.reverse_bits().unbounded_shl(64 - left as u32),
            left => self.window(left - 64).reverse_bits(),
        };
        Self::from_limbs(self.len, (0..self.len).step_by(64).map(limb))
    }

    /// The word with its first `letters` moved to its end. They may go round more than once.
    #[inline]
    #[must_use]
    pub fn rotated(&self, letters: usize) -> Self {
        let limb = |done: usize| {
            let start = (letters % self.len + done) % self.len;
            self.window(start) | self.first.unbounded_shr((self.len - start).min(64) as u32)
        };
        Self::from_limbs(self.len, (0..self.len).step_by(64).map(limb))
    }

    /// The word [`rotated`](Self::rotated) by 0, 1, 2, … letters: one for each letter.
    ///
    /// ```
    /// let word: bubble_core::Word = "11010".parse()?;
    /// assert!(word.rotations().all(|rotation| rotation <= word));
    /// # Ok::<(), bubble_core::Error>(())
    /// ```
    pub fn rotations(&self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..self.len).map(|letters| self.rotated(letters))
    }

    /// The word `1^weight 0^(len - weight)`, the root of its tree.
    pub(crate) fn root(len: usize, weight: usize) -> Self {
        Self::from_limbs(len, (0..).map(|index| leading_ones(weight.saturating_sub(64 * index))))
    }

    /// A word of at most 64 letters, built so that the optimiser sees it has no heap part.
    #[inline]
    pub(crate) fn short(first: u64, len: usize) -> Self {
        Self { first, rest: SmallVec::new(), len }
    }

    /// A clone whose address no call takes. Where it meets a short word, both stay in registers.
    #[inline(always)]
    pub(crate) fn copied_in_place(&self) -> Self {
        let rest = match self.rest[..] {
            [] => SmallVec::new(),
            [second] => SmallVec::from_buf_and_len([second, 0], 1),
            [second, third] => SmallVec::from_buf([second, third]),
            ref limbs => SmallVec::from_vec(limbs.to_vec()),
        };
        Self { first: self.first, rest, len: self.len }
    }

    #[inline]
    pub(crate) fn flip(&mut self, index: usize) {
        *self.limb_mut(index / 64) ^= FIRST_LETTER >> (index % 64);
    }

    /// Exchanges 0 and 1 in place.
    #[inline]
    pub(crate) fn invert(&mut self) {
        self.first ^= leading_ones(self.len);
        if self.len > 64 {
            // By value, so that a short word's address is never taken.
            self.rest = inverted(std::mem::take(&mut self.rest), self.len - 64);
        }
    }

    /// Limb `index`, or 0 past the end.
    #[inline]
    pub(crate) fn limb(&self, index: usize) -> u64 {
        match index {
            0 => self.first,
            _ => self.rest.get(index - 1).copied().unwrap_or(0),
        }
    }

    #[inline]
    pub(crate) fn limb_mut(&mut self, index: usize) -> &mut u64 {
        match index {
            0 => &mut self.first,
            _ => &mut self.rest[index - 1],
        }
    }
}

fn inverted(mut limbs: SmallVec<[u64; 2]>, len: usize) -> SmallVec<[u64; 2]> {
    for (index, limb) in limbs.iter_mut().enumerate() {
        *limb ^= leading_ones(len - 64 * index);
    }
    limbs
}

/// The numbers of `range` that are below `limit`.
#[inline]
pub(crate) fn clamped(range: impl RangeBounds<usize>, limit: usize) -> Range<usize> {
    let start = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(start) => start.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(end) => limit.min(end.saturating_add(1)),
        Bound::Excluded(&end) => limit.min(end),
        Bound::Unbounded => limit,
    };
    start.min(end)..end
}

/// A limb whose first `count` letters are 1.
#[inline]
pub(crate) fn leading_ones(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { !(u64::MAX >> count) }
}

/// A head whose first `count` letters are 1.
#[inline]
pub(crate) fn leading_ones_128(count: usize) -> u128 {
    !u128::MAX.unbounded_shr(count.min(128) as u32)
}

/// The word indices of the 1s in limb number `index`, rising.
#[inline]
pub(crate) fn ones_in_limb(index: usize, mut limb: u64) -> impl Iterator<Item = usize> + Clone {
    iter::from_fn(move || {
        let offset = limb.leading_zeros();
        limb ^= FIRST_LETTER.checked_shr(offset)?;
        Some(64 * index + offset as usize)
    })
}

impl Clone for Word {
    #[inline]
    fn clone(&self) -> Self {
        let rest = if self.len <= 64 { SmallVec::new() } else { SmallVec::from_slice(&self.rest) };
        Self { first: self.first, rest, len: self.len }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        if self.len.max(source.len) > 64 {
            self.rest.clear();
            self.rest.extend_from_slice(&source.rest);
        }
        (self.first, self.len) = (source.first, source.len);
    }
}

impl Index<usize> for Word {
    type Output = bool;

    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &bool {
        match self.get(index) {
            Some(true) => &true,
            Some(false) => &false,
            None => panic!("index {index} is past the end of a word of {} letters", self.len),
        }
    }
}

impl Extend<bool> for Word {
    fn extend<I: IntoIterator<Item = bool>>(&mut self, letters: I) {
        letters.into_iter().for_each(|letter| self.push(letter));
    }
}

impl FromIterator<bool> for Word {
    fn from_iter<I: IntoIterator<Item = bool>>(letters: I) -> Self {
        let mut word = Self::default();
        word.extend(letters);
        word
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.letters().map(|letter| if letter { '1' } else { '0' }).collect::<String>())
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Word({self})")
    }
}
