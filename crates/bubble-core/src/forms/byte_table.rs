//! All tails of some shape with a byte for each letter, from which a set of bits picks a block.

use std::cell::{Cell, RefCell};
use std::ops::{ControlFlow, Range};

use fearless_simd::{Level, dispatch};
use smallvec::SmallVec;

use super::byte_tails::{Block, ByteTails};
use super::form::{Kept, Sink, TailTable, Tails};
use super::kernel::{Workspace, room};
use super::row_block::{RowBlock, Spelling};

impl TailTable<Vec<u8>> for ByteTails {
    fn most_letters(_: usize) -> usize {
        Self::MOST_LETTERS
    }

    fn new(columns: &[u8], letters: usize, _: usize) -> Self {
        Self::of_columns(columns, letters)
    }

    fn bytes(&self) -> usize {
        Tails::bytes(self)
    }

    fn write_tail(&self, row: usize, letters: &[u8], word: &mut Vec<u8>) {
        for (letter, &rank) in word.iter_mut().rev().zip(self.row(row).iter().rev()) {
            *letter = letters[usize::from(rank)];
        }
    }

    fn send(
        &self,
        kept: Kept<'_>,
        space: &mut Workspace,
        sink: &mut dyn Sink<Vec<u8>>,
    ) -> ControlFlow<()> {
        let all = Block { prefix: kept.prefix, tails: self, level: space.level };
        let rows = RefCell::new(&mut space.rows);
        sink.block(&mut PickedRows { all, kept, rows, has_rows: Cell::new(false) })
    }
}

struct PickedRows<'a> {
    all: Block<'a>,
    kept: Kept<'a>,
    /// The numbers of the kept tails. A count does not need them, so the first write finds them.
    rows: RefCell<&'a mut Vec<u32>>,
    has_rows: Cell<bool>,
}

impl RowBlock for PickedRows<'_> {
    fn len(&self) -> usize {
        self.kept.len
    }

    fn word_length(&self) -> usize {
        self.all.word_length()
    }

    fn write(&self, rows: Range<usize>, spelling: &Spelling, out: &mut [u8]) {
        let mut numbers = self.rows.borrow_mut();
        if !self.has_rows.replace(true) {
            number_bits(self.all.level, self.kept.bits, room(&mut numbers, self.kept.len + 64));
        }
        let spell = |&letter: &u8| spelling.bytes[usize::from(letter)];
        let spelt = SmallVec::<[u8; 64]>::from_iter(self.kept.prefix.iter().map(spell));
        let mut of_ranks = spelling.clone();
        for (byte, letter) in of_ranks.bytes.iter_mut().zip(self.kept.letters) {
            *byte = spell(letter);
        }
        let rows = numbers[rows].iter().map(|&row| row as usize);
        self.all.write_each(rows, &of_ranks, &spelt, out);
    }
}

/// For each byte, the indexes of its set bits.
static SET_BITS: [[u8; 8]; 256] = {
    let mut indexes = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let mut bits: usize = byte;
        while bits != 0 {
            indexes[byte][(byte ^ bits).count_ones() as usize] = bits.trailing_zeros() as u8;
            bits &= bits - 1;
        }
        byte += 1;
    }
    indexes
};

/// Writes the indexes of the set bits to the front of `out`, which has 64 values to spare.
fn number_bits(level: Level, limbs: &[u64], out: &mut [u32]) {
    let mut len = 0;
    dispatch!(level, _ => for (limb, &bits) in (0..).zip(limbs).filter(|(_, bits)| **bits != 0) {
        for (first, byte) in (64 * limb..).step_by(8).zip(bits.to_le_bytes()) {
            let indexes = SET_BITS[usize::from(byte)].map(|index| first + u32::from(index));
            out[len..len + 8].copy_from_slice(&indexes);
            len += byte.count_ones() as usize;
        }
    });
}
