//! A block as its consumers see it.

use crate::words::Word;

pub(crate) const HEAD_LETTERS: usize = 16;
const HEAD_SHIFT: usize = 64 - HEAD_LETTERS;

/// Consecutive words of a listing that share all but their first 16 letters.
///
/// A consumer can do its work on the shared letters once. A lone word comes as a block of one,
/// and a word under 16 letters has 0s in the rest of its head.
///
/// ```
/// use bubble_core::{Oracle, from_membership};
///
/// let mut starting_with_one = 0;
/// from_membership(|_| true).words(5)?.visit_blocks(|block| {
///     starting_with_one += block.heads().iter().filter(|&&head| head >> 15 == 1).count();
/// })?;
/// assert_eq!(starting_with_one, 16);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    template: &'a Word,
    heads: &'a [u16],
}

#[inline]
pub(crate) fn head_of(word: &Word) -> u16 {
    (word.limb(0) >> HEAD_SHIFT) as u16
}

impl<'a> Block<'a> {
    #[inline]
    pub(crate) fn new(template: &'a Word, heads: &'a [u16]) -> Self {
        Self { template, heads }
    }

    /// Calls `consume` with the block that holds `word` alone.
    #[inline(always)]
    pub(crate) fn with_single<R>(word: &Word, consume: impl FnOnce(Block<'_>) -> R) -> R {
        consume(Block::new(word, &[head_of(word)]))
    }

    /// A word of the listing's length with the shared letters. Its first 16 mean nothing.
    #[inline]
    pub fn template(self) -> &'a Word {
        self.template
    }

    /// The first 16 letters of each word, as numbers with the first letter most significant.
    #[inline]
    pub fn heads(self) -> &'a [u16] {
        self.heads
    }

    /// The words.
    #[inline]
    pub fn words(self) -> impl DoubleEndedIterator<Item = Word> + ExactSizeIterator + Clone + 'a {
        self.heads.iter().map(move |&head| self.word(head))
    }

    #[inline(always)]
    fn word(self, head: u16) -> Word {
        let mut word = self.template.clone();
        *word.limb_mut(0) = self.first_limb(head);
        word
    }

    #[inline(always)]
    pub(crate) fn first_limb(self, head: u16) -> u64 {
        self.template.limb(0) & u64::MAX >> HEAD_LETTERS | u64::from(head) << HEAD_SHIFT
    }
}
