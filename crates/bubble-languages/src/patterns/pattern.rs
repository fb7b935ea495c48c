//! A pattern, and the rule that it becomes once the letters are known.

use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, PoisonError};

use bubble_core::Result;
use bubble_core::automata::Machine;
use bubble_multiset::Alphabet;

use super::regex_text::{Classes, RegexText};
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
}

/// A pattern over one alphabet. Its letters are numbered as they are printed.
pub(crate) struct Rule {
    /// The plain definition, which takes words of any length.
    pub(crate) holds: Holds,
    pub(crate) machine: NewMachine,
    /// The machine of its words read backwards, where that is quicker to make than by reversing the other.
    pub(crate) reversed: Option<NewMachine>,
    pub(crate) shape: Shape,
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
    /// The order of a word's letters makes no difference.
    Unordered,
    /// The same, as it only limits how often each occurs.
    Limits(Vec<usize>),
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
            uses_symbols: false,
            warnings: Vec::new(),
            round_the_ring: None,
        }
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

    pub(super) fn with_classes(
        new_rule: impl Fn(&Alphabet, Classes) -> Result<Rule> + Send + Sync + 'static,
    ) -> Self {
        Self {
            new_rule: Arc::new(new_rule),
            last: Arc::default(),
            regex: None,
            lengths: 0..=usize::MAX,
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
