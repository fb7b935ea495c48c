//! Expressions: names and patterns joined by `!`, `&` and `|`, which bind in that order, with parentheses.

use bubble_core::wording::excerpt;
use bubble_core::{Error, Result};

use crate::description::Description;
use crate::expression::Parts;
use crate::patterns::of_regex;
use crate::word_files::{Expanded, ReadFile, expand};
use crate::{Family, Language};

const OPERATORS: [char; 5] = ['&', '|', '!', '(', ')'];
/// This bounds the depth of every recursion over an expression.
const MAX_OPERATORS: usize = 128;

/// Finds the family of a name.
type Names<'a> = &'a dyn Fn(&str) -> Result<&'a Family>;

struct Parser<'a> {
    names: Names<'a>,
    files: Option<ReadFile<'a>>,
    rest: &'a str,
    operators: usize,
}

impl Parser<'_> {
    fn eat(&mut self, operator: char) -> Result<bool> {
        let Some(rest) = self.rest.trim_start().strip_prefix(operator) else { return Ok(false) };
        (self.rest, self.operators) = (rest, self.operators + 1);
        if self.operators > MAX_OPERATORS {
            return Err(Error::BadParameter(format!(
                "an expression may have at most {MAX_OPERATORS} operators and parentheses"
            )));
        }
        Ok(true)
    }

    fn expected(&self, what: &str) -> Error {
        let place = match self.rest.trim() {
            "" => "at the end".to_owned(),
            rest => format!("before {:?}", excerpt(rest)),
        };
        Error::BadParameter(format!(
            "{what} is missing {place}; write an expression such as 'pnw & (necklace | dyck)'"
        ))
    }

    fn union(&mut self) -> Result<Language> {
        let mut language = self.intersection()?;
        while self.eat('|')? {
            language = language | self.intersection()?;
        }
        Ok(language)
    }

    fn intersection(&mut self) -> Result<Language> {
        let mut language = self.operand()?;
        while self.eat('&')? {
            language = language & self.operand()?;
        }
        Ok(language)
    }

    fn operand(&mut self) -> Result<Language> {
        if self.eat('!')? {
            return Ok(!self.operand()?);
        }
        if self.eat('(')? {
            return self.group();
        }
        if self.rest.trim_start().starts_with('/') {
            return self.regex();
        }
        let end = self.rest.find(OPERATORS).unwrap_or(self.rest.len());
        let name =
            self.rest[..end].split(':').next().map(str::trim).filter(|name| !name.is_empty());
        let family = (self.names)(name.ok_or_else(|| self.expected("a language"))?)?;
        let start = if family.kind().is_some_and(|kind| kind.takes_regex()) {
            self.end_of_inner_regex()
        } else {
            0
        };
        let end = if family.is_pattern() { self.end_of_pattern(family, start) } else { end };
        let text;
        (text, self.rest) = self.rest.split_at(end);
        if let Some(enclose) = family.enclosing()
            && !text.contains(':')
            && self.eat('(')?
        {
            return Ok(enclose(self.group()?));
        }
        if let Some(language) = self.with_files(family, text)? {
            return Ok(language);
        }
        family.language(text).map_err(|error| match error {
            Error::BadParameter(cause)
                if family.is_pattern() && text.ends_with([':', ',']) && !self.rest.is_empty() =>
            {
                Error::BadParameter(format!(
                    "{cause}\nas a letter, an operator or a parenthesis needs a backslash before it"
                ))
            }
            error => error,
        })
    }

    /// The place of the first operator from `start` on. A path may have pairs of parentheses, as in `@sites (1).txt`,
    /// and so may the cycles of a generator.
    fn end_of_pattern(&self, family: &Family, start: usize) -> usize {
        let takes_files = self.files.is_some() && family.takes_files();
        let (mut is_in_path, mut depth) = (false, 0_usize);
        let is_end = |&(place, character): &(usize, char)| {
            match character {
                '@' => is_in_path = takes_files,
                '(' if is_in_path || family.takes_generators() => depth += 1,
                ')' if depth > 0 => depth -= 1,
                _ => return place >= start && OPERATORS.contains(&character),
            }
            false
        };
        unescaped(self.rest).find(is_end).map_or(self.rest.len(), |(end, _)| end)
    }

    /// The place of the slash that closes a parameter, and is followed by a range; or 0.
    fn end_of_inner_regex(&self) -> usize {
        let is_closing = |&(place, character): &(usize, char)| {
            let after = (character == '/')
                .then(|| self.rest[place + 1..].trim_start().strip_prefix(':'))
                .flatten();
            let is_range =
                |own: char| own.is_ascii_digit() || own.is_whitespace() || ".=".contains(own);
            after.is_some_and(|after| {
                after
                    .trim_start_matches(is_range)
                    .chars()
                    .next()
                    .is_none_or(|next| "&|)".contains(next))
            })
        };
        let mut slashes = unescaped(self.rest).filter(|(_, own)| *own == '/').skip(1);
        slashes.clone().find(is_closing).or(slashes.next()).map_or(0, |(place, _)| place)
    }

    /// The language of a pattern that names files, if it does and they may be read.
    fn with_files(&self, family: &Family, text: &str) -> Result<Option<Language>> {
        let read = self.files.filter(|_| family.takes_files());
        // The words are the last parameter, and a path may have colons of its own.
        let colons = family.form().matches(':').count();
        let Some((read, (colon, _))) = read.zip(text.match_indices(':').take(colons).last()) else {
            return Ok(None);
        };
        let parameter = &text[colon + 1..];
        let earlier = text[..colon].split(':').skip(1).map(|field| format!(":{}", field.trim()));
        let head = family.name().to_owned() + &String::from_iter(earlier);
        let commas = unescaped(parameter).filter(|(_, own)| *own == ',').map(|(place, _)| place);
        let (mut start, mut items) = (0, Vec::new());
        for end in commas.chain([parameter.len()]) {
            items.push(&parameter[std::mem::replace(&mut start, end + 1)..end]);
        }
        let Some(Expanded { words, parameter, files }) = expand(family, &items, read)? else {
            return Ok(None);
        };
        let mut language =
            family.language(&format!("{head}:{words}"))?.named(format!("{head}:{parameter}"));
        language.about.files = files;
        Ok(Some(language))
    }

    /// What follows an opening parenthesis.
    fn group(&mut self) -> Result<Language> {
        let language = self.union()?;
        if self.eat(')')? { Ok(language) } else { Err(self.expected("a )")) }
    }

    /// It ends at the first slash after which an operand can end.
    fn regex(&mut self) -> Result<Language> {
        let text = self.rest.trim_start();
        let is_last = |&(place, character): &(usize, char)| {
            character == '/'
                && text[place + 1..]
                    .trim_start()
                    .chars()
                    .next()
                    .is_none_or(|next| "&|)".contains(next))
        };
        let Some((last, _)) = unescaped(text).skip(1).find(is_last) else {
            return Err(Error::BadParameter(format!(
                "{:?} does not end in a slash; write a regular expression such as '/0*1*/', and any flags \
                 within it, as in '/(?i)acgt/'",
                excerpt(text)
            )));
        };
        let (text, rest) = text.split_at(last + 1);
        self.rest = rest;
        Ok(Language::of_parts(Description::new(text), Parts::Pattern(of_regex(text)?)))
    }
}

/// The characters that are no backslash and follow none, with their places.
fn unescaped(text: &str) -> impl Iterator<Item = (usize, char)> + Clone {
    let mut is_escaped = false;
    text.char_indices().filter(move |&(_, character)| {
        let was_escaped = is_escaped;
        is_escaped = !was_escaped && character == '\\';
        !was_escaped && !is_escaped
    })
}

pub(crate) fn language_of<'a>(
    names: Names<'a>,
    files: Option<ReadFile<'a>>,
    text: &'a str,
) -> Result<Language> {
    let mut parser = Parser { names, files, rest: text, operators: 0 };
    let language = parser.union()?;
    match parser.rest.trim() {
        "" => Ok(language),
        rest => Err(parser.expected(if rest.starts_with(')') { "a (" } else { "an & or a |" })),
    }
}
