//! When a [`ContentTable`] takes the place of the graph of a content.

use std::sync::Arc;

use super::content_table::ContentTable;
use super::exact_size::cells_of;
use super::graph::{Graph, check_size};
use super::unfolded::{Unfolded, runs_within};
use crate::words::lock;

/// The graph of a content with fewer nodes than this is built in a moment, and then gives many samples sooner.
const FEW_NODES: f64 = (1 << 20) as f64;

impl Unfolded {
    /// A table in place of the graph [`within`](Self::within) these limits, and the nodes of that graph. There is one
    /// only if the graph is large and surely fits, since whether it fits decides the words of a seed.
    pub(crate) fn content_table(&self, limits: &[usize]) -> Option<(ContentTable, usize)> {
        let (graph, runs) = (&self.whole.graph, runs_within(limits));
        if runs.len() <= 2
            || limits.iter().sum::<usize>() != self.length()
            || cells_of(&runs) * (graph.widest() as f64) < FEW_NODES
            || !graph.splits_fit(self.linked(&runs), self.whole.bound)
            || lock(&self.too_large).as_ref() == Some(&runs)
        {
            return None;
        }
        let nodes = match graph.foresee(&runs) {
            Some(true) => None,
            _ => graph.content_nodes(&runs)?.ok(),
        };
        let Some(nodes) = nodes else {
            *lock(&self.too_large) = Some(runs);
            return None;
        };
        // The table also has numbers for the nodes with no word, which are most of them in a rare language.
        Some((ContentTable::new(Arc::clone(graph), &runs, 4 * nodes)?, nodes))
    }
}

impl Graph {
    /// Whether the graphs on the way to that of a content surely fit. They count the letters of `counted` in turn.
    fn splits_fit(&self, counted: &[(u8, usize)], alphabet: usize) -> bool {
        let (mut cells, mut others) = (self.widest(), self.length());
        counted.iter().all(|&(_, count)| {
            let nodes = cells.saturating_mul(others + 1);
            (cells, others) = (cells.saturating_mul(count + 1), others - count);
            // Beside the edges, the limit bounds the bits of `Occurrences` and the marks of a split.
            let per_node = alphabet.max(count / 16 + 4);
            check_size(nodes, nodes.saturating_mul(per_node)).is_ok()
        })
    }
}
