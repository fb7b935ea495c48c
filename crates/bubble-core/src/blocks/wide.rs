//! The tables of wide blocks, each built when it has been missed enough.
//!
//! A table earns *credit*, in rough nanoseconds, for the work that a larger one would have spared.
//! It grows when that would pay for the larger one. So a short listing builds nothing, and a long
//! one spends on its tables no more than they have already cost it. Near half weight, an oracle's own
//! narrow blocks are nearly as quick, so there only a listing of very many words builds any.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fearless_simd::Level;

use crate::forms::Picked;
use crate::oracles::{CandidateTable, Judge, Kept, MAX_HEAD_LETTERS, Memo, Sieve};
use crate::traversal::{BlockKinds, Settings};
use crate::words::{Direction, HEAD_LETTERS, InstructionSet, TableStore, approximate_binomial};

const FIRST_SIZE: usize = 1 << 8;
const LAST_SIZE: usize = 1 << 14;
/// A block may be written out whole, so one of long words has fewer.
const MAX_BLOCK_LETTERS: usize = 1 << 24;
/// All tables start afresh, and stay smaller, when they pass this size.
const MAX_BYTES: usize = 28 << 20;
/// Fewer candidates are quicker one by one.
const FEW_CANDIDATES: usize = 16;
/// What a node costs, and a candidate of a new table, and one more shape for each candidate.
const NODE: usize = 50;
const CANDIDATE: usize = 30;
const SHAPE: usize = 6;
/// With these leading 1s, a key's cached block of 16 letters is as large as a wide one.
const NARROW_SUFFICES: Range<usize> = 5..13;
/// Near half weight, tables beat narrow blocks in a listing among more binary words than this. It is
/// 4 times as many with AVX-512, whose narrow blocks are quicker, and again if heads must be ranked.
const FEW_WORDS: f64 = (1 << 30) as f64;

#[derive(Clone, Debug)]
pub(super) struct WideBlocks {
    length: usize,
    direction: Direction,
    level: Level,
    /// By leading 1s.
    slots: Vec<Slot>,
    pub(super) store: TableStore,
    sizes: Arc<Sizes>,
    /// The leading 1s of a table that this thread has built, until it has been used.
    untried: Option<usize>,
    largest: usize,
    /// Tables up to this size need no credit.
    free: usize,
    /// The listing's [`size_near_half_weight`].
    size: f64,
    kept: Kept,
}

/// For each number of leading 1s, the largest table that a thread has begun, and the largest that has been
/// used. The others go on with a smaller one until then, rather than wait.
#[derive(Debug)]
struct Sizes([[AtomicUsize; 2]; MAX_HEAD_LETTERS]);

impl Default for Sizes {
    fn default() -> Self {
        Self([const { [AtomicUsize::new(0), AtomicUsize::new(0)] }; _])
    }
}

#[derive(Clone, Debug, Default)]
struct Slot {
    table: Option<Box<(Arc<CandidateTable>, Memo)>>,
    /// How many children its table covers.
    reach: usize,
    /// The size that was last allowed; past all sizes once it is to grow no more.
    size: usize,
    credit: usize,
    /// Whether the oracle has shown how it sifts.
    has_been_sifted: bool,
    /// Whether its narrow blocks take neither a filter nor a cache.
    has_quick_narrow: bool,
    /// Whether they are the oracle's own, near half weight, and so nearly as quick as wide ones.
    prefers_narrow: bool,
}

/// In units of [`FEW_WORDS`]. It is infinite where narrow blocks are slow, or wide ones are asked for.
fn size_near_half_weight(settings: &Settings, direction: Direction) -> f64 {
    let length = settings.length;
    let is_near = |weight: usize| 4 * weight >= length && 3 * weight <= 2 * length;
    if settings.blocks == BlockKinds::Eager
        || direction != Direction::default()
        || !settings.tree_weights().any(is_near)
    {
        return f64::INFINITY;
    }
    if length > 64 {
        return f64::MAX;
    }
    let words: f64 =
        settings.tree_weights().map(|weight| approximate_binomial(length, weight)).sum();
    words
        / FEW_WORDS
        / if settings.options.instruction_set == InstructionSet::Avx512 { 4.0 } else { 1.0 }
}

impl WideBlocks {
    pub(super) fn new(settings: &Settings, direction: Direction, store: TableStore) -> Self {
        let (slots, untried, kept) = Default::default();
        let level = settings.options.instruction_set.level();
        Self {
            length: settings.length,
            direction,
            level,
            slots,
            sizes: store.common(),
            store,
            untried,
            largest: (MAX_BLOCK_LETTERS / settings.length.max(1)).clamp(FIRST_SIZE, LAST_SIZE),
            free: if settings.blocks == BlockKinds::Eager { 4 * FIRST_SIZE } else { 0 },
            size: size_near_half_weight(settings, direction),
            kept,
        }
    }

