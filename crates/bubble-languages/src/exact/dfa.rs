//! A small deterministic automaton, as a whole table.

use std::hash::Hash;

use bubble_core::Progress;
use bubble_core::automata::Machine;
use rustc_hash::FxHashMap;

/// The most transitions of a table.
const MAX_TRANSITIONS: usize = 1 << 19;
/// A table is left as it is if making it minimal would look at more transitions than this.
const MINIMISING_STEPS: usize = 1 << 23;
/// The most steps in the search for a word whose reversal is rejected.
const REVERSAL_STEPS: usize = 1 << 27;

/// The start is state 0. It is right for words of up to the length that it was explored to.
#[derive(Clone, Debug)]
pub(super) struct Dfa {
    alphabet: usize,
    /// By state, and then by letter. `None` is a dead end.
    next: Vec<Option<u32>>,
    accepted: Vec<bool>,
}

impl Dfa {
    /// The automaton of all words.
    pub(super) fn all(alphabet: usize) -> Self {
        Self { alphabet, next: vec![Some(0); alphabet], accepted: vec![true] }
    }

    /// The states that `step` reaches within `length` letters, unless they are too many. None accepts yet, and each
    /// comes with its value.
    pub(super) fn explore<S: Clone + Eq + Hash>(
        alphabet: usize,
        length: usize,
        most_states: usize,
        start: S,
        mut step: impl FnMut(&S, u8) -> Option<Option<S>>,
    ) -> Option<(Self, Vec<S>)> {
        let most_states = most_states.min(MAX_TRANSITIONS / alphabet);
        let mut numbers = FxHashMap::from_iter([(start.clone(), 0)]);
        let mut states = vec![start];
        let mut next = Vec::new();
        for _ in 0..length {
            for state in next.len() / alphabet..states.len() {
                for letter in (0..=u8::MAX).take(alphabet) {
                    let reached = step(&states[state], letter)?;
                    next.push(reached.map(|reached| {
                        *numbers.entry(reached).or_insert_with_key(|new| {
                            states.push(new.clone());
                            states.len() as u32 - 1
                        })
                    }));
                }
                if states.len() > most_states {
                    return None;
                }
            }
        }
        next.resize(states.len() * alphabet, None);
        Some((Self { alphabet, next, accepted: vec![false; states.len()] }, states))
    }

    /// The same table, in which the states that pass `test` accept.
    pub(super) fn accepting(self, test: impl FnMut(usize) -> bool) -> Self {
        Self { accepted: (0..self.states()).map(test).collect(), ..self }
    }

    /// The table of a machine, unless it is too large.
    pub(super) fn of(mut machine: Machine<'_>, length: usize) -> Option<Self> {
        let alphabet = machine.alphabet();
        let step = |&state: &u32, letter| machine.step(state, letter).ok();
        let (dfa, states) = Self::explore(alphabet, length, usize::MAX, 0, step)?;
        let accepted =
            states.into_iter().map(|state| machine.accepts(state).ok()).collect::<Option<_>>()?;
        Some(Self { accepted, ..dfa }.minimal())
    }

    /// The automaton of the words of both, unless it is too large.
    pub(super) fn intersection(&self, other: &Self, length: usize) -> Option<Self> {
        let step = |&(own, others): &(u32, u32), letter| {
            Some(self.step(own, letter).zip(other.step(others, letter)))
        };
        let (dfa, pairs) = Self::explore(self.alphabet, length, usize::MAX, (0, 0), step)?;
        Some(
            dfa.accepting(|state| self.accepts(pairs[state].0) && other.accepts(pairs[state].1))
                .minimal(),
        )
    }

