//! Finding the block of a subtree.

use std::sync::Arc;

use bubble_core::verbs::{Direction, RowBlock, SharedTables, Spelling, TableStore};
use bubble_core::{AnyState, InstructionSet, Key};
use fearless_simd::Level;
use rustc_hash::FxHashMap;

use super::Sieve;
use super::rare::RareBlock;
use super::table::{Chunk, Derived, Shape, ShapeTable, with_bytes};
use super::write::{Block, pick};
use crate::contents::rough_arrangements;
use crate::node::Shift;
use crate::tree::{Path, Rules, Stop};
use crate::{All, AnyOracle, Node, Oracle};

/// A shape is a bit for each letter.
const MAX_HEAD: usize = 127;
/// Larger tables would leave the processor's cache.
const MAX_ARRANGEMENTS: f64 = 6000.0;
/// A table holds fewer heads where a word cannot begin with a rise.
const MAX_ARRANGEMENTS_PRUNED: f64 = 15_000.0;
/// A block may be written out whole, so one of long words has fewer.
const MAX_BLOCK_LETTERS: f64 = (1 << 23) as f64;
/// A table is built once its shape has been missed for each so many of its arrangements, which has
/// then cost about as much. So a short listing builds only small ones.
const ARRANGEMENTS_PER_MISS: f64 = 512.0;
/// Tables up to this size are built word by word.
const SMALL: f64 = 256.0;
/// All tables start afresh, and stay smaller, when they pass this size.
const MAX_BYTES: usize = 32 << 20;
/// An oracle that has never sifted is not asked again after this many refusals.
const PATIENCE: u32 = 16;

/// Supplies one traversal with blocks.
#[derive(Clone, Debug)]
pub struct BlockSource {
    pub(crate) direction: Direction,
    level: Level,
    shapes: FxHashMap<Shape, Known>,
    tables: Vec<Stored>,
    store: TableStore,
    largest: f64,
    is_plain: bool,
    /// `None` once a block has been found.
    refusals: Option<u32>,
    /// The table of the last block.
    found: usize,
    letters: Chunk,
    keep: Vec<u64>,
    tied: Vec<u64>,
    picked: Vec<u32>,
    rare: Vec<u8>,
    /// Supplies the small blocks that large tables are made of.
    builder: Option<Box<Self>>,
}

#[derive(Clone, Copy, Debug)]
enum Known {
    TooLarge,
    /// So many more times, and it has a table.
    Missed(f64),
    Table(usize),
}

#[derive(Clone, Debug)]
struct Stored {
    table: Arc<ShapeTable>,
    derived: Derived,
    /// A set is empty if the oracle is faulty.
    by_key: FxHashMap<(Chunk, Key), Arc<Vec<u64>>>,
}

