//! Lines of one-byte letters.
//!
//! Stores are what a line costs. Lines have one width, and a batch's buffer is used again and again,
//! so the later letters of a line often stand there already. Those are not written anew.

use std::array;
use std::ops::Range;

use bubble_core::{InstructionSet, WideBlock};
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32, u32x8};

use super::text::{AHEAD, Prefetcher};

/// The letters that are spelt at once. The last column of a line runs into the first of the next,
/// which is therefore always written.
const COLUMN: usize = 32;
/// So many lines share one check of bounds.
const LINES: usize = 4;
/// How far a loop may reach past its lines.
const OVERRUN: usize = LINES * 5 * COLUMN + AHEAD;

pub(crate) struct Bits {
    pub(super) length: usize,
    /// With any line end.
    width: usize,
    level: Level,
    /// The bits in which the two letters differ.
    difference: u8,
    /// For each byte, that difference at each of its 1s.
    differences: Box<[[u8; 8]; 256]>,
    columns: Vec<Column>,
    /// The letters before a line's last 32 bytes, for blocks that vary only within those.
    front: Box<Column>,
    /// The shared letters that the block in hand must write, after their offsets in a line.
    missing: Vec<(usize, [u8; COLUMN])>,
    buffer: Vec<u8>,
    lines: usize,
}

struct Column {
    /// Its text in a word of 0s.
    blank: [u8; COLUMN],
    /// The buffer's first `lines` have these letters here.
    letters: u32,
    lines: usize,
}

impl Column {
    /// Notes that `lines` are to have these letters, and says whether they lack them now.
    #[inline(always)]
    fn claim(&mut self, letters: u32, lines: &Range<usize>) -> bool {
        let held = if letters == self.letters { self.lines } else { 0 };
        if lines.start <= held {
            (self.letters, self.lines) = (letters, held.max(lines.end));
        } else {
            self.release(lines);
        }
        lines.end > held
    }

    #[inline(always)]
    fn release(&mut self, lines: &Range<usize>) {
        self.lines = self.lines.min(lines.start);
    }
}

#[derive(Clone, Copy)]
struct Speller<'a, S: Simd> {
    simd: S,
    difference: u8,
    differences: &'a [[u8; 8]; 256],
    width: usize,
}

