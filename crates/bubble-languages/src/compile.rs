//! Giving a language with patterns its oracles, for one alphabet.
//!
//! As much of it as can be becomes one automaton, whose listing has no dead ends, and whose counts and
//! ranks take polynomial time. That is then combined with the other parts, as any oracles are.

use std::hash::Hash;
use std::sync::{Arc, PoisonError};

use bubble_core::wording::excerpt;
use bubble_core::{AnyReader, Automaton, Error, MAX_LENGTH, Oracle as _, Result, Word};
use bubble_multiset::{Alphabet, Contents, Oracle as _};

use crate::compiled::Compiled;
use crate::description::Description;
use crate::expression::{Parts, Spelling};
use crate::membership::{Judge, WordTest};
use crate::patterns::{self, DrawnFrom, NewMachine, Pattern, ReadLanguage, Rule, Shape, joined};
use crate::unwalkable::Unwalkable;
use crate::{Language, Multiset};

/// A count of several lengths comes back to its first and its last.
const KEPT_SPELLINGS: usize = 3;
/// Each level of `both-strands` doubles the parts of the automaton, and a second one is seldom of use.
const MAX_STRAND_DEPTH: usize = 3;
/// The most words to pass where `circular` has no automaton. A word then takes microseconds, and no
/// fraction of a nanosecond as in a block.
const ROTATIONS_LIMIT: u64 = 10_000_000_000;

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
        Ok(Rule::fallible(move |word| tested.accepts(word), machine))
    });
    Language::of_parts(Description::new("automaton"), Parts::Pattern(pattern))
}

impl Spelling {
    /// Turns a machine that reads the printed letters into one that reads the languages' own.
    pub(crate) fn own_machine(&self, printed: NewMachine) -> NewMachine {
        if self.dual { patterns::complement_of(printed) } else { printed }
    }

    fn oracles_of(&self, machine: NewMachine) -> Compiled {
        let automaton =
            Automaton::new(move |length, _| machine(length)).alphabet(self.letters.size());
        let mut compiled = Compiled::new(automaton.clone());
        compiled.multiset = Ok(Multiset::new(automaton));
        compiled
    }
}

impl Language {
    /// The same language with its patterns read in these letters, and with or without
    /// [`dual`](crate::Choice::dual). Its oracles are then for that alphabet alone. A [`Choice`](crate::Choice)
    /// does this by itself; without either, the letters are 0 and 1.
    ///
    /// # Errors
    /// [`Error::BadParameter`], which points at a letter of a pattern that is not one of these.
    pub fn over(&self, letters: &Alphabet, dual: bool) -> Result<Self> {
        self.spelt(Spelling { letters: letters.clone(), dual, ..Spelling::default() })
    }

    /// The same language with no patterns left.
    pub(crate) fn spelt(&self, spelling: Spelling) -> Result<Self> {
        match self.has_patterns() {
            true => Ok(Self::of_compiled(self.about.clone(), self.compile(spelling)?)),
            false => Ok(self.clone()),
        }
    }

    pub(crate) fn compile(&self, spelling: Spelling) -> Result<Compiled> {
        let Some(expression) = self.expression() else { return Ok(self.compiled().clone()) };
        let recent = || expression.recent.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = recent().iter().find(|(own, _)| *own == spelling) {
            return Ok(known.clone());
        }
        self.check_strand_depth(MAX_STRAND_DEPTH)?;
        let (mut compiled, alphabet) = (self.oracles(&spelling)?, spelling.letters.size());
        if let Some(length) = spelling.length
            && self.has_part(&|parts| {
                !matches!(
                    parts,
                    Some(Parts::Pattern(_) | Parts::Negation(_) | Parts::Joined { .. })
                )
            })
            && let Err(Error::TooLarge(_)) = check_listing(&compiled, length, alphabet)
        {
            // Such parts join the automaton only if that stays within its limit.
            compiled = self.oracles(&Spelling { length: None, ..spelling.clone() })?;
            let has_circular = self.has_part(&|parts| matches!(parts, Some(Parts::Circular(_))));
            compiled.walk_limit = has_circular.then_some(ROTATIONS_LIMIT);
        }
        if let Some(length) = spelling.length.filter(|&length| length <= MAX_LENGTH) {
            compiled = self.with_solver(compiled, &spelling, length)?;
        }
        let definition = Arc::new(WordTest::new(self, &spelling, Judge::Definition)?);
        compiled = compiled.defined_by_letters(move |word| definition.passes(word));
        if alphabet != 2 {
            compiled.oracle = Compiled::refusing(Error::BadParameter(format!(
                "{} was given {alphabet} letters, and `Language::words` lists binary words; list it with \
                 `Choice::listing`, or through `multiset`",
                excerpt(&self.about.name)
            )))
            .oracle;
        }
        let mut recent = recent();
        let old = recent.len().saturating_sub(KEPT_SPELLINGS - 1);
        recent.drain(..old);
        recent.push((spelling, compiled.clone()));
        Ok(compiled)
    }

