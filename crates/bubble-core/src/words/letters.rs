//! The characters that stand for a word's letters.

use std::str::FromStr;

use crate::words::wording::{is_printable, position_in_any_case};
use crate::words::{Error, Result, Word};

/// The two characters that stand for 0 and 1, in that order. The default is `01`.
///
/// ```
/// use bubble_core::Letters;
///
/// let brackets: Letters = ")(".parse()?;
/// assert_eq!(brackets.spell(&"110100".parse()?), "(()())");
/// assert_eq!(brackets.read('('), Some(true));
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Letters([char; 2]);

impl Letters {
    /// The character for a letter, with `true` for 1.
    #[inline]
    pub fn of(self, letter: bool) -> char {
        self.0[usize::from(letter)]
    }

    /// `word` in these characters.
    pub fn spell(self, word: &Word) -> String {
        word.letters().map(|letter| self.of(letter)).collect()
    }

    /// The letter that `character` stands for. Case matters only where it is all that tells the
    /// two apart.
    #[inline]
    pub fn read(self, character: char) -> Option<bool> {
        position_in_any_case(&self.0, character).map(|index| index == 1)
    }
}

impl Default for Letters {
    fn default() -> Self {
        Self(['0', '1'])
    }
}

impl FromStr for Letters {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.chars().collect::<Vec<_>>()[..] {
            [zero, one] if zero != one && is_printable(zero) && is_printable(one) => {
                Ok(Self([zero, one]))
            }
            _ => Err(Error::BadParameter(
                "give two different printable characters, the one for 0 first, such as ab or ')('"
                    .into(),
            )),
        }
    }
}
