//! Words: one a line in a file, or one in an argument.

use bubble_core::Word;

use super::Scanner;
use super::scanner::{describe, is_blank};
use crate::failure::{Failure, Result, excerpt};
use crate::letters::Letters;

impl Scanner {
    /// Appends one line's letters to `word`; `false` at the end of the file.
    pub(super) fn read_letters(
        &mut self,
        letters: Letters,
        limit: usize,
        word: &mut Word,
    ) -> Result<bool> {
        self.read_up_to(letters, limit, word, |scanner| {
            scanner.error(format_args!("this is past the limit of {limit} letters"))
        })
    }

    fn read_up_to(
        &mut self,
        letters: Letters,
        limit: usize,
        word: &mut Word,
        too_long: impl Fn(&Self) -> Failure,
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
                             --ones GC"
                        }
                        _ if self.is_file => {
                            "begin a title or a note with #, or name other letters with --letters \
                             XY"
                        }
                        _ => "name other letters with --letters XY",
                    };
                    let (found, zero, one) =
                        (describe(character), letters.of(false), letters.of(true));
                    return Err(self.error(format_args!(
                        "found {found}, but the letters are {zero} and {one}; {way_out}"
                    )));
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
        let wrong_length = |scanner: &Self, found: &str| {
            scanner.error(format_args!(
                "the word has {found} letters, but this listing's words have {length}; \
                 write one word a line"
            ))
        };
        let mut word = Word::default();
        while self
            .read_up_to(letters, length, &mut word, |scanner| wrong_length(scanner, "more"))?
        {
            match word.len() {
                len if len == length => return Ok(Some(word)),
                0 => {}
                len => return Err(wrong_length(self, &len.to_string())),
            }
        }
        Ok(None)
    }
}

/// All letters of `scanner`, over any number of lines.
pub(super) fn read_all(mut scanner: Scanner, letters: Letters) -> Result<Word> {
    let mut word = Word::default();
    while scanner.read_letters(letters, bubble_pnw::MAX_TEXT_LENGTH, &mut word)? {}
    Ok(word)
}

pub(super) fn argument_scanner(text: &str) -> Scanner {
    Scanner::of_argument(format!("the word {:?}", excerpt(text)), text)
}

pub(crate) fn word_argument(text: &str, letters: Letters) -> Result<Word> {
    read_all(argument_scanner(text), letters)
}
