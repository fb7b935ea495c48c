//! The arrangements of one shape of prefix.

use std::any::TypeId;

use bubble_core::internal::Direction;

use super::LANES;
use crate::tree::{Path, Rules, Stop};
use crate::{All, AnyOracle, Oracle};

/// Heads are stored, shuffled and written in chunks of this many letters.
pub(super) const CHUNK: usize = 16;
/// Fills a head's last chunk. No table has so many letters.
pub(super) const PADDING: u8 = 15;

pub(super) type Chunk = [u8; CHUNK];

/// *Heads* in the listing's order. They hold *patterns*: each letter is replaced by its rank among
/// those of the prefix, so that one table serves all prefixes of one shape.
#[derive(Clone, Debug)]
pub(super) struct Table {
    pub(super) len: usize,
    pub(super) letters: usize,
    /// How many different letters a head has.
    pub(super) ranks: usize,
    pub(super) chunks: Vec<Chunk>,
}

/// What sieves have derived from a table, kept for the next block.
#[derive(Clone, Debug, Default)]
pub(super) struct Derived {
    /// By the type of the function that gave them.
    pub(super) sets: Vec<(TypeId, Vec<u64>)>,
    /// For each group of heads, each place.
    pub(super) columns: Vec<[u8; LANES]>,
    pub(super) new_bytes: usize,
}

impl Table {
    pub(super) fn new(root: Vec<u8>, direction: Direction, oracle: &AnyOracle) -> Self {
        let (letters, ranks) = (root.len(), usize::from(root[0]) + 1);
        let rules = Rules { oracle: AnyOracle::new(All), direction, shard: None };
        let (mut path, mut bytes, mut len) = (Path::of_root(&rules, root), Vec::new(), 0);
        while let Ok(Some(stop)) = path.advance(&rules) {
            if stop == Stop::Word && oracle.may_begin(&path.word) {
                bytes.extend_from_slice(&path.word);
                bytes.resize(bytes.len().next_multiple_of(CHUNK), PADDING);
                len += 1;
            }
        }
        Self { len, letters, ranks, chunks: bytes.as_chunks().0.to_vec() }
    }

    /// The limbs of a set of its heads. They fill whole vectors.
    #[inline]
    pub(super) fn limbs(&self) -> usize {
        self.len.div_ceil(64).next_multiple_of(4)
    }

    #[inline]
    pub(super) fn head(&self, index: usize) -> &[u8] {
        &self.chunks[index * self.letters.div_ceil(CHUNK)..].as_flattened()[..self.letters]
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
    /// that rank there.
    pub(super) fn ladder(&self, view: &dyn Fn(&[u8], &mut [u8]) -> bool) -> Vec<u64> {
        let (limbs, steps, mut seen) = (self.limbs(), self.ranks + 1, vec![0; self.letters]);
        let mut ladder = vec![0; self.letters * steps * limbs];
        for index in 0..self.len {
            if view(self.head(index), &mut seen) {
                for (place, &rank) in seen.iter().enumerate() {
                    let step = place * steps + usize::from(rank).min(self.ranks - 1);
                    ladder[step * limbs + index / 64] |= 1 << (index % 64);
                }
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

impl Derived {
    /// The sets that `build` makes from a function of type `F`, which may hold no data.
    #[inline]
    pub(super) fn sets<F: 'static>(&mut self, build: impl FnOnce() -> Vec<u64>) -> &[u64] {
        const { assert!(size_of::<F>() == 0, "its results are kept, so it may capture nothing") };
        let place = self.sets.iter().position(|(own, _)| *own == TypeId::of::<F>());
        let place = place.unwrap_or_else(|| {
            let sets = build();
            self.new_bytes += size_of_val(&sets[..]);
            self.sets.push((TypeId::of::<F>(), sets));
            self.sets.len() - 1
        });
        &self.sets[place].1
    }
}
