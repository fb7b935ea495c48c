//! Expressions: names and patterns joined by `!`, `&` and `|`, which bind in that order, with parentheses.

use bubble_core::wording::excerpt;
use bubble_core::{Error, Result};

use crate::expression::Parts;
use crate::patterns::of_regex;
use crate::{Family, Language};

const OPERATORS: [char; 5] = ['&', '|', '!', '(', ')'];
/// This bounds the depth of every recursion over an expression.
const MAX_OPERATORS: usize = 128;

/// Finds the family of a name.
type Names<'a> = &'a dyn Fn(&str) -> Result<&'a Family>;

struct Parser<'a> {
    names: Names<'a>,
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
        let end = match family.is_pattern() {
            true => unescaped(self.rest)
                .find(|(_, own)| OPERATORS.contains(own))
                .map_or(self.rest.len(), |(end, _)| end),
            false => end,
        };
        let text;
        (text, self.rest) = self.rest.split_at(end);
        if family.is_circular() && !text.contains(':') && self.eat('(')? {
            return Ok(self.group()?.circular());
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
        Ok(Language::of_parts(text, Parts::Pattern(of_regex(text)?)))
    }
}

/// The characters that are no backslash and follow none, with their places.
fn unescaped(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_escaped = false;
    text.char_indices().filter(move |&(_, character)| {
        let was_escaped = is_escaped;
        is_escaped = !was_escaped && character == '\\';
        !was_escaped && !is_escaped
    })
}

pub(crate) fn language_of<'a>(names: Names<'a>, text: &'a str) -> Result<Language> {
    let mut parser = Parser { names, rest: text, operators: 0 };
    let language = parser.union()?;
    match parser.rest.trim() {
        "" => Ok(language),
        rest => Err(parser.expected(if rest.starts_with(')') { "a (" } else { "an & or a |" })),
    }
}
