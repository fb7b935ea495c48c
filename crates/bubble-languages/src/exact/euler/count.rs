//! The number of Euler paths by the BEST theorem, and lexicographic ranks from such numbers.

use std::ops::Range;
use std::sync::Arc;

use bubble_core::verbs::Watch;
use bubble_core::{BigUint, Prefix, Ranking, Result};

use super::graph::SubstringGraph;
use super::trees::spanning_trees;
use crate::exact::quota::arrangements;

/// A rank takes a determinant for each letter, so the graph has to be small.
const MAX_RANKED_VERTICES: usize = 64;

impl SubstringGraph {
    /// The number of words from each start, unless that takes too long.
    pub(super) fn words_of_one_start(&self) -> Option<BigUint> {
        let end = self.end_from(self.starts.start);
        let trees = || self.known_trees.clone().or_else(|| self.trees(&self.times, end));
        self.words.get_or_init(|| Some(self.paths(&self.times, end, trees()?))).clone()
    }

    fn trees(&self, times: &[usize], end: usize) -> Option<BigUint> {
        let edges = |source| {
            self.edges_of(source).map(move |edge| (source, self.edges[edge].target, times[edge]))
        };
        spanning_trees(self.vertices(), (0..self.vertices()).flat_map(edges), end)
    }

    /// The ways to order the edges out of each vertex.
    pub(super) fn orders(&self, times: &[usize]) -> BigUint {
        let branching = (0..self.vertices())
            .map(|vertex| &times[self.edges_of(vertex)])
            .filter(|times| times.len() > 1);
        branching.map(arrangements).product()
    }

    /// The paths that take each edge so many times. Such an order of the edges makes a path if the last edges out of
    /// all vertices but the end form a tree.
    fn paths(&self, times: &[usize], end: usize, trees: BigUint) -> BigUint {
        let degree = |vertex| times[self.edges_of(vertex)].iter().sum::<usize>();
        let degrees = (0..self.vertices()).filter(|&vertex| vertex != end).map(degree);
        trees * self.orders(times)
            / degrees.filter(|&degree| degree > 1).map(BigUint::from).product::<BigUint>()
    }
}

pub(super) struct EulerRanking {
    graph: Arc<SubstringGraph>,
    /// The starts of the listing's words, and the words of each.
    starts: Vec<usize>,
    words: BigUint,
    watch: Watch,
}

impl EulerRanking {
    pub(super) fn new(
        graph: &Arc<SubstringGraph>,
        empty: Prefix<'_>,
        watch: &Watch,
    ) -> Option<Self> {
        let words =
            (graph.vertices() <= MAX_RANKED_VERTICES).then(|| graph.words_of_one_start())??;
        let limits = Vec::from_iter(empty.alphabet().map(|letter| empty.most(letter)));
        Some(Self {
            graph: Arc::clone(graph),
            starts: graph.starts_within(&limits),
            words,
            watch: watch.clone(),
        })
    }

    /// The number of words that begin with `prefix`, or `None` if there is none.
    fn words_with(&self, prefix: &[u8]) -> Option<BigUint> {
        let graph = &*self.graph;
        let (label, steps) = prefix.split_at(prefix.len().min(graph.label_length));
        let mut starts = self.starts.iter().filter(|&&start| graph.label(start).starts_with(label));
        if steps.is_empty() {
            return Some(&self.words * starts.count());
        }
        let mut vertex = *starts.next()?;
        let end = graph.end_from(vertex);
        let mut times = graph.times.clone();
        for &letter in steps {
            let edge = graph.edge_by(vertex, letter)?;
            times[edge] = times[edge].checked_sub(1)?;
            vertex = graph.edges[edge].target;
        }
        Some(graph.paths(&times, end, graph.trees(&times, end)?))
    }
}

impl Ranking for EulerRanking {
    fn rank_steps(&self) -> f64 {
        let length = self.graph.word_length() as f64;
        let count = 100.0 * (self.graph.vertices() as f64).powi(3)
            + 50.0 * length
            + length * length / 100.0;
        length * self.graph.alphabet as f64 * count
    }

    fn total(&mut self) -> Result<BigUint> {
        Ok(&self.words * self.starts.len())
    }

    fn before(
        &mut self,
        prefix: Prefix<'_>,
        letter: u8,
        ranks: &Range<BigUint>,
    ) -> Result<BigUint> {
        self.watch.check()?;
        let smaller = (0..letter)
            .filter_map(|smaller| self.words_with(&[prefix.letters(), &[smaller]].concat()));
        Ok(smaller.sum::<BigUint>() + &ranks.start)
    }
}
