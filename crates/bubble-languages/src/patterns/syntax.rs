//! The parameters of a pattern. Each character keeps its place, for an error to point at.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::sync::Arc;

use bubble_core::wording::{excerpt, is_printable};
use bubble_core::{Error, Result};
use bubble_multiset::Alphabet;

/// These stand for themselves only after a backslash.
const MARKS: &str = r"\&|!():,";
/// How many characters an error shows on either side of its place.
const CONTEXT: usize = 35;
/// The codes of the IUPAC (1984) for several bases.
const BASE_CODES: [(char, &str); 11] = [
    ('R', "AG"),
    ('Y', "CT"),
    ('S', "CG"),
    ('W', "AT"),
    ('K', "GT"),
    ('M', "AC"),
    ('B', "CGT"),
    ('D', "AGT"),
    ('H', "ACT"),
    ('V', "ACG"),
    ('N', "ACGT"),
];

/// An error that shows `text`, with a mark under the character at byte `place`.
pub(super) fn error_at(text: &str, place: usize, cause: impl Display) -> Error {
    let (before, after) = text.split_at(place);
    let (number, shown) = (before.chars().count(), |own| if is_printable(own) { own } else { ' ' });
    let before: String = before.chars().skip(number.saturating_sub(CONTEXT)).map(shown).collect();
    let after: String = after.chars().take(CONTEXT).map(shown).collect();
    let indent = " ".repeat(unicode_width::UnicodeWidthStr::width(&*before));
    Error::BadParameter(format!(
        "{cause}, at character {}:\n  {before}{after}\n  {indent}^",
        number + 1
    ))
}

/// A character of a pattern as it was typed.
#[derive(Clone, Debug)]
pub(super) struct Letter {
    pub(super) text: Arc<str>,
    pub(super) place: usize,
    pub(super) character: char,
}

impl Letter {
    pub(super) fn foreign(&self, letters: &Alphabet) -> Error {
        let names = excerpt(&letters.to_string());
        error_at(
            &self.text,
            self.place,
            format!("{:?} is not one of the letters {names}", self.character),
        )
    }

    pub(super) fn one_of(&self, letters: &Alphabet) -> Result<u8> {
        letters.read(self.character).ok_or_else(|| self.foreign(letters))
    }

    /// The letters that it stands for: several, if they are bases and it is a code.
    pub(super) fn any_of(&self, letters: &Alphabet) -> Result<Vec<u8>> {
        let base = |base| letters.read(base).or(letters.read('U').filter(|_| base == 'T'));
        let are_bases = letters.size() == 4 && "ACGT".chars().all(|own| base(own).is_some());
        match BASE_CODES
            .iter()
            .find(|(code, _)| are_bases && code.eq_ignore_ascii_case(&self.character))
        {
            Some((_, bases)) => Ok(bases.chars().filter_map(base).collect()),
            None => Ok(vec![self.one_of(letters)?]),
        }
    }
}

/// What follows a pattern's name, to be taken from the left. What is taken makes its one spelling.
pub(super) struct Fields {
    text: Arc<str>,
    /// Each character but the blanks, with whether it follows a backslash. The next is the last.
    rest: Vec<(Letter, bool)>,
    spelling: String,
    /// A right use, for messages.
    usage: String,
}

impl Fields {
    pub(super) fn new(text: &str, name: &str, usage: String) -> Result<Self> {
        let text = Arc::<str>::from(text);
        let (mut characters, mut rest) =
            (text.char_indices().skip_while(|&(_, own)| own != ':'), Vec::new());
        while let Some((place, character)) = characters.next() {
            let is_escaped = character == '\\';
            let lacking = || error_at(&text, place, "a backslash needs a character after it");
            let (place, character) = if is_escaped {
                characters.next().ok_or_else(lacking)?
            } else {
                (place, character)
            };
            if is_escaped || !character.is_whitespace() {
                rest.push((Letter { text: Arc::clone(&text), place, character }, is_escaped));
            }
        }
        rest.reverse();
        Ok(Self { text, rest, spelling: name.to_owned(), usage })
    }