    /// Drops all tables if they take too much memory, and says so.
    #[inline]
    pub(super) fn renew_if_full(&mut self) -> bool {
        let is_full = self.store.renew_past(MAX_BYTES);
        if is_full {
            (self.slots, self.untried) = Default::default();
            (self.sizes, self.largest) = (self.store.common(), FIRST_SIZE.max(self.largest / 4));
        }
        is_full
    }

    /// Notes a node with the children `todo`, and gives the next of them that a table covers.
    #[inline(always)]
    pub(super) fn offer(
        &mut self,
        ones: usize,
        todo: &Range<usize>,
        judge: Judge<'_>,
    ) -> Option<Range<usize>> {
        if ones >= MAX_HEAD_LETTERS {
            return None;
        }
        if let Some(built) = self.untried.take() {
            let [begun, used] = &self.sizes.0[built];
            used.fetch_max(begun.load(Relaxed).min(self.slots[built].size), Relaxed);
        }
        if self.slots.len() <= ones {
            self.slots.resize_with(ones + 1, Slot::default);
        }
        let slot = &mut self.slots[ones];
        if todo.end > slot.reach + 1 && slot.size < self.largest {
            slot.credit += NODE + 4 * todo.len().min(64);
            let price = |(table, memo): &(Arc<CandidateTable>, Memo)| {
                CANDIDATE * table.sparseness.pow(2) + SHAPE * memo.shapes()
            };
            let price = slot.table.as_deref().map_or(CANDIDATE, price);
            let (size, [begun, used]) = (FIRST_SIZE.max(4 * slot.size), &self.sizes.0[ones]);
            let ready = used.load(Relaxed);
            if ready >= size {
                self.grow(ones, ready, judge);
            } else if size <= self.free
                || slot.credit * self.store.threads() > size.saturating_mul(price)
                    && begun.fetch_max(size, Relaxed) < size
            {
                self.grow(ones, size, judge);
                self.untried = Some(ones);
            }
        }
        let Slot { table, reach, .. } = &self.slots[ones];
        let children = todo.start..todo.end.min(reach + 1);
        let is_next =
            !children.is_empty() && (!self.direction.reversed || children.end == todo.end);
        (is_next && table.as_ref()?.0.places(&children).len() >= FEW_CANDIDATES).then_some(children)
    }

    #[cold]
    fn grow(&mut self, ones: usize, size: usize, judge: Judge<'_>) {
        let table = self.store.get((ones, size), || {
            let table = CandidateTable::new(ones, self.length, size, self.direction, judge);
            let bytes = table.bytes();
            (table, bytes)
        });
        let slot = &mut self.slots[ones];
        (slot.size, slot.credit) = (size, 0);
        if ones + table.reach() == self.length.min(MAX_HEAD_LETTERS) {
            slot.size = usize::MAX;
        }
        if table.reach() > slot.reach {
            slot.reach = table.reach();
            slot.table = Some(Box::new((table, Memo::new(ones, size))));
        }
    }

    /// Whether a block of 16 letters would hold more, or nearly as many at less cost.
    #[inline]
    pub(super) fn is_narrower(&self, ones: usize) -> bool {
        self.free == 0
            && self.slots[ones].has_been_sifted
            && ones + self.slots[ones].reach
                < HEAD_LETTERS + 3 * usize::from(self.slots[ones].prefers_narrow)
    }

    /// Notes the words of a block of 16 letters, each of which may have cost more than in a wide one.
    #[inline]
    pub(super) fn note_narrow(&mut self, ones: usize, words: usize, is_quick: bool) {
        if let Some(slot) = self.slots.get_mut(ones) {
            slot.credit += if slot.prefers_narrow { words / 4 } else { words };
            slot.has_quick_narrow = is_quick;
        }
    }

    /// The words below these children, if `sift` can tell them.
    pub(super) fn pick<'a>(
        &'a mut self,
        ones: usize,
        children: &Range<usize>,
        sift: &mut dyn FnMut(&mut Sieve<'_>) -> bool,
    ) -> Option<Picked<'a>> {
        let slot = &mut self.slots[ones];
        let (table, memo) = &mut **slot.table.as_mut()?;
        let has_sifted =
            sift(&mut Sieve::new((table, memo, &self.store), children, &mut self.kept, self.level));
        slot.has_been_sifted = true;
        slot.prefers_narrow = slot.has_quick_narrow && memo.is_own() && self.size.is_finite();
        // The margin is for rounding.
        let is_short = self.size < if memo.has_ranks() { 4.1 } else { 1.1 };
        if !has_sifted || is_short && slot.prefers_narrow {
            (slot.reach, slot.size) = (0, usize::MAX);
            return None;
        }
        if memo.is_keyed()
            && table.has_all_heads()
            && NARROW_SUFFICES.contains(&ones)
            && !self.direction.co_lex
        {
            slot.size = usize::MAX;
        }
        Some(self.kept.among(table))
    }
}
