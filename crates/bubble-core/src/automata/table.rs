//! Lexicographic ranks, from the number of words below each node of a graph.

use std::sync::Arc;

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::graph::Graph;
use super::numbers::{add, subtract, to_big};
use super::paths::{Paths, Side};

pub(crate) struct Table {
    endings: Paths,
    total: BigUint,
    /// The limbs that a rank takes.
    width: usize,
}

impl Table {
    /// Past `max_bytes`, it works most of its numbers out again for each call.
    pub(crate) fn new(graph: Arc<Graph>, max_bytes: usize) -> Self {
        let length = graph.length();
        let mut endings = Paths::new(graph, Side::Endings, max_bytes);
        let (graph, first) = endings.at(length);
        Self { total: first.sum(graph.layer(0)), width: first.width(), endings }
    }

    pub(crate) fn total(&self) -> &BigUint {
        &self.total
    }

    /// The rank of one of its words.
    pub(crate) fn rank(&mut self, word: &[u8]) -> BigUint {
        let mut rank = SmallVec::<[u64; 2]>::from_elem(0, self.width);
        let mut node = self.endings.graph.read([]);
        // Only a faulty reader refuses a word of its language.
        for (read, &letter) in word.iter().enumerate() {
            let (Some(own), (graph, endings)) = (node, self.endings.at(word.len() - 1 - read))
            else {
                break;
            };
            let mut edges = graph.edges(own);
            let taken = edges.find(|&(other, next)| {
                (other < letter).then(|| add(&mut rank, endings.of(next))).is_none()
            });
            node = taken.map(|(_, next)| next);
        }
        to_big(&rank)
    }

    /// The words of ranks below the total. They go through each layer together, so that one which is not
    /// kept is worked out once.
    pub(crate) fn unrank(&mut self, ranks: &[BigUint]) -> Vec<Vec<u8>> {
        let (length, width) = (self.endings.graph.length(), self.width);
        let padded = |rank| BigUint::iter_u64_digits(rank).chain(std::iter::repeat(0)).take(width);
        let mut limbs = Vec::from_iter(ranks.iter().flat_map(padded));
        let (mut words, mut used) = (vec![vec![0; length]; ranks.len()], width);
        let mut nodes = SmallVec::<[usize; 1]>::from_elem(0, ranks.len());
        for read in 0..length {
            let (graph, endings) = self.endings.at(length - 1 - read);
            for ((word, node), rank) in
                words.iter_mut().zip(&mut nodes).zip(limbs.chunks_mut(width))
            {
                let mut edges = graph.edges(*node);
                let taken = match &mut rank[..used] {
                    [rank] => edges.find(|&(_, next)| {
                        rank.checked_sub(endings.of(next)[0]).map(|rest| *rank = rest).is_none()
                    }),
                    rank => edges.find(|&(_, next)| !subtract(rank, endings.of(next))),
                };
                (word[read], *node) = taken.unwrap_or_default();
            }
            used = endings.width();
        }
        words
    }
}
