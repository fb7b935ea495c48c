//! An entry of the registry: a name, and how its parameters make a language.

use std::fmt::{self, Display};
use std::str::FromStr;
use std::sync::Arc;

use bubble_core::wording::excerpt;
use bubble_core::{Error, Result, Word};

use crate::Language;
use crate::description::Description;
use crate::expression::Parts;
use crate::patterns::{KINDS, Kind};

type Build = dyn Fn(&mut Parameters<'_>) -> Result<Language> + Send + Sync;

/// The languages of one name, such as `dyck:2` and `dyck:3`.
///
/// ```
/// use bubble_languages::bubble_core::{Word, from_membership};
/// use bubble_languages::{Family, Language, Registry};
///
/// let light = Family::new("light[:K]", "At most K 1s (1 by default)", |parameters| {
///     let most: usize = parameters.take_or(1)?;
///     Ok(Language::new(from_membership(move |word: &Word| word.weight() <= most)))
/// });
/// let mut registry = Registry::new();
/// registry.register(light.example("light:3").alias("sparse"))?;
/// assert_eq!(registry.parse("sparse:01")?.to_string(), "light");
/// # Ok::<(), bubble_languages::Error>(())
/// ```
#[derive(Clone)]
pub struct Family {
    form: String,
    description: String,
    example: Option<String>,
    aliases: Vec<String>,
    build: Source,
}

#[derive(Clone)]
enum Source {
    Parameters(Arc<Build>),
    Pattern(&'static Kind),
    /// Its parameter is an expression, which the parser reads and gives to this.
    Enclosing(fn(Language) -> Language),
    /// Its parameter is the generators of a group.
    Symmetry,
}

/// What stands between the colons after a name, to be taken from the left.
///
/// The values taken, as they print, become the language's one spelling.
#[derive(Debug)]
pub struct Parameters<'a> {
    rest: std::slice::Iter<'a, &'a str>,
    spelling: String,
    is_malformed: bool,
    /// A parameter of 0s and 1s whose leading 0 was dropped.
    word_like: Option<&'a str>,
}

impl Family {
    /// `form` is the name with any parameters as people should write them, such as `forest:K`.
    /// `description` says in a line which words belong.
    pub fn new(
        form: impl Into<String>,
        description: impl Into<String>,
        build: impl Fn(&mut Parameters<'_>) -> Result<Language> + Send + Sync + 'static,
    ) -> Self {
        let (form, description, build) =
            (form.into(), description.into(), Source::Parameters(Arc::new(build)));
        Self { form, description, example: None, aliases: Vec::new(), build }
    }

    /// The families of the patterns that have names.
    pub(crate) fn patterns() -> impl Iterator<Item = Self> {
        let named = KINDS
            .iter()
            .map(|kind| (kind.form, kind.example, kind.description, Source::Pattern(kind)));
        let others = [
            (
                "up-to:GENERATORS",
                "up-to:rotation,complement",
                "The smallest word of each class under rotation, reflection, complement, reverse-complement, shift, \
                 relabelling, torus:AxB, grid:AxB or [1 2 0 3]",
                Source::Symmetry,
            ),
            (
                "circular(A)",
                "circular(max-run:2)",
                "Every rotation is in the expression A",
                Source::Enclosing(Language::circular),
            ),
            (
                "both-strands(A)",
                "both-strands(without:1101)",
                "The word and its reverse complement are both in the expression A",
                Source::Enclosing(Language::both_strands),
            ),
        ];
        named.chain(others).map(|(form, example, description, build)| Self {
            form: form.into(),
            description: description.into(),
            example: Some(example.into()),
            aliases: Vec::new(),
            build,
        })
    }

    pub(crate) fn is_pattern(&self) -> bool {
        !matches!(self.build, Source::Parameters(_))
    }

    pub(crate) fn enclosing(&self) -> Option<fn(Language) -> Language> {
        if let Source::Enclosing(enclose) = self.build { Some(enclose) } else { None }
    }

    pub(crate) fn takes_generators(&self) -> bool {
        matches!(self.build, Source::Symmetry)
    }

    /// Whether `@FILE` may stand in its last parameter.
    pub(crate) fn takes_files(&self) -> bool {
        self.takes_generators() || self.kind().is_some_and(Kind::takes_files)
    }

    pub(crate) fn kind(&self) -> Option<&'static Kind> {
        if let Source::Pattern(kind) = self.build { Some(kind) } else { None }
    }

    /// Adds a right use, such as `forest:2`, for the message about a wrong one.
    #[must_use]
    pub fn example(self, example: impl Into<String>) -> Self {
        Self { example: Some(example.into()), ..self }
    }

    /// Adds another name. Case, hyphens and plurals need none.
    #[must_use]
    pub fn alias(mut self, name: impl Into<String>) -> Self {
        self.aliases.push(name.into());
        self
    }

    /// The name.
    pub fn name(&self) -> &str {
        self.form.split([':', '[', '(']).next().unwrap_or(&self.form)
    }

    /// The name with its parameters.
    pub fn form(&self) -> &str {
        &self.form
    }

    /// Which words belong.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The name and the aliases.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        [self.name()].into_iter().chain(self.aliases.iter().map(String::as_str))
    }

    /// A right use, if one is known.
    pub fn sample(&self) -> Option<&str> {
        self.example.as_deref().or(Some(self.name()).filter(|&name| name == self.form))
    }

    /// The language for `text`, which is one of the names and any parameters.
    pub(crate) fn language(&self, text: &str) -> Result<Language> {
        let build = match &self.build {
            Source::Parameters(build) => build,
            Source::Pattern(kind) => {
                return kind.pattern(text.trim_start()).map(|(name, own)| {
                    Language::of_parts(Description::new(name), Parts::Pattern(own))
                });
            }
            Source::Symmetry => {
                let generators = text.split_once(':').map_or("", |(_, generators)| generators);
                return generators.parse().map(Language::up_to);
            }
            Source::Enclosing(_) => {
                let (name, sample) = (self.name(), self.sample().unwrap_or_default());
                return Err(Error::BadParameter(format!(
                    "{name} takes an expression in parentheses, such as {sample}"
                )));
            }
        };
        let fields: Vec<_> = text.split(':').skip(1).map(str::trim).collect();
        let spelling = self.name().to_owned();
        let mut parameters =
            Parameters { rest: fields.iter(), spelling, is_malformed: false, word_like: None };
        let cause = match build(&mut parameters) {
            Ok(language) if parameters.rest.len() == 0 => {
                let Parameters { spelling, word_like, .. } = parameters;
                let remark = word_like.map(|text| {
                    format!("{} takes a number, not a word, so {text} gives {spelling}", self.form)
                });
                return Ok(remark
                    .into_iter()
                    .fold(language.named(spelling), Language::with_remark));
            }
            Err(error) if !parameters.is_malformed => error.to_string(),
            _ => format!("{:?} has the wrong form", excerpt(text.trim())),
        };
        let form = &self.form;
        Err(Error::BadParameter(match self.sample() {
            Some(sample) if sample == form => format!("{cause}; write {form}, with no parameter"),
            Some(sample) => format!("{cause}; write {form}, such as {sample}"),
            None => format!("{cause}; write {form}"),
        }))
    }
}

