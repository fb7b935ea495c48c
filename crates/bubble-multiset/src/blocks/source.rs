//! Finding the block of a subtree.

use bubble_core::internal::AnyState;
use bubble_core::{InstructionSet, Key};
use fearless_simd::Level;
use rustc_hash::FxHashMap;

use super::table::{Chunk, Derived, Table};
use super::{Block, Sieve};
use crate::contents::rough_arrangements;
use crate::tree::{Path, Rules, Stop};
use crate::{AnyOracle, Node, Oracle};

/// A shape is a bit for each letter.
const MAX_HEAD: usize = 127;
/// Larger tables would leave the processor's cache.
const MAX_ARRANGEMENTS: f64 = 2600.0;
/// A table holds fewer heads where a word cannot begin with a rise.
const MAX_ARRANGEMENTS_PRUNED: f64 = 26_000.0;
/// A new table may cost this share of the work so far, so a short listing builds only small ones.
const THRIFT: f64 = 1.0 / 64.0;
const FREE_ARRANGEMENTS: f64 = 200.0;
/// All tables start afresh, and stay smaller, when they pass this size.
const MAX_BYTES: usize = 16 << 20;
/// An oracle that has never sifted is not asked again after this many refusals.
const PATIENCE: u32 = 16;

/// Supplies one traversal with blocks.
#[derive(Clone, Debug)]
pub(crate) struct BlockSource {
    level: Level,
    stocks: FxHashMap<u128, Box<Stock>>,
    largest: f64,
    /// The heads that have been sifted.
    work: f64,
    bytes: usize,
    /// `None` once a block has been found.
    refusals: Option<u32>,
    found: u128,
    letters: Chunk,
    keep: Vec<u64>,
    tied: Vec<u64>,
}

#[derive(Clone, Debug)]
struct Stock {
    table: Table,
    derived: Derived,
    by_key: FxHashMap<(Chunk, Key), Vec<u64>>,
}

impl BlockSource {
    /// With `None`, it finds no block.
    pub(crate) fn new(oracle: &AnyOracle, instruction_set: Option<InstructionSet>) -> Self {
        let (stocks, work, bytes, found, letters, keep, tied) = Default::default();
        let largest =
            if oracle.may_begin(&[0, 1]) { MAX_ARRANGEMENTS } else { MAX_ARRANGEMENTS_PRUNED };
        let level = instruction_set.unwrap_or(InstructionSet::Portable).level();
        let refusals = Some(if instruction_set.is_some() { 0 } else { PATIENCE });
        Self { level, stocks, largest, work, bytes, refusals, found, letters, keep, tied }
    }

    /// The number of words in a subtree, if they make a [`block`](Self::block).
    #[inline]
    pub(crate) fn find(
        &mut self,
        rules: &Rules,
        node: Node<'_>,
        state: &AnyState,
    ) -> Option<usize> {
        let prefix = node.prefix();
        if prefix.len() > MAX_HEAD
            || prefix.first() == prefix.last()
            || self.refusals == Some(PATIENCE)
        {
            return None;
        }
        let (mut shape, mut rank) = (1_u128, 0);
        self.letters = Chunk::default();
        for pair in prefix.windows(2).rev() {
            self.letters[rank % 8] = pair[1];
            rank += usize::from(pair[0] != pair[1]);
            shape = shape << 1 | u128::from(pair[0] != pair[1]);
        }
        (self.letters[rank % 8], self.found) = (prefix[0], shape);
        if self.bytes > MAX_BYTES {
            (self.stocks, self.bytes) = Default::default();
            self.largest = FREE_ARRANGEMENTS.max(self.largest / 2.0);
        }
        let stock = match self.stocks.get_mut(&shape) {
            Some(stock) => stock,
            None if rough_arrangements(prefix)
                > (self.work * THRIFT).clamp(FREE_ARRANGEMENTS, self.largest) =>
            {
                return None;
            }
            None => {
                let stock = Stock::new(rules, prefix, &self.letters[..=rank]);
                self.bytes += size_of_val(&stock.table.chunks[..]) + size_of::<Stock>();
                self.stocks.entry(shape).or_insert(stock)
            }
        };
        let Self { letters, keep, tied, level, .. } = self;
        let Stock { table, derived, by_key } = &mut **stock;
        keep.clear();
        keep.resize(table.len / 64, u64::MAX);
        keep.push((1 << (table.len % 64)) - 1);
        keep.resize(table.limbs(), 0);
        let mut sieve =
            Sieve { table, derived, letters, word: node.word(), keep, tied, level: *level };
        if table.len > 0 && !rules.oracle.sift(node, state, &mut sieve) {
            let Some(key) = rules.oracle.key(node, state) else {
                self.refusals.iter_mut().for_each(|refusals| *refusals += 1);
                return None;
            };
            let key = (*letters, key);
            if !by_key.contains_key(&key) {
                by_key.insert(key.clone(), walk_plainly(rules, node, state, table, letters)?);
                derived.new_bytes += 128 + size_of_val(&keep[..]);
            }
            keep.copy_from_slice(&by_key[&key]);
        }
        self.bytes += std::mem::take(&mut derived.new_bytes);
        (self.work, self.refusals) = (self.work + table.len as f64 + 16.0, None);
        let count = |keep: &[u64]| keep.iter().map(|limb| limb.count_ones() as usize).sum();
        Some(fearless_simd::dispatch!(self.level, _ => count(keep)))
    }

    /// The block last found, whose node has this word.
    #[inline]
    pub(crate) fn block<'a>(&'a self, word: &'a [u8], len: usize) -> Block<'a> {
        let Self { letters, keep, level, .. } = self;
        Block { table: &self.stocks[&self.found].table, letters, keep, word, len, level: *level }
    }
}

impl Stock {
    #[cold]
    fn new(rules: &Rules, prefix: &[u8], letters: &[u8]) -> Box<Self> {
        let pattern = prefix.iter().map(|own| letters.partition_point(|letter| letter < own) as u8);
        let table = Table::new(pattern.collect(), rules.direction, &rules.oracle);
        Box::new(Self { table, derived: Derived::default(), by_key: FxHashMap::default() })
    }
}

/// `None` leaves the node to the plain traversal, which also reports an oracle's faults.
#[cold]
fn walk_plainly(
    rules: &Rules,
    node: Node<'_>,
    state: &AnyState,
    table: &Table,
    letters: &Chunk,
) -> Option<Vec<u64>> {
    let (mut path, mut set, mut indexes) =
        (Path::of_subtree(node, state.clone()), vec![0; table.limbs()], 0..table.len);
    while let Some(stop) = path.advance(rules).ok()? {
        if stop == Stop::Word {
            let is_head = |&index: &usize| {
                table
                    .head(index)
                    .iter()
                    .zip(&path.word)
                    .all(|(&rank, &letter)| letters[usize::from(rank)] == letter)
            };
            let index = indexes.find(is_head)?;
            set[index / 64] |= 1 << (index % 64);
        }
    }
    Some(set)
}
