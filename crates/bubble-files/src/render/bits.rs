//! Lines of one-byte letters.

use std::array;

use bubble_core::{InstructionSet, WideBlock};
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32, u32x8};

/// The letters that are spelt at once.
const CHUNK: usize = 32;
/// Copies are of a fixed size, and run this far past their line at most. The next line mends that.
const OVERRUN: usize = 128;

pub(crate) struct Bits {
    pub(super) length: usize,
    level: Level,
    letters: [u8; 2],
    /// The eight letters of each byte.
    spellings: Box<[[u8; 8]; 256]>,
    /// The line of the block in hand.
    template: Vec<u8>,
    buffer: Vec<u8>,
    len: usize,
}

#[derive(Clone, Copy)]
struct Speller<'a, S: Simd> {
    simd: S,
    letters: [u8; 2],
    spellings: &'a [[u8; 8]; 256],
}

impl<S: Simd> Speller<'_, S> {
    /// Writes the first or the second half of a limb.
    #[inline(always)]
    fn spell(self, limb: u64, half: usize, out: &mut [u8]) {
        let (Self { simd, letters: [zero, one], .. }, bits) =
            (self, (limb << (32 * half) >> 32) as u32);
        // Narrow vectors may lack the shuffle, and gain nothing on a table.
        if S::u8s::LEN < CHUNK {
            for (eight, byte) in
                out[..CHUNK].as_chunks_mut::<8>().0.iter_mut().zip(bits.to_be_bytes())
            {
                *eight = self.spellings[usize::from(byte)];
            }
            return;
        }
        let bytes: u8x32<S> = u32x8::splat(simd, bits).bitcast();
        let own_byte = u8x32::from_slice(simd, [[3; 8], [2; 8], [1; 8], [0; 8]].as_flattened());
        let own_bit = u8x32::from_slice(simd, [[128, 64, 32, 16, 8, 4, 2, 1]; 4].as_flattened());
        let is_one = (bytes.swizzle_dyn_within_blocks(own_byte) & own_bit).simd_eq(own_bit);
        is_one
            .select(u8x32::splat(simd, one), u8x32::splat(simd, zero))
            .store_slice(&mut out[..CHUNK]);
    }

    /// Writes lines that vary only in their first `CHUNKS` chunks, and then have a `tail`.
    #[inline(always)]
    fn write_fronts<const CHUNKS: usize, const TAIL: usize>(
        self,
        limbs: &[u64],
        width: usize,
        template: &[u8],
        out: &mut [u8],
    ) {
        let start = (CHUNKS * CHUNK).min(width - 1);
        // A local copy of fixed size lets the tail stay in registers.
        let mut tail = [0; TAIL];
        tail.copy_from_slice(&template[start..][..TAIL]);
        for (row, &limb) in limbs.iter().enumerate() {
            let line = &mut out[row * width..][..CHUNKS * CHUNK + TAIL];
            for half in 0..CHUNKS {
                self.spell(limb, half, &mut line[CHUNK * half..]);
            }
            line[start.min(CHUNKS * CHUNK)..][..TAIL].copy_from_slice(&tail);
        }
    }

    #[inline(always)]
    fn write_any(self, block: WideBlock<'_>, width: usize, template: &[u8], out: &mut [u8]) {
        let (letters, padded) = (block.letters(), width.next_multiple_of(CHUNK));
        let chunks = letters.start / CHUNK..letters.end.div_ceil(CHUNK);
        let (first, template) = (letters.start / 64, template[..padded].as_chunks::<CHUNK>().0);
        let planes = [block.limbs(first), block.limbs(first + 1)];
        for row in 0..block.len() {
            let line = &mut out[row * width..][..padded];
            for (chunk, (own, shared)) in
                line.as_chunks_mut().0.iter_mut().zip(template).enumerate()
            {
                match chunks.contains(&chunk) {
                    true => self.spell(planes[(chunk / 2 - first) % 2][row], chunk % 2, own),
                    false => *own = *shared,
                }
            }
            line[width - 1] = b'\n';
        }
    }
}

impl Bits {
    pub(crate) fn new(length: usize, letters: [u8; 2], instruction_set: InstructionSet) -> Self {
        let spellings =
            Box::new(array::from_fn(|byte| array::from_fn(|bit| letters[byte >> (7 - bit) & 1])));
        let (template, level) =
            (vec![0; length.next_multiple_of(64) + OVERRUN], instruction_set.level());
        Self { length, level, letters, spellings, template, buffer: Vec::new(), len: 0 }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[..self.len]
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    pub(super) fn push(&mut self, block: WideBlock<'_>) {
        let Self {
            length,
            letters,
            ref spellings,
            ref mut template,
            ref mut buffer,
            len: start,
            ..
        } = *self;
        let width = length + 1;
        self.len += block.len() * width;
        if buffer.len() < self.len + OVERRUN {
            buffer.resize(self.len + OVERRUN, 0);
        }
        let out = &mut buffer[start..];
        dispatch!(self.level, simd => {
            let speller = Speller { simd, letters, spellings };
            for (line, limb) in template.as_chunks_mut::<64>().0.iter_mut().zip(block.template().limbs()) {
                for half in 0..2 { speller.spell(limb, half, &mut line[CHUNK * half..]); }
            }
            template[length] = b'\n';
            match (block.letters().end, width, block.limbs(0)) {
                (1..=32, ..=40, limbs) => speller.write_fronts::<1, 8>(limbs, width, template, out),
                (1..=32, ..=64, limbs) => speller.write_fronts::<1, 32>(limbs, width, template, out),
                (1..=64, ..=72, limbs) => speller.write_fronts::<2, 8>(limbs, width, template, out),
                (1..=64, ..=136, limbs) => speller.write_fronts::<2, 72>(limbs, width, template, out),
                _ => speller.write_any(block, width, template, out),
            }
        });
    }
}