impl BlockSource {
    /// With `None`, it finds no block.
    pub(crate) fn new(
        Rules { oracle, direction, .. }: &Rules,
        instruction_set: Option<InstructionSet>,
        store: TableStore,
    ) -> Self {
        let (shapes, tables, found, letters, keep, tied, picked, rare, builder) =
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
            shapes,
            store,
            is_plain: instruction_set.is_none(),
            rare,
            refusals,
            found,
            letters,
            keep,
            tied,
            picked,
            builder,
        }
    }

    /// The words of a subtree, if the oracle writes them itself.
    #[inline]
    pub(crate) fn find_rare(
        &mut self,
        rules: &Rules,
        node: Node<'_>,
        state: &AnyState,
    ) -> Option<RareBlock<'_>> {
        let length = node.word().len();
        self.rare.clear();
        if self.is_plain || length == 0 || !rules.oracle.rare_words(node, state, &mut self.rare) {
            return None;
        }
        if self.direction.reversed {
            self.rare.reverse();
            self.rare.chunks_exact_mut(length).for_each(<[u8]>::reverse);
        }
        Some(RareBlock { letters: &self.rare, length, level: self.level })
    }

    /// The number of words in a subtree, if they make a [`block`](Self::block).
    #[inline]
    pub(crate) fn find(
        &mut self,
        rules: &Rules,
        node: Node<'_>,
        state: &AnyState,
    ) -> Option<usize> {
        self.find_moving(rules, node, state, None)
    }

    /// Takes as many of a path's [first children](Path::first_children) as make a block, and counts their words.
    #[inline]
    pub(crate) fn take_children(&mut self, rules: &Rules, path: &mut Path) -> Option<usize> {
        let (Shift { from, to }, (node, state)) =
            (path.first_children(self.direction)?, path.node());
        // The children up to a place are about as many as those of a prefix that ends there.
        let (prefix, mut end) = (node.prefix(), from + 1);
        let mut size = rough_arrangements(&prefix[..end]);
        let mut run = 0.0;
        while end <= to.min(MAX_HEAD - 1) {
            run = if prefix[end] == prefix[end - 1] { run + 1.0 } else { 1.0 };
            size *= (end + 1) as f64 / run;
            if size > self.largest.min(MAX_BLOCK_LETTERS / node.word().len() as f64) {
                break;
            }
            end += 1;
        }
        let count = Some(end - from - 1)
            .filter(|&count| count > 1 && (end > to || !self.direction.reversed))?;
        let len = self.find_moving(
            rules,
            Node { word: node.word(), prefix_len: end },
            state,
            Some(from as u8),
        )?;
        path.pass_children(count, self.direction);
        Some(len)
    }

    /// [`find`](Self::find), for all of a subtree, or for the children that move the letter at `from`.
    #[inline]
    fn find_moving(
        &mut self,
        rules: &Rules,
        node: Node<'_>,
        state: &AnyState,
        from: Option<u8>,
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
        self.letters[rank % 8] = prefix[0];
        let shape = (shape, from);
        if self.store.renew_past(MAX_BYTES) {
            (self.shapes, self.tables) = Default::default();
            self.largest = SMALL.max(self.largest / 2.0);
        }
        let largest = self.largest;
        let known = self.shapes.entry(shape).or_insert_with(|| match rough_arrangements(prefix) {
            size if size > largest.min(MAX_BLOCK_LETTERS / node.word().len() as f64) => {
                Known::TooLarge
            }
            size => Known::Missed(size / ARRANGEMENTS_PER_MISS),
        });
        self.found = match known {
            Known::Table(table) => *table,
            Known::TooLarge => return None,
            Known::Missed(left) => {
                *left -= self.store.threads() as f64;
                if *left > 0.0 {
                    return None;
                }
                *known = Known::Table(self.tables.len());
                let Self { store, builder, letters, level, .. } = self;
                let table = store.get(shape, || {
                    new_table(rules, (prefix, from), &letters[..=rank], builder, *level)
                });
                let derived = Derived { shape, ..Derived::default() };
                self.tables.push(Stored { table, derived, by_key: FxHashMap::default() });
                self.tables.len() - 1
            }
        };
        let Self { letters, keep, tied, level, store, .. } = self;
        let Stored { table, derived, by_key } = &mut self.tables[self.found];
        let mut sift = |keep: &mut Vec<u64>| {
            keep.clear();
            keep.resize(table.len / 64, u64::MAX);
            keep.push((1 << (table.len % 64)) - 1);
            keep.resize(table.limbs(), 0);
            let (word, level) = (node.word(), *level);
            table.len == 0
                || rules.oracle.sift(
                    node,
                    state,
                    &mut Sieve { table, derived, letters, word, keep, tied, level, store },
                )
        };
        // Under the empty key, the same letters always give the same block.
        let mut key = if rules.oracle.is_filtered() {
            None
        } else {
            rules
                .oracle
                .key(node, state)
                .filter(|key| *key == Key::empty() && !rules.oracle.holds_all())
        };
        if key.is_none() && !sift(keep) {
            key = rules.oracle.key(node, state);
            if key.is_none() {
                // A filter may refuse only where its words are rare.
                let refused = u32::from(!rules.oracle.is_filtered());
                self.refusals.iter_mut().for_each(|refusals| *refusals += refused);
                return None;
            }
        }
        if let Some(key) = key {
            let set = by_key.entry((*letters, key)).or_insert_with_key(|key| {
                let find = || {
                    if sift(keep) {
                        Some(keep.clone())
                    } else {
                        walk_plainly(rules, node, state, table, letters)
                    }
                };
                store.get((shape, key.clone()), || with_bytes({ find }().unwrap_or_default()))
            });
            if set.len() < table.limbs() {
                return None;
            }
            keep.clone_from(set);
        }
        self.refusals = None;
        let count = |keep: &[u64]| keep.iter().map(|limb| limb.count_ones() as usize).sum();
        Some(fearless_simd::dispatch!(self.level, _ => count(keep)))
    }

    /// The block last found, whose node has this word.
    #[inline]
    pub(crate) fn block<'a>(&'a mut self, word: &'a [u8], len: usize) -> Block<'a> {
        let Self { letters, keep, level, picked, tables, found, .. } = self;
        let table = &tables[*found].table;
        let mut packed = &table.packed[..];
        if len < table.len && !packed.is_empty() {
            picked.resize(picked.len().max(len + 64), 0);
            pick(*level, packed, keep, picked);
            packed = picked;
        }
        Block { table, letters, keep, packed, word, len, level: *level }
    }
}

/// The table of a prefix that has these `letters`, with its bytes.
#[cold]
fn new_table(
    rules: &Rules,
    (prefix, from): (&[u8], Option<u8>),
    letters: &[u8],
    builder: &mut Option<Box<BlockSource>>,
    level: Level,
) -> (ShapeTable, usize) {
    let all = Rules { oracle: AnyOracle::new(All), shard: None, ..*rules };
    let pattern = prefix.iter().map(|own| letters.partition_point(|letter| letter < own) as u8);
    let (mut path, mut heads) =
        (Path::of_root(&all, pattern.collect()).unwrap_or_default(), Vec::new());
    if let Some(from) = from {
        // All words have no fault.
        let _ = path.keep_moves_of(&all.oracle, from.into());
    }
    let new_builder = || {
        let source =
            BlockSource::new(&all, Some(InstructionSet::Portable), SharedTables::default().open());
        Box::new(BlockSource { largest: SMALL, level, ..source })
    };
    let mut builder =
        (rough_arrangements(prefix) > SMALL).then(|| builder.get_or_insert_with(new_builder));
    while let Ok(Some(stop)) = path.advance(&all) {
        let ((node, state), end) = (path.node(), heads.len());
        if stop == Stop::Word {
            heads.extend_from_slice(node.word());
        } else if let Some(builder) = &mut builder
            && let Some(len) = builder.find(&all, node, state)
        {
            heads.resize(end + len * prefix.len() + Spelling::OVERRUN, 0);
            builder.block(node.word(), len).write(0..len, &Spelling::PLAIN, &mut heads[end..]);
            heads.truncate(end + len * prefix.len());
            path.pass();
        }
    }
    let table =
        ShapeTable::new(&heads, prefix.len(), letters.len(), &|head| rules.oracle.may_begin(head));
    let bytes = table.bytes.len() + 4 * table.len + size_of::<Stored>();
    (table, bytes)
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
