//! Counting one letter in a graph. The count is an index, and never hashed.

use std::ops::{Range, RangeInclusive};

use super::graph::{Graph, check_size};
use crate::words::Result;

/// Where a node of a split graph comes from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub(crate) node: u32,
    /// How often the letter has occurred on the way.
    pub(crate) count: u32,
}

/// For each node, how often one letter can occur from there on.
#[derive(Debug)]
pub(crate) struct Occurrences {
    pub(super) letter: u8,
    /// The letters that may not occur at all.
    banned: Range<usize>,
    /// A bit for each count, in so many limbs. The last bit stands for all larger counts too.
    width: usize,
    bits: Vec<u64>,
}

impl Occurrences {
    /// It bans the letters between `letter` and `bound`, and tells counts apart up to at least `most`.
    pub(crate) fn new(graph: &Graph, letter: u8, bound: usize, most: usize) -> Result<Self> {
        let width = ((most + 1) / 64 + 1).next_power_of_two().min((graph.length() + 1) / 64 + 1);
        check_size(0, 2 * graph.nodes() * width)?;
        let (banned, mut bits) = (usize::from(letter) + 1..bound, vec![0; graph.nodes() * width]);
        let last = graph.layer(graph.length());
        last.clone().for_each(|node| bits[node * width] = 1);
        for node in (0..last.start).rev() {
            let (earlier, later) = bits.split_at_mut((node + 1) * width);
            let own = &mut earlier[node * width..];
            for (read, next) in graph.edges_but(node, &banned) {
                let (shift, mut carry) = (u32::from(read == letter), 0);
                for (own, &next) in own.iter_mut().zip(&later[(next - node - 1) * width..]) {
                    *own |= next << shift | carry;
                    carry = next >> 63 & u64::from(shift);
                }
                own[width - 1] |= carry << 63;
            }
        }
        Ok(Self { letter, banned, width, bits })
    }

    /// Whether it tells this count from all others.
    pub(super) fn reaches(&self, count: usize) -> bool {
        count + 1 < 64 * self.width
    }

    /// Whether the letter can occur one of these numbers of times after a node.
    #[inline]
    pub(super) fn allows(&self, node: usize, counts: RangeInclusive<usize>) -> bool {
        let (first, last) = (*counts.start(), (*counts.end()).min(64 * self.width - 1));
        (first / 64..=last / 64).any(|limb| {
            let from = u64::MAX << first.saturating_sub(64 * limb);
            let up_to = u64::MAX >> (64 * limb + 63).saturating_sub(last);
            self.bits[node * self.width + limb] & from & up_to != 0
        })
    }
}

impl Graph {
    /// The words in which a letter occurs one of these numbers of times. Each node is split by how often
    /// it has so far, and the nodes of a layer rise by that count and then by their old number.
    pub(crate) fn split(
        &self,
        occurrences: &Occurrences,
        counts: RangeInclusive<usize>,
    ) -> Result<(Self, Vec<Origin>)> {
        let (fewest, most) = counts.into_inner();
        let is_live = |node, count: usize| {
            count <= most && occurrences.allows(node, fewest.saturating_sub(count)..=most - count)
        };
        let (mut graph, mut origins) = (Self::begun(), Vec::new());
        origins.extend((self.nodes() > 0 && is_live(0, 0)).then_some(Origin { node: 0, count: 0 }));
        // A bit for each count and old node of the next layer, and the nodes before each limb of those.
        let (mut marks, mut before) = (Vec::<u64>::new(), Vec::new());
        for read in 0..=self.length() {
            let old = if read < self.length() { self.layer(read + 1) } else { 0..0 };
            let layer = &origins[graph.nodes()..];
            let least = layer.first().map_or(0, |first| first.count as usize);
            let cells =
                layer.last().map_or(0, |last| (last.count as usize + 2 - least) * old.len());
            check_size(origins.len(), graph.edge_count().max(cells / 16))?;
            marks.clear();
            marks.resize(cells.div_ceil(64), 0);
            for origin in layer {
                for (letter, next) in self.edges_but(origin.node as usize, &occurrences.banned) {
                    let count = origin.count as usize + usize::from(letter == occurrences.letter);
                    if is_live(next, count) {
                        let cell = (count - least) * old.len() + next - old.start;
                        marks[cell / 64] |= 1 << (cell % 64);
                        graph.push_edge(letter, cell as u32);
                    }
                }
                graph.end_node();
            }
            graph.end_layer();
            before.clear();
            for (limb, mut bits) in marks.iter().copied().enumerate() {
                before.push(origins.len() as u32);
                while bits != 0 {
                    let (cell, width) =
                        (64 * limb as u32 + bits.trailing_zeros(), old.len() as u32);
                    let node = old.start as u32 + cell % width;
                    origins.push(Origin { node, count: least as u32 + cell / width });
                    bits &= bits - 1;
                }
            }
            for cell in graph.last_targets() {
                let (limb, earlier) = (*cell as usize / 64, (1 << (*cell % 64)) - 1);
                *cell = before[limb] + (marks[limb] & earlier).count_ones();
            }
        }
        Ok((graph, origins))
    }
}
