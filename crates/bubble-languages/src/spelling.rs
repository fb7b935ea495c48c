//! Giving a language with patterns its oracles, for one alphabet.
//!
//! As much of it as can be becomes one automaton, whose listing has no dead ends, and whose counts and
//! ranks take polynomial time. That is then combined with the other parts, as any oracles are.

use std::hash::Hash;
use std::sync::{Arc, PoisonError};

use bubble_core::verbs::Form;
use bubble_core::{AnyReader, Automaton, Error, Oracle as _, Result, Word};
use bubble_multiset::{Alphabet, Contents, Oracle as _};

use crate::expression::{Parts, Spelling};
use crate::patterns::{self, DrawnFrom, NewMachine, Pattern, Rule, Shape};
use crate::{Language, Multiset};

/// A count of several lengths comes back to its first and its last.
const KEPT_SPELLINGS: usize = 3;

/// The language of any state machine, over every alphabet, as [`bubble_core::from_automaton`] is for one.
///
/// It is a pattern: `step` gets each letter as it comes out, numbered from 0, so
/// [`dual`](crate::Choice::dual) does not turn it over.
///
/// ```
/// use bubble_languages::{Choice, Language, from_automaton};
///
/// let divisible = from_automaton(0, |rest, digit| Some((10 * rest + digit) % 7), |&rest| rest == 0);
/// let digits = Choice::default().alphabet(None, Some(10), None)?;
/// assert_eq!(digits.listing(&divisible, 3)?.count()?, 143_u8.into());
/// let both = divisible & "sorted".parse::<Language>()?;
/// assert!(digits.contains(&both, &[1, 4, 7])?);
/// # Ok::<(), bubble_languages::Error>(())
/// ```
pub fn from_automaton<S: Clone + Eq + Hash + Send + Sync + 'static>(
    start: S,
    step: impl Fn(&S, u8) -> Option<S> + Send + Sync + 'static,
    accept: impl Fn(&S) -> bool + Send + Sync + 'static,
) -> Language {
    let automaton = bubble_core::from_automaton(start, step, accept);
    let pattern = Pattern::new(move |letters| {
        let (own, tested) = (
            automaton.clone().alphabet(letters.size()),
            automaton.clone().alphabet(letters.size()),
        );
        let machine = Arc::new(move |length| own.machine(length));
        Ok(Rule { holds: Box::new(move |word| tested.accepts(word)), machine, shape: Shape::Other })
    });
    Language::of_parts("automaton", Parts::Pattern(pattern))
}

impl Spelling {
    /// Turns a word in the languages' own letters into the one that is printed.
    fn printed(&self, own: &[u8]) -> Vec<u8> {
        if self.dual { own.to_vec().opposite(self.letters.size()) } else { own.to_vec() }
    }

    /// The same for a machine.
    fn own_machine(&self, printed: NewMachine) -> NewMachine {
        if self.dual {
            Arc::new(move |length| printed(length).map(patterns::flipped))
        } else {
            printed
        }
    }

    fn language_of(&self, machine: NewMachine) -> Language {
        let automaton =
            Automaton::new(move |length, _| machine(length)).alphabet(self.letters.size());
        Language::new(automaton.clone()).over_alphabets(Multiset::new(automaton))
    }
}

fn joined(parts: Vec<NewMachine>, is_union: bool) -> NewMachine {
    Arc::new(move |length| {
        Ok(patterns::joined(
            parts.iter().map(|part| part(length)).collect::<Result<_>>()?,
            is_union,
        ))
    })
}

/// How a language without patterns tests a word over an alphabet of some size.
type Test = fn(&Language, &[u8], usize) -> Result<bool>;

const BY_ORACLE: Test = |language, word, alphabet| match alphabet {
    2 => language.contains(&Word::from_bytes(word)?),
    _ => Ok(language.multiset()?.oracle.contains(word)),
};

const BY_DEFINITION: Test = |language, word, alphabet| match alphabet {
    2 => Ok(language.defines(&Word::from_bytes(word)?)),
    _ => Ok(language.multiset()?.defines(word)),
};

impl Language {
    /// The same language with its patterns read in these letters, and with or without
    /// [`dual`](crate::Choice::dual). Its oracles are then for that alphabet alone. A [`Choice`](crate::Choice)
    /// does this by itself; without either, the letters are 0 and 1.
    ///
    /// # Errors
    /// [`Error::BadParameter`], which points at a letter of a pattern that is not one of these.
    pub fn over(&self, letters: &Alphabet, dual: bool) -> Result<Self> {
        self.spelt(Spelling { letters: letters.clone(), dual, length: None })
    }

