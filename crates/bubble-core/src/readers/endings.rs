//! A table of all endings of a prefix, laid out so that a [`TailSieve`](super::TailSieve) can test them at once.
//!
//! A table has *ranks* for letters, which number the letters that are left from 0. So one table serves all
//! prefixes that leave the same numbers of any letters.

use std::ops::Range;

use rustc_hash::FxHashMap;

/// The limbs of the tails that a kernel holds in its registers.
pub(super) const CHUNK_LIMBS: usize = 32;
const CHUNK_ROWS: usize = 64 * CHUNK_LIMBS;

/// A bit for each of some consecutive tails.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Chunk(pub(super) [u64; CHUNK_LIMBS]);

pub(crate) struct Endings {
    pub(super) letters: usize,
    pub(super) ranks: usize,
    pub(super) rows: usize,
    /// For one chunk of the tails after another, their part of each stored set.
    sets: Vec<Chunk>,
    /// The tails as a tree whose equal subtrees are stored once. The root is last.
    pub(super) nodes: Vec<Node>,
}

pub(super) struct Node {
    pub(super) rows: usize,
    /// Each a rank and the number of a node, in the order of the rows.
    pub(super) children: Vec<(u8, usize)>,
}

impl Endings {
    /// The number of the stored set of all tails.
    pub(super) const ALL: u32 = 0;

    /// The tails of so many `letters` that have each rank at most so often. They are also returned as a
    /// column of ranks for each place.
    pub(crate) fn new(letters: usize, most: &[u8], backwards: bool) -> (Self, Vec<u8>) {
        let mut tree = Tree { nodes: Vec::new(), numbers: FxHashMap::default(), backwards };
        let root = tree.node(letters, most);
        let rows = tree.nodes[root].rows;
        let mut endings =
            Self { letters, ranks: most.len(), rows, sets: Vec::new(), nodes: tree.nodes };
        let mut columns = vec![0; letters * rows];
        endings.spell(root, 0, 0, &mut vec![None; root + 1], &mut columns);
        endings.store_sets(&columns);
        (endings, columns)
    }

    /// Writes a node's tails from a place and a row on, or copies them from the row where they stand already.
    fn spell(
        &self,
        node: usize,
        place: usize,
        mut row: usize,
        first_rows: &mut [Option<usize>],
        columns: &mut [u8],
    ) {
        if let Some(first) = first_rows[node] {
            for column in columns.chunks_mut(self.rows).skip(place) {
                column.copy_within(first..first + self.nodes[node].rows, row);
            }
            return;
        }
        first_rows[node] = Some(row);
        for &(rank, child) in &self.nodes[node].children {
            let rows = self.nodes[child].rows;
            columns[place * self.rows + row..][..rows].fill(rank);
            self.spell(child, place + 1, row, first_rows, columns);
            row += rows;
        }
    }

    fn store_sets(&mut self, columns: &[u8]) {
        let sets_per_chunk = self.sets_per_chunk();
        let mut sets =
            vec![Chunk([0; CHUNK_LIMBS]); self.rows.div_ceil(CHUNK_ROWS) * sets_per_chunk];
        for (place, column) in columns.chunks(self.rows).enumerate() {
            for (limb, ranks) in column.chunks(64).enumerate() {
                let all = u64::MAX >> (64 - ranks.len());
                let mut padded = [0; 64];
                padded[..ranks.len()].copy_from_slice(ranks);
                let own = &mut sets[limb / CHUNK_LIMBS * sets_per_chunk..];
                let mut store = |set: u32, bits| own[set as usize].0[limb % CHUNK_LIMBS] = bits;
                store(Self::ALL, all);
                for bound in 1..self.ranks {
                    let at_least = bits_of(padded.map(|rank| u8::from(rank >= bound as u8)));
                    store(self.at_least(place, bound), at_least);
                    store(self.below(place, bound), all & !at_least);
                }
            }
        }
        self.sets = sets;
    }

    fn sets_per_chunk(&self) -> usize {
        1 + 2 * self.letters * (self.ranks - 1)
    }

    /// The number of the stored set of the tails that have at least a rank at a place. Some rank must be less.
    #[inline]
    pub(super) fn at_least(&self, place: usize, rank: usize) -> u32 {
        (2 * (place * (self.ranks - 1) + rank) - 1) as u32
    }

    /// The number of the stored set of the tails that have less than a rank at a place.
    #[inline]
    pub(super) fn below(&self, place: usize, rank: usize) -> u32 {
        self.at_least(place, rank) + 1
    }

    /// For each chunk of the tails, their part of each stored set.
    #[inline]
    pub(super) fn chunks(&self) -> impl Iterator<Item = &[Chunk]> {
        self.sets.chunks_exact(self.sets_per_chunk())
    }

    /// Makes `set` that of all tails, in whole chunks.
    pub(crate) fn fill(&self, set: &mut Vec<u64>) {
        set.clear();
        self.chunks().for_each(|sets| set.extend(sets[Self::ALL as usize].0));
    }

    pub(crate) fn bytes(&self) -> usize {
        let node = |node: &Node| size_of::<Node>() + size_of_val(&node.children[..]);
        size_of_val(&self.sets[..]) + self.nodes.iter().map(node).sum::<usize>()
    }
}

/// A bit for each byte, which is 0 or 1.
fn bits_of(bytes: [u8; 64]) -> u64 {
    // The product gathers the lowest bit of each of eight bytes.
    let eight =
        |&bytes: &[u8; 8]| u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    bytes.as_chunks().0.iter().rfold(0, |bits, bytes| bits << 8 | eight(bytes))
}

/// For each limb that has some of these rows, its index and their bits.
pub(super) fn limbs_of(rows: Range<usize>) -> impl Iterator<Item = (usize, u64)> {
    let from =
        |row: usize, limb: usize| u64::MAX.unbounded_shl(row.saturating_sub(64 * limb) as u32);
    let limbs = rows.start / 64..rows.end.div_ceil(64);
    limbs.map(move |limb| (limb, from(rows.start, limb) & !from(rows.end, limb)))
}

struct Tree {
    nodes: Vec<Node>,
    numbers: FxHashMap<(usize, Vec<u8>), usize>,
    backwards: bool,
}

impl Tree {
    fn node(&mut self, letters: usize, most: &[u8]) -> usize {
        let mut most = Vec::from_iter(most.iter().map(|&most| most.min(letters as u8)));
        let key = (letters, most.clone());
        if let Some(&number) = self.numbers.get(&key) {
            return number;
        }
        let mut children = Vec::new();
        for rank in 0..most.len() {
            if most[rank] > 0 {
                most[rank] -= 1;
                children.push((rank as u8, self.node(letters - 1, &most)));
                most[rank] += 1;
            }
        }
        if self.backwards {
            children.reverse();
        }
        let rows: usize = children.iter().map(|&(_, child)| self.nodes[child].rows).sum();
        self.nodes.push(Node { rows: rows.max(1), children });
        self.numbers.insert(key, self.nodes.len() - 1);
        self.nodes.len() - 1
    }
}
