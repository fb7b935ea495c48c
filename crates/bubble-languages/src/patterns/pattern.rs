//! A pattern, and the rule that it becomes once the letters are known.

use std::sync::{Arc, Mutex, PoisonError};

use bubble_core::Result;
use bubble_core::automata::Machine;
use bubble_multiset::Alphabet;

/// Makes the machine for words of a length.
pub(crate) type NewMachine = Arc<dyn Fn(usize) -> Result<Machine<'static>> + Send + Sync>;
type Holds = Box<dyn Fn(&[u8]) -> Result<bool> + Send + Sync>;
type NewRule = Arc<dyn Fn(&Alphabet) -> Result<Rule> + Send + Sync>;
type Known = (Alphabet, Arc<Rule>);

#[derive(Clone)]
pub(crate) struct Pattern {
    new_rule: NewRule,
    last: Arc<Mutex<Option<Known>>>,
}

/// A pattern over one alphabet. Its letters are numbered as they are printed.
pub(crate) struct Rule {
    /// The plain definition, which takes words of any length.
    pub(crate) holds: Holds,
    pub(crate) machine: NewMachine,
    pub(crate) shape: Shape,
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
        Self {
            holds: Box::new(move |word| Ok(holds(word))),
            machine: Arc::new(machine),
            shape: Shape::Other,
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
        Self { new_rule: Arc::new(new_rule), last: Arc::default() }
    }

    /// It fails if the pattern names a letter that the alphabet lacks.
    pub(crate) fn rule(&self, letters: &Alphabet) -> Result<Arc<Rule>> {
        let mut last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, rule)) = last.as_ref().filter(|(own, _)| own == letters) {
            return Ok(Arc::clone(rule));
        }
        let rule = Arc::new((self.new_rule)(letters)?);
        Ok(Arc::clone(&last.insert((letters.clone(), rule)).1))
    }
}
