//! The vector kernel that writes a block's words. One shuffle turns a pattern into its characters.

use std::ops::Range;

use bubble_core::verbs::{RowBlock, Spelling};
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, mask32x8, mask32x16, u8x16, u8x64, u32x4, u32x8, u32x16};
use smallvec::SmallVec;

use super::table::{CHUNK, Chunk, ShapeTable};

// Whole chunks are stored, for four words at a time.
const _: () = assert!(4 * 3 * CHUNK <= Spelling::OVERRUN);

/// The words that some of a table's heads make with the suffix of `word`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block<'a> {
    pub(super) table: &'a ShapeTable,
    pub(super) letters: &'a Chunk,
    pub(super) keep: &'a [u64],
    /// The kept heads in 32 bits each, and three to spare; empty if they do not fit that.
    pub(super) packed: &'a [u32],
    pub(super) word: &'a [u8],
    pub(super) len: usize,
    pub(super) level: Level,
}

impl RowBlock for Block<'_> {
    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    fn word_length(&self) -> usize {
        self.word.len()
    }

    fn write(&self, rows: Range<usize>, spelling: &Spelling, out: &mut [u8]) {
        let (head, ranks) = (self.table.letters, self.table.ranks);
        let mut characters = Chunk::default();
        for (character, &letter) in characters.iter_mut().zip(&self.letters[..ranks]) {
            *character = spelling.bytes[usize::from(letter)];
        }
        // What all rows share, in whole chunks.
        let width = self.word.len() + usize::from(spelling.ends_lines);
        let mut row = SmallVec::<[Chunk; 4]>::from_elem([b'\n'; CHUNK], width.div_ceil(CHUNK));
        spell_all(self.level, self.word, spelling, row.as_flattened_mut());
        row.as_flattened_mut()[..head].fill(0);
        let packed = self.packed.get(rows.start..rows.start + rows.len().next_multiple_of(4));
        dispatch!(self.level, simd => {
            let characters = u8x16::from_slice(simd, &characters);
            match (packed, row.len()) {
                (Some(packed), 1) => self.write_packed::<_, 1>(packed, characters, &row, width, out),
                (Some(packed), 2) => self.write_packed::<_, 2>(packed, characters, &row, width, out),
                (Some(packed), 3) => self.write_packed::<_, 3>(packed, characters, &row, width, out),
                _ => self.write_any(rows, characters, &row, width, out),
            }
        });
    }
}

impl Block<'_> {
    /// For heads of one chunk in rows of `CHUNKS`.
    #[inline(always)]
    fn write_packed<S: Simd, const CHUNKS: usize>(
        &self,
        packed: &[u32],
        characters: u8x16<S>,
        row: &[Chunk],
        width: usize,
        out: &mut [u8],
    ) {
        let (simd, &ShapeTable { letters, ranks, bits, .. }) = (characters.simd, self.table);
        let mut shared = [characters; CHUNKS];
        for (shared, chunk) in shared.iter_mut().zip(row) {
            *shared = u8x16::from_slice(simd, chunk);
        }
        let (is_head, first) =
            (u8x64::block_splat(first_places(simd, letters)), u8x64::block_splat(shared[0]));
        let shifts = u32x16::block_splat(u32x4::from_slice(simd, &[0, bits, 2 * bits, 3 * bits]));
        let (low_bits, width) = (u8x64::splat(simd, (1 << bits) - 1), width.min(CHUNKS * CHUNK));
        for (turn, four) in packed.as_chunks::<4>().0.iter().enumerate() {
            let heads = simd.combine_u32x8(
                simd.combine_u32x4(u32x4::splat(simd, four[0]), u32x4::splat(simd, four[1])),
                simd.combine_u32x4(u32x4::splat(simd, four[2]), u32x4::splat(simd, four[3])),
            );
            let patterns: u8x64<S> = (heads >> shifts).bitcast();
            let (front, back) =
                simd.split_u8x64(spell(characters, patterns & low_bits, ranks) & is_head | first);
            let ((a, b), (c, d)) = (simd.split_u8x32(front), simd.split_u8x32(back));
            // Four rows share one check of bounds.
            let out = &mut out[4 * turn * width..][..4 * CHUNKS * CHUNK];
            for (word, head) in [a, b, c, d].into_iter().enumerate() {
                shared[0] = head;
                for (chunk, out) in shared
                    .iter()
                    .zip(out[word * width..][..CHUNKS * CHUNK].as_chunks_mut::<CHUNK>().0)
                {
                    chunk.store_slice(out);
                }
            }
        }
    }

    #[inline(always)]
    fn write_any<S: Simd>(
        &self,
        rows: Range<usize>,
        characters: u8x16<S>,
        row: &[Chunk],
        width: usize,
        out: &mut [u8],
    ) {
        let (simd, &ShapeTable { letters, ranks, ref bytes, .. }) = (characters.simd, self.table);
        let last = (letters - 1) / CHUNK;
        let (is_head, shared, mut end) =
            (first_places(simd, letters - last * CHUNK), u8x16::from_slice(simd, &row[last]), 0);
        let (mut skipped, last_end) = (rows.start, rows.len() * width);
        for (limb, mut keep) in self.keep.iter().copied().enumerate() {
            if let Some(rest) = skipped.checked_sub(keep.count_ones() as usize) {
                skipped = rest;
                continue;
            }
            (0..std::mem::take(&mut skipped)).for_each(|_| keep &= keep - 1);
            while keep != 0 {
                if end == last_end {
                    return;
                }
                let head = &bytes[(64 * limb + keep.trailing_zeros() as usize) * letters..];
                let out = out[end..][..size_of_val(row)].as_chunks_mut::<CHUNK>().0;
                for (chunk, pattern) in
                    head[..(last + 1) * CHUNK].as_chunks::<CHUNK>().0.iter().enumerate()
                {
                    let spelt = spell(characters, u8x16::from_slice(simd, pattern), ranks);
                    if chunk < last { spelt } else { spelt & is_head | shared }
                        .store_slice(&mut out[chunk]);
                }
                for (out, chunk) in out.iter_mut().zip(row).skip(last + 1) {
                    u8x16::from_slice(simd, chunk).store_slice(out);
                }
                (keep, end) = (keep & (keep - 1), end + width);
            }
        }
    }
}

