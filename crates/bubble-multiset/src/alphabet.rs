//! The characters that stand for a word's letters.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use bubble_core::{Error, Letters, Result, wording};

use crate::contents::{MAX_LETTERS, check_alphabet};

/// The characters that stand for the letters 0, 1, 2 and so on. The default is `01`.
///
/// ```
/// use bubble_multiset::Alphabet;
///
/// let bases: Alphabet = "ACGT".parse()?;
/// assert_eq!(bases.spell(&[2, 0, 3]), "GAT");
/// assert_eq!(bases.read('t'), Some(3));
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alphabet(Arc<[char]>);

impl Alphabet {
    /// The first `size` of `0` to `9`, `a` to `z`, `A` to `Z`, and the letters from `Ā` (U+0100) on.
    ///
    /// # Errors
    /// [`Error::BadParameter`] unless `size` is from 1 to [`MAX_LETTERS`].
    pub fn standard(size: usize) -> Result<Self> {
        check_alphabet(size)?;
        Ok(Self(('0'..='9').chain('a'..='z').chain('A'..='Z').chain('Ā'..).take(size).collect()))
    }

    /// The characters, the smallest letter's first.
    pub fn characters(&self) -> &[char] {
        &self.0
    }

    /// The number of letters.
    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// `word` in these characters, with U+FFFD for a letter that has none.
    pub fn spell(&self, word: &[u8]) -> String {
        let character = |&letter: &u8| *self.0.get(usize::from(letter)).unwrap_or(&'\u{fffd}');
        word.iter().map(character).collect()
    }

    /// The letter that `character` stands for. Case matters only where it tells two apart.
    pub fn read(&self, character: char) -> Option<u8> {
        wording::position_in_any_case(&self.0, character).map(|letter| letter as u8)
    }

    /// The same characters for binary words, if there are two.
    pub fn binary(&self) -> Option<Letters> {
        self.to_string().parse().ok()
    }
}

impl Default for Alphabet {
    fn default() -> Self {
        Letters::default().into()
    }
}

impl From<Letters> for Alphabet {
    fn from(letters: Letters) -> Self {
        Self([false, true].map(|letter| letters.of(letter)).into())
    }
}

impl FromStr for Alphabet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let characters: Arc<[char]> = text.chars().take(MAX_LETTERS + 1).collect();
        let is_fit = |(index, &character): (usize, &char)| {
            wording::is_printable(character) && !characters[..index].contains(&character)
        };
        if check_alphabet(characters.len()).is_ok() && characters.iter().enumerate().all(is_fit) {
            return Ok(Self(characters));
        }
        Err(Error::BadParameter(
            "give two different printable characters or more, the one for 0 first, such as ab, \
             ')(' or ACGT"
                .into(),
        ))
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.iter().collect::<String>())
    }
}
