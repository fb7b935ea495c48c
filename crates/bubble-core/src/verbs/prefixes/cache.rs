//! The tails that follow each key.
//!
//! The first prefix with a key is walked, which shows whether its words are few enough for a block.
//! Only when the key comes again are they put in a table, so keys that never repeat cost little.

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::place::{Place, next_letter};
use super::shards::Verdicts;
use super::sieve::BlockSieve;
use crate::forms::{Form, Tails, Workspace};
use crate::words::{InstructionSet, Key, SharedTables, TableStore};

/// Past this, all is forgotten. Old keys seldom come back, and others are soon learnt again.
const MAX_BYTES: usize = 12 << 20;
const ENTRY_BYTES: usize = 128;
/// The tables with no tail, and with the empty one.
const NONE: usize = 0;
const EMPTY: usize = 1;

/// What one thread knows of the keys, for one direction.
pub(super) struct TailCache<F: Form> {
    known: FxHashMap<Key, Known>,
    /// Each with whether it has been found for a block.
    tables: Vec<Arc<(F::Tails, AtomicBool)>>,
    store: TableStore,
    backwards: bool,
    space: Workspace,
    pub(super) verdicts: Verdicts,
    pub(super) sieve: BlockSieve<F>,
}

#[derive(Clone, Copy)]
enum Known {
    FewWords,
    Table(usize),
}

impl<F: Form> TailCache<F> {
    /// The cache in `slot`, or a new one, for walks in this direction.
    pub(super) fn fitted<'a>(
        slot: &'a mut Option<Box<dyn Any + Send + Sync>>,
        shared: &SharedTables,
        backwards: bool,
        instruction_set: InstructionSet,
    ) -> Option<&'a mut Self> {
        slot.take_if(|cache| {
            cache.downcast_ref::<Self>().is_none_or(|own| own.backwards != backwards)
        });
        let cache = slot.get_or_insert_with(|| {
            let tables = [F::Tails::default(), F::Tails::of_empty()]
                .map(|tails| Arc::new((tails, true.into())))
                .into();
            let (known, space) = (FxHashMap::default(), Workspace::new(instruction_set.level()));
            Box::new(Self {
                known,
                tables,
                store: shared.open(),
                backwards,
                sieve: BlockSieve::new(shared.companion(), backwards, space.clone()),
                space,
                verdicts: Verdicts::default(),
            })
        });
        cache.downcast_mut()
    }

    /// Notes how many words a prefix with this key, and so many letters left, has proved to have.
    pub(super) fn note(&mut self, key: Key, left: usize, words: u128) {
        let known = match words {
            0 => Known::Table(NONE),
            _ if left > F::Tails::MOST_LETTERS || words > F::Tails::most_rows(left) as u128 => {
                return;
            }
            _ => Known::FewWords,
        };
        self.make_room();
        self.known.insert(key, known);
    }

    /// The tails of `place`, whose key this is, if they are known to make a block.
    #[inline]
    pub(super) fn find(
        &mut self,
        key: &Key,
        place: &mut Place,
    ) -> Option<(&F::Tails, &mut Workspace)> {
        let table = match *self.known.get(key)? {
            Known::Table(table) => table,
            Known::FewWords => {
                self.make_room();
                self.table_of(place)
            }
        };
        let (tails, was_found) = &*self.tables[table];
        if !was_found.load(Relaxed) && !was_found.swap(true, Relaxed) {
            self.store.add_bytes(tails.bytes_when_sent(place.prefix().word_length()));
        }
        Some((tails, &mut self.space))
    }

    fn make_room(&mut self) {
        let most_keys = MAX_BYTES / ENTRY_BYTES / self.store.threads().min(8);
        if self.known.len() > most_keys {
            self.store.add_bytes(MAX_BYTES + 1);
        }
        if self.store.renew_past(MAX_BYTES) {
            self.known.clear();
            self.tables.truncate(EMPTY + 1);
        }
    }

    /// Finds a table, or joins it from those of one letter less.
    fn table_of(&mut self, place: &mut Place) -> usize {
        if place.prefix().left() == 0 {
            return if place.is_accepted() { EMPTY } else { NONE };
        }
        let key = place.key();
        if let Some(&Known::Table(table)) = key.as_ref().and_then(|key| self.known.get(key)) {
            return table;
        }
        // Without a key, the prefix itself names the table.
        let name = key.clone().ok_or_else(|| place.prefix().letters().to_vec());
        let table = self.store.find(|| name.clone()).unwrap_or_else(|| self.new_table(name, place));
        self.known.extend(key.map(|key| (key, Known::Table(self.tables.len()))));
        self.tables.push(table);
        self.tables.len() - 1
    }

    fn new_table(
        &mut self,
        name: Result<Key, Vec<u8>>,
        place: &mut Place,
    ) -> Arc<(F::Tails, AtomicBool)> {
        let (left, length) = (place.prefix().left(), place.prefix().word_length());
        let (mut letters, mut parts) = (place.all_letters(), SmallVec::<[_; 8]>::new());
        while let Some(letter) = next_letter(&mut letters, self.backwards) {
            if place.enter(letter) {
                parts.push((letter, self.table_of(place)));
                place.leave();
            }
        }
        let join = || {
            let parts: SmallVec<[_; 8]> =
                parts.into_iter().map(|(letter, table)| (letter, &self.tables[table].0)).collect();
            let tails = F::Tails::joined(&parts, left, length, &self.space);
            let bytes = ENTRY_BYTES + tails.bytes();
            ((tails, false.into()), bytes)
        };
        self.store.get(name, join)
    }
}
