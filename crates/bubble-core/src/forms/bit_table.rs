//! All binary tails of some shape, from which a set of bits picks a block.

use std::ops::ControlFlow;

use super::bit_block::{BitBlock, Picked};
use super::form::{Kept, Sink, TailTable};
use super::kernel::{Group, Planes, Workspace};
use crate::words::{Word, leading_ones};

/// Each tail as its bits in the one or two limbs of the word that it reaches. Both letters are left, so
/// ranks are letters.
#[derive(Debug)]
#[allow(unreachable_pub, reason = "`Tails` names it, which Rust 1.89 overlooks")]
pub struct BitTable {
    planes: Planes,
    /// The index in the word of the planes' highest bit.
    base: usize,
    /// Where the tails begin, and where they end.
    start: usize,
    length: usize,
}

/// The word that has 0s after `prefix`.
pub(super) fn padded(prefix: &[u8], length: usize) -> Word {
    let eight = |letters: &[u8]| {
        let few = || letters.iter().rfold(0, |bytes, &letter| bytes << 8 | u64::from(letter));
        let bytes = letters.first_chunk().map_or_else(few, |&bytes| u64::from_le_bytes(bytes));
        // The product gathers the lowest bit of each byte.
        bytes.wrapping_mul(0x8040_2010_0804_0201) >> 56
    };
    let limb = |letters: &[u8]| {
        (1..).zip(letters.chunks(8)).map(|(byte, letters)| eight(letters) << (64 - 8 * byte)).sum()
    };
    Word::from_limbs(length, prefix.chunks(64).map(limb))
}

/// Adds to each value the bit that `column` has for it.
fn add_column<T>(plane: &mut [Group<T>], column: &[u8], bit: usize)
where
    T: From<u8> + std::ops::Shl<usize, Output = T> + std::ops::BitOrAssign,
{
    for (Group(values), letters) in plane.iter_mut().zip(column.chunks(64)) {
        values
            .iter_mut()
            .zip(letters)
            .for_each(|(value, &letter)| *value |= T::from(letter) << bit);
    }
}

impl TailTable<Word> for BitTable {
    fn most_letters(length: usize) -> usize {
        length - 64 * length.div_ceil(64).saturating_sub(2)
    }

    fn new(columns: &[u8], letters: usize, length: usize) -> Self {
        let rows = columns.len() / letters;
        let start = length - letters;
        let columns = (start..).zip(columns.chunks(rows));
        if length <= 64 && letters <= 32 {
            let base = length.saturating_sub(32);
            let mut plane = vec![Group([0; 64]); rows.div_ceil(64)];
            columns.for_each(|(place, column)| add_column(&mut plane, column, 31 + base - place));
            return Self { planes: Planes::Short(plane), base, start, length };
        }
        let base = start / 64 * 64;
        let groups = |first| if first < length { rows.div_ceil(64) } else { 0 };
        let mut planes = [base, base + 64].map(|first| vec![Group([0; 64]); groups(first)]);
        for (place, column) in columns {
            add_column(&mut planes[(place - base) / 64], column, 63 - place % 64);
        }
        Self { planes: Planes::Long(planes), base, start, length }
    }

    fn bytes(&self) -> usize {
        match &self.planes {
            Planes::Short(plane) => size_of_val(&plane[..]),
            Planes::Long(planes) => planes.iter().map(|plane| size_of_val(&plane[..])).sum(),
        }
    }

    fn write_tail(&self, row: usize, _: &[u8], word: &mut Word) {
        let mut replace = |limb: usize, tail: u64| {
            let prefix = word.limb(limb) & leading_ones(self.start.saturating_sub(64 * limb));
            *word.limb_mut(limb) = prefix | tail;
        };
        match &self.planes {
            Planes::Short(plane) => {
                replace(0, u64::from(plane[row / 64].0[row % 64]) << (32 - self.base));
            }
            Planes::Long(planes) => {
                for (limb, plane) in (self.base / 64..).zip(planes) {
                    plane
                        .get(row / 64)
                        .into_iter()
                        .for_each(|group| replace(limb, group.0[row % 64]));
                }
            }
        }
    }

    fn send(
        &self,
        kept: Kept<'_>,
        space: &mut Workspace,
        sink: &mut dyn Sink<Word>,
    ) -> ControlFlow<()> {
        let template = padded(kept.prefix, self.length);
        let picked = Picked {
            planes: &self.planes,
            keep: kept.bits,
            first_group: 0,
            ones: 0,
            base: self.base,
        };
        sink.block(&mut BitBlock::of_picked_tails(&template, self.start, picked, kept.len, space))
    }
}
