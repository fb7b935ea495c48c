//! Words with a byte for each letter.

use std::ops::{ControlFlow, Range};

use super::byte_tails::ByteTails;
use super::form::{Form, Reading, Sink, Words};
use super::row_block::{RowBlock, Spelling};
use crate::words::{Error, Result, Word};

/// A block is read in pieces of about this size, since a whole one of long words is large.
const PIECE_BYTES: usize = 1 << 16;

pub(crate) fn bits_per_letter(alphabet: usize) -> usize {
    alphabet.max(2).next_power_of_two().ilog2() as usize
}

fn opposite(letter: u8, alphabet: usize) -> u8 {
    ((alphabet - 1) as u8).wrapping_sub(letter)
}

fn critical_prefix_len(word: &[u8]) -> usize {
    word.windows(2).position(|pair| pair[0] < pair[1]).map_or(word.len(), |rise| rise + 1)
}

/// Appends at least one limb.
fn pack(word: &[u8], bits: usize, limbs: &mut Vec<u64>) {
    let (mut gathered, mut filled) = (0_u128, 0);
    for &letter in word {
        (gathered, filled) = (gathered << bits | u128::from(letter), filled + bits);
        if filled > 64 {
            filled -= 64;
            limbs.push((gathered >> filled) as u64);
        }
    }
    limbs.push((gathered << (64 - filled)) as u64);
}

fn for_each_word(block: &dyn RowBlock, mut visit: impl FnMut(&[u8])) {
    let length = block.word_length();
    let step = block.len().min(1 + PIECE_BYTES / (length + 1));
    let mut piece = vec![0; step * length + Spelling::OVERRUN];
    for start in (0..block.len()).step_by(step) {
        let rows = start..block.len().min(start + step);
        block.write(rows.clone(), &Spelling::PLAIN, &mut piece);
        (0..rows.len()).for_each(|row| visit(&piece[row * length..][..length]));
    }
}

impl Words<Vec<u8>> for dyn RowBlock + '_ {
    fn len(&self) -> usize {
        RowBlock::len(self)
    }

    fn word(&mut self, index: usize) -> Vec<u8> {
        let mut word = vec![0; self.word_length() + Spelling::OVERRUN];
        self.write(index..index + 1, &Spelling::PLAIN, &mut word);
        word[..self.word_length()].to_vec()
    }

    fn sum_critical_prefixes(&mut self) -> usize {
        let mut sum = 0;
        for_each_word(self, |word| sum += critical_prefix_len(word));
        sum
    }

    fn pack(&mut self, alphabet: usize, limbs: &mut Vec<u64>) {
        let bits = bits_per_letter(alphabet);
        for_each_word(self, |word| pack(word, bits, limbs));
    }
}

impl Form for Vec<u8> {
    type Block<'a> = dyn RowBlock + 'a;
    type Tails = ByteTails;

    fn from_bytes(letters: &[u8]) -> Result<Self> {
        Ok(letters.to_vec())
    }

    fn into_bytes(self) -> Vec<u8> {
        self
    }

    fn length(&self) -> usize {
        self.len()
    }

    fn critical_prefix_len(&self) -> usize {
        critical_prefix_len(self)
    }

    fn opposite(&self, alphabet: usize) -> Self {
        self.iter().map(|&letter| opposite(letter, alphabet)).collect()
    }

    fn content_and_end(&self, alphabet: usize) -> Option<(u64, u32)> {
        let (count_bits, bits) =
            (self.len().max(1).ilog2() as usize + 1, bits_per_letter(alphabet));
        let read = |(content, end): (u64, u32), &letter: &u8| {
            (content + (1 << (count_bits * usize::from(letter))), end << bits | u32::from(letter))
        };
        (alphabet * count_bits <= 64).then(|| self.iter().fold((0, 0), read))
    }

    fn not_listed(self) -> Error {
        Error::NotAmong(self)
    }

    fn packed(&self, alphabet: usize) -> Word {
        let (bits, mut limbs) = (bits_per_letter(alphabet), Vec::new());
        pack(self, bits, &mut limbs);
        Word::from_limbs(bits * self.len(), limbs)
    }

    fn unpacked(packed: Word, alphabet: usize) -> Self {
        let bits = bits_per_letter(alphabet);
        let letter = |start| (packed.window(start) >> (64 - bits)) as u8;
        (0..packed.len()).step_by(bits).map(letter).collect()
    }

    fn send_packed(
        limbs: &[u64],
        bits: usize,
        alphabet: usize,
        sink: &mut dyn Sink<Self>,
    ) -> ControlFlow<()> {
        sink.block(&mut PackedRows { limbs, bits, letter_bits: bits_per_letter(alphabet) })
    }

    fn with_opposites<R>(
        alphabet: usize,
        sink: &mut dyn Sink<Self>,
        send: impl FnOnce(&mut dyn Sink<Self>) -> R,
    ) -> R {
        send(&mut Opposites { sink, alphabet, word: Vec::new() })
    }
}

struct PackedRows<'a> {
    limbs: &'a [u64],
    bits: usize,
    letter_bits: usize,
}

impl RowBlock for PackedRows<'_> {
    fn len(&self) -> usize {
        self.limbs.len() / self.bits.div_ceil(64).max(1)
    }

    fn word_length(&self) -> usize {
        self.bits / self.letter_bits
    }

    fn write(&self, rows: Range<usize>, spelling: &Spelling, out: &mut [u8]) {
        let (length, limbs_per_word) = (self.word_length(), self.bits.div_ceil(64).max(1));
        let width = length + usize::from(spelling.ends_lines);
        for (done, row) in rows.enumerate() {
            let limbs = self.limbs[row * limbs_per_word..].iter().copied();
            let (packed, out) = (Word::from_limbs(self.bits, limbs), &mut out[done * width..]);
            for (index, byte) in out[..length].iter_mut().enumerate() {
                let letter = packed.window(index * self.letter_bits) >> (64 - self.letter_bits);
                *byte = spelling.bytes[usize::from(letter as u8)];
            }
            out[length] = b'\n';
        }
    }
}

struct Opposites<'a> {
    sink: &'a mut dyn Sink<Vec<u8>>,
    alphabet: usize,
    word: Vec<u8>,
}

impl Sink<Vec<u8>> for Opposites<'_> {
    fn word(&mut self, word: &Vec<u8>) -> ControlFlow<()> {
        self.word.clear();
        self.word.extend(word.iter().map(|&letter| opposite(letter, self.alphabet)));
        self.sink.word(&self.word)
    }

    fn block(&mut self, block: &mut (dyn RowBlock + '_)) -> ControlFlow<()> {
        self.sink.block(&mut OppositeRows { block, alphabet: self.alphabet })
    }

    fn reading(&self) -> Reading {
        self.sink.reading()
    }
}

struct OppositeRows<'a> {
    block: &'a dyn RowBlock,
    alphabet: usize,
}

impl RowBlock for OppositeRows<'_> {
    fn len(&self) -> usize {
        self.block.len()
    }

    fn word_length(&self) -> usize {
        self.block.word_length()
    }

    fn write(&self, rows: Range<usize>, spelling: &Spelling, out: &mut [u8]) {
        let mut spelling = spelling.clone();
        spelling.bytes[..self.alphabet].reverse();
        self.block.write(rows, &spelling, out);
    }
}