    /// Adds the exact methods for one length. If the automaton is past the limit, those may still count and sample by
    /// leaving a part out of it, so then it is each other verb that is refused, and not the listing.
    fn with_solver(
        &self,
        mut compiled: Compiled,
        spelling: &Spelling,
        length: usize,
    ) -> Result<Compiled> {
        let solver = self.solver(spelling, length)?;
        let can_leave_out =
            self.operands(false).len() > 1 || matches!(self.shape(spelling)?, Shape::Sum { .. });
        compiled.solver_comes_first = compiled.walks_prefixes;
        if can_leave_out
            && let Err(Error::TooLarge(cause)) =
                check_listing(&compiled, length, spelling.letters.size())
        {
            let advice = solver.about_largest_part().map(|advice| format!(". {advice}"));
            let test = WordTest::new(self, spelling, Judge::Oracle)?;
            let refusal = Error::TooLarge(cause + &advice.unwrap_or_default());
            let oracle = Unwalkable { refusal, test: Arc::new(test) };
            compiled = Compiled::new(oracle.clone());
            compiled.multiset = Ok(Multiset::new(oracle));
            compiled.solver_comes_first = true;
        }
        compiled.solver = Some(Arc::new(solver));
        Ok(compiled)
    }

    fn check_strand_depth(&self, levels: usize) -> Result<()> {
        let Some(parts) = self.parts() else { return Ok(()) };
        let too_deep = || {
            Error::BadParameter(format!(
                "both-strands may be nested at most {MAX_STRAND_DEPTH} deep"
            ))
        };
        let levels = levels
            .checked_sub(matches!(parts, Parts::BothStrands(_)).into())
            .ok_or_else(too_deep)?;
        parts.operands().iter().try_for_each(|operand| operand.check_strand_depth(levels))
    }

