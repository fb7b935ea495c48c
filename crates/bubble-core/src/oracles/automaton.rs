//! Any language that a state machine reads, as a filter on all words.

use std::fmt;
use std::hash::Hash;
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex};

use crate::automata::{Machine, SuffixStates, Unfolded};
use crate::oracles::{Oracle, Sieve, Sizes};
use crate::readers::AnyReader;
use crate::words::{Count, Error, Key, Node, Result, Word, lock};

/// The graphs of earlier lengths are forgotten past this number, or this many nodes together.
const KEPT_LENGTHS: usize = 4;
const KEPT_NODES: usize = 1 << 21;

type NewMachine = dyn Fn(usize, usize) -> Result<Machine<'static>> + Send + Sync;
type Kept = Vec<(usize, Result<Arc<Unfolded>>)>;

/// An oracle from any state machine, which reads a word from the left.
///
/// `step` gets a state and the next letter, and gives the next state, or `None` for a dead end. `accept`
/// says whether a word may end in a state. The words need not be a bubble language, so no order is a Gray
/// code. They are listed at full speed, and counts, ranks and samples take polynomial time.
///
/// ```
/// use bubble_core::{Oracle, from_automaton};
///
/// // No two 1s are neighbours: OEIS A000045.
/// let apart = from_automaton(0, |&last, letter| (last & letter == 0).then_some(letter), |_| true);
/// assert_eq!(apart.words(50)?.count::<u64>()?, 32_951_280_099);
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// The letters are 0 and 1, until [`Automaton::alphabet`] says otherwise. [`words`](Oracle::words) runs the
/// machine once on each state that it can reach, within the limits of [`Unfolded::new`].
pub fn from_automaton<S: Clone + Eq + Hash + Send + Sync + 'static>(
    start: S,
    step: impl Fn(&S, u8) -> Option<S> + Send + Sync + 'static,
    accept: impl Fn(&S) -> bool + Send + Sync + 'static,
) -> Automaton {
    let rules = Arc::new((step, accept));
    Automaton::new(move |_, alphabet| {
        let (stepping, accepting) = (Arc::clone(&rules), Arc::clone(&rules));
        let step = move |state: &S, letter| stepping.0(state, letter);
        Ok(Machine::from_closures(alphabet, start.clone(), step, move |state| accepting.1(state)))
    })
}

/// The oracle that [`from_automaton`] returns. It is one for `bubble-multiset` too.
#[derive(Clone)]
pub struct Automaton {
    alphabet: usize,
    machine: Arc<NewMachine>,
    /// The latest last.
    kept: Arc<Mutex<Kept>>,
}

impl Automaton {
    /// The language of the machine that `machine` makes for a length and a number of letters.
    pub fn new(
        machine: impl Fn(usize, usize) -> Result<Machine<'static>> + Send + Sync + 'static,
    ) -> Self {
        Self { alphabet: 2, machine: Arc::new(machine), kept: Arc::default() }
    }

    /// The same machine over so many letters.
    #[must_use]
    pub fn alphabet(self, size: usize) -> Self {
        Self { alphabet: size, kept: Arc::default(), ..self }
    }

    /// Its machine for a length.
    ///
    /// # Errors
    /// If that is past a limit.
    pub fn machine(&self, length: usize) -> Result<Machine<'static>> {
        (self.machine)(length, self.alphabet)
    }

    fn known(&self, length: usize) -> Option<Result<Arc<Unfolded>>> {
        lock(&self.kept)
            .iter()
            .rfind(|(own, _)| *own == length)
            .map(|(_, unfolded)| unfolded.clone())
    }

    /// Its words of one length, which are worked out once.
    ///
    /// # Errors
    /// As for [`Unfolded::new`].
    pub fn unfolded(&self, length: usize) -> Result<Arc<Unfolded>> {
        self.known(length).unwrap_or_else(|| {
            let machine = self.machine(length);
            let unfolded = machine.and_then(|machine| Unfolded::new(machine, length)).map(Arc::new);
            let nodes = |(_, own): &(_, Result<Arc<Unfolded>>)| {
                own.as_ref().map_or(0, |own| own.whole.graph.nodes())
            };
            let mut kept = lock(&self.kept);
            while kept.len() > KEPT_LENGTHS || kept.iter().map(nodes).sum::<usize>() > KEPT_NODES {
                drop(kept.remove(0));
            }
            kept.push((length, unfolded.clone()));
            unfolded
        })
    }

    /// Refuses a listing over another alphabet than its own, or past the limit.
    ///
    /// # Errors
    /// Those two.
    pub fn check_listing(&self, length: usize, alphabet: usize) -> Result<()> {
        if alphabet != self.alphabet {
            return Err(Error::BadParameter(format!(
                "the automaton reads {} letters, not {alphabet}; call `alphabet({alphabet})` on it",
                self.alphabet
            )));
        }
        self.unfolded(length).map(drop)
    }

    /// Whether it accepts a word, which has a byte for each letter.
    ///
    /// # Errors
    /// The machine's.
    pub fn accepts(&self, word: &[u8]) -> Result<bool> {
        if let Some(Ok(unfolded)) = self.known(word.len()) {
            return Ok(unfolded.whole.graph.read(word.iter().copied()).is_some());
        }
        let (mut machine, mut state) = (self.machine(word.len())?, 0);
        for &letter in word {
            let is_letter = usize::from(letter) < machine.alphabet();
            let Some(next) = is_letter.then(|| machine.step(state, letter)).transpose()?.flatten()
            else {
                return Ok(false);
            };
            state = next;
        }
        machine.accepts(state)
    }

    fn states_of(&self, root: Node<'_>) -> Result<Option<SuffixStates>> {
        let runs =
            [(1, root.ones()), (0, root.zeros())].into_iter().filter(|&(_, count)| count > 0);
        self.unfolded(root.word().len())?.root_of_runs(&Vec::from_iter(runs))
    }
}

