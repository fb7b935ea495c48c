//! What a suffix means to a machine: the set of states from which it is accepted.
//!
//! A node `1^s 0^t γ` has the set for `γ` among the states with `s + t` letters and `s` 1s. Equal
//! sets share one number and remember their steps, so a listing soon only follows pointers.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::graph::Graph;
use crate::automata::DEAD;
use crate::oracles::Heads;
use crate::words::Word;

/// Once the numbered sets take this much, further ones are worked out each time that they are met.
const MAX_BYTES: usize = 24 << 20;
const SET_BYTES: usize = 200;

/// A graph with the sets that were met so far.
pub(super) struct Unfolded {
    pub(super) graph: Graph,
    numbered: Mutex<Numbered>,
    /// For each weight, the state after each of [`Heads::all`].
    after_heads: [OnceLock<Vec<u32>>; Heads::LETTERS],
}

type Members = Arc<[u64]>;

struct Numbered {
    /// By the letters unread, so that each set is dropped before those that it points to.
    by_layer: Vec<FxHashMap<(usize, Members), Arc<Ending>>>,
    bytes: usize,
}

struct Ending {
    read: usize,
    ones: usize,
    /// A bit for each state of the layer from number `first` on.
    first: usize,
    members: Members,
    number: Option<u64>,
    /// The sets for the suffix with a 0 or a 1 put before it.
    longer: [OnceLock<Arc<Ending>>; 2],
    children: OnceLock<usize>,
}

/// The state of a node of [`FromMachine`](crate::FromMachine).
#[derive(Clone)]
pub struct Place {
    ending: Arc<Ending>,
    unfolded: Arc<Unfolded>,
}

impl Ending {
    #[inline]
    fn holds(&self, state: u32) -> bool {
        let index = (state as usize).wrapping_sub(self.first);
        self.members.get(index / 64).is_some_and(|bits| bits >> (index % 64) & 1 == 1)
    }
}

impl Unfolded {
    pub(super) fn new(graph: Graph) -> Self {
        let by_layer = graph.layers.iter().map(|_| FxHashMap::default()).collect();
        let numbered = Mutex::new(Numbered { by_layer, bytes: 0 });
        Self { graph, numbered, after_heads: Default::default() }
    }

    /// The set of the states with `read` letters and `ones` 1s that pass `is_member`.
    fn ending(&self, read: usize, ones: usize, is_member: impl Fn(u32) -> bool) -> Arc<Ending> {
        // Two graphs of one length may be in use at once, and their keys must not meet.
        static NUMBERS: AtomicU64 = AtomicU64::new(0);
        let states = self.graph.layers[read].with_ones(ones);
        let limb = |start: usize| {
            let bit = |state: usize| u64::from(is_member(state as u32)) << (state - start);
            (start..states.end.min(start + 64)).map(bit).sum()
        };
        let members: Members = states.clone().step_by(64).map(limb).collect();
        let new = |number| {
            let (first, members) = (states.start, Arc::clone(&members));
            let (longer, children) = Default::default();
            Arc::new(Ending { read, ones, first, members, number, longer, children })
        };
        let Numbered { by_layer, bytes } =
            &mut *self.numbered.lock().unwrap_or_else(PoisonError::into_inner);
        let (known, key) =
            (&mut by_layer[self.graph.length() - read], (ones, Arc::clone(&members)));
        if *bytes > MAX_BYTES {
            return known.get(&key).cloned().unwrap_or_else(|| new(None));
        }
        Arc::clone(known.entry(key).or_insert_with(|| {
            *bytes += SET_BYTES + size_of_val(&*members);
            new(Some(NUMBERS.fetch_add(1, Ordering::Relaxed)))
        }))
    }

    /// The set for `ending`'s suffix with `letter` put before it.
    fn longer(&self, ending: &Ending, letter: bool) -> Arc<Ending> {
        let known = &ending.longer[usize::from(letter)];
        known.get().cloned().unwrap_or_else(|| {
            let (read, ones) = (ending.read - 1, ending.ones - usize::from(letter));
            let layer = &self.graph.layers[read];
            let longer = self.ending(read, ones, |state| ending.holds(layer.step(state, letter)));
            if longer.number.is_some() {
                let _ = known.set(Arc::clone(&longer));
            }
            longer
        })
    }

    /// The set for `ending`'s suffix with 0s put before it, until `read` letters are left.
    fn padded(&self, mut ending: &Arc<Ending>, read: usize) -> Arc<Ending> {
        while let Some(known) = ending.longer[0].get().filter(|_| ending.read > read) {
            ending = known;
        }
        (read..ending.read).fold(Arc::clone(ending), |ending, _| self.longer(&ending, false))
    }
}

impl Place {
    pub(super) fn root(unfolded: Arc<Unfolded>, ones: usize) -> Option<Self> {
        let length = unfolded.graph.length();
        let is_member = unfolded.graph.corner(ones, length - ones) != DEAD;
        is_member.then(|| Self { ending: unfolded.ending(length, ones, |_| true), unfolded })
    }

    #[inline]
    pub(super) fn number(&self) -> Option<u64> {
        self.ending.number
    }

    #[inline]
    pub(super) fn children(&self) -> usize {
        *self.ending.children.get_or_init(|| {
            let (graph, ones) = (&self.unfolded.graph, self.ending.ones);
            let mut ending = Arc::clone(&self.ending);
            while let zeros @ 1.. = ending.read - ones
                && !ending
                    .holds(graph.layers[ending.read - 1].step(graph.corner(ones - 1, zeros), true))
            {
                ending = self.unfolded.longer(&ending, false);
            }
            ending.read - ones
        })
    }

    pub(super) fn child(&self, number: usize) -> Self {
        let after_moved = self.unfolded.padded(&self.ending, self.ending.ones + number);
        let ending = self.unfolded.longer(&after_moved, true);
        Self { ending, unfolded: Arc::clone(&self.unfolded) }
    }

    pub(super) fn block(&self, heads: &mut Heads) {
        let (Unfolded { graph, after_heads, .. }, ones) = (&*self.unfolded, self.ending.ones);
        let read =
            |&head: &u16| graph.read(&Word::from_limbs(Heads::LETTERS, [u64::from(head) << 48]));
        let all = Heads::all(ones);
        let states = after_heads[ones]
            .get_or_init(|| all.iter().map(|head| read(head).unwrap_or(DEAD)).collect());
        let ending = self.unfolded.padded(&self.ending, Heads::LETTERS);
        for (&head, &state) in all.iter().zip(states) {
            heads.push_if(ending.holds(state), head);
        }
    }

    /// The words of the node's subtree are the prefixes that lead into its set.
    pub(super) fn size(&self) -> BigUint {
        let (graph, ending) = (&self.unfolded.graph, &*self.ending);
        let states = graph.layers[ending.read].with_ones(ending.ones);
        let members = states.filter(|&state| ending.holds(state as u32));
        members.map(|state| &graph.prefixes(ending.read)[state]).sum()
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Place").field("number", &self.ending.number).finish_non_exhaustive()
    }
}
