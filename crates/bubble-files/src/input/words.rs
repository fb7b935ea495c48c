//! Words: one a line in a file, or one in an argument.

use bubble_core::{Letters, MAX_LENGTH, Word};

use super::Input;
use super::characters::{describe, is_blank};
use crate::error::{Error, Result};

/// The words of a file, one a line. Blank lines and `#` comments are passed over, and so are blanks
/// and commas between letters.
///
/// ```
/// use bubble_files::{Input, WordReader};
///
/// let input = Input::new("words.txt", "# two words\r\n1, 1, 0\r\n011".as_bytes());
/// let words: Vec<_> = WordReader::new(input).collect::<Result<_, _>>()?;
/// assert_eq!(words, ["110".parse()?, "011".parse()?]);
/// # Ok::<(), bubble_files::Error>(())
/// ```
#[derive(Debug)]
pub struct WordReader {
    input: Input,
    letters: Letters,
    length: Option<usize>,
    longest: usize,
}

impl WordReader {
    /// Reads words of up to [`MAX_LENGTH`] letters 0 and 1.
    pub fn new(input: Input) -> Self {
        Self { input, letters: Letters::default(), length: None, longest: MAX_LENGTH }
    }

    /// Reads these letters instead.
    #[must_use]
    pub fn letters(self, letters: Letters) -> Self {
        Self { letters, ..self }
    }

    /// Requires this length of the words still to come. Only for 0 is a blank line a word.
    #[must_use]
    pub fn length(self, length: usize) -> Self {
        Self { length: Some(length), ..self }
    }

    /// Allows words of up to this many letters.
    #[must_use]
    pub fn longest(self, longest: usize) -> Self {
        Self { longest, ..self }
    }

    /// The file's name.
    pub fn name(&self) -> &str {
        self.input.name()
    }

    /// The line of the last word, from 1.
    pub fn line(&self) -> u64 {
        self.input.line()
    }
}

impl Iterator for WordReader {
    type Item = Result<Word>;

    fn next(&mut self) -> Option<Result<Word>> {
        match self.length {
            Some(length) => self.input.next_word_of_length(self.letters, length),
            None => self.input.next_word(self.letters, self.longest),
        }
        .transpose()
    }
}

impl Input {
    /// Appends one line's letters to `word`; `false` at the end of the file.
    pub(super) fn read_letters(
        &mut self,
        letters: Letters,
        limit: usize,
        word: &mut Word,
    ) -> Result<bool> {
        self.read_up_to(letters, limit, word, |input| {
            input.error(format_args!("this is past the limit of {limit} letters"))
        })
    }

    fn read_up_to(
        &mut self,
        letters: Letters,
        limit: usize,
        word: &mut Word,
        too_long: impl Fn(&Self) -> Error,
    ) -> Result<bool> {
        while let Some(character) = self.next()? {
            match (letters.read(character), character) {
                (Some(_), _) if word.len() == limit => return Err(too_long(self)),
                (Some(letter), _) => word.push(letter),
                (None, '\n') => return Ok(true),
                (None, '#') if self.is_file => return self.skip_comment().map(|()| true),
                (None, _) if is_blank(character) || character == ',' => {}
                (None, _) => {
                    let way_out = match character {
                        '>' if self.is_file => {
                            "pnf and jumbled read FASTA if told the bases that are 1, such as \
                             `ones GC`"
                        }
                        _ if self.is_file => {
                            "begin a title or a note with #, or name other letters with `letters \
                             XY`"
                        }
                        _ => "name other letters with `letters XY`",
                    };
                    let (found, zero, one) =
                        (describe(character), letters.of(false), letters.of(true));
                    let cause = format!("found {found}, but the letters are {zero} and {one}");
                    return Err(self.error(cause).advise(way_out));
                }
            }
        }
        Ok(false)
    }

    /// The next line that has letters.
    pub(crate) fn next_word(&mut self, letters: Letters, limit: usize) -> Result<Option<Word>> {
        let mut word = Word::default();
        while word.is_empty() && self.read_letters(letters, limit, &mut word)? {}
        Ok(Some(word).filter(|word| !word.is_empty()))
    }

    /// The next word of a listing whose words have `length` letters. Only for length 0 is a blank
    /// line a word.
    pub(crate) fn next_word_of_length(
        &mut self,
        letters: Letters,
        length: usize,
    ) -> Result<Option<Word>> {
        let wrong_length = |input: &Self, found: &str| {
            input.error(format_args!(
                "the word has {found} letters, but this listing's words have {length}; \
                 write one word a line"
            ))
        };
        let mut word = Word::default();
        while self.read_up_to(letters, length, &mut word, |input| wrong_length(input, "more"))? {
            match word.len() {
                len if len == length => return Ok(Some(word)),
                0 => {}
                len => return Err(wrong_length(self, &len.to_string())),
            }
        }
        Ok(None)
    }
}

/// All letters of `input`, over any number of lines.
pub(super) fn read_all(mut input: Input, letters: Letters) -> Result<Word> {
    let mut word = Word::default();
    while input.read_letters(letters, bubble_pnw::MAX_TEXT_LENGTH, &mut word)? {}
    Ok(word)
}

/// One word as it was typed, with any blanks and commas between its letters.
///
/// ```
/// assert_eq!(bubble_files::read_word("(( ))", ")(".parse()?)?, "1100".parse()?);
/// # Ok::<(), bubble_files::Error>(())
/// ```
///
/// # Errors
/// At a character that is no letter.
pub fn read_word(text: &str, letters: Letters) -> Result<Word> {
    read_all(Input::typed(text), letters)
}