impl<S: Simd> Speller<'_, S> {
    #[inline(always)]
    fn spell(self, letters: u32, blank: &[u8; COLUMN], out: &mut [u8]) {
        let (simd, out) = (self.simd, &mut out[..COLUMN]);
        let blank = u8x32::from_slice(simd, blank);
        // Narrow vectors may lack the shuffle, and gain nothing on a table.
        if S::u8s::LEN < COLUMN {
            let eight = |shift: u32| self.differences[usize::from((letters >> shift) as u8)];
            let differences = [eight(24), eight(16), eight(8), eight(0)];
            return (blank ^ u8x32::from_slice(simd, differences.as_flattened())).store_slice(out);
        }
        let bytes: u8x32<S> = u32x8::splat(simd, letters.to_le()).bitcast();
        let own_byte = u8x32::from_slice(simd, [[3; 8], [2; 8], [1; 8], [0; 8]].as_flattened());
        let own_bit = u8x32::from_slice(simd, [[128, 64, 32, 16, 8, 4, 2, 1]; 4].as_flattened());
        let is_one = (bytes.swizzle_dyn_within_blocks(own_byte) & own_bit).simd_eq(own_bit);
        (blank ^ is_one.select(u8x32::splat(simd, self.difference), u8x32::splat(simd, 0)))
            .store_slice(out);
    }

    /// Writes the columns that vary. Each half of a limb is loaded on its own, straight into a vector.
    #[inline(always)]
    fn spell_limbs<const N: usize>(
        self,
        limbs: [&u64; 2],
        blanks: &[[u8; COLUMN]; N],
        out: &mut [u8],
    ) {
        for (column, blank) in blanks.iter().enumerate() {
            let halves: &[u32; 2] = bytemuck::cast_ref(limbs[column / 2]);
            let letters = halves[(column % 2) ^ usize::from(cfg!(target_endian = "little"))];
            self.spell(letters, blank, &mut out[COLUMN * column..]);
        }
    }

    /// Writes the column from letter `start` on, with which the lines end.
    #[inline(always)]
    fn write_ends(self, limbs: &[u64], start: usize, blank: &[u8; COLUMN], out: &mut [u8]) {
        let (width, shift) = (self.width.min(2 * COLUMN), COLUMN - start.min(COLUMN));
        let ((groups, last), mut prefetcher) = (limbs.as_chunks::<LINES>(), Prefetcher::default());
        for (group, limbs) in groups.iter().enumerate() {
            let out = &mut out[start + group * LINES * width..][..LINES * 2 * COLUMN + AHEAD];
            (0..3).for_each(|line| prefetcher.pass(out, 64 * line));
            for (line, limb) in limbs.iter().enumerate() {
                self.spell((limb >> shift) as u32, blank, &mut out[line * width..]);
            }
        }
        for (line, limb) in (LINES * groups.len()..).zip(last) {
            self.spell((limb >> shift) as u32, blank, &mut out[start + line * width..]);
        }
    }

    /// Writes lines that vary in `N` columns, from that of the block's first limb on.
    #[inline(always)]
    fn write<const N: usize>(
        self,
        block: WideBlock<'_>,
        columns: &[Column],
        missing: &[(usize, [u8; COLUMN])],
        out: &mut [u8],
    ) {
        let (limb, mut prefetcher) = (block.letters().start / 64, Prefetcher::default());
        // A local copy stays in registers.
        let blanks: [_; N] = array::from_fn(|column| columns[2 * limb + column].blank);
        let (first, second) = (block.limbs(limb), block.limbs(limb + usize::from(N > 2)));
        let mut done = 0;
        if missing.is_empty() && self.width <= (N + 1) * COLUMN {
            let (most, width) = ((N + 1) * COLUMN, self.width.min((N + 1) * COLUMN));
            for (first, second) in
                first.as_chunks::<LINES>().0.iter().zip(second.as_chunks::<LINES>().0)
            {
                let out = &mut out[done * width..][..(LINES - 1) * most + N * COLUMN + AHEAD];
                for byte in (0..LINES * N * COLUMN + COLUMN).step_by(64) {
                    prefetcher.pass(out, byte);
                }
                for line in 0..LINES {
                    self.spell_limbs(
                        [&first[line], &second[line]],
                        &blanks,
                        &mut out[line * width..],
                    );
                }
                done += LINES;
            }
        }
        for (line, (first, second)) in first.iter().zip(second).enumerate().skip(done) {
            let out = &mut out[line * self.width..];
            let varying = &mut out[64 * limb..][..N * COLUMN + AHEAD];
            (0..N * COLUMN).step_by(64).for_each(|byte| prefetcher.pass(varying, byte));
            self.spell_limbs([first, second], &blanks, varying);
            for (offset, shared) in missing {
                out[*offset..][..COLUMN].copy_from_slice(shared);
            }
        }
    }
}

impl Bits {
    pub(crate) fn new(
        length: usize,
        [zero, one]: [u8; 2],
        ends_lines: bool,
        instruction_set: InstructionSet,
    ) -> Self {
        let (width, difference) = (length + usize::from(ends_lines), zero ^ one);
        let blank =
            |start| array::from_fn(|byte| if start + byte == length { b'\n' } else { zero });
        let column = |start| Column { blank: blank(start), letters: 0, lines: 0 };
        let at_ones =
            |byte: usize| array::from_fn(|bit| (byte >> (7 - bit) & 1) as u8 * difference);
        Self {
            length,
            width,
            level: instruction_set.level(),
            difference,
            differences: Box::new(array::from_fn(at_ones)),
            columns: (0..width.max(1)).step_by(COLUMN).map(column).collect(),
            front: Box::new(column(0)),
            missing: Vec::new(),
            buffer: Vec::new(),
            lines: 0,
        }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[..self.lines * self.width]
    }

