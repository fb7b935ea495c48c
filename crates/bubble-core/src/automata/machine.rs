//! A state machine whose states are numbered as they are met, and stepped at most once.

use std::collections::HashMap;
use std::fmt;
use std::hash::Hash;
use std::marker::PhantomData;

use rustc_hash::FxBuildHasher;

use super::graph::DEAD;
use crate::words::{Error, Result};

const MAX_STATES: usize = 1 << 21;
const MAX_TRANSITIONS: usize = 1 << 24;
/// In place of a transition that is not yet known.
const UNKNOWN: u32 = DEAD - 1;

/// The rules of a [`Machine`].
#[allow(clippy::missing_errors_doc, reason = "each fails only past a limit of its own")]
pub trait Steps {
    /// What it remembers about a prefix.
    type State: Clone + Eq + Hash;

    /// The state after one more letter, or `None` for a dead end.
    fn step(&mut self, state: &Self::State, letter: u8) -> Result<Option<Self::State>>;

    /// Whether a word may end in a state.
    fn accepts(&mut self, state: &Self::State) -> Result<bool>;
}

/// A step and a test, which cannot fail.
struct Closures<S, F, A>(F, A, PhantomData<S>);

impl<S, F, A> Steps for Closures<S, F, A>
where
    S: Clone + Eq + Hash,
    F: Fn(&S, u8) -> Option<S>,
    A: Fn(&S) -> bool,
{
    type State = S;

    fn step(&mut self, state: &S, letter: u8) -> Result<Option<S>> {
        Ok(self.0(state, letter))
    }

    fn accepts(&mut self, state: &S) -> Result<bool> {
        Ok(self.1(state))
    }
}

/// A machine whose states are numbers. The start is 0.
///
/// ```
/// use bubble_core::automata::Machine;
///
/// let mut even = Machine::from_closures(2, true, |&even, one| Some(even ^ (one == 1)), |&even| even);
/// let odd = even.step(0, 1)?.unwrap();
/// assert!(!even.accepts(odd)? && even.step(odd, 1)? == Some(0));
/// # Ok::<(), bubble_core::Error>(())
/// ```
pub struct Machine<'a> {
    alphabet: usize,
    states: Box<dyn States + 'a>,
    /// By state, and then by letter.
    next: Vec<u32>,
    verdicts: Vec<Option<bool>>,
}

/// [`Steps`] on the numbers of the states, so that the rest is compiled once.
trait States {
    fn step(&mut self, state: usize, letter: u8) -> Result<u32>;
    fn accepts(&mut self, state: usize) -> Result<bool>;
}

struct Numbered<T: Steps> {
    steps: T,
    numbers: HashMap<T::State, u32, FxBuildHasher>,
    states: Vec<T::State>,
}

impl<T: Steps> Numbered<T> {
    fn number(&mut self, state: T::State) -> u32 {
        *self.numbers.entry(state).or_insert_with_key(|state| {
            self.states.push(state.clone());
            self.states.len() as u32 - 1
        })
    }
}

impl<T: Steps> States for Numbered<T> {
    fn step(&mut self, state: usize, letter: u8) -> Result<u32> {
        Ok(self.steps.step(&self.states[state], letter)?.map_or(DEAD, |next| self.number(next)))
    }

    fn accepts(&mut self, state: usize) -> Result<bool> {
        self.steps.accepts(&self.states[state])
    }
}

#[allow(clippy::missing_errors_doc, reason = "each fails past a limit")]
impl<'a> Machine<'a> {
    /// The machine of these rules, for the letters below `alphabet`, which is from 1 to 256.
    pub fn new<T: Steps + 'a>(alphabet: usize, start: T::State, steps: T) -> Self {
        let mut states = Numbered { steps, numbers: HashMap::default(), states: Vec::new() };
        states.number(start);
        let alphabet = alphabet.clamp(1, 256);
        Self {
            alphabet,
            states: Box::new(states),
            next: vec![UNKNOWN; alphabet],
            verdicts: vec![None],
        }
    }

    /// The same for rules that cannot fail.
    pub fn from_closures<S: Clone + Eq + Hash + 'a>(
        alphabet: usize,
        start: S,
        step: impl Fn(&S, u8) -> Option<S> + 'a,
        accept: impl Fn(&S) -> bool + 'a,
    ) -> Self {
        Self::new(alphabet, start, Closures(step, accept, PhantomData))
    }

    /// The number of letters.
    pub fn alphabet(&self) -> usize {
        self.alphabet
    }

    /// How many states it has met.
    pub fn states(&self) -> usize {
        self.verdicts.len()
    }

    /// The next state, or `None` for a dead end. It may meet 2^21 states, or 2^24 over its number of
    /// letters if that is less.
    ///
    /// # Panics
    /// If it has not given that state, or lacks the letter.
    #[inline]
    pub fn step(&mut self, state: u32, letter: u8) -> Result<Option<u32>> {
        let next = match self.row(state)[usize::from(letter)] {
            UNKNOWN => self.learn(state as usize, letter)?,
            next => next,
        };
        Ok(Some(next).filter(|&next| next != DEAD))
    }

    /// The next state by each letter, where that was asked.
    #[inline]
    pub(super) fn row(&self, state: u32) -> &[u32] {
        &self.next[state as usize * self.alphabet..][..self.alphabet]
    }

    fn learn(&mut self, state: usize, letter: u8) -> Result<u32> {
        let next = self.states.step(state, letter)?;
        if next != DEAD && next as usize >= self.states() {
            let limit = MAX_STATES.min(MAX_TRANSITIONS / self.alphabet);
            if self.states() >= limit {
                return Err(Error::TooLarge(format!(
                    "the automaton has passed the limit of {limit} states; choose a shorter length, \
                     or a language that has less to remember"
                )));
            }
            self.verdicts.push(None);
            self.next.resize(self.states() * self.alphabet, UNKNOWN);
        }
        self.next[state * self.alphabet + usize::from(letter)] = next;
        Ok(next)
    }

    /// Whether a word may end in a state.
    ///
    /// # Panics
    /// If it has not given that state.
    pub fn accepts(&mut self, state: u32) -> Result<bool> {
        match &mut self.verdicts[state as usize] {
            Some(verdict) => Ok(*verdict),
            unknown => Ok(*unknown.insert(self.states.accepts(state as usize)?)),
        }
    }
}

impl fmt::Debug for Machine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Machine").field("alphabet", &self.alphabet).finish_non_exhaustive()
    }
}
