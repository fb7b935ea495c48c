//! A wide block that is still a set of candidates. Counting it needs no more.

use fearless_simd::{Level, dispatch};

use super::Set;
use super::kernel::{SLACK, pick};
use super::table::{Planes, Table};
use crate::words::{WideBlock, Word, leading_ones};

/// Room that is used for one block after another. It never shrinks, so that it is not filled twice.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scratch {
    /// The candidates that are kept, from set number `first_set` on.
    pub(super) keep: Vec<Set>,
    pub(super) first_set: usize,
    planes: [Vec<u64>; 2],
}

#[derive(Debug)]
pub(crate) struct Picked<'a> {
    table: &'a Table,
    scratch: &'a mut Scratch,
    /// The node's word, or its complement.
    pub(crate) template: &'a Word,
    letters: usize,
    len: usize,
    level: Level,
}

#[inline]
pub(crate) fn room<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) -> &mut [T] {
    if buffer.len() < len {
        buffer.resize(len, T::default());
    }
    &mut buffer[..len]
}

impl<'a> Picked<'a> {
    /// How much room past its words [`write`](Self::write) needs.
    pub(crate) const SLACK: usize = SLACK;

    pub(crate) fn new(
        table: &'a Table,
        scratch: &'a mut Scratch,
        template: &'a Word,
        letters: usize,
        level: Level,
    ) -> Self {
        let limbs = scratch.keep.as_flattened();
        let len = dispatch!(level, _ => limbs.iter().map(|bits| u64::from(bits.count_ones())).sum::<u64>());
        Self { table, scratch, template, letters, len: len as usize, level }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Writes one limb of each word, shifted right.
    pub(crate) fn write(&self, limb: usize, shift: usize, out: &mut [u64]) {
        let shared =
            self.template.limb(limb) ^ leading_ones(self.table.ones.saturating_sub(64 * limb));
        let (keep, first) = (self.scratch.keep.as_flattened(), 8 * self.scratch.first_set);
        match &self.table.planes {
            Planes::Short(groups) => pick(self.level, &groups[first..], keep, shared, shift, out),
            Planes::Long(planes) => {
                pick(self.level, &planes[limb][first..], keep, shared, shift, out);
            }
        }
    }

    pub(crate) fn spread(self) -> WideBlock<'a> {
        let has_second =
            matches!(&self.table.planes, Planes::Long([_, second]) if !second.is_empty());
        let letters = if has_second { self.letters } else { self.letters.min(64) };
        let lens = [self.len, if letters > 64 { self.len } else { 0 }];
        for limb in 0..letters.div_ceil(64) {
            let mut plane = std::mem::take(&mut self.scratch.planes[limb]);
            self.write(limb, 0, room(&mut plane, self.len + SLACK));
            self.scratch.planes[limb] = plane;
        }
        let [first, second] = &self.scratch.planes;
        WideBlock::new(self.template, 0..letters, [&first[..lens[0]], &second[..lens[1]]])
    }
}
