//! Blocks for a reader that has no key, but can strike tails from a table of all endings.

use std::ops::ControlFlow::{self, Continue};
use std::sync::Arc;

use fearless_simd::dispatch;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::place::Place;
use crate::forms::{Form, Kept, Sink, TailTable, Tails, Workspace};
use crate::readers::{Endings, Prefix, Sifting, SiftingMemory};
use crate::words::{SharedTables, TableStore};

/// Past this, the tables of all threads are dropped, and later ones are smaller.
const MAX_TABLE_BYTES: usize = 16 << 20;
/// The limit on the stored sets of readers with keys, for all threads together.
const MAX_KEYED_BYTES: usize = 8 << 20;
const FIRST_ROWS: usize = 1 << 9;
const MOST_ROWS: usize = 1 << 15;
/// Tables grow fourfold after so many blocks, so a short listing builds only small ones.
const BLOCKS_PER_SIZE: usize = 32;

/// The length of the tails, and the most times that they have each of their letters.
type Shape = (usize, SmallVec<[u8; 16]>);
type Rows<F> = <<F as Form>::Tails as Tails<F>>::Table;
type Table<F> = (Endings, Rows<F>);

/// One thread's tables, for one direction.
pub(super) struct BlockSieve<F: Form> {
    tables: FxHashMap<Shape, Arc<Table<F>>>,
    store: TableStore,
    backwards: bool,
    /// The size of the tables that have been earned, and the size that they may reach.
    rows: usize,
    most_rows: usize,
    blocks: usize,
    memory: SiftingMemory,
    kept: Vec<u64>,
    space: Workspace,
}

impl<F: Form> BlockSieve<F> {
    pub(super) fn new(shared: &SharedTables, backwards: bool, space: Workspace) -> Self {
        Self {
            tables: FxHashMap::default(),
            store: shared.open(),
            backwards,
            rows: FIRST_ROWS,
            most_rows: MOST_ROWS,
            blocks: 0,
            memory: SiftingMemory::default(),
            kept: Vec::new(),
            space,
        }
    }

    /// Whether the endings of `prefix` make a table.
    pub(super) fn fits(&self, prefix: Prefix<'_>) -> bool {
        !prefix.letters().is_empty()
            && prefix.left() <= Rows::<F>::most_letters(prefix.word_length())
            && prefix.endings() <= self.rows as f64
            && prefix.forced_letter().is_none()
    }

    /// Sends the words of `place` that pass `is_listed`. Adds all that its reader has to `words`.
    pub(super) fn send(
        &mut self,
        place: &mut Place,
        is_listed: Option<&mut dyn FnMut(&F) -> bool>,
        words: &mut u128,
        sink: &mut dyn Sink<F>,
    ) -> ControlFlow<()> {
        self.adjust();
        let Self { tables, store, memory, kept, space, .. } = self;
        let prefix = place.prefix();
        let length = prefix.word_length();
        let letters = prefix.alphabet().filter(|&letter| prefix.most(letter) > 0);
        let letters = SmallVec::<[u8; 16]>::from_iter(letters);
        let shape =
            (prefix.left(), letters.iter().map(|&letter| prefix.most(letter) as u8).collect());
        let (endings, tails) = &**tables.entry(shape).or_insert_with_key(|shape| {
            store.get(shape.clone(), || new_table::<F>(shape, length, self.backwards))
        });

        endings.fill(kept);
        let mut sifting = Sifting::new(&mut place.spelt, endings, &letters, memory, space.level);
        sifting.strike(&mut *place.states, kept);
        let level = space.level;
        let count = |kept: &[u64]| dispatch!(level, _ => kept.iter().map(|bits| u64::from(bits.count_ones())).sum::<u64>());
        let mut len = count(kept);
        *words += u128::from(len);

        let prefix = place.prefix().letters();
        if let Some(is_listed) = is_listed {
            let mut word = F::Tails::filled(prefix, 0, length);
            for (limb, bits) in kept.iter_mut().enumerate() {
                let mut untested = *bits;
                while untested != 0 {
                    let bit = untested.trailing_zeros() as usize;
                    untested &= untested - 1;
                    tails.write_tail(64 * limb + bit, &letters, &mut word);
                    *bits ^= u64::from(!is_listed(&word)) << bit;
                }
            }
            len = count(kept);
        }
        if len == 0 {
            return Continue(());
        }
        tails.send(Kept { prefix, letters: &letters, bits: kept, len: len as usize }, space, sink)
    }

    /// Keeps the memory within its limits, and lets the tables grow.
    fn adjust(&mut self) {
        self.memory.forget_past(MAX_KEYED_BYTES / self.store.threads());
        if self.store.renew_past(MAX_TABLE_BYTES) {
            self.tables.clear();
            self.most_rows = FIRST_ROWS.max(self.rows / 2);
        }
        self.blocks += 1;
        if self.blocks.is_multiple_of(BLOCKS_PER_SIZE) {
            self.rows *= 4;
        }
        self.rows = self.rows.min(self.most_rows);
    }
}

fn new_table<F: Form>(
    (letters, most): &Shape,
    length: usize,
    backwards: bool,
) -> (Table<F>, usize) {
    let (endings, columns) = Endings::new(*letters, most, backwards);
    let tails = Rows::<F>::new(&columns, *letters, length);
    let bytes = endings.bytes() + tails.bytes();
    ((endings, tails), bytes)
}
