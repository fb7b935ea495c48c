//! Testing one word against an expression, part by part and with no automaton.

use std::sync::Arc;

use bubble_core::{Result, Word};
use bubble_multiset::Oracle as _;
use smallvec::SmallVec;

use crate::Language;
use crate::expression::{Parts, Spelling};
use crate::patterns::Rule;

/// What answers for the parts that have no patterns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Judge {
    Oracle,
    /// See [`Language::defined_by`].
    Definition,
}

/// The test of an expression over one alphabet.
pub(crate) struct WordTest {
    root: Part,
    alphabet: usize,
    dual: bool,
    judge: Judge,
    /// How many parts are [`Part::Invariant`].
    invariants: usize,
}

enum Part {
    Plain(Box<Language>),
    Rule(Arc<Rule>),
    Not(Box<Part>),
    Joined {
        parts: Vec<Part>,
        is_union: bool,
    },
    Circular(Box<Part>),
    BothStrands(Box<Part>),
    /// A part that gives all rotations of a word one verdict, with its number among such. Without this,
    /// each level of nested `circular` would multiply the time by the length.
    Invariant(usize, Box<Part>),
}

/// A word twice over, so that each rotation is a slice.
struct Rotations {
    own: SmallVec<[u8; 128]>,
    printed: SmallVec<[u8; 128]>,
    /// Those of the invariant parts, once they are known.
    verdicts: SmallVec<[Option<bool>; 8]>,
}

impl WordTest {
    /// It fails if a pattern names a letter that the alphabet lacks.
    pub(crate) fn new(language: &Language, spelling: &Spelling, judge: Judge) -> Result<Self> {
        let mut invariants = 0;
        let root = Part::of(language, spelling, &mut invariants)?;
        Ok(Self { root, alphabet: spelling.letters.size(), dual: spelling.dual, judge, invariants })
    }

    /// Whether a word in the languages' own letters belongs. Each part is asked, so that a length which one
    /// of them refuses is an error for every word.
    pub(crate) fn holds(&self, own: &[u8]) -> Result<bool> {
        self.verdict(&self.root, &mut self.rotations(own), 0, true)
    }

    /// The same for a length that is known to be allowed.
    pub(crate) fn passes(&self, own: &[u8]) -> bool {
        self.verdict(&self.root, &mut self.rotations(own), 0, false) == Ok(true)
    }

    /// The same for a word as it is printed.
    pub(crate) fn passes_printed(&self, printed: &[u8]) -> bool {
        let top = (self.alphabet - 1) as u8;
        match self.dual {
            true => self.passes(&Vec::from_iter(printed.iter().map(|&letter| top - letter))),
            false => self.passes(printed),
        }
    }

    fn rotations(&self, word: &[u8]) -> Rotations {
        let mut own = SmallVec::<[u8; 128]>::from_slice(word);
        own.extend_from_slice(word);
        let (mut printed, top) = (own.clone(), (self.alphabet - 1) as u8);
        if self.dual {
            printed.iter_mut().for_each(|letter| *letter = top.wrapping_sub(*letter));
        }
        Rotations { own, printed, verdicts: SmallVec::from_elem(None, self.invariants) }
    }

    fn verdict(
        &self,
        part: &Part,
        word: &mut Rotations,
        start: usize,
        asks_all: bool,
    ) -> Result<bool> {
        let length = word.own.len() / 2;
        Ok(match part {
            Part::Plain(language) => self.plain_verdict(language, &word.own[start..][..length])?,
            Part::Rule(rule) => (rule.holds)(&word.printed[start..][..length])?,
            Part::Not(inner) => !self.verdict(inner, word, start, asks_all)?,
            Part::Joined { parts, is_union } => {
                let mut is_settled = false;
                for part in parts {
                    if asks_all || !is_settled {
                        is_settled |= self.verdict(part, word, start, asks_all)? == *is_union;
                    }
                }
                is_settled == *is_union
            }
            Part::Circular(inner) => (0..length.max(1))
                .map(|start| self.verdict(inner, word, start, asks_all && start == 0))
                .find(|verdict| !matches!(verdict, Ok(true)))
                .unwrap_or(Ok(true))?,
            Part::BothStrands(inner) => {
                let top = (self.alphabet - 1) as u8;
                let complement = word.own[start..][..length]
                    .iter()
                    .rev()
                    .map(|&letter| top.wrapping_sub(letter));
                let other = SmallVec::<[u8; 128]>::from_iter(complement);
                self.verdict(inner, word, start, asks_all)?
                    && self.verdict(inner, &mut self.rotations(&other), 0, false)?
            }
            Part::Invariant(number, inner) => match word.verdicts[*number] {
                Some(known) => known,
                None => {
                    let verdict = self.verdict(inner, word, start, asks_all)?;
                    *word.verdicts[*number].insert(verdict)
                }
            },
        })
    }

    fn plain_verdict(&self, language: &Language, word: &[u8]) -> Result<bool> {
        Ok(match (self.alphabet, self.judge) {
            (2, Judge::Oracle) => language.contains(&Word::from_bytes(word)?)?,
            (2, Judge::Definition) => language.defines(&Word::from_bytes(word)?),
            (_, Judge::Oracle) => language.multiset()?.oracle.contains(word),
            (_, Judge::Definition) => language.multiset()?.defines(word),
        })
    }
}

impl Part {
    fn of(language: &Language, spelling: &Spelling, invariants: &mut usize) -> Result<Self> {
        let mut part_of = |language| Self::of(language, spelling, invariants);
        let (part, is_invariant) = match language.parts() {
            None => (Self::Plain(Box::new(language.clone())), false),
            Some(Parts::Pattern(pattern)) => {
                let rule = spelling.rule(pattern)?;
                let is_unordered = rule.shape.is_unordered();
                (Self::Rule(rule), is_unordered)
            }
            Some(Parts::Negation(inner)) => {
                let inner = part_of(inner)?;
                let is_invariant = inner.is_invariant();
                (Self::Not(Box::new(inner)), is_invariant)
            }
            Some(Parts::Circular(inner)) => (Self::Circular(Box::new(part_of(inner)?)), true),
            Some(Parts::BothStrands(inner)) => {
                let inner = part_of(inner)?;
                let is_invariant = inner.is_invariant();
                (Self::BothStrands(Box::new(inner)), is_invariant)
            }
            Some(&Parts::Joined { is_union, .. }) => {
                let operands = language.operands(is_union).into_iter();
                let mut parts = operands.map(part_of).collect::<Result<Vec<_>>>()?;
                // What is known for all rotations may spare the other parts.
                parts.sort_by_key(|part| !part.is_invariant());
                let is_invariant = parts.iter().all(Self::is_invariant);
                (Self::Joined { parts, is_union }, is_invariant)
            }
        };
        if !is_invariant {
            return Ok(part);
        }
        *invariants += 1;
        Ok(Self::Invariant(*invariants - 1, Box::new(part)))
    }

    fn is_invariant(&self) -> bool {
        matches!(self, Self::Invariant(..))
    }
}
