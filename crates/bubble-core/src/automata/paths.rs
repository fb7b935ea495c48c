//! The number of paths at every node of a graph, in bounded memory.

use std::ops::Range;
use std::sync::Arc;

use super::graph::Graph;
use super::numbers::Numbers;

/// What an automaton's numbers may take.
pub(crate) const MAX_TABLE_BYTES: usize = 320 << 20;

/// Which paths a node counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Prefixes,
    Endings,
}

/// A layer's *depth* is the length of its paths. Ranks ask for falling depths.
#[derive(Debug)]
pub(super) struct Paths {
    pub(super) graph: Arc<Graph>,
    side: Side,
    /// By depth. Those that are not kept are worked out again when needed.
    layers: Vec<Numbers>,
    /// Each depth that this divides is kept.
    stride: usize,
}

impl Paths {
    /// Past `max_bytes`, it keeps only some layers.
    pub(super) fn new(graph: Arc<Graph>, side: Side, max_bytes: usize) -> Self {
        let (length, mut bytes) = (graph.length(), 0);
        let mut layers = vec![Numbers::default(); length + 1];
        layers[0] = Numbers::ones(&graph, if side == Side::Prefixes { 0 } else { length });
        let mut paths = Self { graph, side, layers, stride: 1 };
        for depth in 1..=length {
            paths.add_up(depth);
            bytes += paths.layers[depth].bytes();
            if bytes > max_bytes && paths.stride == 1 {
                paths.stride = length.isqrt();
                paths.forget(0..depth);
            }
            paths.forget(depth - 1..depth);
        }
        paths
    }

    fn add_up(&mut self, depth: usize) {
        let (graph, shorter) = (&self.graph, &self.layers[depth - 1]);
        self.layers[depth] = match self.side {
            Side::Prefixes => shorter.prefixes_after(graph, depth - 1),
            Side::Endings => shorter.endings_before(graph, graph.length() - depth),
        };
    }

    fn forget(&mut self, depths: Range<usize>) {
        for depth in depths.filter(|depth| depth % self.stride > 0) {
            self.layers[depth] = Numbers::default();
        }
    }

    #[inline(always)]
    pub(super) fn at(&mut self, depth: usize) -> (&Graph, &Numbers) {
        if self.layers[depth].width() == 0 {
            self.restore(depth);
        }
        (&self.graph, &self.layers[depth])
    }

    #[cold]
    fn restore(&mut self, depth: usize) {
        self.forget(0..self.layers.len());
        (depth / self.stride * self.stride + 1..=depth).for_each(|own| self.add_up(own));
    }
}
