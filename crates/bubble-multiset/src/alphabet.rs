//! The characters, or the symbols, that stand for a word's letters.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use bubble_core::{Error, Letters, Result, wording};

use crate::contents::{MAX_LETTERS, check_alphabet};

/// A symbol may have so many characters.
const MAX_SYMBOL_LENGTH: usize = 60;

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
pub struct Alphabet {
    characters: Arc<[char]>,
    symbols: Option<Arc<[String]>>,
    names: Option<Arc<[String]>>,
    has_exact_case: bool,
}

impl Alphabet {
    fn of(characters: Arc<[char]>) -> Self {
        Self { characters, symbols: None, names: None, has_exact_case: false }
    }

    /// The first `size` of `0` to `9`, `a` to `z`, `A` to `Z`, and the letters from `Ā` (U+0100) on.
    ///
    /// # Errors
    /// [`Error::BadParameter`] unless `size` is from 1 to [`MAX_LETTERS`].
    pub fn standard(size: usize) -> Result<Self> {
        check_alphabet(size)?;
        Ok(Self::of(
            ('0'..='9').chain('a'..='z').chain('A'..='Z').chain('Ā'..).take(size).collect(),
        ))
    }

    /// The characters, the smallest letter's first.
    pub fn characters(&self) -> &[char] {
        &self.characters
    }

    /// The number of letters.
    pub fn size(&self) -> usize {
        self.characters.len()
    }

    /// The same letters, written and read as these symbols with a blank between them. The characters still
    /// name them in patterns.
    ///
    /// ```
    /// use bubble_multiset::Alphabet;
    ///
    /// let beads = Alphabet::standard(3)?.with_symbols(["red", "green", "blue"])?;
    /// assert_eq!(beads.spell(&[2, 0]), "blue red");
    /// # Ok::<(), bubble_multiset::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::BadParameter`] unless each letter gets one of its own, of 1 to 60 printable characters with
    /// no blank.
    pub fn with_symbols(
        self,
        symbols: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        let symbols: Arc<[String]> =
            symbols.into_iter().take(MAX_LETTERS + 1).map(Into::into).collect();
        for (index, symbol) in symbols.iter().enumerate() {
            let fault = match symbol.chars().count() {
                0 => "is empty".to_owned(),
                length if length > MAX_SYMBOL_LENGTH => {
                    format!("is past the limit of {MAX_SYMBOL_LENGTH} characters")
                }
                _ if symbol.contains(char::is_whitespace) => {
                    "has a blank, which parts the symbols of a word".to_owned()
                }
                _ if !symbol.chars().all(wording::is_printable) => "cannot be printed".to_owned(),
                _ if symbols[..index].contains(symbol) => "is repeated".to_owned(),
                _ => continue,
            };
            return Err(Error::BadParameter(format!(
                "symbol {}, {:?}, {fault}",
                index + 1,
                wording::excerpt(symbol)
            )));
        }
        if symbols.len() != self.size() {
            let (letters, symbols) =
                (wording::plural(self.size(), "letter"), wording::plural(symbols.len(), "symbol"));
            return Err(Error::BadParameter(format!(
                "there are names for {letters}, but {symbols}"
            )));
        }
        Ok(Self { symbols: Some(symbols), ..self })
    }

    /// The symbols of a list with commas, in which a range such as `0..9` stands for its numbers.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if a range runs backwards, or they are more than [`MAX_LETTERS`].
    pub fn split_symbols(text: &str) -> Result<Vec<String>> {
        let mut symbols = Vec::new();
        for item in text.split(',').map(str::trim) {
            let ends = item.split_once("..=").or(item.split_once(".."));
            match ends
                .map(|(first, last)| (first.trim().parse::<i64>(), last.trim().parse::<i64>()))
            {
                Some((Ok(first), Ok(last))) if first > last => {
                    return Err(Error::BadParameter(format!(
                        "the range runs backwards; write {last}..{first}"
                    )));
                }
                Some((Ok(first), Ok(last))) => {
                    symbols.extend((first..=last).take(MAX_LETTERS + 1).map(|own| own.to_string()));
                }
                _ => symbols.push(item.to_owned()),
            }
            if symbols.len() > MAX_LETTERS {
                return Err(Error::BadParameter(format!(
                    "there are more than the limit of {MAX_LETTERS} symbols"
                )));
            }
        }
        Ok(symbols)
    }

    /// The same letters, which patterns may name in angle brackets by any such text, though words are still written
    /// in the characters. It is for a front end that turns those into objects of its own.
    #[must_use]
    pub fn with_names(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let names = names.into_iter().take(self.size()).map(Into::into).collect();
        Self { names: Some(names), ..self }
    }

    /// What patterns call the letters in angle brackets: any [names](Self::with_names), or else any symbols.
    pub fn names(&self) -> Option<&[String]> {
        self.names.as_deref().or(self.symbols())
    }

    /// The symbols, if it has any.
    pub fn symbols(&self) -> Option<&[String]> {
        self.symbols.as_deref()
    }

    /// `word` in these symbols or else characters, with U+FFFD for a letter that has none.
    pub fn spell(&self, word: &[u8]) -> String {
        let mut text = String::with_capacity(word.len() + 1);
        self.spell_into(word, &mut text);
        text
    }

    /// Appends that to `text`.
    pub fn spell_into(&self, word: &[u8], text: &mut String) {
        let Some(symbols) = &self.symbols else {
            let character =
                |&letter: &u8| *self.characters.get(usize::from(letter)).unwrap_or(&'\u{fffd}');
            return text.extend(word.iter().map(character));
        };
        for (index, &letter) in word.iter().enumerate() {
            text.extend((index > 0).then_some(' '));
            text.push_str(symbols.get(usize::from(letter)).map_or("\u{fffd}", String::as_str));
        }
    }

    /// The same letters, for which the other case never stands, as in a character class.
    #[must_use]
    pub fn with_exact_case(self) -> Self {
        Self { has_exact_case: true, ..self }
    }

    /// The letter that `character` stands for. Case matters if it tells any two apart, or is
    /// [exact](Self::with_exact_case).
    pub fn read(&self, character: char) -> Option<u8> {
        let letter = wording::position_in_any_case(&self.characters, character)?;
        (!self.has_exact_case || self.characters[letter] == character).then_some(letter as u8)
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
        Self::of([false, true].map(|letter| letters.of(letter)).into())
    }
}

impl FromStr for Alphabet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let characters: Arc<[char]> = text.chars().take(MAX_LETTERS + 1).collect();
        let fault = |(index, &character): (usize, &char)| {
            let fault = match character {
                _ if !wording::is_printable(character) => "cannot be printed",
                _ if characters[..index].contains(&character) => "is repeated",
                _ => return None,
            };
            Some(format!("letter {}, {character:?}, {fault}", index + 1))
        };
        let cause = match characters.iter().enumerate().find_map(fault) {
            Some(fault) => fault,
            None if characters.is_empty() => "there is no letter".to_owned(),
            None if characters.len() > MAX_LETTERS => {
                format!("there are more than the limit of {MAX_LETTERS} letters")
            }
            None => return Ok(Self::of(characters)),
        };
        Err(Error::BadParameter(format!(
            "{cause}; give two different printable characters or more, the one for 0 first and with nothing \
             between them, such as ab, ')(' or ACGT; a list of words is for symbols"
        )))
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.characters.iter().collect::<String>())
    }
}
