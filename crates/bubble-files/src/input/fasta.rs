//! Nucleotide sequences in FASTA form, read as binary texts or letter by letter.

use bubble_core::wording::{excerpt, plural};

use bubble_multiset::Alphabet;

use super::characters::is_blank;
use super::gather::Rules;
use super::lexer::Gap;
use super::line_lengths::LineLengths;
use super::{Bases, Input};
use crate::error::{Error, Result};

/// The records of a file. Bases before the first header are a record without a name.
#[derive(Clone, Debug)]
pub(super) struct Records {
    /// `None` where the bases are the letters.
    ones: Option<Bases>,
    /// The letter that each ASCII character is read as.
    letters: Box<[Option<u8>; 128]>,
    wanted: Option<String>,
    /// How many have begun.
    count: usize,
    /// Whether a header's `>` was the last character.
    is_at_header: bool,
    is_begun: bool,
}

/// How far a sequence is read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Record,
    Line,
    /// To the next header, with no look at the bases.
    Skip,
}

impl Records {
    pub(super) fn new(ones: Bases, ambiguous: Option<bool>, wanted: Option<String>) -> Self {
        let letter = |code| ones.decide(Bases::in_sequence(code)?).or(ambiguous).map(u8::from);
        Self::reading(letter, Some(ones), wanted)
    }

    /// Reads each base as the letter of that name, and U as T unless both are letters.
    pub(super) fn of_letters(letters: &Alphabet) -> Self {
        let twin = |code: char| {
            "UuTt".find(code).and_then(|index| letters.read(if index < 2 { 'T' } else { 'U' }))
        };
        Self::reading(|code| letters.read(code).or_else(|| twin(code)), None, None)
    }

    fn reading(
        letter: impl Fn(char) -> Option<u8>,
        ones: Option<Bases>,
        wanted: Option<String>,
    ) -> Self {
        let letters = Box::new(std::array::from_fn(|code| letter(char::from(code as u8))));
        Self { ones, letters, wanted, count: 0, is_at_header: false, is_begun: false }
    }

    fn begin(&mut self, input: &mut Input) {
        if !std::mem::replace(&mut self.is_begun, true) && self.ones == Some(Bases::ALL) {
            input.warn(Error::new("all four bases count as 1, so every letter is 1").advise(
                "give `ones` only some, such as `ones GC`; N counts as 1 with `ambiguous 1`",
            ));
        }
    }

    /// The next record with its first line; before any header, the next line.
    pub(super) fn next(
        &mut self,
        input: &mut Input,
        rules: &Rules,
    ) -> Result<Option<(Vec<u8>, u64)>> {
        if self.wanted.is_some() {
            let text = (!self.is_begun).then(|| self.one(input, rules)).transpose()?;
            return Ok(text.map(|text| (text, 1)));
        }
        self.begin(input);
        let (mut text, mut pieces) = (Vec::new(), LineLengths::default());
        while self.count == 0 && !self.is_at_header && text.is_empty() && !input.ahead()?.is_empty()
        {
            text = self.sequence(input, rules, Extent::Line, &mut pieces)?;
        }
        let line = input.line();
        if text.is_empty() {
            let Some(name) = self.header(input)? else { return Ok(None) };
            text = self.sequence(input, rules, Extent::Record, &mut pieces)?;
            if text.is_empty() {
                let cause = format!("the record {:?} has no base", excerpt(&name));
                return Err(input.error_at((line, 1), cause));
            }
        }
        rules.check(input, text.len(), true)?;
        Ok(Some((text, line)))
    }