    pub(super) fn clear(&mut self) {
        self.lines = 0;
    }

    pub(super) fn push(&mut self, block: WideBlock<'_>) {
        let lines = self.lines..self.lines + block.len();
        self.lines = lines.end;
        let Self { width, difference, ref differences, .. } = *self;
        let (columns, missing, buffer) = (&mut self.columns, &mut self.missing, &mut self.buffer);
        if buffer.len() < lines.end * width + OVERRUN {
            buffer.resize(lines.end * width + OVERRUN, 0);
        }
        let (out, letters) = (&mut buffer[lines.start * width..], block.letters());
        if (COLUMN + 1..=2 * COLUMN).contains(&width) && letters.start >= width - COLUMN {
            // One column that ends with the line holds all that varies, as in lexicographic order.
            let (start, front) = (width - COLUMN, &mut self.front);
            let shared = (block.template().window(0) >> (64 - start) << (COLUMN - start)) as u32;
            let lacks_front = front.claim(shared, &lines);
            let blank = array::from_fn(|byte| {
                columns[(start + byte) / COLUMN].blank[(start + byte) % COLUMN]
            });
            columns.iter_mut().for_each(|column| column.release(&lines));
            return dispatch!(self.level, simd => {
                let speller = Speller { simd, difference, differences, width };
                if lacks_front {
                    let mut text = [0; COLUMN];
                    speller.spell(shared, &front.blank, &mut text);
                    out.chunks_exact_mut(width).take(lines.len()).for_each(|line| line[..COLUMN].copy_from_slice(&text));
                }
                speller.write_ends(block.limbs(0), start, &blank, out);
            });
        }
        self.front.release(&lines);
        let varying = letters.start / 64 * 2..letters.end.div_ceil(COLUMN).max(1);
        missing.clear();
        dispatch!(self.level, simd => {
            let speller = Speller { simd, difference, differences, width };
            for (index, column) in columns.iter_mut().enumerate() {
                let shared = (block.template().window(index / 2 * 64) << (index % 2 * COLUMN) >> COLUMN) as u32;
                if varying.contains(&index) {
                    column.release(&lines);
                } else if index == 0 || column.claim(shared, &lines) {
                    let mut text = [0; COLUMN];
                    speller.spell(shared, &column.blank, &mut text);
                    missing.push((index * COLUMN, text));
                }
            }
            match varying.len() {
                1 => speller.write::<1>(block, columns, missing, out),
                2 => speller.write::<2>(block, columns, missing, out),
                3 => speller.write::<3>(block, columns, missing, out),
                _ => speller.write::<4>(block, columns, missing, out),
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use bubble_core::{Batching, Result};
    use bubble_languages::Language;
    use rstest::rstest;

    use super::super::batch::Rendered;
    use super::super::lines::Lines;
    use super::*;

    #[rstest]
    fn a_batch_that_is_used_again_keeps_no_stale_letter(
        #[values((31, 3), (32, 29), (40, 3), (64, 3), (95, 93), (150, 2), (200, 198))] size: (
            usize,
            usize,
        ),
        #[values(1, 7, 300)] lines: usize,
    ) -> Result<()> {
        let (length, weight) = size;
        let all = "all".parse::<Language>()?.words(length)?.weight(weight).wide_blocks(true);
        for listing in [all.clone(), all.reversed()] {
            let expected: String =
                listing.by_ref().plain().into_iter().map(|word| format!("{word}\n")).collect();
            for set in InstructionSet::available() {
                let new_batch =
                    || Rendered::Lines(Lines::Bits(Bits::new(length, *b"01", true, set)), 0);
                let (batching, mut written) =
                    (Batching::default().threads(1).batch_size(lines), Vec::new());
                listing
                    .visit_batches(batching, new_batch, |batch| {
                        batch.write(&mut None, &mut written).map(drop)
                    })?
                    .unwrap();
                assert!(written == expected.as_bytes(), "{set}");
            }
        }
        Ok(())
    }
}
