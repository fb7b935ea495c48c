//! One type for any language.

use std::fmt;
use std::ops::{BitAnd, BitOr, Not};
use std::sync::Arc;

use bubble_core::wording::excerpt;
use bubble_core::{AnyOracle, Error, Listing, Oracle, Order, Result, Word};

use crate::compiled::Compiled;
use crate::description::{Binding, Description, Objection, Role};
use crate::expression::{Expression, Parts, Spelling};
use crate::groups::Symmetry;
use crate::multiset::Multiset;

/// An oracle with a name, and what else a front end wants to know of its language.
///
/// It prints in one spelling, which checkpoints and shard results hold.
///
/// ```
/// use bubble_languages::Language;
///
/// let [pnw, necklace]: [Language; 2] = ["prefix normal words".parse()?, "necklaces".parse()?];
/// let language = pnw & !necklace;
/// assert_eq!(language.to_string(), "pnw & !necklace");
/// assert_eq!(language.words(4)?.count::<u64>()?, 2);
/// # Ok::<(), bubble_languages::Error>(())
/// ```
#[derive(Clone)]
pub struct Language {
    pub(crate) about: Description,
    body: Body,
    /// The language that this one negates.
    negated: Option<Arc<Self>>,
}

#[derive(Clone)]
enum Body {
    Compiled(Compiled),
    /// It has patterns, and gets its oracles once the letters are known.
    Expression(Arc<Expression<Language>>),
}

impl Language {
    /// The language of `oracle`. A [`Registry`](crate::Registry) names it after its family and parameters.
    pub fn new(oracle: impl Oracle<State: Send + Sync + 'static> + Send + Sync + 'static) -> Self {
        Self::of_compiled(Description::new("the language"), Compiled::new(oracle))
    }

    pub(crate) fn of_compiled(about: Description, compiled: Compiled) -> Self {
        Self { about, body: Body::Compiled(compiled), negated: None }
    }

    pub(crate) fn of_parts(about: Description, parts: Parts<Self>) -> Self {
        Self { about, body: Body::Expression(Arc::new(Expression::new(parts))), negated: None }
    }

    pub(crate) fn expression(&self) -> Option<&Expression<Self>> {
        if let Body::Expression(expression) = &self.body { Some(expression) } else { None }
    }

    pub(crate) fn parts(&self) -> Option<&Parts<Self>> {
        self.expression().map(|expression| &expression.parts)
    }

    /// Its oracles, with any patterns read in the letters 0 and 1. If they have others, each length is refused.
    pub(crate) fn compiled(&self) -> &Compiled {
        match &self.body {
            Body::Compiled(compiled) => compiled,
            Body::Expression(expression) => expression.binary.get_or_init(|| {
                self.compile(Spelling::default()).unwrap_or_else(Compiled::refusing)
            }),
        }
    }

    /// The same as an operand, which an error about the alphabet then names.
    pub(crate) fn compiled_operand(&self) -> Compiled {
        let mut compiled = self.compiled().clone();
        compiled.multiset =
            compiled.multiset.map_err(|part| part.or(Some(self.about.name.clone())));
        compiled
    }

    /// Patterns bring their own oracles and definitions, so `change` leaves them as they are.
    fn with_compiled(self, change: impl FnOnce(Compiled) -> Compiled) -> Self {
        match self.body {
            Body::Compiled(compiled) => Self { body: Body::Compiled(change(compiled)), ..self },
            Body::Expression(_) => self,
        }
    }

    /// Whether it has patterns, so that its words depend on the names of the letters; see [`over`](Self::over).
    pub fn has_patterns(&self) -> bool {
        self.expression().is_some()
    }

    /// The words whose rotations are all in this language.
    #[must_use]
    pub fn circular(self) -> Self {
        self.enclosed("circular", Parts::Circular)
    }

    /// The words that are in this language, and whose reverse complement is too. The complement of letter x
    /// among K is K − 1 − x, which over ACGT is the pairing base.
    #[must_use]
    pub fn both_strands(self) -> Self {
        self.enclosed("both-strands", Parts::BothStrands)
    }

    fn enclosed(self, name: &str, parts: fn(Self) -> Parts<Self>) -> Self {
        let about = self.about.within(format!("{name}({self})"));
        Self::of_parts(Description { length_step: self.about.length_step, ..about }, parts(self))
    }

    /// Gives it a name for messages and stored files.
    #[must_use]
    pub fn named(mut self, name: impl Into<String>) -> Self {
        (self.about.name, self.about.binding) = (name.into(), Binding::Name);
        Self { negated: None, ..self }
    }

    /// Gives it a plain test of whole words, against which a [`Verifier`](crate::Verifier) checks
    /// the oracle. Without one, the oracle's own `contains` serves.
    #[must_use]
    pub fn defined_by(self, is_member: impl Fn(&Word) -> bool + Send + Sync + 'static) -> Self {
        self.with_compiled(|compiled| compiled.defined_by(is_member))
    }

