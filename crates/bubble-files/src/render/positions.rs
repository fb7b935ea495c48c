//! The places of each word's 1s, as numbers.

use bubble_core::{Batch, Block, WideBatch, WideBlock};

/// For each byte, the places of its 1s from the top bit.
static PLACES: [[u8; 8]; 256] = {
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

/// The places from 0, word after word: a byte each for words of one limb, and two for longer ones.
#[derive(Debug, Default)]
pub(super) struct Positions {
    pub(super) short: Vec<u8>,
    pub(super) long: Vec<u16>,
}

impl Batch for Positions {
    fn push(&mut self, block: Block<'_>) {
        block.words().for_each(|word| WideBlock::of_word(&word, |block| self.push_wide(block)));
    }

    fn clear(&mut self) {
        self.short.clear();
        self.long.clear();
    }

    fn as_wide(&mut self) -> Option<&mut dyn WideBatch> {
        Some(self)
    }
}

impl WideBatch for Positions {
    fn push_wide(&mut self, block: WideBlock<'_>) {
        let (limbs, out) = (block.limbs(0), &mut self.short);
        match block.template().len() {
            0..=32 => append::<4>(limbs, out),
            33..=64 => append::<8>(limbs, out),
            _ => block
                .words()
                .for_each(|word| self.long.extend(word.one_indices().map(|index| index as u16))),
        }
    }
}

/// Appends the places in the first `BYTES` of each limb. A block's words have one weight.
fn append<const BYTES: usize>(limbs: &[u64], out: &mut Vec<u8>) {
    const ROOM: usize = 64 + 8;
    let (start, weight) = (out.len(), limbs.first().map_or(0, |limb| limb.count_ones() as usize));
    out.resize(start + weight * limbs.len() + ROOM, 0);
    let rows = &mut out[start..];
    for (index, limb) in limbs.iter().enumerate() {
        let (row, mut filled) = (&mut rows[index * weight..][..ROOM], 0);
        // Each byte stores eight places, and the next overwrites those that are none.
        for turn in 0..BYTES {
            let byte = usize::from((limb >> (56 - 8 * turn)) as u8);
            let places = u64::from_ne_bytes(PLACES[byte]) + u64::from_ne_bytes([8 * turn as u8; 8]);
            row[filled % 64..][..8].copy_from_slice(&places.to_ne_bytes());
            filled += usize::from(ONES[byte]);
        }
    }
    out.truncate(out.len() - ROOM);
}
