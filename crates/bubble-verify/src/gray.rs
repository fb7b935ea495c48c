//! The streaming check of the Gray property.

use bubble_core::{Change, Result, Word};

use crate::Fault;

/// Measures the [distance](Change::distance) between neighbours in a stream of words.
/// It keeps only the first word and the last.
///
/// ```
/// use bubble_verify::GrayCheck;
///
/// let mut check = GrayCheck::new(1);
/// for word in ["0110", "1010", "0101"] {
///     check.push(&word.parse()?)?;
/// }
/// assert_eq!((check.word_count(), check.largest_distance(), check.is_cyclic()), (3, 2, false));
/// let jump = check.first_jump().unwrap();
/// assert_eq!(jump.to_string(), "1010 to 0101 takes 2 swaps and flips, more than 1");
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GrayCheck {
    limit: usize,
    first: Word,
    last: Word,
    words: u64,
    largest_distance: usize,
    first_jump: Option<Fault>,
}

/// Allows two swaps or flips, as cool-lex order needs.
impl Default for GrayCheck {
    fn default() -> Self {
        Self::new(2)
    }
}

impl GrayCheck {
    /// A check that allows neighbours to differ by `limit` swaps and flips.
    pub fn new(limit: usize) -> Self {
        let (first, last) = Default::default();
        Self { limit, first, last, words: 0, largest_distance: 0, first_jump: None }
    }

    /// Takes the next word.
    ///
    /// # Errors
    /// [`WrongLength`](bubble_core::Error::WrongLength) if it is not as long as the first.
    #[inline]
    pub fn push(&mut self, word: &Word) -> Result<()> {
        if self.words == 0 {
            (self.first, self.last) = (word.clone(), word.clone());
        }
        let (distance, limit) = (Change::between(&self.last, word)?.distance(), self.limit);
        self.largest_distance = self.largest_distance.max(distance);
        if distance > limit && self.first_jump.is_none() {
            let (index, previous, word) = (self.words, self.last.clone(), word.clone());
            self.first_jump = Some(Fault::Jump { index, previous, word, distance, limit });
        }
        self.last.clone_from(word);
        self.words += 1;
        Ok(())
    }

    /// The most swaps and flips allowed.
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// The number of words so far.
    pub fn word_count(&self) -> u64 {
        self.words
    }

    /// The most swaps and flips between two neighbours.
    pub fn largest_distance(&self) -> usize {
        self.largest_distance
    }

    /// The swaps and flips from the last word back to the first.
    pub fn closing_distance(&self) -> usize {
        Change::between(&self.last, &self.first).map_or(0, Change::distance)
    }

    /// Whether every step keeps within the limit, the one back to the first word too.
    pub fn is_cyclic(&self) -> bool {
        self.largest_distance.max(self.closing_distance()) <= self.limit
    }

    /// The first pair of neighbours past the limit, as a [`Fault::Jump`].
    pub fn first_jump(&self) -> Option<&Fault> {
        self.first_jump.as_ref()
    }
}
