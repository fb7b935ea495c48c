//! Euler paths in lexicographic order. By Fleury's rule, no prefix that is read is a dead end.

use std::ops::Range;
use std::sync::Arc;

use bubble_core::{AnyReader, Key, Prefix, Reader};

use super::count::EulerRanking;
use super::graph::SubstringGraph;

/// Only short endings in a small graph come again often enough to be worth a key.
const MAX_KEYED_LETTERS: usize = 128;
const MAX_KEYED_EDGES: usize = 256;

struct EulerReader(Arc<SubstringGraph>);

#[derive(Clone)]
enum State {
    /// The starts whose labels begin with the prefix.
    InLabel(Range<usize>),
    OnPath(Path),
    /// The listing's content is not that of the words.
    Misfit,
}

#[derive(Clone)]
struct Path {
    vertex: usize,
    end: usize,
    /// How often each edge is still to be taken. The only edge out of a vertex other than the end is not counted
    /// down, since a path that arrives there can always leave.
    times: Arc<Vec<usize>>,
}

pub(super) fn of(graph: &Arc<SubstringGraph>) -> AnyReader {
    let ranked = Arc::clone(graph);
    AnyReader::new(EulerReader(Arc::clone(graph)))
        .ranked_by(move |empty, watch| EulerRanking::new(&ranked, empty, watch))
}

impl EulerReader {
    /// The state of a prefix that begins the labels of `starts`.
    fn after_label(&self, starts: Range<usize>, prefix: Prefix<'_>) -> Option<State> {
        let graph = &*self.0;
        if prefix.letters().len() < graph.label_length {
            return Some(State::InLabel(starts));
        }
        let mut content = vec![0; graph.alphabet];
        graph
            .edges
            .iter()
            .zip(&graph.times)
            .for_each(|(edge, times)| content[usize::from(edge.letter)] += times);
        let fits = (0..=u8::MAX).zip(content).all(|(letter, count)| count <= prefix.most(letter));
        let path = Path {
            vertex: starts.start,
            end: graph.end_from(starts.start),
            times: Arc::new(graph.times.clone()),
        };
        fits.then_some(State::OnPath(path))
    }

    fn follow(&self, path: &Path, letter: u8) -> Option<Path> {
        let graph = &*self.0;
        let edge = graph.edge_by(path.vertex, letter).filter(|&edge| path.times[edge] > 0)?;
        let mut next = Path { vertex: graph.edges[edge].target, ..path.clone() };
        let own_edges = graph.edges_of(path.vertex);
        if own_edges.len() == 1 && path.vertex != path.end {
            return Some(next);
        }
        Arc::make_mut(&mut next.times)[edge] -= 1;
        let must_return =
            next.times[edge] == 0 && next.times[own_edges].iter().any(|&times| times > 0);
        (!must_return || self.reaches(&next, path.vertex)).then_some(next)
    }

    /// Whether the edges that are left lead to `goal`.
    fn reaches(&self, path: &Path, goal: usize) -> bool {
        let graph = &*self.0;
        let mut is_seen = vec![false; graph.vertices()];
        let mut waiting = vec![path.vertex];
        while let Some(vertex) = waiting.pop() {
            if vertex == goal {
                return true;
            }
            let targets = graph
                .edges_of(vertex)
                .filter(|&edge| path.times[edge] > 0)
                .map(|edge| graph.edges[edge].target);
            waiting
                .extend(targets.filter(|&target| !std::mem::replace(&mut is_seen[target], true)));
        }
        false
    }
}

impl Reader for EulerReader {
    type State = State;

    fn start(&self, empty: Prefix<'_>) -> State {
        self.after_label(self.0.starts.clone(), empty).unwrap_or(State::Misfit)
    }

    fn step(&self, state: &State, letter: u8, prefix: Prefix<'_>) -> Option<State> {
        match state {
            State::OnPath(path) => self.follow(path, letter).map(State::OnPath),
            State::InLabel(starts) => {
                let place = prefix.letters().len() - 1;
                let mut fitting =
                    starts.clone().filter(|&start| self.0.label(start)[place] == letter);
                let first = fitting.next()?;
                self.after_label(first..fitting.next_back().unwrap_or(first) + 1, prefix)
            }
            State::Misfit => None,
        }
    }

    fn accepts(&self, state: &State, _: &[u8]) -> bool {
        matches!(state, State::OnPath(_))
    }

    fn key(&self, state: &State, prefix: Prefix<'_>) -> Option<Key> {
        let State::OnPath(Path { vertex, end, times }) = state else { return None };
        // A key for the empty prefix would promise that all keys are few.
        let is_useful = !prefix.letters().is_empty()
            && prefix.left() <= MAX_KEYED_LETTERS
            && times.len() <= MAX_KEYED_EDGES;
        is_useful.then(|| {
            let mut key = Key::new((*vertex as u64) << 32 | *end as u64);
            key.pack(
                times.iter().map(|&times| times as u64),
                self.0.times.iter().copied().max().unwrap_or(0).max(1) as u64,
            );
            key
        })
    }
}
