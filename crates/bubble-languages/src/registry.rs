//! The names that expressions may use.

use std::str::FromStr;

use bubble_core::wording::excerpt;
use bubble_core::{Error, Result};

use crate::{Family, FileContents, Language, WordFile, parse, shipped};

const MAX_NAME_LENGTH: usize = 64;

/// Families of languages by name. Names ignore case, hyphens, a plural, and a last part such as
/// "words".
#[derive(Clone, Debug, Default)]
pub struct Registry {
    families: Vec<Family>,
}

fn simplified(name: &str) -> String {
    let mut name = name.to_lowercase().replace(['-', '_', ' '], "");
    for ending in ["s", "word", "string"] {
        name.truncate(name.strip_suffix(ending).map_or(name.len(), str::len));
    }
    name
}

/// A name must survive an expression, an argument and a shell's completion script.
fn is_well_formed(name: &str) -> bool {
    name.starts_with(char::is_alphanumeric)
        && name.chars().all(|letter| letter.is_alphanumeric() || "-_".contains(letter))
        && name.chars().count() <= MAX_NAME_LENGTH
}

impl Registry {
    /// A registry with no language.
    pub fn new() -> Self {
        Self::default()
    }

    /// A registry with the languages of the `bubble` command.
    pub fn shipped() -> Self {
        let mut registry = Self::new();
        for family in shipped::families().into_iter().chain(Family::patterns()) {
            registry.register(family).expect("the shipped names are distinct and well formed");
        }
        registry
    }

    /// Adds a family. It takes the place of a pattern of its name, as patterns came later than some programs.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if one of its names is taken, or could not be read in an expression.
    pub fn register(&mut self, family: Family) -> Result<&mut Self> {
        for name in family.names() {
            let cause = match self.find(name).filter(|taken| !taken.is_pattern()) {
                _ if !is_well_formed(name) => format!(
                    "an expression could not read it; use up to {MAX_NAME_LENGTH} letters, \
                     digits, - and _, beginning with a letter or a digit"
                ),
                _ if simplified(name).is_empty() => {
                    "nothing is left of it, since names ignore a plural and \"word\"".to_owned()
                }
                Some(taken) => format!("it is taken by {}; choose another", taken.form()),
                None => continue,
            };
            let name = excerpt(name);
            return Err(Error::BadParameter(format!(
                "a language cannot be named {name:?}: {cause}"
            )));
        }
        let names = Vec::from_iter(family.names().map(simplified));
        self.families.retain(|own| !names.contains(&simplified(own.name())));
        self.families.push(family);
        Ok(self)
    }

    /// The families, in the order of their registration.
    pub fn families(&self) -> &[Family] {
        &self.families
    }

    /// Reads names and `/regular expressions/` joined by `!`, `&` and `|`, which bind in that order, and by brackets.
    ///
    /// # Errors
    /// [`Error::BadParameter`], which shows the right form or the nearest name.
    pub fn parse(&self, expression: &str) -> Result<Language> {
        parse::language_of(&|name| self.named(name), None, expression)
    }

    /// The same, where `@FILE` in a pattern stands for the words or the generators that `read` gives for
    /// that path. [`parse`](Self::parse) takes `@` for a letter.
    ///
    /// # Errors
    /// As for that, or the error of `read`.
    pub fn parse_with_files(
        &self,
        expression: &str,
        read: impl Fn(&str, FileContents) -> Result<WordFile>,
    ) -> Result<Language> {
        parse::language_of(&|name| self.named(name), Some(&read), expression)
    }

    fn find(&self, name: &str) -> Option<&Family> {
        let wanted = simplified(name);
        self.families.iter().find(|family| family.names().any(|own| simplified(own) == wanted))
    }

    fn named(&self, name: &str) -> Result<&Family> {
        self.find(name).ok_or_else(|| {
            let name = excerpt(name);
            let suggestion = match name.contains(['*', '+', '?', '[', '{', '.']) {
                true => Some(
                    "a regular expression stands between slashes, such as '/0*1*/'. ".to_owned(),
                ),
                false => {
                    self.nearest(&name).map(|family| format!("did you mean {}? ", family.form()))
                }
            };
            let forms: Vec<_> = self.families.iter().map(Family::form).collect();
            Error::BadParameter(format!(
                "no language is named {name:?}; {}The names are {}",
                suggestion.unwrap_or_default(),
                forms.join("  ")
            ))
        })
    }

    fn nearest(&self, name: &str) -> Option<&Family> {
        let wanted = simplified(name);
        let likeness = |family: &Family| {
            let likeness = |own: &str| {
                let own = simplified(own);
                // A slip of the finger in a short name, or a like sound or start in a long one.
                let is_near = strsim::osa_distance(&own, &wanted) <= 1 + wanted.len() / 5;
                strsim::jaro_winkler(&own, &wanted) + f64::from(u8::from(is_near))
            };
            family.names().map(likeness).fold(0.0, f64::max)
        };
        let nearest = self.families.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        nearest.filter(|family| likeness(family) >= 0.82)
    }
}

/// Reads an expression over the [shipped](Registry::shipped) languages.
impl FromStr for Language {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Registry::shipped().parse(text)
    }
}
