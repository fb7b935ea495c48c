//! Expressions: names joined by `&` and `|`, where `&` binds tighter, with parentheses.

use std::str::FromStr;

use super::Language;
use super::names::Family;
use crate::failure::excerpt;

const OPERATORS: [char; 4] = ['&', '|', '(', ')'];
/// This bounds the depth of every recursion over an expression.
const MAX_OPERATORS: usize = 128;

struct Parser<'a> {
    rest: &'a str,
}

impl Parser<'_> {
    fn eat(&mut self, operator: char) -> bool {
        let rest = self.rest.trim_start().strip_prefix(operator);
        rest.inspect(|rest| self.rest = rest).is_some()
    }

    fn expected(&self, what: &str) -> String {
        let place = match self.rest.trim() {
            "" => "at the end".to_owned(),
            rest => format!("before {:?}", excerpt(rest)),
        };
        format!("{what} is missing {place}; write an expression such as 'pnw & (necklace | dyck)'")
    }

    fn union(&mut self) -> Result<Language, String> {
        let mut language = self.intersection()?;
        while self.eat('|') {
            language = Language::Union(Box::new([language, self.intersection()?]));
        }
        Ok(language)
    }

    fn intersection(&mut self) -> Result<Language, String> {
        let mut language = self.operand()?;
        while self.eat('&') {
            language = Language::Intersection(Box::new([language, self.operand()?]));
        }
        Ok(language)
    }

    fn operand(&mut self) -> Result<Language, String> {
        if self.eat('(') {
            let language = self.union()?;
            return if self.eat(')') { Ok(language) } else { Err(self.expected("a )")) };
        }
        let (text, rest) = self.rest.split_at(self.rest.find(OPERATORS).unwrap_or(self.rest.len()));
        let mut fields = text.split(':').map(str::trim);
        let name = fields.next().filter(|name| !name.is_empty());
        let family = Family::named(name.ok_or_else(|| self.expected("a language"))?)?;
        self.rest = rest;
        let right_form = || match family.form == family.example {
            true => format!("write {}, with no parameter", family.form),
            false => format!("write {}, such as {}", family.form, family.example),
        };
        let language = (family.build)(&fields.collect::<Vec<_>>()).ok_or_else(|| {
            format!("{:?} has the wrong form; {}", excerpt(text.trim()), right_form())
        })?;
        language.oracle().map_err(|error| format!("{error}; {}", right_form()))?;
        Ok(language)
    }
}

impl FromStr for Language {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.matches(OPERATORS).count() > MAX_OPERATORS {
            return Err(format!(
                "an expression may have at most {MAX_OPERATORS} operators and parentheses"
            ));
        }
        let mut parser = Parser { rest: text };
        let language = parser.union()?;
        match parser.rest.trim() {
            "" => Ok(language),
            rest => Err(parser.expected(if rest.starts_with(')') { "a (" } else { "an & or a |" })),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use rstest::rstest;

    use super::*;
    use crate::language::FAMILIES;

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
    fn spellings_lead_to_one_form(#[case] text: &str, #[case] form: &str) {
        assert_eq!(text.parse::<Language>().map(|language| language.to_string()), Ok(form.into()));
    }

    #[test]
    fn each_example_is_a_language_of_its_own() {
        let mut names: Vec<_> = FAMILIES
            .iter()
            .map(|family| family.example.parse::<Language>().unwrap().to_string())
            .collect();
        names.sort();
        names.dedup();
        assert_eq!(names.len(), FAMILIES.len());
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 4000, ..Default::default() })]

        #[test]
        fn any_text_is_refused_or_survives_printing(
            text in r"(\(?(pnw|dyck|all|bounded|knapsack|at-least|\PC?)(:[0-9,]{0,3}){0,2}\)?[&|]?){1,4}",
        ) {
            if let Ok(language) = text.parse::<Language>() {
                let printed = language.to_string();
                prop_assert_eq!(printed.parse::<Language>().map(|again| again.to_string()), Ok(printed));
            }
        }
    }
}