impl Parameters<'_> {
    /// The next parameter.
    ///
    /// # Errors
    /// [`Error::BadParameter`] if it is missing or no `T`. Pass that on, and the user is shown the
    /// family's form.
    pub fn take<T: FromStr + Display>(&mut self) -> Result<T> {
        let text = self.rest.as_slice().first().copied();
        let value: T = self.read(|text| text.parse().ok())?;
        let is_word_like = |text: &&str| text.parse::<Word>().is_ok() && *text != value.to_string();
        self.word_like = self.word_like.or(text.filter(is_word_like));
        self.spelling += &format!(":{value}");
        Ok(value)
    }

    /// The last parameter, or `default` if it is left out.
    ///
    /// # Errors
    /// As for [`take`](Self::take).
    pub fn take_or<T: FromStr + Display + PartialEq>(&mut self, default: T) -> Result<T> {
        let spelt = self.spelling.len();
        let value = if self.rest.len() == 0 { return Ok(default) } else { self.take()? };
        if value == default && self.rest.len() == 0 {
            self.spelling.truncate(spelt);
        }
        Ok(value)
    }

    /// The next parameter, as values with commas between them.
    ///
    /// # Errors
    /// As for [`take`](Self::take).
    pub fn take_list<T: FromStr + Display>(&mut self) -> Result<Vec<T>> {
        let values: Vec<T> = self.read(|text| {
            let items = text.split(',').filter(|_| !text.is_empty());
            items.map(|item| item.trim().parse().ok()).collect()
        })?;
        self.spelling += &format!(":{}", Vec::from_iter(values.iter().map(T::to_string)).join(","));
        Ok(values)
    }

    fn read<T>(&mut self, parse: impl Fn(&str) -> Option<T>) -> Result<T> {
        let value = self.rest.next().and_then(|text| parse(text));
        self.is_malformed |= value.is_none();
        value.ok_or_else(|| {
            Error::BadParameter("a parameter is missing or has the wrong form".into())
        })
    }
}

impl fmt::Debug for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Family").field(&self.form).finish()
    }
}
