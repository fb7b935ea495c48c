//! The parts of an intersection, and what the exact methods need to know of each.

use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use bubble_core::verbs::Solver;

use super::dfa::Dfa;
use super::merged_letters::Regular;
use super::quota::{Quota, sorted_word};
use super::runs::Runs;
use crate::description::Role;
use crate::patterns::{NewMachine, Shape};

/// A test of words as they are printed.
pub(super) type Test = Arc<dyn Fn(&[u8]) -> bool + Send + Sync>;

/// What is known of a language from its expression.
pub(crate) struct Traits {
    pub(crate) name: String,
    pub(crate) shape: Shape,
    pub(crate) role: Option<Role>,
    /// Whether it has all rotations of its words, and whether it has all their arrangements.
    pub(crate) is_cyclic: bool,
    pub(crate) is_unordered: bool,
    pub(crate) test: Test,
    pub(crate) machine: Option<NewMachine>,
    /// Its own counts and samples, if it has those.
    pub(crate) solver: Option<Arc<dyn Solver>>,
}

/// One operand, for words of one length.
pub(crate) struct Part {
    pub(super) traits: Traits,
    length: usize,
    dfa: OnceLock<Option<Dfa>>,
}

impl Part {
    pub(crate) fn new(traits: Traits, length: usize) -> Self {
        Self { traits, length, dfa: OnceLock::new() }
    }

    /// Its automaton, if it has a small one.
    pub(super) fn dfa(&self) -> Option<&Dfa> {
        let new = || Dfa::of(self.traits.machine.as_ref()?(self.length).ok()?, self.length);
        self.dfa.get_or_init(new).as_ref()
    }

    /// The test of its words, by its automaton where it has one, as that is quicker than most definitions.
    pub(super) fn quick_test(&self) -> Test {
        match self.dfa().cloned() {
            Some(dfa) => Arc::new(move |word| dfa.accepts_word(word)),
            None => Arc::clone(&self.traits.test),
        }
    }

    pub(super) fn run_lengths(&self) -> Option<&[RangeInclusive<usize>]> {
        if let Shape::Runs(lengths) = &self.traits.shape { Some(lengths) } else { None }
    }
}

/// Some parts, with the quotas of a listing.
#[derive(Clone)]
pub(super) struct Problem<'a> {
    pub(super) length: usize,
    pub(super) alphabet: usize,
    /// Those parts that are still to be met.
    pub(super) parts: Vec<&'a Part>,
    /// Those quotas that may have words, each with its number.
    pub(super) quotas: Vec<(usize, Quota)>,
}

impl<'a> Problem<'a> {
    /// A part that ignores the order of the letters has all words of a content or none, so contents settle it.
    pub(super) fn new(
        parts: &'a [Part],
        length: usize,
        alphabet: usize,
        quotas: Vec<Quota>,
    ) -> Self {
        let has_contents = quotas.iter().all(|quota| quota.content().is_some());
        let (settled, parts): (Vec<_>, _) =
            parts.iter().partition(|part| has_contents && part.traits.is_unordered);
        let passes = |(_, quota): &(usize, Quota)| {
            let word = || {
                sorted_word((0..=u8::MAX).zip(quota.content().unwrap_or_default().iter().copied()))
            };
            settled.iter().all(|part| (part.traits.test)(&word()))
        };
        Self {
            length,
            alphabet,
            parts,
            quotas: quotas.into_iter().enumerate().filter(passes).collect(),
        }
    }

    /// The one content, if there is just one.
    pub(super) fn content(&self) -> Option<&[usize]> {
        if let [(_, quota)] = &self.quotas[..] { quota.content() } else { None }
    }

    /// Takes the first part that passes `test` out of the problem.
    pub(super) fn take(&mut self, test: impl Fn(&Part) -> bool) -> Option<&'a Part> {
        Some(self.parts.remove(self.parts.iter().position(|part| test(part))?))
    }

    /// The words of a content that meet those parts which limit runs, if there are any.
    pub(super) fn runs(&self, content: &[usize]) -> Option<Runs> {
        let both = |a: Vec<RangeInclusive<usize>>, b: Vec<RangeInclusive<usize>>| {
            a.iter()
                .zip(b)
                .map(|(a, b)| *a.start().max(b.start())..=*a.end().min(b.end()))
                .collect()
        };
        let lengths = self
            .parts
            .iter()
            .filter_map(|part| part.run_lengths())
            .map(<[_]>::to_vec)
            .reduce(both)?;
        Some(Runs::new(content, &lengths))
    }

    /// All words that meet the quotas.
    pub(super) fn unrestricted(&self) -> Regular {
        Regular::new(
            self.length,
            Dfa::all(self.alphabet),
            Dfa::all(self.alphabet),
            self.quotas.clone(),
        )
    }

    /// Those words of `regular` that are in one more part, unless their automaton is too large.
    pub(super) fn joined(&self, regular: &Regular, part: &Part) -> Option<Regular> {
        let mut automata = [regular.ordered.clone(), regular.unordered.clone()];
        let changed = &mut automata[usize::from(part.traits.is_unordered)];
        *changed = changed.intersection(part.dfa()?, self.length)?;
        let [ordered, unordered] = automata;
        Some(Regular::new(self.length, ordered, unordered, self.quotas.clone()))
    }
}
