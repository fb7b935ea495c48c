//! Expressions: names joined by `!`, `&` and `|`, which bind in that order, with parentheses.

use bubble_core::wording::excerpt;
use bubble_core::{Error, Result};

use crate::{Language, Registry};

const OPERATORS: [char; 5] = ['&', '|', '!', '(', ')'];
/// This bounds the depth of every recursion over an expression.
const MAX_OPERATORS: usize = 128;

struct Parser<'a> {
    registry: &'a Registry,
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
        let family = self.registry.named(name.ok_or_else(|| self.expected("a language"))?)?;
        self.rest = rest;
        family.language(text)
    }
}

pub(crate) fn expression(registry: &Registry, text: &str) -> Result<Language> {
    if text.matches(OPERATORS).count() > MAX_OPERATORS {
        return Err(Error::BadParameter(format!(
            "an expression may have at most {MAX_OPERATORS} operators and parentheses"
        )));
    }
    let mut parser = Parser { registry, rest: text };
    let language = parser.union()?;
    match parser.rest.trim() {
        "" => Ok(language),
        rest => Err(parser.expected(if rest.starts_with(')') { "a (" } else { "an & or a |" })),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("Prefix-Normal Words", "pnw")]
    #[case("NECKLACES", "necklace")]
    #[case("lyndon_words", "lyndon")]
    #[case("pre-necklaces", "prenecklace")]
    #[case("dyck-words : 2", "dyck")]
    #[case("combinations", "all")]
    #[case("unit-interval-graphs", "unit-interval")]
    #[case("inversion:3", "inversions:3")]
    #[case("knapsack: 6: 1, 2", "knapsack:6:1,2")]
    #[case("pnw|dyck&avoid:2", "pnw | dyck & avoid:2")]
    #[case("((pnw|dyck))&(avoid:2)", "(pnw | dyck) & avoid:2")]
    #[case("! pnw&!(dyck|palindromes)", "!pnw & !(dyck | palindrome)")]
    #[case("!!(pnw|dyck)&bracelets", "(pnw | dyck) & bracelet")]
    fn spellings_lead_to_one_form(#[case] text: &str, #[case] form: &str) {
        assert_eq!(text.parse::<Language>().map(|language| language.to_string()), Ok(form.into()));
    }

    /// A new entry is checked by this alone: its oracle against its definition, and its names.
    #[test]
    fn each_shipped_family_is_its_definition() {
        let registry = Registry::shipped();
        for family in registry.families() {
            let language = registry.parse(family.sample().unwrap()).unwrap();
            assert!(language.to_string().starts_with(family.name()), "{language}");
            let checked =
                bubble_verify::check_oracle(language.oracle(), |word| language.defines(word), 12);
            assert_eq!(checked, Ok(()), "{language}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 4000, ..Default::default() })]

        #[test]
        fn any_text_is_refused_or_survives_printing(
            text in r"(!?\(?(pnw|dyck|all|bounded|knapsack|at-least|\PC?)(:[0-9,]{0,3}){0,2}\)?[&|]?){1,4}",
        ) {
            if let Ok(language) = text.parse::<Language>() {
                let printed = language.to_string();
                prop_assert_eq!(printed.parse::<Language>().map(|again| again.to_string()), Ok(printed));
            }
        }
    }
}
