//! Which letters a listing's words are made of.

use bubble_core::verbs::Random;
use bubble_core::{BigUint, Error, MAX_LENGTH, Result, binomial};

/// The most letters that an alphabet may have.
pub const MAX_LETTERS: usize = 256;

/// One *content*, which says how often each letter occurs; or every content of one length.
///
/// ```
/// use bubble_multiset::Contents;
///
/// assert_eq!(Contents::of(&[1, 2, 1])?.arrangements(), 12_u8.into());
/// assert_eq!(Contents::over(3, 4)?.arrangements(), 81_u8.into());
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Contents {
    alphabet: usize,
    length: usize,
    content: Option<Vec<usize>>,
}

pub(crate) fn check_alphabet(size: usize) -> Result<()> {
    match size {
        1..=MAX_LETTERS => Ok(()),
        _ => Err(Error::BadParameter(format!(
            "an alphabet has from 1 to {MAX_LETTERS} letters, not {size}"
        ))),
    }
}

impl Contents {
    /// Letter `x` occurs `content[x]` times, which may be 0.
    ///
    /// # Errors
    /// As for [`over`](Self::over).
    pub fn of(content: &[usize]) -> Result<Self> {
        let length = content.iter().fold(0_usize, |length, &count| length.saturating_add(count));
        let all = Self::over(content.len(), length)?;
        Ok(Self { content: Some(content.to_vec()), ..all })
    }

    /// Any `length` letters below `alphabet`.
    ///
    /// # Errors
    /// [`Error::BadParameter`] unless the alphabet has 1 to [`MAX_LETTERS`] letters, and
    /// [`Error::TooLong`] past [`MAX_LENGTH`].
    pub fn over(alphabet: usize, length: usize) -> Result<Self> {
        check_alphabet(alphabet)?;
        if length > MAX_LENGTH {
            return Err(Error::TooLong { length, limit: MAX_LENGTH });
        }
        Ok(Self { alphabet, length, content: None })
    }

    /// The content of `word`, whose letters are below `alphabet`.
    pub(crate) fn of_word(word: &[u8], alphabet: usize) -> Self {
        let mut content = vec![0; alphabet];
        word.iter().for_each(|&letter| content[usize::from(letter)] += 1);
        Self { alphabet, length: word.len(), content: Some(content) }
    }

    /// The number of letters to choose from.
    pub fn alphabet(&self) -> usize {
        self.alphabet
    }

    /// The length of each word.
    pub fn length(&self) -> usize {
        self.length
    }

    /// How often each letter occurs, if that is fixed.
    pub fn content(&self) -> Option<&[usize]> {
        self.content.as_deref()
    }

    /// The number of all words with these contents.
    pub fn arrangements(&self) -> BigUint {
        self.repetitions(1)
    }

    /// Whether `word` has one of these contents.
    pub fn admits(&self, word: &[u8]) -> bool {
        word.len() == self.length
            && word.iter().all(|&letter| usize::from(letter) < self.alphabet)
            && (self.content.is_none() || Self::of_word(word, self.alphabet) == *self)
    }

    /// The number of words that repeat one word `times` times.
    pub(crate) fn repetitions(&self, times: usize) -> BigUint {
        match self.content() {
            None => BigUint::from(self.alphabet).pow((self.length / times) as u32),
            Some(content) if content.iter().all(|count| count % times == 0) => {
                multinomial(content.iter().map(|count| count / times))
            }
            Some(_) => BigUint::ZERO,
        }
    }

    /// Those of the words in which each letter `x` has become `alphabet - 1 - x`.
    pub(crate) fn dual(&self) -> Self {
        let content = self.content().map(|content| content.iter().rev().copied().collect());
        Self { content, ..*self }
    }

    /// The non-increasing word, if the content is fixed.
    pub(crate) fn root(&self) -> Option<Vec<u8>> {
        let runs = self.content()?.iter().enumerate().rev();
        Some(runs.flat_map(|(letter, &count)| std::iter::repeat_n(letter as u8, count)).collect())
    }

    /// A uniform word. A seed must keep its words, so each draw is fixed.
    pub(crate) fn draw(&self, random: &mut Random) -> Vec<u8> {
        let Some(mut word) = self.root() else {
            return (0..self.length)
                .map(|_| random.below_small(self.alphabet as u64) as u8)
                .collect();
        };
        random.shuffle(&mut word);
        word
    }

    /// [`arrangements`](Self::arrangements), rounded, or infinity.
    pub(crate) fn rough_arrangements(&self) -> f64 {
        match self.root() {
            Some(root) => rough_arrangements(&root),
            None => (0..self.length).fold(1.0, |words, _| words * self.alphabet as f64),
        }
    }
}

/// For counts that sum to at most [`MAX_LENGTH`].
pub(crate) fn multinomial(counts: impl Iterator<Item = usize>) -> BigUint {
    let mut length = 0;
    let places = |count| {
        length += count;
        binomial::<BigUint>(length, count).expect("a BigUint holds any binomial of a word")
    };
    counts.filter(|&count| count > 0).map(places).product()
}

/// The number of arrangements of sorted letters, rounded the same way on every machine.
pub(crate) fn rough_arrangements(sorted: &[u8]) -> f64 {
    let (mut words, mut run) = (1.0, 1_u32);
    for (length, pair) in (2_u32..).zip(sorted.windows(2)) {
        run = if pair[0] == pair[1] { run + 1 } else { 1 };
        words = words * f64::from(length) / f64::from(run);
    }
    words
}
