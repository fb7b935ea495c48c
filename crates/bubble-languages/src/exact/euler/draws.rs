//! Uniform Euler paths: a uniform tree of last edges by Wilson's algorithm, and the other edges shuffled.

use std::sync::Arc;

use bubble_core::verbs::{Draws, Random, Watch};
use bubble_core::{BigUint, Result, Way};

use super::graph::SubstringGraph;

pub(super) struct EulerDraws {
    graph: Arc<SubstringGraph>,
    starts: Vec<usize>,
    /// Each copy of each edge, as its target and then a byte for its letter. Those of one vertex stand together.
    exits: Vec<u32>,
    /// The first exit of each vertex, and the end of the last.
    first_exits: Vec<usize>,
}

impl EulerDraws {
    /// There must be a start.
    pub(super) fn new(graph: Arc<SubstringGraph>, starts: Vec<usize>) -> Self {
        let mut exits = Vec::new();
        let mut first_exits = vec![0];
        for vertex in 0..graph.vertices() {
            for edge in graph.edges_of(vertex) {
                let exit =
                    (graph.edges[edge].target as u32) << 8 | u32::from(graph.edges[edge].letter);
                exits.extend(std::iter::repeat_n(exit, graph.times[edge]));
            }
            first_exits.push(exits.len());
        }
        Self { graph, starts, exits, first_exits }
    }

    /// For each vertex but `end`, the exit by which a path leaves it for the last time.
    fn last_exits(&self, end: usize, random: &mut Random) -> Vec<usize> {
        let mut last = vec![0; self.graph.vertices()];
        let mut is_in_tree = vec![false; last.len()];
        let target = |exit: usize| self.exits[exit] as usize >> 8;
        is_in_tree[end] = true;
        for first in 0..last.len() {
            // A later exit replaces an earlier one, which erases the loops of the random walk.
            let mut vertex = first;
            while !is_in_tree[vertex] {
                let degree = self.first_exits[vertex + 1] - self.first_exits[vertex];
                last[vertex] =
                    self.first_exits[vertex] + random.below_small(degree as u64) as usize;
                vertex = target(last[vertex]);
            }
            vertex = first;
            while !std::mem::replace(&mut is_in_tree[vertex], true) {
                vertex = target(last[vertex]);
            }
        }
        last
    }
}

impl Draws for EulerDraws {
    fn way(&self) -> Way {
        Way::EulerPaths
    }

    fn pool_size(&self) -> BigUint {
        let words = self.graph.words_of_one_start();
        words.unwrap_or_else(|| self.graph.orders(&self.graph.times)) * self.starts.len()
    }

    fn may_fail(&self) -> bool {
        false
    }

    fn attempt(&self, random: &mut Random, _: &Watch) -> Result<Option<Vec<u8>>> {
        let start = self.starts[random.below_small(self.starts.len() as u64) as usize];
        let end = self.graph.end_from(start);
        let mut exits = self.exits.clone();
        for (vertex, last) in self.last_exits(end, random).into_iter().enumerate() {
            let mut free = self.first_exits[vertex]..self.first_exits[vertex + 1];
            if vertex != end {
                free.end -= 1;
                exits.swap(last, free.end);
            }
            random.shuffle(&mut exits[free]);
        }
        let mut next_exits = self.first_exits.clone();
        let mut vertex = start;
        let step = |_| {
            let exit = exits[next_exits[vertex]];
            next_exits[vertex] += 1;
            vertex = exit as usize >> 8;
            exit as u8
        };
        Ok(Some(
            self.graph.label(start).iter().copied().chain((0..exits.len()).map(step)).collect(),
        ))
    }
}