    /// Says that only lengths which `step` divides have words, as for Dyck words.
    #[must_use]
    pub fn with_length_step(mut self, step: usize) -> Self {
        self.about.length_step = step.max(1);
        self
    }

    /// Says which of its words stands for any word, as a necklace does for its rotations.
    #[must_use]
    pub fn with_canonical(
        mut self,
        form: impl Fn(&Word) -> Result<Word> + Send + Sync + 'static,
    ) -> Self {
        self.about.canonical = Some(Arc::new(form));
        self
    }

    /// Adds a remark for whoever named it, who may have meant something else.
    #[must_use]
    pub fn with_remark(mut self, remark: impl Into<String>) -> Self {
        self.about.remarks.push(remark.into());
        self
    }

    /// Gives it words over larger alphabets too. Over two letters those must be its own.
    #[must_use]
    pub fn over_alphabets(mut self, multiset: Multiset) -> Self {
        self.about.role = None;
        self.with_compiled(|mut compiled| {
            compiled.multiset = Ok(multiset);
            compiled
        })
    }

    /// Its words over larger alphabets.
    ///
    /// # Errors
    /// [`Error::BadParameter`], which names the part that has none. A language with patterns needs its
    /// letters first, from [`over`](Self::over).
    pub fn multiset(&self) -> Result<&Multiset> {
        let name = &self.about.name;
        match &self.body {
            Body::Compiled(compiled) => compiled.multiset.as_ref().map_err(|part| {
                let name = excerpt(part.as_ref().unwrap_or(name));
                Error::BadParameter(format!(
                    "{name} is a language of binary words, and has none over another alphabet"
                ))
            }),
            Body::Expression(_) => Err(Error::BadParameter(format!(
                "{} has patterns, so give it its letters with `over`",
                excerpt(name)
            ))),
        }
    }

    /// For brackets, or paths, of this arity.
    pub(crate) fn bracketed(mut self, arity: usize) -> Self {
        self.about.is_bracketed = true;
        self.with_length_step(arity)
    }

    pub(crate) fn in_role(mut self, role: Role) -> Self {
        let generators = match role {
            Role::Necklaces | Role::Lyndon => Some("rotation"),
            Role::Bracelets => Some("rotation,reflection"),
            Role::Reversible => Some("reflection"),
            Role::All | Role::Palindromes => None,
        };
        self.about.symmetry = generators.and_then(|text| text.parse().ok()).map(Symmetry::new);
        self.about.role = Some(role);
        self
    }

    pub(crate) fn with_shards_avoiding_formula(mut self) -> Self {
        self.about.shards_avoid_formula = true;
        self
    }

    /// For a language whose `contains` takes words of up to `letters`, and that can show a fault.
    pub(crate) fn with_objection(mut self, letters: usize, objection: Objection) -> Self {
        (self.about.longest_word, self.about.objection) = (letters, Some(objection));
        self
    }

    pub(crate) fn with_length_rule(mut self, length_rule: &'static str) -> Self {
        self.about.length_rule = length_rule;
        self
    }

    /// The oracle.
    pub fn oracle(&self) -> &AnyOracle {
        &self.compiled().oracle
    }

    /// The binary words of one length.
    ///
    /// [`Listing::dual`] on the result exchanges 0 and 1 in each word, so it turns patterns over too: the dual
    /// of `without:11` lists `11`. For patterns that speak of the letters as they come out, as with the
    /// command's `--dual`, set [`Choice::dual`](crate::Choice::dual), or use the crate `bubble-words`.
    ///
    /// # Errors
    /// As for [`Listing::new`]. A length that the parameters rule out is an
    /// [`Error::BadParameter`] that names the language.
    pub fn words(&self, length: usize) -> Result<Listing<AnyOracle>> {
        let compiled = self.compile(Spelling { length: Some(length), ..Spelling::default() })?;
        let listing =
            compiled.oracle.clone().words(length).map_err(|error| self.explained(error))?;
        Ok(compiled.prepared(listing))
    }

    /// Whether `word` is in the language.
    ///
    /// # Errors
    /// As for [`words`](Self::words).
    pub fn contains(&self, word: &Word) -> Result<bool> {
        match &self.body {
            Body::Compiled(compiled) => {
                compiled.oracle.contains(word).map_err(|error| self.explained(error))
            }
            Body::Expression(_) => self.holds_by_oracles(&word.to_bytes(), &Spelling::default()),
        }
    }

    fn explained(&self, error: Error) -> Error {
        let Error::WrongLength { expected, found } = error else { return error };
        let (name, rule) = (excerpt(&self.about.name), self.about.length_rule);
        Error::BadParameter(format!("{name} has words of {expected} letters, not {found}; {rule}"))
    }

