//! One type for every reader, and the ways to make and to combine them.

use std::fmt;
use std::sync::Arc;

use super::combined::Combined;
use super::prefix::Prefix;
use super::reader::{Ranking, Reader};
use super::states::{Stack, States};
use super::superset::{Superset, Supersets};
use super::unfolded::GraphStates;
use crate::automata::{TreeRanks, Unfolded};
use crate::words::{Key, Watch};

const SMALL_COUNTER: u64 = (1 << 20) - 1;

type NewRanking = dyn Fn(Prefix<'_>, &Watch) -> Option<Box<dyn Ranking>> + Send + Sync;

/// A [`Reader`] of any type: what [`Oracle::reader`](crate::Oracle::reader) returns.
#[derive(Clone)]
pub struct AnyReader {
    pub(crate) states: Box<dyn States>,
    pub(crate) is_loose: bool,
    pub(crate) ranking: Option<Arc<NewRanking>>,
    /// An automaton that has all its words, and whether it has no others.
    pub(crate) automaton: Option<(Arc<Unfolded>, bool)>,
    pub(crate) supersets: Supersets,
}

impl AnyReader {
    /// Erases the type of `reader`.
    pub fn new(reader: impl Reader) -> Self {
        Self::of_states(Box::new(Stack::new(reader)))
    }

    fn of_states(states: Box<dyn States>) -> Self {
        let supersets = Supersets::default();
        Self { states, is_loose: false, ranking: None, automaton: None, supersets }
    }

    /// The reader of an automaton's words.
    pub(crate) fn of_automaton(unfolded: Arc<Unfolded>) -> Self {
        let states = Box::new(GraphStates::new(Arc::clone(&unfolded)));
        Self { automaton: Some((unfolded, true)), ..Self::of_states(states) }
    }

    /// The reader whose state is a few numbers, which are its [key](Reader::key) too.
    ///
    /// `step` gets them, the next letter, and the prefix that ends with that letter. Of the prefix it
    /// may use the length, and what is [left](Prefix::left) for the [endings](Prefix::fewest): all else
    /// that matters belongs in the numbers.
    ///
    /// ```
    /// use bubble_core::AnyReader;
    ///
    /// // No prefix has more 0s than 1s.
    /// let ballots = AnyReader::from_counters(
    ///     [0],
    ///     |[lead], letter, _| Some([if letter == 1 { lead + 1 } else { lead.checked_sub(1)? }]),
    ///     |_| true,
    /// );
    /// assert!(ballots.reads(&[1, 0, 1], 2) && !ballots.reads(&[1, 0, 0], 2));
    /// ```
    pub fn from_counters<const N: usize>(
        start: [usize; N],
        step: impl Fn([usize; N], u8, Prefix<'_>) -> Option<[usize; N]> + Send + Sync + 'static,
        accept: impl Fn([usize; N]) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self::new(Counters { start, step, accept })
    }

    /// The reader of every word.
    pub fn all() -> Self {
        Self::from_counters([], |[], _, _| Some([]), |[]| true)
    }

    /// Says that the language has only some of the words that are read. Each is then put to the
    /// oracle's `contains`, and a rank passes words.
    #[must_use]
    pub fn loose(self) -> Self {
        let automaton = self.automaton.map(|(unfolded, _)| (unfolded, false));
        Self { is_loose: true, ranking: None, automaton, ..self }
    }

    /// Promises that `superset` holds every word that is read. In an intersection with an automaton, a listing
    /// then proves early that a prefix has no word, though each side alone has some. A wrong promise loses words.
    #[must_use]
    pub fn within(self, superset: Superset) -> Self {
        Self { supersets: self.supersets.of_either(Supersets::of(superset)), ..self }
    }

    /// Ranks by a formula, where `ranking` has one for the listing whose empty prefix it gets. It
    /// should be quick, and leave the work to the formula's methods.
    #[must_use]
    pub fn ranked_by<R: Ranking + 'static>(
        self,
        ranking: impl Fn(Prefix<'_>, &Watch) -> Option<R> + Send + Sync + 'static,
    ) -> Self {
        let boxed =
            move |empty: Prefix<'_>, watch: &Watch| Some(Box::new(ranking(empty, watch)?) as _);
        Self { ranking: Some(Arc::new(boxed)), ..self }
    }

    /// The words of both.
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        let automaton = self.automaton.as_ref().or(other.automaton.as_ref());
        let automaton = automaton.map(|(unfolded, _)| (Arc::clone(unfolded), false));
        let supersets = self.supersets.of_either(other.supersets);
        Self { automaton, supersets, ..self.combined(other, |own, other| own && other) }
    }

    /// The words of either.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        let supersets = self.supersets.of_both(other.supersets);
        Self { supersets, ..self.combined(other, |own, other| own || other) }
    }

    /// The other words.
    #[must_use]
    pub fn negation(self) -> Self {
        match self.is_loose {
            true => Self::all().loose(),
            false => Self::all().combined(self, |any, own| any && !own),
        }
    }

    /// The ranks of its words in the trees of all contents, if it is an automaton's and those take a small table.
    pub fn tree_ranks(&self) -> Option<Arc<TreeRanks>> {
        self.automaton.as_ref().filter(|(_, is_exact)| *is_exact)?.0.tree_ranks()
    }

    /// Whether it accepts a word, whose letters are below `alphabet`.
    pub fn reads(&self, word: &[u8], alphabet: usize) -> bool {
        let spelt = super::prefix::Spelt::new(word.len(), vec![word.len(); alphabet]);
        spelt.is_some_and(|mut spelt| {
            let mut states = self.states.clone();
            let started = states.read(spelt.prefix());
            let reads = |&letter: &u8| {
                usize::from(letter) < alphabet && {
                    spelt.push(letter);
                    states.read(spelt.prefix())
                }
            };
            started && word.iter().all(reads) && states.accepts(spelt.prefix())
        })
    }

    fn combined(self, other: Self, rule: fn(bool, bool) -> bool) -> Self {
        let states = Box::new(Combined::new([self.states, other.states], rule));
        Self { is_loose: self.is_loose || other.is_loose, ..Self::of_states(states) }
    }
}

impl fmt::Debug for AnyReader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyReader").finish_non_exhaustive()
    }
}

struct Counters<const N: usize, F, A> {
    start: [usize; N],
    step: F,
    accept: A,
}

impl<const N: usize, F, A> Reader for Counters<N, F, A>
where
    F: Fn([usize; N], u8, Prefix<'_>) -> Option<[usize; N]> + Send + Sync + 'static,
    A: Fn([usize; N]) -> bool + Send + Sync + 'static,
{
    type State = [usize; N];

    fn start(&self, _: Prefix<'_>) -> [usize; N] {
        self.start
    }

    #[inline]
    fn step(&self, &state: &[usize; N], letter: u8, prefix: Prefix<'_>) -> Option<[usize; N]> {
        (self.step)(state, letter, prefix)
    }

    fn accepts(&self, &state: &[usize; N], _: &[u8]) -> bool {
        (self.accept)(state)
    }

    #[inline]
    fn key(&self, state: &[usize; N], _: Prefix<'_>) -> Option<Key> {
        // Short keys need no memory of their own. A packed one never begins with 0.
        let (numbers, mut key) = (state.map(|number| number.wrapping_add(1) as u64), Key::empty());
        if numbers.iter().any(|&number| number > SMALL_COUNTER) {
            return Some(numbers.into_iter().fold(Key::new(0), Key::with));
        }
        key.pack(numbers.into_iter(), SMALL_COUNTER);
        Some(key)
    }
}
