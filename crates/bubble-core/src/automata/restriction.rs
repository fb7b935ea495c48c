//! The words of a graph in which each letter from some bound up occurs a given number of times.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::backwards::Backwards;
use super::graph::Graph;
use super::split::Occurrences;
use crate::words::Result;

#[derive(Debug)]
pub(crate) struct Restriction {
    pub(crate) graph: Arc<Graph>,
    /// The whole graph, after a number that no other has.
    pub(super) automaton: (usize, Arc<Graph>),
    /// The node of the whole graph that each node was split from.
    pub(crate) states: Vec<u32>,
    /// Equal for the nodes of a layer whose prefixes have each restricted letter equally often.
    pub(super) cells: Vec<u32>,
    /// The least restricted letter, or the size of the alphabet.
    pub(super) bound: usize,
    largest_letters: OnceLock<Vec<bool>>,
    /// Once the whole content is fixed.
    pub(super) backwards: OnceLock<Result<Backwards>>,
}

impl Restriction {
    /// All words.
    pub(super) fn none(graph: Graph, alphabet: usize) -> Self {
        static NUMBERS: AtomicUsize = AtomicUsize::new(0);
        let graph = Arc::new(graph);
        let cell = |read: usize| graph.layer(read).map(move |_| read as u32);
        Self {
            automaton: (NUMBERS.fetch_add(1, Relaxed), Arc::clone(&graph)),
            states: (0..graph.nodes() as u32).collect(),
            cells: (0..=graph.length()).flat_map(cell).collect(),
            bound: alphabet,
            largest_letters: OnceLock::new(),
            backwards: OnceLock::new(),
            graph,
        }
    }

    /// Those of its words whose next letter below the bound is that of `occurrences`, so many times.
    pub(super) fn narrowed(
        &self,
        occurrences: &Occurrences,
        counts: RangeInclusive<usize>,
    ) -> Result<Self> {
        let (graph, origins) = self.graph.split(occurrences, counts)?;
        let (mut cells, mut last) = (Vec::with_capacity(origins.len()), ((0, 0), 0));
        for origin in &origins {
            let own = (origin.count, self.cells[origin.node as usize]);
            last = (own, last.1 + u32::from(own != last.0));
            cells.push(last.1);
        }
        Ok(Self {
            graph: Arc::new(graph),
            automaton: self.automaton.clone(),
            states: origins.iter().map(|origin| self.states[origin.node as usize]).collect(),
            cells,
            bound: occurrences.letter.into(),
            largest_letters: OnceLock::new(),
            backwards: OnceLock::new(),
        })
    }

    /// The number of such words for each count of that letter, from 0 to the length.
    pub(super) fn words_by_count(&self, occurrences: &Occurrences) -> Result<Vec<BigUint>> {
        let length = self.graph.length();
        let (graph, origins) = self.graph.split(occurrences, 0..=length)?;
        let (by_end, mut words) = (graph.words_by_end(), vec![BigUint::ZERO; length + 1]);
        for end in graph.layer(length) {
            words[origins[end].count as usize] += by_end.sum([end].into_iter());
        }
        Ok(words)
    }

    /// Whether `letter` is a word's largest below the bound.
    pub(super) fn may_be_largest(&self, letter: u8) -> bool {
        let letters = self.largest_letters.get_or_init(|| self.find_largest_letters());
        letters.get(usize::from(letter)) == Some(&true)
    }

    fn find_largest_letters(&self) -> Vec<bool> {
        let graph = &self.graph;
        let free = |letter: u8| if usize::from(letter) < self.bound { letter } else { 0 };
        // Of all paths up to a node, and of all from it: the least that their largest free letter can be.
        let (mut before, mut after) = (vec![u8::MAX; graph.nodes()], vec![0; graph.nodes()]);
        for node in (0..graph.nodes()).rev() {
            let largest = graph.edges(node).map(|(letter, next)| free(letter).max(after[next]));
            after[node] = largest.min().unwrap_or(0);
        }
        before.iter_mut().take(1).for_each(|start| *start = 0);
        let mut letters = vec![false; self.bound];
        for node in 0..graph.nodes() {
            for (letter, next) in graph.edges(node) {
                before[next] = before[next].min(before[node].max(free(letter)));
                if let Some(is_largest) = letters.get_mut(usize::from(letter)) {
                    *is_largest |= before[node].max(after[next]) <= letter;
                }
            }
        }
        letters
    }
}
