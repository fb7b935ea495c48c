//! Finding the block of a subtree.

use bubble_core::verbs::{Direction, RowBlock, Spelling};
use bubble_core::{AnyState, InstructionSet, Key};
use fearless_simd::Level;
use rustc_hash::FxHashMap;

use super::Sieve;
use super::table::{Chunk, Derived, ShapeTable};
use super::write::{Block, pick};
use crate::contents::rough_arrangements;
use crate::tree::{Path, Rules, Stop};
use crate::{All, AnyOracle, Node, Oracle};

/// A shape is a bit for each letter.
const MAX_HEAD: usize = 127;
/// Larger tables would leave the processor's cache.
const MAX_ARRANGEMENTS: f64 = 6000.0;
/// A table holds fewer heads where a word cannot begin with a rise.
const MAX_ARRANGEMENTS_PRUNED: f64 = 26_000.0;
/// A block may be written out whole, so one of long words has fewer.
const MAX_BLOCK_LETTERS: f64 = (1 << 23) as f64;
/// A table is built once its shape has been missed for each so many of its arrangements, which has
/// then cost about as much. So a short listing builds only small ones.
const ARRANGEMENTS_PER_MISS: f64 = 128.0;
/// Tables up to this size are built word by word.
const SMALL: f64 = 256.0;
/// All tables start afresh, and stay smaller, when they pass this size.
const MAX_BYTES: usize = 16 << 20;
/// An oracle that has never sifted is not asked again after this many refusals.
const PATIENCE: u32 = 16;

/// Supplies one traversal with blocks.
#[derive(Clone, Debug)]
pub struct BlockSource {
    pub(crate) direction: Direction,
    level: Level,
    tables: FxHashMap<u128, Box<Stored>>,
    largest: f64,
    misses: FxHashMap<u128, f64>,
    bytes: usize,
    /// `None` once a block has been found.
    refusals: Option<u32>,
    found: u128,
    letters: Chunk,
    keep: Vec<u64>,
    tied: Vec<u64>,
    picked: Vec<u32>,
    /// Supplies the small blocks that large tables are made of.
    builder: Option<Box<Self>>,
}

#[derive(Clone, Debug)]
struct Stored {
    table: ShapeTable,
    derived: Derived,
    by_key: FxHashMap<(Chunk, Key), Vec<u64>>,
}

impl BlockSource {
    /// With `None`, it finds no block.
    pub(crate) fn new(
        Rules { oracle, direction, .. }: &Rules,
        instruction_set: Option<InstructionSet>,
    ) -> Self {
        let (tables, misses, bytes, found, letters, keep, tied, picked, builder) =
            Default::default();
        let largest =
            if oracle.may_begin(&[0, 1]) { MAX_ARRANGEMENTS } else { MAX_ARRANGEMENTS_PRUNED };
        let level = instruction_set.unwrap_or(InstructionSet::Portable).level();
        let refusals = Some(if instruction_set.is_some() { 0 } else { PATIENCE });
        Self {
            direction: *direction,
            level,
            tables,
            largest,
            misses,
            bytes,
            refusals,
            found,
            letters,
            keep,
            tied,
            picked,
            builder,
        }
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
            (self.tables, self.misses, self.bytes) = Default::default();
            self.largest = ARRANGEMENTS_PER_MISS.max(self.largest / 2.0);
        }
        let stored = match self.tables.get_mut(&shape) {
            Some(stored) => stored,
            None => {
                let size = Some(rough_arrangements(prefix)).filter(|&size| {
                    size <= self.largest.min(MAX_BLOCK_LETTERS / node.word().len() as f64)
                })?;
                let misses = self.misses.entry(shape).or_default();
                *misses += 1.0;
                if *misses * ARRANGEMENTS_PER_MISS < size {
                    return None;
                }
                let table = self.new_table(rules, prefix, rank + 1, size);
                let stored = Box::new(Stored {
                    table,
                    derived: Derived::default(),
                    by_key: FxHashMap::default(),
                });
                self.bytes += stored.table.bytes.len() + 4 * stored.table.len + size_of::<Stored>();
                self.tables.entry(shape).or_insert(stored)
            }
        };
        let Self { letters, keep, tied, level, .. } = self;
        let Stored { table, derived, by_key } = &mut **stored;
        keep.clear();
        keep.resize(table.len / 64, u64::MAX);
        keep.push((1 << (table.len % 64)) - 1);
        keep.resize(table.limbs(), 0);
        let mut sieve =
            Sieve { table, derived, letters, word: node.word(), keep, tied, level: *level };
        if table.len > 0 && !rules.oracle.sift(node, state, &mut sieve) {
            let Some(key) = rules.oracle.key(node, state) else {
                // A filter may refuse only where its words are rare.
                let refused = u32::from(!rules.oracle.is_filtered());
                self.refusals.iter_mut().for_each(|refusals| *refusals += refused);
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
        self.refusals = None;
        let count = |keep: &[u64]| keep.iter().map(|limb| limb.count_ones() as usize).sum();
        Some(fearless_simd::dispatch!(self.level, _ => count(keep)))
    }

    /// The block last found, whose node has this word.
    #[inline]
    pub(crate) fn block<'a>(&'a mut self, word: &'a [u8], len: usize) -> Block<'a> {
        let Self { letters, keep, level, picked, tables, found, .. } = self;
        let table = &tables[found].table;
        let mut packed = &table.packed[..];
        if len < table.len && !packed.is_empty() {
            picked.resize(picked.len().max(len + 64), 0);
            pick(*level, packed, keep, picked);
            packed = picked;
        }
        Block { table, letters, keep, packed, word, len, level: *level }
    }

    #[cold]
    fn new_table(&mut self, rules: &Rules, prefix: &[u8], ranks: usize, size: f64) -> ShapeTable {
        let all = Rules { oracle: AnyOracle::new(All), shard: None, ..*rules };
        let pattern = prefix
            .iter()
            .map(|own| self.letters[..ranks].partition_point(|letter| letter < own) as u8);
        let mut path = Path::of_root(&all, pattern.collect()).unwrap_or_default();
        let (mut heads, letters) = (Vec::new(), prefix.len());
        let level = self.level;
        let new_builder = || {
            Box::new(Self {
                largest: SMALL,
                level,
                ..Self::new(&all, Some(InstructionSet::Portable))
            })
        };
        let mut builder = (size > SMALL).then(|| self.builder.get_or_insert_with(new_builder));
        while let Ok(Some(stop)) = path.advance(&all) {
            let ((node, state), end) = (path.node(), heads.len());
            if stop == Stop::Word {
                heads.extend_from_slice(node.word());
            } else if let Some(builder) = &mut builder
                && let Some(len) = builder.find(&all, node, state)
            {
                heads.resize(end + len * letters + Spelling::OVERRUN, 0);
                builder.block(node.word(), len).write(0..len, &Spelling::PLAIN, &mut heads[end..]);
                heads.truncate(end + len * letters);
                path.pass();
            }
        }
        ShapeTable::new(&heads, letters, ranks, &|head| rules.oracle.may_begin(head))
    }
}

/// `None` leaves the node to the plain traversal, which also reports an oracle's faults.
#[cold]
fn walk_plainly(
    rules: &Rules,
    node: Node<'_>,
    state: &AnyState,
    table: &ShapeTable,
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
