//! A pattern, and the rule that it becomes once the letters are known.

use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, PoisonError};

use bubble_core::automata::Machine;
use bubble_core::verbs::Solver;
use bubble_core::{AnyReader, Error, Result};
use bubble_multiset::Alphabet;

use super::regex_text::{Classes, RegexText};
use crate::description::Role;
use crate::warning::Warning;

/// Makes the machine for words of a length.
pub(crate) type NewMachine = Arc<dyn Fn(usize) -> Result<Machine<'static>> + Send + Sync>;
type Holds = Box<dyn Fn(&[u8]) -> Result<bool> + Send + Sync>;
type NewRule = Arc<dyn Fn(&Alphabet, Classes) -> Result<Rule> + Send + Sync>;
type Known = (Alphabet, Classes, Arc<Rule>);

#[derive(Clone)]
pub(crate) struct Pattern {
    new_rule: NewRule,
    last: Arc<Mutex<Option<Known>>>,
    /// The regular expression in it, which may imply the alphabet.
    pub(crate) regex: Option<Arc<RegexText>>,
    /// A range that holds the length of each word. It ends at `usize::MAX` if there is no longest.
    pub(crate) lengths: RangeInclusive<usize>,
    /// The characters of a word in it, if those imply the alphabet.
    pub(crate) named_letters: Option<Arc<[char]>>,
    /// Whether its rule is a [`ReadLanguage`].
    pub(crate) is_read: bool,
}

/// A pattern whose automaton would be far too large, and which has a reader and a solver instead.
pub(crate) trait ReadLanguage: Send + Sync {
    /// The reader of its words, or with `is_dual` of their opposites.
    fn reader(&self, length: usize, is_dual: bool) -> Result<AnyReader>;

    fn solver(&self, length: usize) -> Result<Arc<dyn Solver>>;

    /// The shipped language that has as many words in any class of rotations or reversals, if there is one.
    fn role(&self) -> Option<Role> {
        None
    }

    /// The lengths that have words, rising, if many have none.
    fn possible_lengths(&self) -> Option<Vec<usize>> {
        None
    }
}

/// A pattern over one alphabet. Its letters are numbered as they are printed.
pub(crate) struct Rule {
    /// The plain definition, which takes words of any length.
    pub(crate) holds: Holds,
    pub(crate) machine: NewMachine,
    /// The machine of its words read backwards, where that is quicker to make than by reversing the other.
    pub(crate) reversed: Option<NewMachine>,
    pub(crate) shape: Shape,
    /// What finds its words in place of the machine.
    pub(crate) read: Option<Arc<dyn ReadLanguage>>,
    /// Whether its meaning depends on the symbols, and not only on the characters.
    pub(crate) uses_symbols: bool,
    pub(crate) warnings: Vec<Warning>,
    /// What is probably meant by it within `circular`, if that is something else.
    pub(crate) round_the_ring: Option<String>,
}

/// What lets a combination of rules have a smaller machine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Other,
    Sorted,
    /// The values of a word's letters add up to a number in the range.
    Sum {
        values: Vec<i128>,
        range: RangeInclusive<i128>,
    },
    /// It only limits how often each letter occurs.
    Limits(Vec<usize>),
    /// It only limits the lengths of each letter's runs.
    Runs(Vec<RangeInclusive<usize>>),
}

impl Shape {
    /// Whether the order of a word's letters makes no difference.
    pub(crate) fn is_unordered(&self) -> bool {
        matches!(self, Self::Sum { .. } | Self::Limits(_))
    }
}

impl Rule {
    pub(crate) fn new(
        holds: impl Fn(&[u8]) -> bool + Send + Sync + 'static,
        machine: impl Fn(usize) -> Result<Machine<'static>> + Send + Sync + 'static,
    ) -> Self {
        Self::fallible(move |word| Ok(holds(word)), Arc::new(machine))
    }

    pub(crate) fn fallible(
        holds: impl Fn(&[u8]) -> Result<bool> + Send + Sync + 'static,
        machine: NewMachine,
    ) -> Self {
        Self {
            holds: Box::new(holds),
            machine,
            reversed: None,
            shape: Shape::Other,
            read: None,
            uses_symbols: false,
            warnings: Vec::new(),
            round_the_ring: None,
        }
    }

    pub(super) fn of_reader(
        holds: impl Fn(&[u8]) -> Result<bool> + Send + Sync + 'static,
        read: impl ReadLanguage + 'static,
    ) -> Self {
        let lacking = |_| Err(Error::TooLarge("this pattern has no automaton".into()));
        Self { read: Some(Arc::new(read)), ..Self::fallible(holds, Arc::new(lacking)) }
    }

    pub(super) fn shaped(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }
}

impl Pattern {
    pub(crate) fn new(
        new_rule: impl Fn(&Alphabet) -> Result<Rule> + Send + Sync + 'static,
    ) -> Self {
        Self::with_classes(move |letters, _| new_rule(letters))
    }

    /// A pattern whose rules are [of readers](Rule::of_reader).
    pub(super) fn read(
        new_rule: impl Fn(&Alphabet) -> Result<Rule> + Send + Sync + 'static,
    ) -> Self {
        Self { is_read: true, ..Self::new(new_rule) }
    }

    pub(super) fn with_named_letters(self, letters: Arc<[char]>) -> Self {
        Self { named_letters: Some(letters), ..self }
    }

    pub(super) fn with_classes(
        new_rule: impl Fn(&Alphabet, Classes) -> Result<Rule> + Send + Sync + 'static,
    ) -> Self {
        Self {
            new_rule: Arc::new(new_rule),
            last: Arc::default(),
            regex: None,
            lengths: 0..=usize::MAX,
            named_letters: None,
            is_read: false,
        }
    }

    pub(super) fn with_lengths(self, lengths: RangeInclusive<usize>) -> Self {
        Self { lengths, ..self }
    }

    pub(super) fn with_regex(self, regex: Option<Arc<RegexText>>) -> Self {
        Self { regex, ..self }
    }

    /// It fails if the pattern names a letter that the alphabet lacks.
    pub(crate) fn rule(&self, letters: &Alphabet, classes: Classes) -> Result<Arc<Rule>> {
        let mut last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((.., rule)) =
            last.as_ref().filter(|known| (&known.0, known.1) == (letters, classes))
        {
            return Ok(Arc::clone(rule));
        }
        let rule = Arc::new((self.new_rule)(letters, classes)?);
        Ok(Arc::clone(&last.insert((letters.clone(), classes, rule)).2))
    }
}
