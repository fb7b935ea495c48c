//! One type for any language.

use std::fmt;
use std::ops::{BitAnd, BitOr, Not};
use std::sync::Arc;

use bubble_core::wording::excerpt;
use bubble_core::{
    AnyOracle, Automaton, Error, Listing, MAX_LENGTH, Oracle, Result, Word, from_membership,
};
use bubble_multiset::Oracle as _;

use crate::Multiset;
use crate::expression::{Expression, Parts, Spelling};

type Definition = Arc<dyn Fn(&Word) -> bool + Send + Sync>;
type Objection = fn(&Word, &dyn Fn(&Word) -> String) -> Option<String>;

type Canonical = Arc<dyn Fn(&Word) -> Result<Word> + Send + Sync>;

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
    name: String,
    binding: Binding,
    oracle: AnyOracle,
    definition: Option<Definition>,
    length_step: usize,
    longest_word: usize,
    objection: Option<Objection>,
    /// How the parameters fix the length, if they do.
    length_rule: &'static str,
    canonical: Option<Canonical>,
    remarks: Vec<String>,
    is_bracketed: bool,
    /// Whether its first shards were stored before it had a formula, so that all must do without.
    pub(crate) shards_avoid_formula: bool,
    /// The most words that a count may pass, if that is less than usual.
    pub(crate) walk_limit: Option<u64>,
    /// Or else the name of the part that is binary only, if that is not its own.
    multiset: Result<Multiset, Option<String>>,
    /// The language that this one negates.
    negated: Option<Arc<Self>>,
    /// If it has patterns. The oracles above then only hold their places.
    expression: Option<Arc<Expression<Self>>>,
}

/// How tightly an expression holds together, which decides its brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Intersection,
    Name,
}

impl Language {
    /// The language of `oracle`. A [`Registry`](crate::Registry) names it after its family and parameters.
    pub fn new(oracle: impl Oracle<State: Send + Sync + 'static> + Send + Sync + 'static) -> Self {
        Self {
            name: "the language".to_owned(),
            binding: Binding::Name,
            oracle: AnyOracle::new(oracle),
            definition: None,
            length_step: 1,
            longest_word: MAX_LENGTH,
            objection: None,
            length_rule: "its parameters set the length",
            canonical: None,
            remarks: Vec::new(),
            is_bracketed: false,
            shards_avoid_formula: false,
            walk_limit: None,
            multiset: Err(None),
            negated: None,
            expression: None,
        }
    }

    pub(crate) fn of_parts(name: impl Into<String>, parts: Parts<Self>) -> Self {
        Self::new(bubble_catalog::All).named(name).with_parts(parts)
    }

    /// It keeps the parts if one of them has patterns.
    fn with_parts(self, parts: Parts<Self>) -> Self {
        let has_patterns = match &parts {
            Parts::Negation(inner) => inner.has_patterns(),
            Parts::Joined { sides, .. } => sides.iter().any(Self::has_patterns),
            _ => true,
        };
        Self { expression: has_patterns.then(|| Arc::new(Expression::new(parts))), ..self }
    }

    pub(crate) fn expression(&self) -> Option<&Expression<Self>> {
        self.expression.as_deref()
    }

    pub(crate) fn parts(&self) -> Option<&Parts<Self>> {
        self.expression().map(|expression| &expression.parts)
    }

    /// Whether it has patterns, so that its words depend on the names of the letters; see [`over`](Self::over).
    pub fn has_patterns(&self) -> bool {
        self.expression.is_some()
    }

    /// It without patterns, as `other` has its words.
    pub(crate) fn with_oracles_of(
        &self,
        other: Self,
        is_member: impl Fn(&[u8]) -> bool + Clone + Send + Sync + 'static,
    ) -> Self {
        let multiset = other.multiset.map(|multiset| multiset.defined_by(is_member.clone()));
        Self { oracle: other.oracle, multiset, negated: None, expression: None, ..self.clone() }
            .defined_by(move |word| is_member(&word.to_bytes()))
    }

    /// It with a binary oracle that refuses every length, as its patterns were read in so many letters.
    pub(crate) fn without_binary_words(self, alphabet: usize) -> Self {
        let error = Error::BadParameter(format!(
            "{} was given {alphabet} letters, and `Language::words` lists binary words; list it with \
             `Choice::listing`, or through `multiset`",
            excerpt(&self.name)
        ));
        Self { oracle: Self::refusing(error).oracle, ..self }
    }

    fn refusing(error: Error) -> Self {
        Self::new(Automaton::new(move |_, _| Err(error.clone())))
    }

    /// Those of its words that pass `test`.
    pub(crate) fn filtered(
        self,
        test: impl Fn(&[u8]) -> bool + Clone + Send + Sync + 'static,
    ) -> Self {
        let multiset =
            self.multiset_part().map(|own| Multiset::new(own.oracle.filter(test.clone())));
        Self { multiset, ..Self::new(self.oracle.filter(move |word| test(&word.to_bytes()))) }
    }

