//! The arrangements of one shape of prefix.

use std::any::TypeId;
use std::sync::Arc;

use bubble_core::verbs::TableStore;
use rustc_hash::FxHashMap;

/// How many heads [`Sieve::retain_lanes`](crate::Sieve::retain_lanes) shows at once.
pub const LANES: usize = 32;

/// Heads are shuffled and written in chunks of this many letters.
pub(super) const CHUNK: usize = 16;

pub(super) type Chunk = [u8; CHUNK];

/// *Heads* in the listing's order. They hold *patterns*: each letter is replaced by its rank among
/// those of the prefix, so that one table serves all prefixes of one shape.
#[derive(Clone, Debug)]
pub(super) struct ShapeTable {
    pub(super) len: usize,
    pub(super) letters: usize,
    /// How many different letters a head has.
    pub(super) ranks: usize,
    /// The heads end to end, and a chunk to spare.
    pub(super) bytes: Vec<u8>,
    /// Each head in 32 bits, if it fits, so that the tables in use stay in the cache. Place `i` is in
    /// byte `i % 4`, at bit `i / 4 * bits`. They fill whole limbs of a set, and three more are read.
    pub(super) packed: Vec<u32>,
    pub(super) bits: u32,
}

/// What tells tables apart: where the letters of the prefix change, and if it has only the children that move
/// one letter, the place of that.
pub(super) type Shape = (u128, Option<u8>);

/// The states that some heads reach, rising, and for each the set of those heads.
type Reached = (Vec<u32>, Vec<u64>);

/// What sieves have derived from a table, kept for the next block.
#[derive(Clone, Debug, Default)]
pub(super) struct Derived {
    /// By this, threads share them.
    pub(super) shape: Shape,
    /// By the type of the function that gave them.
    pub(super) sets: Vec<(TypeId, Arc<Vec<u64>>)>,
    /// For each group of heads, each place.
    pub(super) columns: Option<Arc<Vec<[u8; LANES]>>>,
    /// By the automaton and the letters of the heads.
    pub(super) by_state: FxHashMap<(usize, Chunk), Arc<Reached>>,
}

impl ShapeTable {
    /// Those of some heads, end to end, with which a word may begin.
    pub(super) fn new(
        heads: &[u8],
        letters: usize,
        ranks: usize,
        may_begin: &dyn Fn(&[u8]) -> bool,
    ) -> Self {
        let mut bytes = Vec::with_capacity(heads.len() + CHUNK);
        heads
            .chunks(letters)
            .filter(|head| may_begin(head))
            .for_each(|head| bytes.extend_from_slice(head));
        let len = bytes.len() / letters;
        let bits = if ranks <= 4 { 2 } else { 4 };
        let pack = |head: &[u8]| {
            let four =
                |four: &[u8]| four.iter().rfold(0, |bytes, &rank| bytes << 8 | u32::from(rank));
            head.chunks(4).rfold(0, |packed, ranks| packed << bits | four(ranks))
        };
        let mut packed: Vec<_> =
            bytes.chunks(letters).filter(|_| letters as u32 * bits <= 32).map(pack).collect();
        if !packed.is_empty() {
            packed.resize(packed.len().next_multiple_of(64) + 3, 0);
        }
        bytes.extend([0; CHUNK]);
        bytes.shrink_to_fit();
        Self { len, letters, ranks, bytes, packed, bits }
    }

    /// The limbs of a set of its heads. They fill whole vectors.
    #[inline]
    pub(super) fn limbs(&self) -> usize {
        self.len.div_ceil(64).next_multiple_of(4)
    }

    #[inline]
    pub(super) fn head(&self, index: usize) -> &[u8] {
        &self.bytes[index * self.letters..][..self.letters]
    }

    /// The heads that pass `test`.
    pub(super) fn set(&self, mut test: impl FnMut(&[u8]) -> bool) -> Vec<u64> {
        let mut set = vec![0; self.limbs()];
        for index in 0..self.len {
            set[index / 64] |= u64::from(test(self.head(index))) << (index % 64);
        }
        set
    }

    /// For each place, and each rank from 0 to one past the last, the heads whose view has at least
    /// that rank there. `view` says how many places it has filled.
    pub(super) fn ladder(&self, view: &dyn Fn(&[u8], &mut [u8]) -> usize) -> Vec<u64> {
        let (limbs, steps, mut seen) = (self.limbs(), self.ranks + 1, vec![0; self.letters]);
        let mut ladder = vec![0; self.letters * steps * limbs];
        for index in 0..self.len {
            let filled = view(self.head(index), &mut seen);
            for (place, &rank) in seen[..filled].iter().enumerate() {
                let step = place * steps + usize::from(rank).min(self.ranks - 1);
                ladder[step * limbs + index / 64] |= 1 << (index % 64);
            }
        }
        for sets in ladder.chunks_exact_mut((steps * limbs).max(1)) {
            for limb in (0..self.ranks * limbs).rev() {
                sets[limb] |= sets[limb + limbs];
            }
        }
        ladder
    }

    pub(super) fn columns(&self) -> Vec<[u8; LANES]> {
        let mut columns = vec![[0; LANES]; self.len.div_ceil(LANES) * self.letters];
        for index in 0..self.len {
            for (column, &rank) in
                columns[index / LANES * self.letters..].iter_mut().zip(self.head(index))
            {
                column[index % LANES] = rank;
            }
        }
        columns
    }
}

/// A table as a [`TableStore`] takes it.
pub(super) fn with_bytes<T>(table: Vec<T>) -> (Vec<T>, usize) {
    let bytes = 128 + size_of_val(&table[..]);
    (table, bytes)
}

impl Derived {
    /// The sets that `build` makes from a function of type `F`, which may hold no data.
    #[inline]
    pub(super) fn sets<F: 'static>(
        &mut self,
        store: &TableStore,
        build: impl FnOnce() -> Vec<u64>,
    ) -> &[u64] {
        const { assert!(size_of::<F>() == 0, "its results are kept, so it may capture nothing") };
        let place = self.sets.iter().position(|(own, _)| *own == TypeId::of::<F>());
        let place = place.unwrap_or_else(|| {
            let sets = store.get((self.shape, TypeId::of::<F>()), || with_bytes(build()));
            self.sets.push((TypeId::of::<F>(), sets));
            self.sets.len() - 1
        });
        &self.sets[place].1
    }
}
