//! Lines of one-byte letters.

use std::array;

use bubble_core::{InstructionSet, WideBlock};
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32, u32x8};

use super::text::{AHEAD, Prefetcher};

/// The letters that are spelt at once.
const CHUNK: usize = 32;
/// Copies are of a fixed size, and run this far past their line at most. The next line mends that.
const OVERRUN: usize = 512;

pub(crate) struct Bits {
    pub(super) length: usize,
    /// With any line end.
    width: usize,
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
    /// Writes 32 letters.
    #[inline(always)]
    fn spell(self, bits: u32, out: &mut [u8]) {
        let Self { simd, letters: [zero, one], .. } = self;
        // Narrow vectors may lack the shuffle, and gain nothing on a table.
        if S::u8s::LEN < CHUNK {
            for (eight, byte) in
                out[..CHUNK].as_chunks_mut::<8>().0.iter_mut().zip(bits.to_be_bytes())
            {
                *eight = self.spellings[usize::from(byte)];
            }
            return;
        }
        let bytes: u8x32<S> = u32x8::splat(simd, bits.to_le()).bitcast();
        let own_byte = u8x32::from_slice(simd, [[3; 8], [2; 8], [1; 8], [0; 8]].as_flattened());
        let own_bit = u8x32::from_slice(simd, [[128, 64, 32, 16, 8, 4, 2, 1]; 4].as_flattened());
        let is_one = (bytes.swizzle_dyn_within_blocks(own_byte) & own_bit).simd_eq(own_bit);
        is_one
            .select(u8x32::splat(simd, one), u8x32::splat(simd, zero))
            .store_slice(&mut out[..CHUNK]);
    }

    /// Writes the first `CHUNKS` halves of a limb. Each is loaded on its own, straight into a vector.
    #[inline(always)]
    fn spell_limb<const CHUNKS: usize>(self, limb: &u64, out: &mut [u8]) {
        let halves: &[u32; 2] = bytemuck::cast_ref(limb);
        for half in 0..CHUNKS {
            self.spell(
                halves[half ^ usize::from(cfg!(target_endian = "little"))],
                &mut out[CHUNK * half..],
            );
        }
    }

    /// Writes lines that vary only in their first `CHUNKS` chunks, and then have a `tail`.
    #[inline(always)]
    fn write_fronts<const CHUNKS: usize, const TAIL: usize>(
        self,
        limbs: &[u64],
        [length, width]: [usize; 2],
        template: &[u8],
        out: &mut [u8],
    ) {
        let (front, most) = (CHUNKS * CHUNK, CHUNKS * CHUNK + TAIL);
        let (start, width) = (front.min(length), width.min(most));
        // A local copy of fixed size lets the tail stay in registers.
        let (mut tail, mut prefetcher) = ([0; TAIL], Prefetcher::default());
        tail.copy_from_slice(&template[start..][..TAIL]);
        let (fours, rest) = limbs.as_chunks::<4>();
        for (turn, four) in fours.iter().enumerate() {
            // Four lines share one check of bounds.
            let out = &mut out[4 * turn * width..][..4 * most + AHEAD];
            for byte in (0..4 * most - 32).step_by(64) {
                prefetcher.pass(out, byte);
            }
            for (row, limb) in four.iter().enumerate() {
                self.spell_limb::<CHUNKS>(limb, &mut out[row * width..]);
                out[row * width + start..][..TAIL].copy_from_slice(&tail);
            }
        }
        for (row, limb) in (4 * fours.len()..).zip(rest) {
            self.spell_limb::<CHUNKS>(limb, &mut out[row * width..]);
            out[row * width + start..][..TAIL].copy_from_slice(&tail);
        }
    }

    #[inline(always)]
    fn write_any(
        self,
        block: WideBlock<'_>,
        [length, width]: [usize; 2],
        template: &[u8],
        out: &mut [u8],
    ) {
        let (first, padded) = (block.letters().start / 64, (length + 1).next_multiple_of(64));
        let (template, second) = (template[..padded].as_chunks::<64>().0, block.limbs(first + 1));
        let mut prefetcher = Prefetcher::default();
        for (row, limb) in block.limbs(first).iter().enumerate() {
            let line = &mut out[row * width..][..padded + AHEAD];
            for (byte, shared) in (0..padded).step_by(64).zip(template) {
                prefetcher.pass(line, byte);
                line[byte..][..64].copy_from_slice(shared);
            }
            self.spell_limb::<2>(limb, &mut line[64 * first..]);
            if let Some(limb) = second.get(row) {
                self.spell_limb::<2>(limb, &mut line[64 * first + 64..]);
            }
            line[length] = b'\n';
        }
    }
}

impl Bits {
    pub(crate) fn new(
        length: usize,
        letters: [u8; 2],
        ends_lines: bool,
        instruction_set: InstructionSet,
    ) -> Self {
        let spellings =
            Box::new(array::from_fn(|byte| array::from_fn(|bit| letters[byte >> (7 - bit) & 1])));
        let (template, level) =
            (vec![0; length.next_multiple_of(64) + OVERRUN], instruction_set.level());
        Self {
            length,
            width: length + usize::from(ends_lines),
            level,
            letters,
            spellings,
            template,
            buffer: Vec::new(),
            len: 0,
        }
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
            width,
            letters,
            ref spellings,
            ref mut template,
            ref mut buffer,
            len: start,
            ..
        } = *self;
        self.len += block.len() * width;
        if buffer.len() < self.len + OVERRUN + AHEAD {
            buffer.resize(self.len + OVERRUN + AHEAD, 0);
        }
        let out = &mut buffer[start..];
        dispatch!(self.level, simd => {
            let speller = Speller { simd, letters, spellings };
            for (line, limb) in template.as_chunks_mut::<64>().0.iter_mut().zip(block.template().limbs()) {
                speller.spell_limb::<2>(&limb, line);
            }
            template[length] = b'\n';
            match (block.letters().end, length + 1, block.limbs(0)) {
                (1..=32, ..=40, limbs) => speller.write_fronts::<1, 8>(limbs, [length, width], template, out),
                (1..=32, ..=64, limbs) => speller.write_fronts::<1, 32>(limbs, [length, width], template, out),
                (1..=64, ..=72, limbs) => speller.write_fronts::<2, 8>(limbs, [length, width], template, out),
                (1..=64, ..=136, limbs) => speller.write_fronts::<2, 72>(limbs, [length, width], template, out),
                _ => speller.write_any(block, [length, width], template, out),
            }
        });
    }
}