    pub(crate) fn spelt(&self, spelling: Spelling) -> Result<Self> {
        let Some(expression) = self.expression() else { return Ok(self.clone()) };
        let kept = || expression.spelt.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = kept().iter().find(|(own, _)| *own == spelling) {
            return Ok(known.clone());
        }
        let mut oracles = self.oracles(&spelling)?;
        if let Some(length) = spelling.length
            && self.has_optional_machine()
            && let Err(Error::TooLarge(_)) = oracles.check_listing(length, spelling.letters.size())
        {
            oracles = self.oracles(&Spelling { length: None, ..spelling.clone() })?;
        }
        let (parts, own) = (self.unspelt(), spelling.clone());
        let spelt = self.with_oracles_of(oracles, move |word| {
            parts.holds(word, &own, BY_DEFINITION) == Ok(true)
        });
        let mut kept = kept();
        let old = kept.len().saturating_sub(KEPT_SPELLINGS - 1);
        kept.drain(..old);
        kept.push((spelling, spelt.clone()));
        Ok(spelt)
    }

    /// The same parts in another expression, which a definition can hold without keeping itself alive.
    fn unspelt(&self) -> Self {
        self.parts().map_or_else(|| self.clone(), |parts| Self::of_parts("", parts.clone()))
    }

    fn check_listing(&self, length: usize, alphabet: usize) -> Result<()> {
        match alphabet {
            2 => self.oracle().check_length(length),
            _ => self.multiset()?.oracle.check_contents(&Contents::over(alphabet, length)?),
        }
    }

    /// Whether a word in the languages' own letters belongs. It builds no automaton.
    pub(crate) fn holds_by_oracles(&self, own: &[u8], spelling: &Spelling) -> Result<bool> {
        self.holds(own, spelling, BY_ORACLE)
    }

    fn holds(&self, own: &[u8], spelling: &Spelling, test: Test) -> Result<bool> {
        let holds = |part: &Self, word: &[u8]| part.holds(word, spelling, test);
        match self.parts() {
            None => test(self, own, spelling.letters.size()),
            Some(Parts::Pattern(pattern)) => {
                (pattern.rule(&spelling.letters)?.holds)(&spelling.printed(own))
            }
            Some(Parts::Negation(inner)) => Ok(!holds(inner, own)?),
            Some(Parts::Joined { sides: [left, right], is_union }) => {
                // Both are asked, so that a foreign letter in either is an error for every word.
                Ok([holds(left, own)?, holds(right, own)?].contains(is_union) == *is_union)
            }
            Some(Parts::Circular(inner)) => {
                let twice = own.repeat(2);
                let mut verdicts =
                    (0..own.len().max(1)).map(|start| holds(inner, &twice[start..][..own.len()]));
                verdicts.find(|verdict| *verdict != Ok(true)).unwrap_or(Ok(true))
            }
        }
    }

    /// What it is the union of, or else the intersection. A part without patterns stays whole.
    pub(crate) fn operands(&self, of_union: bool) -> Vec<&Self> {
        match self.parts() {
            Some(Parts::Joined { sides, is_union }) if *is_union == of_union => {
                sides.iter().flat_map(|side| side.operands(of_union)).collect()
            }
            _ => vec![self],
        }
    }

    /// Whether a part joins the automaton only if that stays within its limit.
    fn has_optional_machine(&self) -> bool {
        match self.parts() {
            None | Some(Parts::Circular(_)) => true,
            Some(Parts::Pattern(_)) => false,
            Some(Parts::Negation(inner)) => inner.has_optional_machine(),
            Some(Parts::Joined { sides, .. }) => sides.iter().any(Self::has_optional_machine),
        }
    }

    fn shape(&self, spelling: &Spelling) -> Result<Shape> {
        let Some(Parts::Pattern(pattern)) = self.parts() else { return Ok(Shape::Other) };
        Ok(pattern.rule(&spelling.letters)?.shape.clone())
    }

