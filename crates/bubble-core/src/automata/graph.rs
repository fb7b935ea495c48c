//! The words of one length, as the paths through a layer of nodes for each number of letters read.

use std::ops::Range;

use crate::words::{Error, Result};

/// Stands for a state or a node from which no word is accepted.
pub(crate) const DEAD: u32 = u32::MAX;
pub(super) const MAX_NODES: usize = 1 << 24;
pub(super) const MAX_EDGES: usize = 1 << 26;

/// Nodes are numbered layer by layer from 0, the start. Each lies on the path of a word, so those of the
/// last layer accept, and a graph without words has no node.
#[derive(Debug)]
pub(crate) struct Graph {
    /// The first node of each layer, and the end of the last.
    layers: Vec<u32>,
    /// The same for the edges of each node, whose letters rise.
    starts: Vec<u32>,
    letters: Vec<u8>,
    targets: Vec<u32>,
}

/// Refuses the graph of all words of a length, if it is past the limit.
pub(super) fn check_whole_size(nodes: usize, edges: usize) -> Result<()> {
    check_size(nodes, edges).map_err(|_| {
        Error::TooLarge(format!(
            "the automaton has passed the limit of {MAX_NODES} combinations of a state and a place, or of \
             {MAX_EDGES} steps between them; choose a shorter length, or a language that has less to remember"
        ))
    })
}

/// Refuses the graph of a weight or a content, if it is past the limit.
pub(super) fn check_size(nodes: usize, edges: usize) -> Result<()> {
    if nodes > MAX_NODES || edges > MAX_EDGES { Err(too_many_counts()) } else { Ok(()) }
}

pub(super) fn too_many_counts() -> Error {
    Error::TooLarge(format!(
        "with a counter for each letter of a weight or content, the automaton has passed the limit of \
         {MAX_NODES} combinations of a state, a place and those counts; the order lex lists the words without \
         the counters, and needs none to count or rank them if no weight or content is given. Or cut each \
         word into blocks, and give each block its share of the letters"
    ))
}

impl Graph {
    /// A graph that is yet to get its layers.
    pub(super) fn begun() -> Self {
        Self { layers: vec![0], starts: vec![0], letters: Vec::new(), targets: Vec::new() }
    }

    #[inline]
    pub(super) fn push_edge(&mut self, letter: u8, target: u32) {
        self.letters.push(letter);
        self.targets.push(target);
    }

    #[inline]
    pub(super) fn end_node(&mut self) {
        self.starts.push(self.targets.len() as u32);
    }

    pub(super) fn end_layer(&mut self) {
        self.layers.push(self.nodes() as u32);
    }

    /// The targets of the last layer that was ended.
    pub(super) fn last_targets(&mut self) -> &mut [u32] {
        let first = self.starts[self.layers[self.layers.len() - 2] as usize];
        &mut self.targets[first as usize..]
    }

    pub(crate) fn length(&self) -> usize {
        self.layers.len() - 2
    }

    pub(crate) fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn edge_count(&self) -> usize {
        self.targets.len()
    }

    /// The nodes after so many letters.
    #[inline]
    pub(crate) fn layer(&self, read: usize) -> Range<usize> {
        self.layers[read] as usize..self.layers[read + 1] as usize
    }

    /// How many letters lead to a node.
    pub(crate) fn layer_of(&self, node: usize) -> usize {
        self.layers.partition_point(|&first| first as usize <= node) - 1
    }

    #[inline]
    fn edge_range(&self, node: usize) -> Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    /// Each letter that may come next, with the node that it reaches.
    #[inline]
    pub(crate) fn edges(&self, node: usize) -> impl Iterator<Item = (u8, usize)> + Clone {
        let edges = self.edge_range(node);
        let targets = self.targets[edges.clone()].iter().map(|&target| target as usize);
        self.letters[edges].iter().copied().zip(targets)
    }

    /// Those of its edges whose letters are not `banned`.
    #[inline]
    pub(super) fn edges_but(
        &self,
        node: usize,
        banned: &Range<usize>,
    ) -> impl Iterator<Item = (u8, usize)> {
        let Range { start, end } = self.edge_range(node);
        let below = |bound| {
            start + self.letters[start..end].partition_point(|&own| usize::from(own) < bound)
        };
        let gap = if banned.is_empty() { end..end } else { below(banned.start)..below(banned.end) };
        (start..gap.start)
            .chain(gap.end..end)
            .map(|edge| (self.letters[edge], self.targets[edge] as usize))
    }

    #[inline]
    pub(crate) fn step(&self, node: usize, letter: u8) -> Option<usize> {
        let edges = self.edge_range(node);
        let letters = &self.letters[edges.clone()];
        // Most nodes have every letter, and so have each in its own place.
        let index = match letters.get(usize::from(letter)) {
            Some(&own) if own == letter => letter.into(),
            _ => letters.binary_search(&letter).ok()?,
        };
        Some(self.targets[edges.start + index] as usize)
    }

    /// The node after a prefix of at most the graph's length, unless no word has it.
    pub(crate) fn read(&self, prefix: impl IntoIterator<Item = u8>) -> Option<usize> {
        let start = (self.nodes() > 0).then_some(0)?;
        prefix.into_iter().try_fold(start, |node, letter| self.step(node, letter))
    }
}