    /// It with any patterns read in the letters 0 and 1. If they have others, its oracle refuses each length.
    fn binary(&self) -> &Self {
        let Some(expression) = self.expression() else { return self };

        expression
            .binary
            .get_or_init(|| self.spelt(Spelling::default()).unwrap_or_else(Self::refusing))
    }

    /// The words whose rotations are all in this language.
    #[must_use]
    pub fn circular(self) -> Self {
        let Self { length_step, length_rule, is_bracketed, .. } = self;
        let remarks = self.remarks.clone();
        let language = Self::of_parts(format!("circular({self})"), Parts::Circular(self));
        Self { length_step, length_rule, is_bracketed, remarks, ..language }
    }

    /// Gives it a name for messages and stored files.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), binding: Binding::Name, negated: None, ..self }
    }

    /// Gives it a plain test of whole words, against which a [`Verifier`](crate::Verifier) checks
    /// the oracle. Without one, the oracle's own `contains` serves.
    #[must_use]
    pub fn defined_by(self, is_member: impl Fn(&Word) -> bool + Send + Sync + 'static) -> Self {
        Self { definition: Some(Arc::new(is_member)), ..self }
    }

    /// Says that only lengths which `step` divides have words, as for Dyck words.
    #[must_use]
    pub fn with_length_step(self, step: usize) -> Self {
        Self { length_step: step.max(1), ..self }
    }

    /// Says which of its words stands for any word, as a necklace does for its rotations.
    #[must_use]
    pub fn with_canonical(
        self,
        form: impl Fn(&Word) -> Result<Word> + Send + Sync + 'static,
    ) -> Self {
        Self { canonical: Some(Arc::new(form)), ..self }
    }

    /// Adds a remark for whoever named it, who may have meant something else.
    #[must_use]
    pub fn with_remark(mut self, remark: impl Into<String>) -> Self {
        self.remarks.push(remark.into());
        self
    }

    /// Gives it words over larger alphabets too. Over two letters those must be its own.
    #[must_use]
    pub fn over_alphabets(self, multiset: Multiset) -> Self {
        Self { multiset: Ok(multiset), ..self }
    }

    /// Its words over larger alphabets.
    ///
    /// # Errors
    /// [`Error::BadParameter`], which names the part that has none. A language with patterns needs its
    /// letters first, from [`over`](Self::over).
    pub fn multiset(&self) -> Result<&Multiset> {
        if self.has_patterns() {
            let name = excerpt(&self.name);
            return Err(Error::BadParameter(format!(
                "{name} has patterns, so give it its letters with `over`"
            )));
        }
        self.multiset.as_ref().map_err(|part| {
            let name = excerpt(part.as_ref().unwrap_or(&self.name));
            Error::BadParameter(format!(
                "{name} is a language of binary words, and has none over another alphabet"
            ))
        })
    }

    fn multiset_part(&self) -> Result<Multiset, Option<String>> {
        self.multiset.clone().map_err(|part| part.or(Some(self.name.clone())))
    }

    /// For brackets, or paths, of this arity.
    pub(crate) fn bracketed(self, arity: usize) -> Self {
        Self { is_bracketed: true, ..self.with_length_step(arity) }
    }

    pub(crate) fn with_shards_avoiding_formula(self) -> Self {
        Self { shards_avoid_formula: true, ..self }
    }

    /// For a language whose `contains` takes words of up to `letters`, and that can show a fault.
    pub(crate) fn with_objection(self, letters: usize, objection: Objection) -> Self {
        Self { longest_word: letters, objection: Some(objection), ..self }
    }

    pub(crate) fn with_length_rule(self, length_rule: &'static str) -> Self {
        Self { length_rule, ..self }
    }

    /// The oracle.
    pub fn oracle(&self) -> &AnyOracle {
        &self.binary().oracle
    }

    /// The words of one length.
    ///
    /// # Errors
    /// As for [`Listing::new`]. A length that the parameters rule out is an
    /// [`Error::BadParameter`] that names the language.
    pub fn words(&self, length: usize) -> Result<Listing<AnyOracle>> {
        let spelt = self.spelt(Spelling { length: Some(length), ..Spelling::default() })?;
        let listing = spelt.oracle.words(length).map_err(|error| self.explained(error))?;
        Ok(spelt.walk_limit.into_iter().fold(listing, Listing::walk_limit))
    }

    /// Whether `word` is in the language.
    ///
    /// # Errors
    /// As for [`words`](Self::words).
    pub fn contains(&self, word: &Word) -> Result<bool> {
        if self.has_patterns() {
            return self.holds_by_oracles(&word.to_bytes(), &Spelling::default());
        }
        self.oracle.contains(word).map_err(|error| self.explained(error))
    }

    fn explained(&self, error: Error) -> Error {
        let Error::WrongLength { expected, found } = error else { return error };
        let (name, rule) = (excerpt(&self.name), self.length_rule);
        Error::BadParameter(format!("{name} has words of {expected} letters, not {found}; {rule}"))
    }

    /// Whether `word` is in the language by its [definition](Self::defined_by).
    pub fn defines(&self, word: &Word) -> bool {
        match &self.binary().definition {
            Some(is_member) => is_member(word),
            None => self.oracle().contains(word) == Ok(true),
        }
    }

    /// Why `word` is not in the language, where that can be shown. `spell` writes its parts.
    pub fn objection(&self, word: &Word, spell: impl Fn(&Word) -> String) -> Option<String> {
        self.objection?(word, &spell)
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
            || Error::BadParameter(format!("{} has no canonical forms", excerpt(&self.name)));
        self.canonical.as_ref().ok_or_else(lacking)?(word)
    }

    /// Whether it has [`canonical`](Self::canonical) forms.
    pub fn has_canonical(&self) -> bool {
        self.canonical.is_some()
    }

    /// What whoever named it should be told, in case they meant something else.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }

    /// Whether its words, or those of a part, are brackets with 1 for the opening one.
    pub fn is_bracketed(&self) -> bool {
        self.is_bracketed
    }

    /// Whether it is a filter on a bubble language, and so need not be one itself.
    pub fn is_filtered(&self) -> bool {
        self.has_patterns() || self.oracle.is_filtered()
    }

    /// The one length of its words, if the parameters fix that.
    pub fn implied_length(&self) -> Option<usize> {
        match self.parts() {
            Some(Parts::Pattern(_)) => None,
            Some(Parts::Negation(inner) | Parts::Circular(inner)) => inner.implied_length(),
            Some(Parts::Joined { sides, .. }) => sides.iter().find_map(Self::implied_length),
            None => [0, 1].into_iter().find_map(|length| match self.oracle.check_length(length) {
                Err(Error::WrongLength { expected, .. }) => Some(expected),
                _ => None,
            }),
        }
    }

    /// A number that divides the length of each word.
    pub fn length_step(&self) -> usize {
        self.length_step
    }

    /// The most letters that [`contains`](Self::contains) takes.
    pub fn longest_word(&self) -> usize {
        self.longest_word
    }

    fn operand(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.name) } else { self.name.clone() }
    }

    /// This combination of `left` and `right`, with its name.
    fn between(self, left: &Self, operator: char, right: &Self, binding: Binding) -> Self {
        let name = format!("{} {operator} {}", left.operand(binding), right.operand(binding));
        let fixed = if left.implied_length().is_some() { left } else { right };
        let (remarks, is_bracketed) =
            ([&left.remarks[..], &right.remarks].concat(), left.is_bracketed || right.is_bracketed);
        let join = if binding == Binding::Union { Multiset::or } else { Multiset::and };
        let multiset = left.multiset_part().and_then(|left| Ok(join(left, right.multiset_part()?)));
        Self {
            name,
            binding,
            multiset,
            length_rule: fixed.length_rule,
            remarks,
            is_bracketed,
            ..self
        }
        .with_parts(Parts::Joined {
            sides: [left.clone(), right.clone()],
            is_union: binding == Binding::Union,
        })
    }
}

