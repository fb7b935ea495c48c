//! Several small numbers for each candidate. The set within each bound is made when first needed.

use fearless_simd::prelude::*;
use fearless_simd::{u8x64, u64x8};
use smallvec::SmallVec;

use crate::forms::Group;
use crate::oracles::head_set::{HeadSet, Set};

#[derive(Clone, Debug)]
pub(super) struct Bounds {
    columns: Vec<Column>,
    sets: Vec<HeadSet>,
}

#[derive(Clone, Debug)]
struct Column {
    values: Vec<Group<u8>>,
    /// For each bound below the largest value, where its sets end; 0 until they are made.
    ends: Vec<u32>,
}

impl Bounds {
    #[cold]
    pub(super) fn new(heads: &[u128], count: usize, measure: &dyn Fn(u128, &mut [u8])) -> Self {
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
            Column { values, ends: vec![0; largest.into()] }
        };
        Self { columns: values.into_iter().map(column).collect(), sets: Vec::new() }
    }

    pub(super) fn bytes(&self) -> usize {
        let values = self.columns.first().map_or(0, |column| size_of_val(&column.values[..]) + 512);
        values * self.columns.len() + size_of::<HeadSet>() * self.sets.capacity()
    }

    /// Removes the candidates past any bound from `keep`, whose first set has the number `first_set`.
    #[inline(always)]
    pub(super) fn keep_within<S: Simd>(
        &mut self,
        simd: S,
        bounds: &[u8],
        keep: &mut [Set],
        first_set: usize,
    ) {
        let mut starts = SmallVec::<[usize; 32]>::new();
        for (Column { values, ends }, &bound) in self.columns.iter_mut().zip(bounds) {
            let Some(end) = ends.get_mut(usize::from(bound)) else { continue };
            if *end == 0 {
                for groups in values.as_chunks::<8>().0 {
                    let mut set = HeadSet::default();
                    for (bits, Group(values)) in set.0.iter_mut().zip(groups) {
                        *bits = u8x64::from_slice(simd, values).simd_le(bound).to_bitmask();
                    }
                    self.sets.push(set);
                }
                *end = self.sets.len() as u32;
            }
            starts.push(*end as usize - values.len() / 8 + first_set);
        }
        for starts in starts.chunks(4) {
            let sets = |turn: usize| &self.sets[starts[turn.min(starts.len() - 1)]..][..keep.len()];
            let [a, b, c, d] = [sets(0), sets(1), sets(2), sets(3)];
            for (index, keep) in keep.iter_mut().enumerate() {
                let within: u64x8<S> =
                    a[index].load(simd) & b[index].load(simd) & c[index].load(simd);
                (within & d[index].load(simd) & u64x8::from_slice(simd, keep)).store_slice(keep);
            }
        }
    }
}