/// The numbers of the children that have words, falling.
#[inline]
fn live_children(node: Node<'_>, states: &SuffixStates) -> impl Iterator<Item = usize> {
    states.children(1, std::iter::repeat_n(0, node.zeros()))
}

/// A head up to its last 1, and then 0s until there are at least so many letters.
fn letters_of(head: u128, letters: usize) -> impl Iterator<Item = u8> {
    let letters = (letters as u32).max(u128::BITS - head.trailing_zeros());
    (0..letters).map(move |index| (head.unbounded_shl(index) >> 127) as u8)
}

impl Oracle for Automaton {
    type State = SuffixStates;

    fn root(&self, root: Node<'_>) -> Option<SuffixStates> {
        self.states_of(root).ok()?
    }

    fn check_root(&self, root: Node<'_>) -> Result<()> {
        self.states_of(root).map(drop)
    }

    #[inline]
    fn children(&self, node: Node<'_>, states: &SuffixStates) -> usize {
        live_children(node, states).next().unwrap_or(0)
    }

    fn barren_children(&self, node: Node<'_>, states: &SuffixStates) -> usize {
        live_children(node, states).last().map_or(0, |first| first - 1)
    }

    #[inline]
    fn descend(&self, child: Node<'_>, parent: &SuffixStates) -> SuffixStates {
        let moved = child.suffix_start();
        parent.below(moved, |index| (index == moved).into())
    }

    #[inline]
    fn key(&self, _: Node<'_>, states: &SuffixStates) -> Option<Key> {
        Some(states.key())
    }

    fn sift(&self, node: Node<'_>, states: &SuffixStates, sieve: &mut Sieve<'_>) -> bool {
        let class_of = |head| states.state_after(letters_of(head, 0));
        // One head answers for its class. So a head is read whole even if it reaches into the suffix: cut
        // short, one that leads to a dead end could pass for all that do.
        let passes = |head| {
            let prefix = letters_of(head, node.suffix_start());
            states.state_after(prefix).is_some_and(|state| states.states().any(|own| own == state))
        };
        sieve.retain_classes((node.zeros(), states.key()), class_of, passes);
        true
    }

    fn may_keep(&self, head: u128, length: usize) -> bool {
        self.unfolded(length)
            .is_ok_and(|unfolded| unfolded.whole.graph.read(letters_of(head, 0)).is_some())
    }

    fn is_filtered(&self) -> bool {
        true
    }

    #[inline]
    fn keeps(&self, _: Node<'_>, states: &SuffixStates) -> bool {
        states.keeps()
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        Some(self.unfolded(length).and_then(|unfolded| unfolded.count_weights(weights)?.convert()))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        let counts = self.unfolded(length).and_then(|unfolded| unfolded.count_each_weight(weights));
        Some(counts.and_then(|counts| counts.into_iter().map(|count| count.convert()).collect()))
    }

    fn sizes(&self, _: usize) -> Option<Sizes<'_, SuffixStates>> {
        Some(Box::new(|_, states| states.size()))
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        self.unfolded(length).ok().map(AnyReader::of_automaton)
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.check_listing(length, 2)
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        self.accepts(&word.to_bytes())
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Automaton").field("alphabet", &self.alphabet).finish_non_exhaustive()
    }
}
