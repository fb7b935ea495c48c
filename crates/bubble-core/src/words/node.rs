//! A word seen as a node of the computation tree.

use std::fmt;

use crate::words::{FIRST_LETTER, Word, leading_ones_128};

/// A word `1^s 0^t γ`, where the suffix `γ` is empty or starts with 1.
///
/// Child `i`, for `i` in `1..=t`, moves the last leading 1 forward by `i` places. So that child
/// has `s - 1` leading 1s and `i` 0s, and every node below shares its suffix.
///
/// ```
/// use bubble_core::{Node, Word};
///
/// let word: Word = "1110010".parse()?;
/// let node = Node::new(&word);
/// assert_eq!((node.ones(), node.zeros(), node.suffix_start()), (3, 2, 5));
/// assert_eq!(node.to_string(), "1^3 0^2 10");
/// assert_eq!(node.child(2).unwrap().to_string(), "1100110");
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node<'a> {
    pub(crate) word: &'a Word,
    pub(crate) ones: usize,
    pub(crate) zeros: usize,
}

impl<'a> Node<'a> {
    /// The node of any word.
    #[inline]
    pub fn new(word: &'a Word) -> Self {
        let ones = word.run_length(0, true);
        Self { word, ones, zeros: word.run_length(ones, false) }
    }

    /// The whole word.
    #[inline]
    pub fn word(self) -> &'a Word {
        self.word
    }

    /// The number of leading 1s: the paper's `s`.
    #[inline]
    pub fn ones(self) -> usize {
        self.ones
    }

    /// The number of 0s after the leading 1s: the paper's `t`.
    #[inline]
    pub fn zeros(self) -> usize {
        self.zeros
    }

    /// The index where the suffix starts: the paper's `s + t`.
    #[inline]
    pub fn suffix_start(self) -> usize {
        self.ones + self.zeros
    }

    /// The letters of the suffix: the paper's `γ`.
    pub fn suffix(self) -> impl DoubleEndedIterator<Item = bool> + ExactSizeIterator + Clone + 'a {
        self.word.letters().skip(self.suffix_start())
    }

    /// The word of child `number`, counted from 1, if the tree has one.
    pub fn child(self, number: usize) -> Option<Word> {
        (self.ones > 0 && (1..=self.zeros).contains(&number)).then(|| {
            let mut child = self.word.clone();
            child.flip(self.ones - 1);
            child.flip(self.ones - 1 + number);
            child
        })
    }

    /// The first 128 letters with the leading 1s made 0, the first most significant: what all words
    /// below share, beside their [heads](crate::Sieve).
    #[inline]
    pub fn shared_letters(self) -> u128 {
        (u128::from(self.word.limb(0)) << 64 | u128::from(self.word.limb(1)))
            & !leading_ones_128(self.ones)
    }

    /// The word below this node that has this [head](crate::Sieve).
    #[inline]
    pub fn with_head(self, head: u128) -> Word {
        let (mut word, len) = (self.word.clone(), self.word.len());
        let letters = (self.shared_letters() | head) & leading_ones_128(len);
        *word.limb_mut(0) = (letters >> 64) as u64;
        if len > 64 {
            *word.limb_mut(1) = letters as u64;
        }
        word
    }

    /// The first 128 letters of the word read backwards.
    #[inline]
    pub fn reversed_letters(self) -> u128 {
        let window = |start| u128::from(self.reversed_child_window(0, start));
        window(0) << 64 | if self.word.len() > 64 { window(64) } else { 0 }
    }

    /// [`Word::window`] of child `number`, without building that child.
    #[inline]
    pub fn child_window(self, number: usize, start: usize) -> u64 {
        let letter = |index: usize| match index.wrapping_sub(start) {
            offset @ 0..64 => FIRST_LETTER >> offset,
            _ => 0,
        };
        let last_one = self.ones.wrapping_sub(1);
        self.word.window(start) ^ letter(last_one) ^ letter(last_one.wrapping_add(number))
    }

    /// [`child_window`](Self::child_window) of that child read backwards.
    #[inline]
    pub fn reversed_child_window(self, number: usize, start: usize) -> u64 {
        let end = self.word.len().saturating_sub(start);
        let letters = self.child_window(number, end.saturating_sub(64)).reverse_bits();
        letters.unbounded_shl(64_usize.saturating_sub(end) as u32)
    }
}

/// Writes `1^s 0^t γ`.
impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "1^{} 0^{}", self.ones, self.zeros)?;
        match self.suffix().collect::<Word>() {
            suffix if suffix.is_empty() => Ok(()),
            suffix => write!(f, " {suffix}"),
        }
    }
}
