//! A language from a state machine that reads words from the left.
//!
//! | File | Job |
//! |---|---|
//! | `graph` | The machine's graph for one length, with the 1s counted |
//! | `closure` | Checks the bubble property on it |
//! | `endings` | A node's state: the graph's states that accept its suffix |

mod closure;
mod endings;
mod graph;

use std::fmt;
use std::hash::Hash;
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_bigint::BigUint;

use self::endings::{Place, Unfolded};
use self::graph::Graph;
use crate::automata::{DEAD, Machine};
use crate::oracles::{Heads, Oracle, Sizes};
use crate::readers::{AnyReader, Prefix};
use crate::words::{Count, Key, Node, Result, Word, check_length};

/// The graphs of earlier lengths are forgotten once they hold more states than this together.
const KEPT_STATES: usize = 1 << 21;

/// An oracle from a state machine, which reads a word from the left.
///
/// `step` gets a state and the next letter, with `true` for 1, and gives the next state, or `None`
/// for a dead end. `accept` says whether a word may end in a state. The listing runs at full
/// speed, and counts, ranks and samples take polynomial time.
///
/// ```
/// use bubble_core::{Oracle, from_machine};
///
/// // No prefix has more than three 0s beyond its 1s.
/// let step = |&slack: &u32, one| if one { Some(slack + 1) } else { slack.checked_sub(1) };
/// let ballots = from_machine(3, step, |_| true);
/// assert_eq!(ballots.words(5)?.weight(1).count::<u64>()?, 4);
///
/// let ends_in_one = from_machine(false, |_, one| Some(one), |&last| last);
/// assert!(ends_in_one.words(2).unwrap_err().to_string().contains("holds 01, but not 10"));
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// [`words`](Oracle::words) runs the machine once on each state that it can reach. It refuses a
/// length with [`Error::NotBubble`](crate::Error::NotBubble) if the words are no bubble language
/// there. It refuses with [`Error::TooLarge`](crate::Error::TooLarge) past 2^21 states, or past
/// 2^24 combinations of a state, a number of letters read and a number of 1s among them.
pub fn from_machine<S, F, A>(start: S, step: F, accept: A) -> FromMachine<S, F, A>
where
    S: Clone + Eq + Hash,
    F: Fn(&S, bool) -> Option<S>,
    A: Fn(&S) -> bool,
{
    FromMachine { start, step, accept, unfolded: Arc::default() }
}

/// The oracle that [`from_machine`] returns.
#[derive(Clone)]
pub struct FromMachine<S, F, A> {
    start: S,
    step: F,
    accept: A,
    /// The latest last.
    unfolded: Arc<Mutex<Vec<Arc<Unfolded>>>>,
}

impl<S: Clone + Eq + Hash, F: Fn(&S, bool) -> Option<S>, A: Fn(&S) -> bool> FromMachine<S, F, A> {
    fn kept(&self) -> MutexGuard<'_, Vec<Arc<Unfolded>>> {
        self.unfolded.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn known(&self, length: usize) -> Option<Arc<Unfolded>> {
        self.kept().iter().rfind(|unfolded| unfolded.graph.length() == length).cloned()
    }

    fn unfolded(&self, length: usize) -> Result<Arc<Unfolded>> {
        if let Some(unfolded) = self.known(length) {
            return Ok(unfolded);
        }
        check_length(length)?;
        let step = |state: &S, letter| (self.step)(state, letter == 1);
        let graph =
            Graph::of(Machine::from_closures(2, self.start.clone(), step, &self.accept), length)?;
        closure::check(&graph)?;
        let (unfolded, mut kept) = (Arc::new(Unfolded::new(graph)), self.kept());
        while kept.iter().map(|earlier| earlier.graph.states()).sum::<usize>() > KEPT_STATES {
            kept.remove(0);
        }
        kept.push(Arc::clone(&unfolded));
        Ok(unfolded)
    }
}

impl<S, F, A> Oracle for FromMachine<S, F, A>
where
    S: Clone + Eq + Hash,
    F: Fn(&S, bool) -> Option<S>,
    A: Fn(&S) -> bool,
{
    type State = Place;

    fn root(&self, root: Node<'_>) -> Option<Place> {
        Place::root(self.unfolded(root.word().len()).ok()?, root.ones())
    }

    #[inline]
    fn children(&self, _: Node<'_>, place: &Place) -> usize {
        place.children()
    }

    #[inline]
    fn descend(&self, child: Node<'_>, parent: &Place) -> Place {
        parent.child(child.zeros())
    }

    #[inline]
    fn key(&self, _: Node<'_>, place: &Place) -> Option<Key> {
        place.number().map(Key::new)
    }

    fn block(&self, _: Node<'_>, place: &Place, heads: &mut Heads) -> bool {
        place.block(heads);
        true
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        let row = self.formula_by_weight::<BigUint>(length, weights)?;
        Some(row.and_then(|row| row.into_iter().sum::<BigUint>().convert()))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        Some(self.unfolded(length).and_then(|unfolded| {
            let counts = unfolded.graph.words_by_weight();
            weights.map(|weight| counts.get(weight).unwrap_or(&BigUint::ZERO).convert()).collect()
        }))
    }

    fn sizes(&self, length: usize) -> Option<Sizes<'_, Place>> {
        let can_count = self.unfolded(length).ok()?.graph.can_keep_prefixes();
        can_count.then(|| Box::new(|_: Node<'_>, place: &Place| place.size()) as Sizes<'_, Place>)
    }

    fn reader(&self, length: usize) -> Option<AnyReader> {
        let unfolded = self.unfolded(length).ok()?;
        let start = unfolded.graph.corner(0, 0);
        let step = move |[state]: [usize; 1], letter, prefix: Prefix<'_>| {
            let layer = &unfolded.graph.layers[prefix.letters().len() - 1];
            Some(layer.step(state as u32, letter == 1))
                .filter(|&next| next != DEAD)
                .map(|next| [next as usize])
        };
        Some(AnyReader::from_counters([start as usize], step, |[state]| state != DEAD as usize))
    }

    fn check_length(&self, length: usize) -> Result<()> {
        self.unfolded(length).map(drop)
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        let by_machine = || {
            let step = |state, letter| (self.step)(&state, letter);
            word.letters().try_fold(self.start.clone(), step).is_some_and(|end| (self.accept)(&end))
        };
        Ok(self.known(word.len()).map_or_else(by_machine, |known| known.graph.read(word).is_some()))
    }
}

impl<S, F, A> fmt::Debug for FromMachine<S, F, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromMachine").finish_non_exhaustive()
    }
}