    /// Each operand, with its machine if it has one.
    fn operand_machines(
        &self,
        is_union: bool,
        spelling: &Spelling,
    ) -> Result<Vec<(&Self, Option<NewMachine>)>> {
        let operands = self.operands(is_union);
        let shapes = operands.iter().map(|own| own.shape(spelling)).collect::<Result<Vec<_>>>()?;
        let machine = |(operand, shape): (&Self, &Shape)| match shape {
            // A sorted word has each letter in one run, and then the earlier letters are forgotten.
            Shape::Limits(limits) if !is_union && shapes.contains(&Shape::Sorted) => {
                let runs = patterns::run_limits(limits.iter().map(|&most| 0..=most).collect());
                Ok(Some(spelling.own_machine(runs)))
            }
            _ => operand.machine(spelling),
        };
        operands.into_iter().zip(&shapes).map(|own| Ok((own.0, machine(own)?))).collect()
    }

    /// The one machine of all its parts, in the languages' own letters, if each has one.
    fn machine(&self, spelling: &Spelling) -> Result<Option<NewMachine>> {
        Ok(match self.parts() {
            None => self.keyed_machine(spelling)?,
            Some(Parts::Pattern(pattern)) => {
                let rule = pattern.rule(&spelling.letters)?;
                let is_small = |limits| {
                    DrawnFrom::suits_machine(limits, spelling.length.unwrap_or(usize::MAX - 1))
                };
                let suits =
                    if let Shape::Limits(limits) = &rule.shape { is_small(limits) } else { true };
                suits.then(|| spelling.own_machine(Arc::clone(&rule.machine)))
            }
            Some(Parts::Negation(inner)) => inner
                .machine(spelling)?
                .map(|inner| Arc::new(move |length| inner(length).map(patterns::negated)) as _),
            Some(&Parts::Joined { is_union, .. }) => {
                let machines = self
                    .operand_machines(is_union, spelling)?
                    .into_iter()
                    .map(|(_, machine)| machine);
                machines.collect::<Option<_>>().map(|parts| joined(parts, is_union))
            }
            Some(Parts::Circular(inner)) => {
                let rotated = |part: &Self| {
                    let is_unordered =
                        matches!(part.shape(spelling)?, Shape::Unordered | Shape::Limits(_));
                    Ok(part.machine(spelling)?.map(|own| match is_unordered {
                        true => own,
                        false => Arc::new(move |length| patterns::circular(own(length)?, length)),
                    }))
                };
                let parts = inner
                    .operands(false)
                    .into_iter()
                    .map(rotated)
                    .collect::<Result<Option<_>>>()?;
                parts.filter(|_| spelling.length.is_some()).map(|parts| joined(parts, false))
            }
        })
    }

    /// The machine of a language without patterns, if its reader has keys.
    fn keyed_machine(&self, spelling: &Spelling) -> Result<Option<NewMachine>> {
        let (Some(length), alphabet) = (spelling.length, spelling.letters.size()) else {
            return Ok(None);
        };
        let reader = match alphabet {
            2 => self.words(length)?.oracle().reader(length),
            _ => self.multiset()?.oracle.reader(length),
        };
        let machine = |reader: AnyReader| Arc::new(move |_| reader.machine(length, alphabet)) as _;
        Ok(reader.filter(|reader| reader.has_keys(length, alphabet)).map(machine))
    }

    /// A language without patterns that has the same words.
    fn oracles(&self, spelling: &Spelling) -> Result<Self> {
        let Some(parts) = self.parts() else { return Ok(self.clone()) };
        if let Some(machine) = self.machine(spelling)? {
            return Ok(spelling.language_of(machine));
        }
        Ok(match parts {
            Parts::Pattern(_) => {
                let Shape::Limits(mut limits) = self.shape(spelling)? else {
                    unreachable!("the others have machines")
                };
                if spelling.dual {
                    limits.reverse();
                }
                Multiset::new(DrawnFrom(limits)).into()
            }
            Parts::Negation(inner) => !inner.oracles(spelling)?,
            Parts::Circular(inner) => {
                let (whole, own) = (self.unspelt(), spelling.clone());
                inner
                    .oracles(spelling)?
                    .filtered(move |word| whole.holds(word, &own, BY_ORACLE) == Ok(true))
            }
            &Parts::Joined { is_union, .. } => {
                let (mut others, mut machines) = (Vec::new(), Vec::new());
                for (operand, machine) in self.operand_machines(is_union, spelling)? {
                    match machine {
                        Some(machine) => machines.push(machine),
                        None => others.push(operand.oracles(spelling)?),
                    }
                }
                others.extend(
                    (!machines.is_empty())
                        .then(|| spelling.language_of(joined(machines, is_union))),
                );
                let first = others.remove(0);
                others
                    .into_iter()
                    .fold(first, |all, other| if is_union { all | other } else { all & other })
            }
        })
    }
}
