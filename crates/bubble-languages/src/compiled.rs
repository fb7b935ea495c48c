//! The oracles of a language that has no patterns, or whose patterns have been given their letters.

use std::sync::Arc;

use bubble_core::verbs::{Solver, Source};
use bubble_core::{AnyOracle, AnyReader, Automaton, Error, Oracle, Word, from_membership};
use bubble_multiset::Oracle as _;

use crate::multiset::Multiset;

type Definition = Arc<dyn Fn(&Word) -> bool + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Compiled {
    pub(crate) oracle: AnyOracle,
    definition: Option<Definition>,
    /// Or else the name of the part that is binary only, if that is not the whole.
    pub(crate) multiset: Result<Multiset, Option<String>>,
    /// The most words that a count may pass, if that is less than usual.
    pub(crate) walk_limit: Option<u64>,
    /// Whether its words are found by its reader, as its trees hold all words.
    pub(crate) walks_prefixes: bool,
    /// The exact methods for the one length that it was compiled for, and whether those are asked before any walk.
    pub(crate) solver: Option<Arc<dyn Solver>>,
    pub(crate) solver_comes_first: bool,
}

impl Compiled {
    pub(crate) fn new(
        oracle: impl Oracle<State: Send + Sync + 'static> + Send + Sync + 'static,
    ) -> Self {
        Self {
            oracle: AnyOracle::new(oracle),
            definition: None,
            multiset: Err(None),
            walk_limit: None,
            walks_prefixes: false,
            solver: None,
            solver_comes_first: false,
        }
    }

    /// The language of a test, whose words of each length `reader` finds.
    pub(crate) fn of_reader(
        is_member: impl Fn(&[u8]) -> bool + Clone + Send + Sync + 'static,
        reader: impl Fn(usize) -> Option<AnyReader> + Clone + Send + Sync + 'static,
    ) -> Self {
        let multiset = bubble_multiset::All.filter(is_member.clone()).with_reader(reader.clone());
        let binary =
            bubble_catalog::All.filter(move |word| is_member(&word.to_bytes())).with_reader(reader);
        Self { multiset: Ok(Multiset::new(multiset)), walks_prefixes: true, ..Self::new(binary) }
    }

    /// Gives a new listing of one of its oracles the options that belong to the language.
    pub(crate) fn prepared<S: Source>(&self, mut listing: S) -> S {
        let options = listing.options_mut();
        options.walk_limit = self.walk_limit.unwrap_or(options.walk_limit);
        options.walks_prefixes = self.walks_prefixes;
        options.solver_comes_first = self.solver_comes_first;
        self.solver.iter().for_each(|solver| options.set_solver(Arc::clone(solver)));
        listing
    }

    /// Its oracle gives `error` for every length.
    pub(crate) fn refusing(error: Error) -> Self {
        Self::new(Automaton::new(move |_, _| Err(error.clone())))
    }

    /// The binary words are those over two letters, found by asking the oracle about each.
    pub(crate) fn of_multiset(multiset: Multiset) -> Self {
        let (oracle, read, defined) =
            (multiset.oracle.clone(), multiset.oracle.clone(), multiset.clone());
        let is_member = move |word: &Word| oracle.contains(&word.to_bytes());
        let reader = move |length| read.reader(length);
        let binary = match multiset.oracle.is_filtered() {
            true => Self::new(bubble_catalog::All.filter(is_member).with_reader(reader)),
            false => Self::new(from_membership(is_member).with_reader(reader)),
        };
        Self { multiset: Ok(multiset), ..binary }
            .defined_by(move |word| defined.defines(&word.to_bytes()))
    }

    pub(crate) fn defined_by(
        self,
        is_member: impl Fn(&Word) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self { definition: Some(Arc::new(is_member)), ..self }
    }

    /// The same for its words over any alphabet.
    pub(crate) fn defined_by_letters(
        self,
        is_member: impl Fn(&[u8]) -> bool + Clone + Send + Sync + 'static,
    ) -> Self {
        let multiset = self.multiset.map(|multiset| multiset.defined_by(is_member.clone()));
        Self { multiset, ..self }.defined_by(move |word| is_member(&word.to_bytes()))
    }

    pub(crate) fn defines(&self, word: &Word) -> bool {
        match &self.definition {
            Some(is_member) => is_member(word),
            None => self.oracle.contains(word) == Ok(true),
        }
    }

    /// The union, or else the intersection.
    pub(crate) fn joined(self, other: Self, is_union: bool) -> Self {
        let (left, right) = (self.oracle.clone(), other.oracle.clone());
        let binary = if is_union {
            Self::new(left.union(right))
        } else {
            Self::new(left.intersection(right))
        };
        let join = if is_union { Multiset::or } else { Multiset::and };
        let multiset =
            self.multiset.clone().and_then(|left| Ok(join(left, other.multiset.clone()?)));
        let walks_prefixes = self.walks_prefixes || other.walks_prefixes;
        Self { multiset, walks_prefixes, ..binary }.defined_by(move |word| {
            match self.defines(word) {
                verdict if verdict == is_union => verdict,
                _ => other.defines(word),
            }
        })
    }

    pub(crate) fn negated(self) -> Self {
        let multiset = self.multiset.clone().map(Multiset::negated);
        Self {
            multiset,
            walks_prefixes: self.walks_prefixes,
            ..Self::new(self.oracle.clone().negation())
        }
        .defined_by(move |word| !self.defines(word))
    }

    /// Those of its words that pass `test`.
    pub(crate) fn filtered(
        self,
        test: impl Fn(&[u8]) -> bool + Clone + Send + Sync + 'static,
    ) -> Self {
        let multiset = self.multiset.map(|own| Multiset::new(own.oracle.filter(test.clone())));
        Self {
            multiset,
            walks_prefixes: self.walks_prefixes,
            ..Self::new(self.oracle.filter(move |word| test(&word.to_bytes())))
        }
    }
}
