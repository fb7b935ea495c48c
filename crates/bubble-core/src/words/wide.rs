//! A wide block as its consumers see it.

use std::ops::{ControlFlow, Range};

use crate::words::Word;

/// Consecutive words of a listing that differ only within one or two limbs of 64 letters.
///
/// Where a [`Block`](crate::Block) keeps to the first 16 letters, this follows the size of a
/// subtree, so sparse, dense and long words come many at a time too. A
/// [`WideBatch`](crate::WideBatch) receives it.
///
/// ```
/// let word = "110".parse()?;
/// let block = bubble_core::WideBlock::of_word(&word, |block| (block.len(), block.limbs(0)[0]));
/// assert_eq!(block, (1, 0b110 << 61));
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct WideBlock<'a> {
    template: &'a Word,
    start: usize,
    end: usize,
    /// The limb of `start`, and the next if `end` lies there.
    planes: [&'a [u64]; 2],
}

impl<'a> WideBlock<'a> {
    #[inline]
    pub(crate) fn new(template: &'a Word, letters: Range<usize>, planes: [&'a [u64]; 2]) -> Self {
        Self { template, start: letters.start, end: letters.end, planes }
    }

    /// Calls `consume` with the block that holds `word` alone.
    #[inline(always)]
    pub fn of_word<R>(word: &Word, consume: impl FnOnce(WideBlock<'_>) -> R) -> R {
        consume(WideBlock::new(word, 0..0, [&[word.limb(0)], &[]]))
    }

    /// A word with the shared letters. Those within [`letters`](Self::letters) mean nothing.
    #[inline]
    pub fn template(self) -> &'a Word {
        self.template
    }

    /// The indices at which the words may differ.
    #[inline]
    pub fn letters(self) -> Range<usize> {
        self.start..self.end
    }

    /// The number of words.
    #[inline]
    pub fn len(self) -> usize {
        self.planes[0].len()
    }

    /// Whether there is no word.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// Each word's [limb](Word::limbs) number `index`, if that holds the start of
    /// [`letters`](Self::letters) or any other of them. Otherwise it is empty.
    #[inline]
    pub fn limbs(self, index: usize) -> &'a [u64] {
        self.planes.get(index.wrapping_sub(self.start / 64)).copied().unwrap_or_default()
    }

    /// The words.
    #[inline]
    pub fn words(self) -> impl DoubleEndedIterator<Item = Word> + ExactSizeIterator + Clone + 'a {
        (0..self.len()).map(move |row| self.word(row))
    }

    #[inline]
    pub(crate) fn word(self, row: usize) -> Word {
        let mut word = self.template.clone();
        self.load(row, &mut word);
        word
    }

    /// Turns a copy of the template into one of the words.
    #[inline(always)]
    fn load(self, row: usize, word: &mut Word) {
        *word.limb_mut(self.start / 64) = self.planes[0][row];
        if let Some(&limb) = self.planes[1].get(row) {
            *word.limb_mut(self.start / 64 + 1) = limb;
        }
    }

    #[inline]
    pub(crate) fn planes(self) -> [&'a [u64]; 2] {
        self.planes
    }

    /// Some of the words.
    #[inline]
    pub(crate) fn rows(self, rows: Range<usize>) -> Self {
        Self {
            planes: self.planes.map(|plane| plane.get(rows.clone()).unwrap_or_default()),
            ..self
        }
    }

    /// Folds words of up to 64 letters, in a loop that can become vector code.
    #[inline(always)]
    pub(crate) fn try_fold_short<A, B>(
        self,
        mut accumulator: A,
        mut step: impl FnMut(A, &Word) -> ControlFlow<B, A>,
    ) -> ControlFlow<B, A> {
        let len = self.template.len().min(64);
        // A visitor cannot write to a local copy, so what it captures may stay in registers.
        // A group of 32 would be unrolled, and then gathered across groups, which is slow.
        let (groups, tail) = self.planes[0].as_chunks::<128>();
        for &group in groups {
            for &limb in &group {
                accumulator = step(accumulator, &Word::short(limb, len))?;
            }
        }
        for &limb in tail {
            accumulator = step(accumulator, &Word::short(limb, len))?;
        }
        ControlFlow::Continue(accumulator)
    }

    /// Folds words of any length, which are built in `scratch`.
    #[inline(always)]
    pub(crate) fn try_fold<A, B>(
        self,
        scratch: &mut Word,
        mut accumulator: A,
        mut step: impl FnMut(A, &Word) -> ControlFlow<B, A>,
    ) -> ControlFlow<B, A> {
        scratch.clone_from(self.template);
        if let (0..64, [first, []]) = (self.start, self.planes) {
            for &limb in first {
                *scratch.limb_mut(0) = limb;
                accumulator = step(accumulator, scratch)?;
            }
            return ControlFlow::Continue(accumulator);
        }
        for row in 0..self.len() {
            self.load(row, scratch);
            accumulator = step(accumulator, scratch)?;
        }
        ControlFlow::Continue(accumulator)
    }
}
