//! The graph of one content, as a cool-lex tree reads it: from the right.
//!
//! The nodes that prefixes of one content reach are a *cell*. A node of the tree has such a prefix, in
//! any arrangement, before its suffix.

use std::ops::Range;
use std::sync::Mutex;

use super::graph::{DEAD, Graph, check_size};
use super::paths::Paths;
use crate::words::Result;

#[derive(Debug)]
pub(super) struct Backwards {
    /// The letters of the content are numbered by column.
    columns: [u8; 256],
    width: usize,
    /// By column and node: the next node, counted within its cell.
    next: Vec<u32>,
    /// By cell and column: the cell with one such letter less.
    earlier: Vec<u32>,
    pub(super) cells: Vec<Cell>,
    /// About how many prefixes reach each node.
    pub(super) rough_prefixes: Vec<f32>,
    /// Their exact numbers, once they are asked for.
    pub(super) prefixes: Mutex<Option<Paths>>,
}

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) nodes: Range<u32>,
    pub(super) read: u32,
    /// The node of the non-increasing prefix, counted within the cell, and the last letter of that.
    pub(super) corner: u32,
    smallest: u8,
}

impl Backwards {
    /// `cell_of` numbers the cells, rising with the nodes.
    pub(super) fn new(
        graph: &Graph,
        cell_of: &[u32],
        letters: impl ExactSizeIterator<Item = u8>,
    ) -> Result<Self> {
        let (mut columns, width) = ([0; 256], letters.len());
        check_size(0, graph.nodes() * width)?;
        (0..=u8::MAX)
            .zip(letters)
            .for_each(|(column, letter)| columns[usize::from(letter)] = column);
        let mut cells = Vec::<Cell>::new();
        for read in 0..=graph.length() {
            let mut first = graph.layer(read).start as u32;
            for cell in cell_of[graph.layer(read)].chunk_by(u32::eq) {
                let (nodes, corner) =
                    (first..first + cell.len() as u32, if read == 0 { 0 } else { DEAD });
                first = nodes.end;
                cells.push(Cell { nodes, read: read as u32, corner, smallest: u8::MAX });
            }
        }
        let (mut next, mut earlier) =
            (vec![DEAD; graph.nodes() * width], vec![DEAD; cells.len() * width]);
        let mut rough_prefixes = vec![0.0; graph.nodes()];
        rough_prefixes[0] = 1.0;
        for (node, &cell) in cell_of.iter().enumerate() {
            let Cell { ref nodes, corner, smallest, .. } = cells[cell as usize];
            let is_corner = node as u32 - nodes.start == corner;
            for (letter, target) in graph.edges(node) {
                let (column, later) =
                    (usize::from(columns[usize::from(letter)]), cell_of[target] as usize);
                let within = target as u32 - cells[later].nodes.start;
                (next[column * graph.nodes() + node], earlier[later * width + column]) =
                    (within, cell);
                rough_prefixes[target] += rough_prefixes[node];
                if is_corner && letter <= smallest {
                    (cells[later].corner, cells[later].smallest) = (within, letter);
                }
            }
        }
        Ok(Self {
            columns,
            width,
            next,
            earlier,
            cells,
            rough_prefixes,
            prefixes: Mutex::default(),
        })
    }

    /// The cell from which a letter of the content leads to `cell`, and what each of its nodes then
    /// reaches.
    #[inline(always)]
    pub(super) fn before(&self, cell: u32, letter: u8) -> Option<(u32, &[u32])> {
        let column = usize::from(self.columns[usize::from(letter)]);
        let earlier = self.earlier[cell as usize * self.width + column];
        let Range { start, end } = self.cells.get(earlier as usize)?.nodes;
        Some((
            earlier,
            &self.next[column * self.rough_prefixes.len()..][start as usize..end as usize],
        ))
    }
}
