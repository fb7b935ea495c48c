//! Several small numbers for each candidate. The set within each bound is made when first needed.

use std::sync::OnceLock;

use fearless_simd::prelude::*;
use fearless_simd::{u8x64, u64x8};
use smallvec::SmallVec;

use crate::forms::Group;
use crate::oracles::head_set::{HeadSet, Set};
use crate::words::TableStore;

#[derive(Debug)]
pub(super) struct Bounds {
    columns: Vec<Column>,
}

#[derive(Debug)]
struct Column {
    values: Vec<Group<u8>>,
    /// For each bound below the largest value, the heads within it.
    sets: Vec<OnceLock<Vec<HeadSet>>>,
}

impl Bounds {
    /// With its bytes.
    #[cold]
    pub(super) fn new(
        heads: &[u128],
        count: usize,
        measure: &dyn Fn(u128, &mut [u8]),
    ) -> (Self, usize) {
        let groups = 8 * heads.len().div_ceil(HeadSet::CAPACITY);
        let (mut values, mut own) = (vec![vec![Group([0; 64]); groups]; count], vec![0; count]);
        for (place, &head) in heads.iter().enumerate() {
            own.fill(0);
            measure(head, &mut own);
            values.iter_mut().zip(&own).for_each(|(all, &own)| all[place / 64].0[place % 64] = own);
        }
        let column = |values: Vec<Group<u8>>| {
            let largest =
                values.iter().map(|group| group.0.into_iter().fold(0, u8::max)).fold(0, u8::max);
            Column { values, sets: vec![OnceLock::new(); largest.into()] }
        };
        (Self { columns: values.into_iter().map(column).collect() }, count * (64 * groups + 2048))
    }

    /// Removes the candidates past any bound from `keep`, whose first set has the number `first_set`.
    #[inline(always)]
    pub(super) fn keep_within<S: Simd>(
        &self,
        simd: S,
        bounds: &[u8],
        keep: &mut [Set],
        first_set: usize,
        store: &TableStore,
    ) {
        let mut within = SmallVec::<[&[HeadSet]; 32]>::new();
        for (Column { values, sets }, &bound) in self.columns.iter().zip(bounds) {
            let Some(sets) = sets.get(usize::from(bound)) else { continue };
            if sets.get().is_none() {
                let mut new = vec![HeadSet::default(); values.len() / 8];
                for (bits, Group(values)) in new.iter_mut().flat_map(|set| &mut set.0).zip(values) {
                    *bits = u8x64::from_slice(simd, values).simd_le(bound).to_bitmask();
                }
                store.add_bytes(sets.set(new).map_or(0, |()| 8 * values.len()));
            }
            if let Some(sets) = sets.get() {
                within.push(&sets[first_set..]);
            }
        }
        for four in within.chunks(4) {
            let sets = |turn: usize| &four[turn.min(four.len() - 1)][..keep.len()];
            let [a, b, c, d] = [sets(0), sets(1), sets(2), sets(3)];
            for (index, keep) in keep.iter_mut().enumerate() {
                let within: u64x8<S> =
                    a[index].load(simd) & b[index].load(simd) & c[index].load(simd);
                (within & d[index].load(simd) & u64x8::from_slice(simd, keep)).store_slice(keep);
            }
        }
    }
}
