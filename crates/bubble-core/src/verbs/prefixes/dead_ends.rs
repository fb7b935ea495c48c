//! Proofs that a prefix has no word in both an automaton and a [`Superset`].
//!
//! Each side of `lyndon & contains:11111` has words that begin with `10`, and no word is in both. A search
//! would try all their endings. Here the automaton's graph is searched instead, with the little that the
//! superset has to remember, which takes polynomial time.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automata::Graph;
use crate::readers::{AnyReader, Superset, Supersets};

/// The tests for one listing.
pub(super) struct DeadEnds {
    graph: Arc<Graph>,
    supersets: Supersets,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    NoWord,
    MayHaveWord,
    OutOfSteps,
}

/// A node of the graph, and what the superset remembers there.
type State = (usize, usize);

impl DeadEnds {
    /// `None` unless the reader has both an automaton and a superset. `limits` has the most times that each
    /// letter occurs.
    pub(super) fn of(reader: &AnyReader, limits: &[usize]) -> Option<Self> {
        let supersets = Some(reader.supersets).filter(|&known| known != Supersets::default())?;
        let (unfolded, _) = reader.automaton.as_ref()?;
        let words = unfolded.within(limits).ok().flatten();
        let graph = Arc::clone(&words.as_ref().unwrap_or(&unfolded.whole).graph);
        Some(Self { graph, supersets })
    }

    /// Tests a prefix, and takes the work off `steps`.
    pub(super) fn test(&self, prefix: &[u8], steps: &mut usize) -> Verdict {
        *steps = steps.saturating_sub(prefix.len());
        let Some(node) = self.graph.read(prefix.iter().copied()) else { return Verdict::NoWord };
        let mut verdict = Verdict::MayHaveWord;
        if self.supersets.has(Superset::Palindromes) && 2 * prefix.len() <= self.graph.length() {
            verdict = self.test_palindromes(prefix, node, steps);
        }
        if self.supersets.has(Superset::Prenecklaces)
            && !prefix.is_empty()
            && verdict == Verdict::MayHaveWord
        {
            verdict = self.test_rotations(prefix, node, steps);
        }
        verdict
    }

    /// No substring may exceed the prefix. The search remembers how many of the last letters repeat the
    /// prefix's first, as the matcher of Knuth, Morris and Pratt does.
    fn test_rotations(&self, prefix: &[u8], node: usize, steps: &mut usize) -> Verdict {
        // In a prenecklace, a letter that is too small for the longest match is so for all shorter ones.
        let extend = |matched: usize, letter: u8| {
            (letter <= prefix[matched])
                .then(|| if letter == prefix[matched] { matched + 1 } else { 0 })
        };
        let Some(border) = prefix[1..].iter().copied().try_fold(0, extend) else {
            return Verdict::NoWord;
        };
        let read = |matched, letter| {
            extend(matched, letter)
                .map(|matched| if matched == prefix.len() { border } else { matched })
        };
        let wraps = self.supersets.has(Superset::Necklaces);
        let first_end = self.graph.layer(self.graph.length()).start;
        search(vec![(node, border)], steps, |(node, matched), next| {
            let step = |(letter, target)| Some((target, read(matched, letter)?));
            next.extend(self.graph.edges(node).filter_map(step));
            node >= first_end
                && (!wraps || prefix.iter().copied().try_fold(matched, read).is_some())
        })
    }

    /// The search fills the word from both ends, and remembers the node at which its right part begins.
    fn test_palindromes(&self, prefix: &[u8], node: usize, steps: &mut usize) -> Verdict {
        let graph = &self.graph;
        let reads_mirror_image = |&right: &usize| {
            prefix.iter().rev().try_fold(right, |node, &letter| graph.step(node, letter)).is_some()
        };
        let rights = graph.layer(graph.length() - prefix.len()).filter(reads_mirror_image);
        // For a layer, the edges that lead into it, by their targets and letters.
        let mut incoming = FxHashMap::<usize, Vec<(usize, u8, usize)>>::default();
        search(rights.map(|right| (node, right)).collect(), steps, |(left, right), next| {
            let layer = graph.layer_of(right);
            if 2 * layer <= graph.length() + 1 {
                return left == right || graph.edges(left).any(|(_, target)| target == right);
            }
            let edges = incoming.entry(layer).or_insert_with(|| {
                let edges_of = |source| {
                    graph.edges(source).map(move |(letter, target)| (target, letter, source))
                };
                let mut edges = Vec::from_iter(graph.layer(layer - 1).flat_map(edges_of));
                edges.sort_unstable();
                edges
            });
            for (letter, target) in graph.edges(left) {
                let first = edges.partition_point(|&edge| edge < (right, letter, 0));
                let sources =
                    edges[first..].iter().take_while(|edge| (edge.0, edge.1) == (right, letter));
                next.extend(sources.map(|&(_, _, source)| (target, source)));
            }
            false
        })
    }
}

/// A depth-first search. `expand` adds the states that follow one, and says whether a word ends there.
fn search(
    mut waiting: Vec<State>,
    steps: &mut usize,
    mut expand: impl FnMut(State, &mut Vec<State>) -> bool,
) -> Verdict {
    let mut seen = FxHashSet::default();
    while let Some(state) = waiting.pop() {
        let Some(left) = steps.checked_sub(1) else { return Verdict::OutOfSteps };
        *steps = left;
        if seen.insert(state) && expand(state, &mut waiting) {
            return Verdict::MayHaveWord;
        }
    }
    Verdict::NoWord
}