/// Writes the character of each letter.
#[inline]
pub(super) fn spell_all(level: Level, letters: &[u8], spelling: &Spelling, out: &mut [u8]) {
    let mut done = 0;
    if letters.len() > 4 * CHUNK {
        dispatch!(level, simd => if letters.iter().fold(0, |all, own| all | own) < CHUNK as u8 {
            let characters = u8x16::from_slice(simd, &spelling.bytes[..CHUNK]);
            for (out, chunk) in out.as_chunks_mut::<CHUNK>().0.iter_mut().zip(letters.as_chunks::<CHUNK>().0) {
                spell(characters, u8x16::from_slice(simd, chunk), CHUNK).store_slice(out);
            }
            done = letters.len() / CHUNK * CHUNK;
        });
    }
    for (byte, &letter) in out[done..].iter_mut().zip(&letters[done..]) {
        *byte = spelling.bytes[usize::from(letter)];
    }
}

#[inline(always)]
fn first_places<S: Simd>(simd: S, count: usize) -> u8x16<S> {
    u8x16::from_slice(
        simd,
        &[[u8::MAX; CHUNK], [0; CHUNK]].as_flattened()[CHUNK - count..][..CHUNK],
    )
}

/// The characters of patterns.
#[inline(always)]
fn spell<S: Simd, V: SimdInt<S, Element = u8, Block = u8x16<S>, ByteVector = V>>(
    characters: u8x16<S>,
    patterns: V,
    ranks: usize,
) -> V {
    if S::u8s::LEN > CHUNK || !cfg!(target_arch = "x86_64") {
        return V::block_splat(characters).swizzle_dyn_within_blocks(patterns);
    }
    // SSE2 has no shuffle of bytes.
    let mut spelt = patterns;
    for rank in 0..ranks {
        spelt =
            patterns.simd_eq(rank as u8).select(V::splat(characters.simd, characters[rank]), spelt);
    }
    spelt
}

/// Copies the heads whose bit is set to the front of `out`, which has 64 places to spare.
pub(super) fn pick(level: Level, heads: &[u32], keep: &[u64], out: &mut [u32]) {
    dispatch!(level, simd => pick_with(simd, heads, keep, out));
}

#[inline(always)]
fn pick_with<S: Simd>(simd: S, heads: &[u32], keep: &[u64], out: &mut [u32]) {
    let mut len = 0;
    for (heads, mut keep) in heads.as_chunks::<64>().0.iter().zip(keep.iter().copied()) {
        let Some(out) = out[len..].first_chunk_mut::<64>() else { return };
        len += keep.count_ones() as usize;
        let before = |index: usize| ((keep & ((1 << index) - 1)).count_ones() as usize).min(index);
        match S::u32s::LEN {
            _ if keep == 0 => {}
            16 => {
                for index in [0, 16, 32, 48] {
                    let mask = mask32x16::from_bitmask(simd, keep >> index & 0xffff);
                    u32x16::from_slice(simd, &heads[index..][..16])
                        .compress(mask)
                        .store_slice(&mut out[before(index)..][..16]);
                }
            }
            8 => {
                for index in (0..64).step_by(8) {
                    let mask = mask32x8::from_bitmask(simd, keep >> index & 0xff);
                    u32x8::from_slice(simd, &heads[index..][..8])
                        .compress(mask)
                        .store_slice(&mut out[before(index)..][..8]);
                }
            }
            _ => {
                for out in out.iter_mut().take(keep.count_ones() as usize) {
                    (*out, keep) = (heads[keep.trailing_zeros() as usize % 64], keep & (keep - 1));
                }
            }
        }
    }
}