impl BitAnd for Language {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        let step = if self.length_step > 1 { self.length_step } else { other.length_step };
        Self::new(self.oracle.clone().intersection(other.oracle.clone()))
            .between(&self, '&', &other, Binding::Intersection)
            .with_length_step(step)
            .defined_by(move |word| self.defines(word) && other.defines(word))
    }
}

impl BitOr for Language {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self::new(self.oracle.clone().union(other.oracle.clone()))
            .between(&self, '|', &other, Binding::Union)
            .defined_by(move |word| self.defines(word) || other.defines(word))
    }
}

impl Not for Language {
    type Output = Self;

    fn not(self) -> Self {
        if let Some(negated) = self.negated {
            return Arc::unwrap_or_clone(negated);
        }
        let name = format!("!{}", self.operand(Binding::Name));
        let (length_rule, inner) = (self.length_rule, Arc::new(self));
        let language = Self::new(inner.oracle.clone().negation()).named(name);
        let (remarks, is_bracketed) = (inner.remarks.clone(), inner.is_bracketed);
        let multiset = inner.multiset_part().map(Multiset::negated);
        Self {
            length_rule,
            remarks,
            is_bracketed,
            multiset,
            negated: Some(Arc::clone(&inner)),
            ..language
        }
        .with_parts(Parts::Negation((*inner).clone()))
        .defined_by(move |word| !inner.defines(word))
    }
}

/// The binary words are those over two letters, found by asking the oracle about each.
impl From<Multiset> for Language {
    fn from(multiset: Multiset) -> Self {
        let (oracle, defined) = (multiset.oracle.clone(), multiset.clone());
        let is_member = move |word: &Word| oracle.contains(&word.to_bytes());
        let read = multiset.oracle.clone();
        let reader = move |length| read.reader(length);
        let language = match multiset.oracle.is_filtered() {
            true => Self::new(bubble_catalog::All.filter(is_member).with_reader(reader)),
            false => Self::new(from_membership(is_member).with_reader(reader)),
        };
        let language = multiset.canonical.clone().into_iter().fold(language, |language, form| {
            language.with_canonical(move |word| Word::from_bytes(&form(&word.to_bytes())))
        });
        language.defined_by(move |word| defined.defines(&word.to_bytes())).over_alphabets(multiset)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name)
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Language").field(&self.name).finish()
    }
}
