//! The places of each word's 1s, as numbers.

use bubble_core::{Batch, Block, WideBatch, WideBlock};

/// For each byte, the places of its 1s from the top bit.
static PLACES: [[u16; 8]; 256] = {
    let (mut places, mut byte) = ([[0; 8]; 256], 0);
    while byte < 256 {
        let (mut bit, mut found) = (0, 0);
        while bit < 8 {
            if byte << bit & 128 != 0 {
                places[byte][found] = bit;
                found += 1;
            }
            bit += 1;
        }
        byte += 1;
    }
    places
};

/// A plain x86-64 has no instruction for this.
static ONES: [u8; 256] = {
    let (mut ones, mut byte) = ([0; 256], 0_usize);
    while byte < 256 {
        ones[byte] = byte.count_ones() as u8;
        byte += 1;
    }
    ones
};

/// The places from 0, word after word.
#[derive(Debug, Default)]
pub(super) struct Positions(pub(super) Vec<u16>);

impl Batch for Positions {
    fn push(&mut self, block: Block<'_>) {
        block.words().for_each(|word| WideBlock::of_word(&word, |block| self.push_wide(block)));
    }

    fn clear(&mut self) {
        self.0.clear();
    }

    fn as_wide(&mut self) -> Option<&mut dyn WideBatch> {
        Some(self)
    }
}

impl WideBatch for Positions {
    fn push_wide(&mut self, block: WideBlock<'_>) {
        let (length, limbs) = (block.template().len(), block.limbs(0));
        if length > 64 {
            return block
                .words()
                .for_each(|word| self.0.extend(word.one_indices().map(|index| index as u16)));
        }
        let mut end = self.0.len();
        // Each byte stores eight places, and the next overwrites those that are none.
        self.0.resize(
            end + limbs.iter().map(|limb| limb.count_ones() as usize).sum::<usize>() + 8,
            0,
        );
        for limb in limbs {
            for (first, byte) in (0..length as u16).step_by(8).zip(limb.to_be_bytes()) {
                self.0[end..end + 8]
                    .copy_from_slice(&PLACES[usize::from(byte)].map(|place| first + place));
                end += usize::from(ONES[usize::from(byte)]);
            }
        }
        self.0.truncate(end);
    }
}