    /// Whether `word` is in the language by its [definition](Self::defined_by).
    pub fn defines(&self, word: &Word) -> bool {
        self.compiled().defines(word)
    }

    /// Why `word` is not in the language, where that can be shown. `spell` writes its parts.
    pub fn objection(&self, word: &Word, spell: impl Fn(&Word) -> String) -> Option<String> {
        self.about.objection?(word, &spell)
    }

    /// The member that stands for `word`.
    ///
    /// ```
    /// let necklaces: bubble_languages::Language = "necklace".parse()?;
    /// assert_eq!(necklaces.canonical(&"0101101".parse()?)?.to_string(), "1101010");
    /// # Ok::<(), bubble_languages::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::BadParameter`] if the language has no such forms.
    pub fn canonical(&self, word: &Word) -> Result<Word> {
        let lacking =
            || Error::BadParameter(format!("{} has no canonical forms", excerpt(&self.about.name)));
        self.about.canonical.as_ref().ok_or_else(lacking)?(word)
    }

    /// Whether it has [`canonical`](Self::canonical) forms.
    pub fn has_canonical(&self) -> bool {
        self.about.canonical.is_some()
    }

    /// What whoever named it should be told, in case they meant something else.
    pub fn remarks(&self) -> &[String] {
        &self.about.remarks
    }

    /// Whether its words, or those of a part, are brackets with 1 for the opening one.
    pub fn is_bracketed(&self) -> bool {
        self.about.is_bracketed
    }

    /// Whether it is a filter on a bubble language, and so need not be one itself.
    pub fn is_filtered(&self) -> bool {
        self.has_patterns() || self.oracle().is_filtered()
    }

    /// The order of its listing where none is asked for. That is lexicographic for an expression with `up-to`,
    /// `shuffle-of` or `balanced`, which have no Gray code, and else cool-lex.
    pub fn default_order(&self) -> Order {
        let walks_prefixes = match &self.body {
            Body::Compiled(compiled) => compiled.walks_prefixes,
            Body::Expression(_) => self.has_part(
                &|parts| matches!(parts, Some(Parts::Pattern(pattern)) if pattern.is_read),
            ),
        };
        if walks_prefixes { Order::Lex } else { Order::default() }
    }

    /// The one length of its words, if the parameters fix that.
    pub fn implied_length(&self) -> Option<usize> {
        match self.parts() {
            Some(Parts::Pattern(_)) => self.own_symmetry()?.generators.implied_length(),
            Some(parts) => parts.operands().iter().find_map(Self::implied_length),
            None => {
                [0, 1].into_iter().find_map(|length| match self.oracle().check_length(length) {
                    Err(Error::WrongLength { expected, .. }) => Some(expected),
                    _ => None,
                })
            }
        }
    }

    /// A number that divides the length of each word.
    pub fn length_step(&self) -> usize {
        self.about.length_step
    }

    /// The most letters that [`contains`](Self::contains) takes.
    pub fn longest_word(&self) -> usize {
        self.about.longest_word
    }

    fn joined(self, other: Self, is_union: bool) -> Self {
        let mut about = self.about.joined(&other.about, is_union);
        if self.implied_length().is_none() {
            about.length_rule = other.about.length_rule;
        }
        match self.has_patterns() || other.has_patterns() {
            true => Self::of_parts(about, Parts::Joined { sides: [self, other], is_union }),
            false => Self::of_compiled(
                about,
                self.compiled_operand().joined(other.compiled_operand(), is_union),
            ),
        }
    }
}

impl BitAnd for Language {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.joined(other, false)
    }
}

impl BitOr for Language {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.joined(other, true)
    }
}

impl Not for Language {
    type Output = Self;

    fn not(self) -> Self {
        if let Some(negated) = self.negated {
            return Arc::unwrap_or_clone(negated);
        }
        let about = self.about.within(format!("!{}", self.about.operand(Binding::Name)));
        let negation = match self.has_patterns() {
            true => Self::of_parts(about, Parts::Negation(self.clone())),
            false => Self::of_compiled(about, self.compiled_operand().negated()),
        };
        Self { negated: Some(Arc::new(self)), ..negation }
    }
}

/// The binary words are those over two letters, found by asking the oracle about each.
impl From<Multiset> for Language {
    fn from(multiset: Multiset) -> Self {
        let form = multiset.canonical.clone();
        let language =
            Self::of_compiled(Description::new("the language"), Compiled::of_multiset(multiset));
        form.into_iter().fold(language, |language, form| {
            language.with_canonical(move |word| Word::from_bytes(&form(&word.to_bytes())))
        })
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.about.name)
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Language").field(&self.about.name).finish()
    }
}