    fn place(&self) -> usize {
        self.rest.last().map_or(self.text.len(), |(letter, _)| letter.place)
    }

    fn error(&self, place: usize, cause: &str) -> Error {
        error_at(&self.text, place, format_args!("write {}: {cause}", self.usage))
    }

    fn eat(&mut self, mark: char) -> bool {
        self.rest.pop_if(|(letter, is_escaped)| letter.character == mark && !*is_escaped).is_some()
    }

    fn begin(&mut self) -> Result<()> {
        self.spelling.push(':');
        if self.eat(':') { Ok(()) } else { Err(self.error(self.place(), "a parameter is missing")) }
    }

    fn word(&mut self) -> Result<Vec<Letter>> {
        let is_letter = |(letter, is_escaped): &mut (Letter, bool)| {
            *is_escaped || !":,".contains(letter.character)
        };
        let word = Vec::from_iter(
            std::iter::from_fn(|| self.rest.pop_if(is_letter)).map(|(letter, _)| letter),
        );
        for &Letter { character, .. } in &word {
            self.spelling
                .extend((MARKS.contains(character) || character.is_whitespace()).then_some('\\'));
            self.spelling.push(character);
        }
        if word.is_empty() {
            Err(self.error(self.place(), "letters are missing"))
        } else {
            Ok(word)
        }
    }

    /// Words with commas between them.
    pub(super) fn words(&mut self) -> Result<Vec<Vec<Letter>>> {
        self.begin()?;
        let mut words = vec![self.word()?];
        while self.eat(',') {
            self.spelling.push(',');
            words.push(self.word()?);
        }
        Ok(words)
    }

    /// Letters, with or without commas.
    pub(super) fn letters(&mut self) -> Result<Vec<Letter>> {
        Ok(self.words()?.concat())
    }

    fn digits(&mut self) -> Result<Option<usize>> {
        let (place, is_digit) =
            (self.place(), |(letter, _): &mut (Letter, _)| letter.character.is_ascii_digit());
        let digits = std::iter::from_fn(|| self.rest.pop_if(is_digit));
        let digits = String::from_iter(digits.map(|(letter, _)| letter.character));
        let number = (!digits.is_empty()).then(|| digits.parse::<usize>()).transpose();
        let number = number.map_err(|_| self.error(place, "the number is too large"))?;
        self.spelling.extend(number.map(|number| number.to_string()));
        Ok(number)
    }

    pub(super) fn number(&mut self) -> Result<usize> {
        self.begin()?;
        self.digits()?.ok_or_else(|| self.error(self.place(), "a whole number is missing"))
    }

    /// `K`, `A..B`, `A..` or `..B`.
    pub(super) fn range(&mut self) -> Result<RangeInclusive<usize>> {
        self.begin()?;
        let (place, first) = (self.place(), self.digits()?);
        let malformed = self.error(place, "a range is K, A..B, A.. or ..B");
        if !self.eat('.') {
            let is_whole = self.rest.last().is_none_or(|(next, _)| next.character == ':');
            return first.filter(|_| is_whole).map(|only| only..=only).ok_or(malformed);
        }
        self.spelling += "..";
        match (self.eat('.'), self.eat('='), first, self.digits()?) {
            (false, ..) | (.., None, None) => Err(malformed),
            (.., Some(first), Some(last)) if first > last => {
                Err(self.error(place, "the range runs backwards"))
            }
            (.., first, last) => Ok(first.unwrap_or(0)..=last.unwrap_or(usize::MAX)),
        }
    }

    /// The spelling, if nothing is left.
    pub(super) fn finish(self) -> Result<String> {
        if self.rest.is_empty() {
            Ok(self.spelling)
        } else {
            Err(self.error(self.place(), "this is too much"))
        }
    }
}