    /// The only record, or the one that is wanted.
    pub(super) fn one(&mut self, input: &mut Input, rules: &Rules) -> Result<Vec<u8>> {
        self.begin(input);
        let wanted = self.wanted.clone().unwrap_or_else(|| "1".to_owned());
        let mut lines = LineLengths::default();
        let start = self.sequence(input, rules, Extent::Record, &mut lines)?;
        let is_empty = start.is_empty() && !self.is_at_header;
        self.count = usize::from(!start.is_empty() || !self.is_at_header);
        // A later record may have the number as its name, so a fault in this one has to wait.
        let mut by_number = (wanted.parse() == Ok(self.count)).then(|| (String::new(), Ok(start)));
        let mut by_name = None;
        while let Some(name) = self.header(input)? {
            let is_named = self.wanted.as_ref() == Some(&name);
            if self.wanted.is_none() && self.count > 1 || is_named && by_name.is_some() {
                let cause = format!("a second record, {:?}, begins here", excerpt(&name));
                return Err(input.error_at((input.line(), 1), cause).advise(match is_named {
                    true => "choose one with `record NUMBER`",
                    false => "choose one with `record NAME` or `record NUMBER`",
                }));
            }
            let mut read = |records: &mut Self, extent| {
                records.sequence(input, rules, extent, &mut LineLengths::default())
            };
            if is_named || self.wanted.is_none() {
                by_name = Some(read(self, Extent::Record)?);
            } else if wanted.parse() == Ok(self.count) {
                let text = read(self, Extent::Record);
                if let Err(error) = &text {
                    error.io_kind().map_or(Ok(()), |_| Err(error.clone()))?;
                    read(self, Extent::Skip)?;
                }
                by_number = Some((name, text));
            } else {
                read(self, Extent::Skip)?;
            }
        }
        match (by_name, by_number.filter(|_| self.count > 0 && wanted.parse() != Ok(0))) {
            (Some(text), _) => Ok(text),
            (None, Some((name, text))) if name.is_empty() => {
                lines.warn_if_listing(input, false);
                text
            }
            (None, Some((name, text))) => {
                let (file, name) = (input.name(), excerpt(&name));
                input.hint(Error::new(format!("record {wanted} of {file} is {name:?}")));
                text
            }
            (None, None) if is_empty => {
                Err(Error::new(format!("{} is empty; is this the right file?", input.name())))
            }
            (None, None) => {
                let (file, records) = (input.name(), plural(self.count, "record"));
                Err(Error::new(format!("{file} has {records}, and none is {:?}", excerpt(&wanted)))
                    .advise("give `record` the first word of a header, or a number from 1"))
            }
        }
    }

    /// The first word of the header that is next, if one is.
    fn header(&mut self, input: &mut Input) -> Result<Option<String>> {
        if !std::mem::take(&mut self.is_at_header) {
            return Ok(None);
        }
        self.count += 1;
        let header = input.rest_of_line(false)?.unwrap_or_default();
        Ok(Some(header.split_whitespace().next().unwrap_or_default().to_owned()))
    }

    fn sequence(
        &mut self,
        input: &mut Input,
        rules: &Rules,
        extent: Extent,
        lines: &mut LineLengths,
    ) -> Result<Vec<u8>> {
        let (mut text, mut line_start, mut gap) = (Vec::new(), 0, Gap::default());
        let mut is_at_line_start = input.next_place().1 == 1;
        while let Some(character) = input.next()? {
            let letter = self.letters.get(character as usize).copied().flatten();
            match character {
                _ if letter.is_some() && extent != Extent::Skip => {
                    if !std::mem::take(&mut is_at_line_start) {
                        gap.check(input)?;
                    }
                    gap = Gap::default();
                    text.extend(letter);
                    rules.check(input, text.len(), false)?;
                    continue;
                }
                '>' if is_at_line_start => {
                    self.is_at_header = true;
                    break;
                }
                '>' => {
                    let cause = "a header begins inside this line, as if two files were joined \
                                 without a line end; put one before the >";
                    return Err(input.error(cause));
                }
                '\n' => {}
                '#' => input.skip_line()?,
                ';' if is_at_line_start => input.skip_line()?,
                '/' if input.ahead()?.starts_with('/') => input.skip_line()?,
                _ if is_blank(character) || "\"'".contains(character) => continue,
                _ if gap.widen(character, input.place()) => continue,
                _ if extent == Extent::Skip => {
                    is_at_line_start = false;
                    let run = input.ahead()?.bytes().take_while(u8::is_ascii_alphabetic).count();
                    input.pass(run);
                    continue;
                }
                _ => return Err(self.misfit(input, character, text.is_empty())),
            }
            lines.push(text.len() - std::mem::replace(&mut line_start, text.len()));
            is_at_line_start = true;
            if extent == Extent::Line {
                break;
            }
        }
        Ok(text)
    }

    fn misfit(&self, input: &mut Input, character: char, is_empty: bool) -> Error {
        if self.ones.is_none() {
            return input.misfit(
                character,
                "which is no letter",
                false,
                "name each letter with `letters`",
            );
        }
        if Bases::in_sequence(character).is_some() && input.foreign.is_none() {
            let kind = if "-.".contains(character) { "a gap" } else { "an ambiguous base" };
            return (input.error(format_args!("{character} is {kind}")))
                .advise("say what it counts as with `ambiguous 0` or `ambiguous 1`");
        }
        let way_out = "a header begins with >, and a text of 0 and 1 needs no `ones`";
        input.misfit(character, "which is no base", is_empty && self.count == 0, way_out)
    }
}
