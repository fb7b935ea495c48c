//! The exact size of the graph of a content, in a small part of the time and the memory that the graph takes.
//!
//! That graph has a node for each content of a prefix, its *cell*, and each node of the whole graph that such a prefix
//! reaches in a word. Here a cell has just a bit for each of those nodes.

use super::graph::{Graph, check_size};
use crate::words::{Progress, Result};

/// The most cells, at 8 bytes each.
const MAX_CELLS: f64 = (1 << 24) as f64;

/// The cells of a content in mixed radix, each with the number of letters in its prefixes.
struct Cells<'a> {
    content: &'a [(u8, usize)],
    counts: Vec<usize>,
    length: usize,
}

impl Cells<'_> {
    /// Goes on to the next cell.
    #[inline]
    fn advance(&mut self) {
        for (count, &(_, most)) in self.counts.iter_mut().zip(self.content) {
            if *count < most {
                *count += 1;
                self.length += 1;
                return;
            }
            self.length -= std::mem::take(count);
        }
    }
}

pub(super) fn cells_of(content: &[(u8, usize)]) -> f64 {
    content.iter().map(|&(_, count)| count as f64 + 1.0).product()
}

impl Graph {
    /// The most nodes of a layer.
    pub(super) fn widest(&self) -> usize {
        (0..=self.length()).map(|read| self.layer(read).len()).max().unwrap_or(0)
    }

    /// The nodes of the graph of the words with these letters, each with how often it occurs, or the error of its
    /// limit. `None` if the cells are too many, or a layer has more nodes than a cell has bits.
    pub(super) fn content_nodes(&self, content: &[(u8, usize)]) -> Option<Result<usize>> {
        let cells = cells_of(content);
        if cells > MAX_CELLS || self.widest() > 64 {
            return None;
        }
        let stride = |product: &mut usize, &(_, count): &(u8, usize)| {
            Some(std::mem::replace(product, *product * (count + 1)))
        };
        let strides = Vec::from_iter(content.iter().scan(1, stride));
        let mut sets = vec![0_u64; cells as usize];
        let last = sets.len() - 1;
        let new_cells = || Cells { content, counts: vec![0; content.len()], length: 0 };

        // Backwards, with the letters that are left as the counts: the nodes from which a word can be finished. Most
        // cells of a layer have one set, so the last answer for each layer and letter is kept.
        let mut known = vec![(0, 0); self.length() * content.len()];
        let mut left = new_cells();
        sets[last] = u64::MAX;
        for cell in (0..last).rev() {
            left.advance();
            let read = self.length() - left.length;
            for index in (0..content.len()).filter(|&index| left.counts[index] > 0) {
                let (later, known) =
                    (sets[cell + strides[index]], &mut known[read * content.len() + index]);
                if known.0 != later {
                    *known = (later, self.steps_between(read, content[index].0, u64::MAX, later).0);
                }
                sets[cell] |= known.1;
            }
        }

        // Forwards: those of them that a prefix reaches.
        let mut known = vec![((0, 0), (0, 0)); self.length() * content.len()];
        let mut taken = new_cells();
        let (mut nodes, mut edges) = (1, 0);
        for cell in 1..=last {
            taken.advance();
            let mut reached = 0;
            for index in (0..content.len()).filter(|&index| taken.counts[index] > 0) {
                let (ends, read) = ((sets[cell - strides[index]], sets[cell]), taken.length - 1);
                let known = &mut known[read * content.len() + index];
                if known.0 != ends {
                    let (sources, targets) =
                        self.steps_between(read, content[index].0, ends.0, ends.1);
                    *known = (ends, (targets, sources.count_ones() as usize));
                }
                reached |= known.1.0;
                edges += known.1.1;
            }
            sets[cell] = reached;
            nodes += reached.count_ones() as usize;
        }
        Progress::abandon_point();
        Some(check_size(nodes, edges).map(|()| nodes))
    }

    /// The sources and the targets of the edges with a letter that lead from one set of nodes, after `read` letters,
    /// into another. A set has a bit for each node of its layer.
    fn steps_between(&self, read: usize, letter: u8, sources: u64, targets: u64) -> (u64, u64) {
        let first_target = self.layer(read + 1).start;
        let edge =
            |(bit, node)| Some((1_u64 << bit, 1_u64 << (self.step(node, letter)? - first_target)));
        let edges = self.layer(read).enumerate().filter_map(edge);
        let within =
            edges.filter(|(source, target)| source & sources != 0 && target & targets != 0);
        within.fold((0, 0), |all, edge| (all.0 | edge.0, all.1 | edge.1))
    }
}
