//! Expressions: names joined by `!`, `&` and `|`, which bind in that order, with parentheses.

use bubble_core::wording::excerpt;
use bubble_core::{Error, Result};

use crate::{Family, Language};

const OPERATORS: [char; 5] = ['&', '|', '!', '(', ')'];
/// This bounds the depth of every recursion over an expression.
const MAX_OPERATORS: usize = 128;

/// Finds the family of a name.
type Names<'a> = &'a dyn Fn(&str) -> Result<&'a Family>;

struct Parser<'a> {
    names: Names<'a>,
    rest: &'a str,
}

impl Parser<'_> {
    fn eat(&mut self, operator: char) -> bool {
        let rest = self.rest.trim_start().strip_prefix(operator);
        rest.inspect(|rest| self.rest = rest).is_some()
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
        while self.eat('|') {
            language = language | self.intersection()?;
        }
        Ok(language)
    }

    fn intersection(&mut self) -> Result<Language> {
        let mut language = self.operand()?;
        while self.eat('&') {
            language = language & self.operand()?;
        }
        Ok(language)
    }

    fn operand(&mut self) -> Result<Language> {
        if self.eat('!') {
            return Ok(!self.operand()?);
        }
        if self.eat('(') {
            let language = self.union()?;
            return if self.eat(')') { Ok(language) } else { Err(self.expected("a )")) };
        }
        let (text, rest) = self.rest.split_at(self.rest.find(OPERATORS).unwrap_or(self.rest.len()));
        let name = text.split(':').next().map(str::trim).filter(|name| !name.is_empty());
        let family = (self.names)(name.ok_or_else(|| self.expected("a language"))?)?;
        self.rest = rest;
        family.language(text)
    }
}

pub(crate) fn expression<'a>(names: Names<'a>, text: &'a str) -> Result<Language> {
    if text.matches(OPERATORS).count() > MAX_OPERATORS {
        return Err(Error::BadParameter(format!(
            "an expression may have at most {MAX_OPERATORS} operators and parentheses"
        )));
    }
    let mut parser = Parser { names, rest: text };
    let language = parser.union()?;
    match parser.rest.trim() {
        "" => Ok(language),
        rest => Err(parser.expected(if rest.starts_with(')') { "a (" } else { "an & or a |" })),
    }
}
