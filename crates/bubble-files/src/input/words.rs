//! The words of a file, or of an argument.

use bubble_core::{Letters, Word};
use bubble_multiset::Alphabet;

use super::Input;
use super::fasta::Records;
use super::gather::{Gatherer, Rules};
use super::lexer::Content;
use super::positions::Positions;
use crate::error::{Result, fail};

/// The words of a file: one a line, or in lists as Python, Sage and others print them. Blank lines
/// and comments are passed over, and so are blanks and commas between letters.
///
/// ```
/// use bubble_files::{Input, WordReader};
///
/// for file in ["# two words\r\n1, 1, 0\r\n011", "['110', '011']", "[(1, 1, 0), (0, 1, 1)]"] {
///     let reader = WordReader::new(Input::new("words.txt", file.as_bytes()));
///     assert_eq!(reader.collect::<Result<Vec<_>, _>>()?, ["110".parse()?, "011".parse()?]);
/// }
/// # Ok::<(), bubble_files::Error>(())
/// ```
#[derive(Debug)]
pub struct WordReader {
    gatherer: Gatherer,
    /// Takes the gatherer's input, if that is FASTA.
    records: Option<Records>,
    /// Takes the gatherer's lexer, if words are given so.
    positions: Option<Positions>,
    line: u64,
    has_failed: bool,
}

impl WordReader {
    /// Reads words of up to [`MAX_LENGTH`](bubble_core::MAX_LENGTH) letters 0 and 1.
    pub fn new(input: Input) -> Self {
        Self::with_records(input, None)
    }

    pub(super) fn with_records(input: Input, records: Option<Records>) -> Self {
        let gatherer = Gatherer::new(input, Alphabet::default(), Rules::default());
        Self { gatherer, records, positions: None, line: 0, has_failed: false }
    }

    /// Reads these letters instead. Words of more than two come from [`next_bytes`](Self::next_bytes),
    /// and may be the records of a FASTA file.
    #[must_use]
    pub fn letters(mut self, letters: Alphabet) -> Self {
        self.gatherer.set_letters(letters);
        self
    }

    /// Requires this length of the words still to come. A line may then hold several. Only for 0
    /// is a blank line a word.
    #[must_use]
    pub fn length(mut self, length: usize) -> Self {
        self.gatherer.rules.length = Some(length);
        self
    }

    /// Allows words of up to this many letters.
    #[must_use]
    pub fn longest(mut self, longest: usize) -> Self {
        self.gatherer.rules.longest = longest;
        self
    }

    /// Lets blanks and commas part words, not letters.
    #[must_use]
    pub fn split(mut self) -> Self {
        self.gatherer.rules.split = true;
        self
    }

    /// Reads each word as the places of its 1s, of which there are `length`, numbered from `first`. A blank line
    /// is then the word with no 1. Call this last.
    ///
    /// ```
    /// use bubble_files::{Input, WordReader};
    ///
    /// let reader = WordReader::new(Input::new("chords", "0 4 7\n\n".as_bytes())).positions(0, 8);
    /// assert_eq!(reader.collect::<Result<Vec<_>, _>>()?, ["10001001".parse()?, "00000000".parse()?]);
    /// # Ok::<(), bubble_files::Error>(())
    /// ```
    #[must_use]
    pub fn positions(mut self, first: usize, length: usize) -> Self {
        self.gatherer.lexer.set_content(Content::Digits);
        Self {
            positions: Some(Positions {
                first,
                length,
                has_lists: false,
                has_words: false,
                has_warned: false,
            }),
            ..self
        }
    }

    /// The file's name.
    pub fn name(&self) -> &str {
        self.gatherer.lexer.input.name()
    }

    /// The line of the last word, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The one word of the input, a byte for each letter.
    ///
    /// # Errors
    /// If it has none or several, or at a character that does not belong.
    pub fn only_word(mut self) -> Result<Vec<u8>> {
        match (self.next_bytes().transpose()?, self.next_bytes().transpose()?) {
            (Some(word), None) => Ok(word),
            (None, _) => fail!("{} holds no word", self.name()),
            _ => fail!("{} is several words, and one is wanted here", self.name()),
        }
    }

    /// The next word, a byte for each letter. None comes after an error.
    pub fn next_bytes(&mut self) -> Option<Result<Vec<u8>>> {
        let Gatherer { lexer, rules, letters, .. } = &mut self.gatherer;
        if self.line == 0
            && self.records.is_none()
            && letters.size() > 2
            && letters.symbols().is_none()
            && letters.read('>').is_none()
        {
            let is_fasta = lexer.input.ahead().map(|start| start.trim_start().starts_with('>'));
            match is_fasta {
                Ok(is_fasta) => self.records = is_fasta.then(|| Records::of_letters(letters)),
                Err(error) => {
                    return (!std::mem::replace(&mut self.has_failed, true)).then_some(Err(error));
                }
            }
        }
        let next = match (&mut self.positions, &mut self.records) {
            _ if self.has_failed => return None,
            (Some(Positions { length, .. }), _) if *length > rules.longest => {
                Err(bubble_core::Error::TooLong { length: *length, limit: rules.longest }.into())
            }
            (Some(positions), _) => positions.next(lexer),
            (_, Some(records)) => records.next(&mut lexer.input, rules),
            _ => self.gatherer.next(),
        };
        self.has_failed = next.is_err();
        let (word, line) = match next {
            Ok(next) => next?,
            Err(error) => return Some(Err(error)),
        };
        self.line = line;
        Some(Ok(word))
    }
}

/// It ends after an error.
impl Iterator for WordReader {
    type Item = Result<Word>;

    fn next(&mut self) -> Option<Result<Word>> {
        Some(self.next_bytes()?.and_then(|word| Ok(Word::from_bytes(&word)?)))
    }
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
    Ok(Word::from_bytes(
        &WordReader::new(Input::typed(text))
            .letters(letters.into())
            .longest(usize::MAX)
            .only_word()?,
    )?)
}
