//! The test for prefix normality, and the evidence when it fails.
//!
//! Short words are tested on the stack. Long ones go to the search that computes normal forms,
//! which here takes the lengths in rising order and stops at the first that fails.

use std::fmt;
use std::ops::Range;

use bubble_core::{InstructionSet, Word};

use crate::jumbled::window_ones;
use crate::windows;

/// The longest word whose counts of 1s all fit a byte.
const SHORT: usize = u8::MAX as usize;

/// By what factor each prefix that [`is_prefix_normal`] tries is shorter than the next.
const PREFIX_RATIO: usize = 16;

/// A substring with more 1s than the prefix of its length. See [`violation`].
///
/// Its message counts letters from 1, while [`range`](Self::range) holds indices from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Violation {
    start: usize,
    len: usize,
    ones: usize,
    prefix_ones: usize,
}

impl Violation {
    /// The indices of the substring's letters, from 0.
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.len
    }

    /// The number of 1s in the substring.
    pub fn ones(&self) -> usize {
        self.ones
    }

    /// The number of 1s in the prefix that is as long as the substring.
    pub fn prefix_ones(&self) -> usize {
        self.prefix_ones
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { start, len, ones, prefix_ones } = *self;
        let (first, last) = (start + 1, start + len);
        if len == 1 {
            return write!(f, "letter {first} is 1, but the first letter is 0");
        }
        write!(
            f,
            "letters {first} to {last} hold {ones} ones, \
             but the first {len} hold only {prefix_ones}"
        )
    }
}

/// Whether no substring has more 1s than the prefix of its length.
///
/// Any length is allowed. Up to 255 letters nothing is allocated. A longer word costs about as much
/// as its [`normal_form`](crate::normal_form()), and far less if it fails near its start or in a
/// short substring.
///
/// ```
/// assert!(bubble_pnw::is_prefix_normal(&"1101001".parse()?));
/// assert!(!bubble_pnw::is_prefix_normal(&"1001010".parse()?));
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub fn is_prefix_normal(word: &Word) -> bool {
    // Each prefix of a prefix normal word is prefix normal, and most other words fail early.
    let passes = |len| is_prefix_normal(&Word::from_limbs(len, word.limbs()));
    (word.len() <= SHORT || passes(12) && passes(word.len() / PREFIX_RATIO))
        && shortest_excess(word).is_none()
}

/// The shortest substring with more 1s than the prefix of its length, and the leftmost of those.
/// `None` if the word is prefix normal. Any length is allowed.
///
/// ```
/// let found = bubble_pnw::violation(&"1001010".parse()?).unwrap();
/// assert_eq!((found.range(), found.ones(), found.prefix_ones()), (3..6, 2, 1));
/// assert_eq!(found.to_string(), "letters 4 to 6 hold 2 ones, but the first 3 hold only 1");
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub fn violation(word: &Word) -> Option<Violation> {
    let len = shortest_excess(word)?;
    let mut windows = window_ones(word, len).enumerate();
    let (_, prefix_ones) = windows.next()?;
    let (start, ones) = windows.find(|&(_, ones)| ones > prefix_ones)?;
    Some(Violation { start, len, ones, prefix_ones })
}

/// The least length at which a substring has more 1s than the prefix.
fn shortest_excess(word: &Word) -> Option<usize> {
    if word.len() > SHORT {
        // Every level gives the same answer, so a wrong setting need not become an error here.
        let set = InstructionSet::active().unwrap_or(InstructionSet::Portable);
        return windows::shortest_excess(word, set);
    }
    let mut counts = [0_u8; SHORT + 1];
    let mut ones = 0;
    for (count, letter) in counts[1..].iter_mut().zip(word.letters()) {
        ones += u8::from(letter);
        *count = ones;
    }
    let counts = &counts[..=word.len()];
    // Start and length can change places in an excess, so the shortest starts no earlier than its
    // length. Had the prefix a 1 as its last letter, one letter fewer would be an excess already.
    (1..=word.len() / 2).filter(|&len| counts[len] == counts[len - 1]).find(|&len| {
        let windows = counts[len..].iter().zip(&counts[2 * len..]);
        windows.fold(0, |most, (start, end)| most.max(end - start)) > counts[len]
    })
}
