//! Lines of one-byte letters.

use std::array;

use bubble_core::{Block, Heads};

/// Copies are of a fixed size, and run this far past their line at most. The next line mends that.
const OVERRUN: usize = 64;

pub(crate) struct Bits {
    length: usize,
    /// The eight letters of each byte.
    spellings: Box<[[u8; 8]; 256]>,
    /// The line of the block in hand.
    template: Vec<u8>,
    buffer: Vec<u8>,
    pub(super) words: usize,
}

impl Bits {
    pub(crate) fn new(length: usize, letters: [u8; 2]) -> Self {
        let spellings =
            Box::new(array::from_fn(|byte| array::from_fn(|bit| letters[byte >> (7 - bit) & 1])));
        let template = vec![0; length.next_multiple_of(64) + Heads::LETTERS + OVERRUN];
        Self { length, spellings, template, buffer: Vec::new(), words: 0 }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[..self.words * (self.length + 1)]
    }

    pub(super) fn push(&mut self, block: Block<'_>) {
        let (width, heads) = (self.length + 1, block.heads());
        for (line, limb) in
            self.template.as_chunks_mut::<64>().0.iter_mut().zip(block.template().limbs())
        {
            for (eight, byte) in line.as_chunks_mut::<8>().0.iter_mut().zip(limb.to_be_bytes()) {
                *eight = self.spellings[usize::from(byte)];
            }
        }
        self.template[self.length] = b'\n';
        let (start, end) =
            (self.words * width, (self.words + heads.len()) * width + Heads::LETTERS + OVERRUN);
        if self.buffer.len() < end {
            self.buffer.resize(end, 0);
        }
        self.words += heads.len();
        let head_len = self.length.min(Heads::LETTERS);
        let lines = Lines { spellings: &self.spellings, heads, head_len, width };
        let (out, tail) = (&mut self.buffer[start..end], &self.template[head_len..]);
        match width - head_len {
            ..=16 => lines.write_padded::<16>(out, tail),
            17..=32 => lines.write_padded::<32>(out, tail),
            33..=OVERRUN => lines.write_padded::<OVERRUN>(out, tail),
            tail_len => lines.write(out, &tail[..tail_len]),
        }
    }
}

struct Lines<'a> {
    spellings: &'a [[u8; 8]; 256],
    heads: &'a [u16],
    head_len: usize,
    width: usize,
}

impl Lines<'_> {
    /// A local copy of fixed size lets the tail stay in registers.
    #[inline(always)]
    fn write_padded<const N: usize>(&self, out: &mut [u8], tail: &[u8]) {
        let mut padded = [0; N];
        padded.copy_from_slice(&tail[..N]);
        self.write(out, &padded);
    }

    #[inline(always)]
    fn write(&self, out: &mut [u8], tail: &[u8]) {
        let Self { spellings, heads, head_len, width } = *self;
        for (index, &head) in heads.iter().enumerate() {
            let line = &mut out[index * width..][..Heads::LETTERS + tail.len()];
            line[..8].copy_from_slice(&spellings[usize::from(head >> 8)]);
            line[8..16].copy_from_slice(&spellings[usize::from(head & 255)]);
            line[head_len.min(Heads::LETTERS)..][..tail.len()].copy_from_slice(tail);
        }
    }
}
