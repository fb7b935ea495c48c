//! The vector kernel that writes a block's words. One shuffle turns a pattern into its characters.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16};

use super::table::{CHUNK, Chunk, Table};

/// Whole chunks are stored, so the output must reach this far past its last word.
pub(crate) const OVERRUN: usize = CHUNK;

/// The byte that each letter is written as.
pub(crate) type Spelling = [u8; 256];

/// The words that some of a table's heads make with the suffix of `word`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block<'a> {
    pub(super) table: &'a Table,
    pub(super) letters: &'a Chunk,
    pub(super) keep: &'a [u64],
    pub(crate) word: &'a [u8],
    pub(crate) len: usize,
    pub(super) level: Level,
}

impl Block<'_> {
    /// Writes a row of `width` bytes for each word. `row` has room for one, and holds any line end.
    pub(crate) fn write(&self, spelling: &Spelling, row: &mut [u8], width: usize, out: &mut [u8]) {
        let (head, ranks) = (self.table.letters, self.table.ranks);
        let mut characters = Chunk::default();
        for (character, &letter) in characters.iter_mut().zip(&self.letters[..ranks]) {
            *character = spelling[usize::from(letter)];
        }
        row[..head].fill(0);
        for (byte, &letter) in row.iter_mut().zip(self.word).skip(head) {
            *byte = spelling[usize::from(letter)];
        }
        let row = row.as_chunks().0;
        dispatch!(self.level, simd => {
            let characters = u8x16::from_slice(simd, &characters);
            match (head <= CHUNK, row.len()) {
                (true, 1) => self.write_short::<_, 1>(characters, row, width, out),
                (true, 2) => self.write_short::<_, 2>(characters, row, width, out),
                (true, 3) => self.write_short::<_, 3>(characters, row, width, out),
                _ => self.write_any(characters, row, width, out),
            }
        });
    }

    /// For heads of one chunk in rows of `CHUNKS`.
    #[inline(always)]
    fn write_short<S: Simd, const CHUNKS: usize>(
        &self,
        characters: u8x16<S>,
        row: &[Chunk],
        width: usize,
        out: &mut [u8],
    ) {
        let simd = characters.simd;
        let shared: [_; CHUNKS] = std::array::from_fn(|chunk| u8x16::from_slice(simd, &row[chunk]));
        let mut end = 0;
        for (heads, mut keep) in self.table.chunks.chunks(64).zip(self.keep.iter().copied()) {
            if keep == u64::MAX {
                for head in heads {
                    store(spell(characters, head, self.table.ranks), shared, &mut out[end..]);
                    end += width;
                }
                continue;
            }
            while keep != 0 {
                let head = &heads[keep.trailing_zeros() as usize];
                store(spell(characters, head, self.table.ranks), shared, &mut out[end..]);
                (keep, end) = (keep & (keep - 1), end + width);
            }
        }
    }

    #[inline(always)]
    fn write_any<S: Simd>(
        &self,
        characters: u8x16<S>,
        row: &[Chunk],
        width: usize,
        out: &mut [u8],
    ) {
        let (simd, chunks, mut end) = (characters.simd, self.table.letters.div_ceil(CHUNK), 0);
        for (heads, mut keep) in
            self.table.chunks.chunks(64 * chunks).zip(self.keep.iter().copied())
        {
            while keep != 0 {
                let head = &heads[keep.trailing_zeros() as usize * chunks..][..chunks];
                let (front, back) =
                    out[end..][..size_of_val(row)].as_chunks_mut::<CHUNK>().0.split_at_mut(chunks);
                for ((out, head), shared) in front.iter_mut().zip(head).zip(row) {
                    (spell(characters, head, self.table.ranks) | u8x16::from_slice(simd, shared))
                        .store_slice(out);
                }
                back.copy_from_slice(&row[chunks..]);
                (keep, end) = (keep & (keep - 1), end + width);
            }
        }
    }
}

#[inline(always)]
fn store<S: Simd, const CHUNKS: usize>(
    head: u8x16<S>,
    mut row: [u8x16<S>; CHUNKS],
    out: &mut [u8],
) {
    row[0] |= head;
    for (chunk, out) in row.into_iter().zip(out[..CHUNKS * CHUNK].as_chunks_mut::<CHUNK>().0) {
        chunk.store_slice(out);
    }
}

/// The characters of a pattern's chunk, with 0 for its padding.
#[inline(always)]
fn spell<S: Simd>(characters: u8x16<S>, pattern: &Chunk, ranks: usize) -> u8x16<S> {
    let (simd, pattern) = (characters.simd, u8x16::from_slice(characters.simd, pattern));
    if S::u8s::LEN > CHUNK || !cfg!(target_arch = "x86_64") {
        return characters.swizzle_dyn_within_blocks(pattern);
    }
    // SSE2 has no shuffle of bytes.
    (0..ranks).fold(u8x16::splat(simd, 0), |spelt, rank| {
        pattern.simd_eq(rank as u8).select(u8x16::splat(simd, characters[rank]), spelt)
    })
}
