//! The parameters of a pattern. Each character keeps its place, for an error to point at.

use std::fmt::Display;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use bubble_core::wording::{excerpt, is_printable};
use bubble_core::{Error, Result};
use bubble_multiset::Alphabet;

/// These stand for themselves only after a backslash.
pub(crate) const MARKS: &str = r"\&|!():,";
/// How many characters an error shows on either side of its place.
const CONTEXT: usize = 35;
/// A number may have so many digits after its point, and before it.
const DECIMALS: usize = 6;
const WHOLE_DIGITS: usize = 18;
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

/// A letter as a pattern's parameter has it.
pub(crate) fn escaped(letter: char) -> String {
    if MARKS.contains(letter) || letter.is_whitespace() {
        format!("\\{letter}")
    } else {
        letter.to_string()
    }
}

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
        let (character, typed) = (self.character, &self.text[self.place..]);
        let in_brackets = typed.strip_prefix('<').and_then(|rest| Some(rest.split_once('>')?.0));
        let cause = match (letters.names(), in_brackets) {
            (Some(names), Some(name)) if !letters.characters().contains(&'<') => {
                format!(
                    "no one symbol is named {:?}; the symbols are {}",
                    excerpt(name),
                    excerpt(&names.join(", "))
                )
            }
            (names, _) => {
                let cause = format!(
                    "{character:?} is not one of the letters {}",
                    excerpt(&letters.to_string())
                );
                // The start of a name, such as the a of apple, may have passed for a letter.
                let is_typed = |name: &&String| {
                    let mut starts = name
                        .char_indices()
                        .filter_map(|(back, _)| self.text.get(self.place.checked_sub(back)?..));
                    starts.any(|rest| rest.starts_with(&name[..]))
                };
                match names.and_then(|names| {
                    names.iter().filter(is_typed).max_by_key(|name| name.len()).or(names.first())
                }) {
                    _ if character == '@' => {
                        format!("{cause}; only the command reads words from @FILE")
                    }
                    Some(name) => {
                        format!("{cause}; a symbol is named in angle brackets, as <{name}>")
                    }
                    None => cause,
                }
            }
        };
        error_at(&self.text, self.place, cause)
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

/// A number such as `-1.5`, in millionths.
pub(super) fn millionths(text: &str) -> Option<i128> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let digits = whole.strip_prefix(['-', '+']).unwrap_or(whole);
    let is_number = (1..=WHOLE_DIGITS).contains(&digits.len())
        && decimals.len() <= DECIMALS
        && digits.chars().chain(decimals.chars()).all(|digit| digit.is_ascii_digit());
    is_number.then(|| format!("{whole}{decimals:0<DECIMALS$}").parse().ok())?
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
            self.spelling += &escaped(character);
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

    /// The characters up to the next colon or comma, as they were typed, and their place.
    fn token(&mut self) -> (usize, String) {
        let (place, is_part) =
            (self.place(), |(letter, _): &mut (Letter, _)| !":,".contains(letter.character));
        let token = String::from_iter(
            std::iter::from_fn(|| self.rest.pop_if(is_part)).map(|(letter, _)| letter.character),
        );
        self.spelling += &token;
        (place, token)
    }

    /// A [`range`](Self::range) of numbers that may be negative or have decimals, in [`millionths`].
    pub(super) fn signed_range(&mut self) -> Result<RangeInclusive<i128>> {
        self.begin()?;
        let (place, token) = self.token();
        let end = |text: &str, open| if text.is_empty() { Some(open) } else { millionths(text) };
        let ends = match token.split_once("..=").or(token.split_once("..")) {
            None => millionths(&token).map(|only| (only, only)),
            Some(("", "")) => None,
            Some((first, last)) => end(first, i128::MIN / 2).zip(end(last, i128::MAX / 2)),
        };
        match ends.ok_or_else(|| {
            self.error(place, "a range is K, A..B, A.. or ..B, with at most 6 decimals")
        })? {
            (first, last) if first > last => Err(self.error(place, "the range runs backwards")),
            (first, last) => Ok(first..=last),
        }
    }

    /// Such numbers with commas between them, if there is one more parameter.
    pub(super) fn any_signed_list(&mut self) -> Result<Option<Vec<i128>>> {
        let (mut numbers, mut mark) = (Vec::new(), ':');
        while self.eat(mark) {
            self.spelling.push(std::mem::replace(&mut mark, ','));
            let (place, token) = self.token();
            numbers.push(
                millionths(&token).ok_or_else(|| {
                    self.error(place, "this is no number with at most 6 decimals")
                })?,
            );
        }
        Ok(Some(numbers).filter(|numbers| !numbers.is_empty()))
    }

    /// A regular expression between slashes: the whole text, and the expression's place in it.
    pub(super) fn regex(&mut self) -> Result<(Arc<str>, Range<usize>)> {
        self.begin()?;
        let start = self.place() + 1;
        let closing = self
            .rest
            .iter()
            .position(|(letter, is_escaped)| letter.character == '/' && !is_escaped);
        let closing = closing.filter(|&index| index + 1 < self.rest.len());
        let Some(closing) = closing.filter(|_| self.eat('/')) else {
            return Err(self.error(start - 1, "a regular expression stands between slashes"));
        };
        let end = self.rest[closing].0.place;
        self.rest.truncate(closing);
        self.spelling += &self.text[start - 1..=end];
        Ok((Arc::clone(&self.text), start..end))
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