    /// Whether a word in the languages' own letters belongs. It builds no automaton.
    pub(crate) fn holds_by_oracles(&self, own: &[u8], spelling: &Spelling) -> Result<bool> {
        match (self.has_patterns(), spelling.letters.size()) {
            (true, _) => {
                self.check_strand_depth(MAX_STRAND_DEPTH)?;
                WordTest::new(self, spelling, Judge::Oracle)?.holds(own)
            }
            (false, 2) => self.contains(&Word::from_bytes(own)?),
            (false, _) => Ok(self.multiset()?.oracle.contains(own)),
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

    /// Whether it or an operand at any depth passes `test`, which gets `None` for one without patterns.
    pub(crate) fn has_part(&self, test: &dyn Fn(Option<&Parts<Self>>) -> bool) -> bool {
        let mut operands = self.parts().into_iter().flat_map(Parts::operands);
        test(self.parts()) || operands.any(|operand| operand.has_part(test))
    }

    /// The pattern that it is, if that is found by a reader of its own.
    pub(crate) fn read_language(
        &self,
        spelling: &Spelling,
    ) -> Result<Option<Arc<dyn ReadLanguage>>> {
        let Some(Parts::Pattern(pattern)) = self.parts() else { return Ok(None) };
        Ok(spelling.rule(pattern)?.read.clone())
    }

    pub(crate) fn shape(&self, spelling: &Spelling) -> Result<Shape> {
        let Some(Parts::Pattern(pattern)) = self.parts() else { return Ok(Shape::Other) };
        Ok(spelling.rule(pattern)?.shape.clone())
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
    pub(crate) fn machine(&self, spelling: &Spelling) -> Result<Option<NewMachine>> {
        Ok(match self.parts() {
            None => self.keyed_machine(spelling)?,
            Some(Parts::Pattern(pattern)) => {
                let rule = spelling.rule(pattern)?;
                let is_small = |limits| {
                    DrawnFrom::suits_machine(limits, spelling.length.unwrap_or(usize::MAX - 1))
                };
                let suits = match &rule.shape {
                    Shape::Limits(limits) => is_small(limits),
                    _ => rule.read.is_none(),
                };
                suits.then(|| spelling.own_machine(Arc::clone(&rule.machine)))
            }
            Some(Parts::Negation(inner)) => inner.machine(spelling)?.map(patterns::negation_of),
            Some(&Parts::Joined { is_union, .. }) => {
                let machines = self
                    .operand_machines(is_union, spelling)?
                    .into_iter()
                    .map(|(_, machine)| machine);
                machines.collect::<Option<_>>().map(|parts| joined(parts, is_union))
            }
            Some(Parts::Circular(inner)) => {
                let rotated = |part: &Self| {
                    let is_unordered = part.shape(spelling)?.is_unordered();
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
            Some(Parts::BothStrands(inner)) => {
                let strands = inner.machine(spelling)?.zip(inner.reversed_machine(spelling)?);
                strands.map(|(own, reversed)| {
                    joined(vec![own, patterns::complement_of(reversed)], false)
                })
            }
        })
    }

    /// The machine of its words read backwards. Each part is reversed alone, which keeps the machines small.
    fn reversed_machine(&self, spelling: &Spelling) -> Result<Option<NewMachine>> {
        match self.parts() {
            Some(Parts::Pattern(pattern)) => match &*spelling.rule(pattern)? {
                Rule { reversed: Some(reversed), .. } => {
                    return Ok(Some(spelling.own_machine(Arc::clone(reversed))));
                }
                Rule { shape, .. } if shape.is_unordered() => {
                    return self.machine(spelling);
                }
                _ => {}
            },
            Some(Parts::Negation(inner)) => {
                return Ok(inner.reversed_machine(spelling)?.map(patterns::negation_of));
            }
            Some(Parts::Joined { sides, is_union }) => {
                let sides = sides.iter().map(|side| side.reversed_machine(spelling));
                return Ok(sides
                    .collect::<Result<Option<_>>>()?
                    .map(|sides| joined(sides, *is_union)));
            }
            _ => {}
        }
        // Without a length, it is asked for because a reversal has proved too large.
        Ok(self.machine(spelling)?.filter(|_| spelling.length.is_some()).map(patterns::reversal_of))
    }

    /// The machine of a language without patterns, if its reader has keys.
    fn keyed_machine(&self, spelling: &Spelling) -> Result<Option<NewMachine>> {
        let (Some(length), alphabet) = (spelling.length, spelling.letters.size()) else {
            return Ok(None);
        };
        if self.keyed_reader(length, alphabet)?.is_none() {
            return Ok(None);
        }
        // The oracle may be asked for another length than the one that it was made for.
        let language = self.clone();
        Ok(Some(Arc::new(move |length| {
            let lacking = || {
                Error::BadParameter(format!(
                    "this oracle was made for words of another length than {length}; call `words` on its language"
                ))
            };
            language.keyed_reader(length, alphabet)?.ok_or_else(lacking)?.machine(length, alphabet)
        })))
    }

    fn keyed_reader(&self, length: usize, alphabet: usize) -> Result<Option<AnyReader>> {
        let reader = match alphabet {
            2 => self.words(length)?.oracle().reader(length),
            _ => self.multiset()?.oracle.reader(length),
        };
        Ok(reader.filter(|reader| reader.has_keys(length, alphabet)))
    }

    /// Oracles that have its words.
    fn oracles(&self, spelling: &Spelling) -> Result<Compiled> {
        let Some(parts) = self.parts() else { return Ok(self.compiled_operand()) };
        if let Some(machine) = self.machine(spelling)? {
            return Ok(spelling.oracles_of(machine));
        }
        if let Some(read) = self.read_language(spelling)? {
            let test = Arc::new(WordTest::new(self, spelling, Judge::Oracle)?);
            let is_dual = spelling.dual;
            // Each verb asks for the reader several times, and it may be costly to make.
            let known = spelling
                .length
                .map(|length| read.reader(length, is_dual).map(|reader| (length, reader)))
                .transpose()?;
            let reader = move |length| match &known {
                Some((own, reader)) if *own == length => Some(reader.clone()),
                _ => read.reader(length, is_dual).ok(),
            };
            return Ok(Compiled::of_reader(move |word| test.passes(word), reader));
        }
        Ok(match parts {
            Parts::Pattern(_) => {
                let Shape::Limits(mut limits) = self.shape(spelling)? else {
                    unreachable!("the others have machines")
                };
                if spelling.dual {
                    limits.reverse();
                }
                Compiled::of_multiset(Multiset::new(DrawnFrom(limits)))
            }
            Parts::Negation(inner) => inner.oracles(spelling)?.negated(),
            Parts::Circular(inner) | Parts::BothStrands(inner) => {
                let test = Arc::new(WordTest::new(self, spelling, Judge::Oracle)?);
                inner.oracles(spelling)?.filtered(move |word| test.passes(word))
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
                    (!machines.is_empty()).then(|| spelling.oracles_of(joined(machines, is_union))),
                );
                let first = others.remove(0);
                others.into_iter().fold(first, |all, other| all.joined(other, is_union))
            }
        })
    }
}

fn check_listing(compiled: &Compiled, length: usize, alphabet: usize) -> Result<()> {
    match (alphabet, &compiled.multiset) {
        (2, _) => compiled.oracle.check_length(length),
        (_, Ok(multiset)) => multiset.oracle.check_contents(&Contents::over(alphabet, length)?),
        // The listing names the part that is binary only.
        (_, Err(_)) => Ok(()),
    }
}