    /// Merges the states that accept the same endings, by Moore's method, unless that takes too long.
    fn minimal(self) -> Self {
        // The dead end takes part as one more state.
        let dead = self.states();
        let target = |state: usize, letter| {
            self.next
                .get(state * self.alphabet + letter)
                .copied()
                .flatten()
                .map_or(dead, |next| next as usize)
        };
        let mut blocks =
            Vec::from_iter(self.accepted.iter().chain([&false]).map(|&own| u32::from(own)));
        let mut block_count = 0;
        for _ in 0..MINIMISING_STEPS / (self.next.len() + 1) {
            Progress::abandon_point();
            let row =
                |state| (0..self.alphabet).map(move |letter| target(state, letter)).chain([state]);
            let rows = Vec::from_iter((0..=dead).flat_map(row).map(|state| blocks[state]));
            let mut numbers = FxHashMap::default();
            for (block, row) in blocks.iter_mut().zip(rows.chunks(self.alphabet + 1)) {
                let new = numbers.len() as u32;
                *block = *numbers.entry(row).or_insert(new);
            }
            if std::mem::replace(&mut block_count, numbers.len()) == numbers.len() {
                let mut members = vec![0; block_count];
                (0..=dead).for_each(|state| members[blocks[state] as usize] = state);
                let step = |&block: &u32, letter| {
                    let reached = blocks[target(members[block as usize], usize::from(letter))];
                    Some((reached != blocks[dead]).then_some(reached))
                };
                let accepts =
                    |block: u32| self.accepted.get(members[block as usize]) == Some(&true);
                return match Self::explore(self.alphabet, dead, usize::MAX, blocks[0], step) {
                    Some((dfa, blocks)) => dfa.accepting(|state| accepts(blocks[state])),
                    None => self,
                };
            }
        }
        self
    }

    pub(super) fn alphabet(&self) -> usize {
        self.alphabet
    }

    pub(super) fn states(&self) -> usize {
        self.accepted.len()
    }

    #[inline]
    pub(super) fn step(&self, state: u32, letter: u8) -> Option<u32> {
        self.next[state as usize * self.alphabet + usize::from(letter)]
    }

    /// The state after a letter is read so many times.
    pub(super) fn repeat(&self, state: u32, letter: u8, times: usize) -> Option<u32> {
        (0..times).try_fold(state, |state, _| self.step(state, letter))
    }

    pub(super) fn accepts(&self, state: u32) -> bool {
        self.accepted[state as usize]
    }

    pub(super) fn accepts_word(&self, word: &[u8]) -> bool {
        word.iter()
            .try_fold(0, |state, &letter| self.step(state, letter))
            .is_some_and(|end| self.accepts(end))
    }

    /// Where a letter leads from each state. Letters with equal columns cannot be told apart.
    pub(super) fn column(&self, letter: u8) -> Vec<Option<u32>> {
        (0..self.states() as u32).map(|state| self.step(state, letter)).collect()
    }

    /// For each state, and last for the dead end, the states from which `letter` leads there.
    pub(super) fn sources(&self, letter: u8) -> Vec<Vec<u32>> {
        let mut sources = vec![Vec::new(); self.states() + 1];
        for (state, next) in (0..).zip(self.column(letter).into_iter().chain([None])) {
            sources[next.map_or(self.states(), |next| next as usize)].push(state);
        }
        sources
    }

    /// Whether it is proved to accept the reversal of each word that it accepts, among those of up to `length` of
    /// these letters. The search reads a word forwards from the start, and backwards from each rejecting state.
    pub(super) fn is_closed_under_reversal(&self, letters: &[u8], length: usize) -> bool {
        let width = self.states() + 1;
        if width.saturating_mul(width).saturating_mul(letters.len()) > REVERSAL_STEPS {
            return false;
        }
        let sources = Vec::from_iter(letters.iter().map(|&letter| self.sources(letter)));
        let rejecting = (0..width).filter(|&state| self.accepted.get(state) != Some(&true));
        let mut layer = Vec::from_iter(rejecting.map(|state| (0, state as u32)));
        let mut is_seen = vec![false; width * width];
        for _ in 0..length {
            for (forward, backward) in std::mem::take(&mut layer) {
                for (&letter, sources) in letters.iter().zip(&sources) {
                    let Some(next) = self.step(forward, letter) else { continue };
                    for &source in &sources[backward as usize] {
                        if source == 0 && self.accepts(next) {
                            return false;
                        }
                        let seen = &mut is_seen[next as usize * width + source as usize];
                        layer.extend((!std::mem::replace(seen, true)).then_some((next, source)));
                    }
                }
            }
        }
        true
    }
}
