//! Tables of tails with a byte for each letter, and the vector kernel that writes their rows.

use std::ops::{ControlFlow, Range};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x32};
use smallvec::SmallVec;

use super::form::{Sink, Tails};
use super::kernel::Workspace;
use super::row_block::{RowBlock, Spelling};

const CHUNK: usize = 16;
/// A table with so many rows, for words of up to so many letters, keeps finished rows once it has been
/// written so often. A block is then those bytes joined with the prefix, in fewer and aligned stores.
const FINISHED_ROWS: usize = 128;
const FINISHED_LETTERS: usize = 40;
const FINISHED_AFTER: u8 = 4;
type Chunks = SmallVec<[[u8; CHUNK]; 4]>;

/// The tails end to end, with a chunk to spare on either side, so that whole chunks can be loaded.
#[derive(Debug, Default)]
pub struct ByteTails {
    bytes: Vec<u8>,
    rows: usize,
    letters: usize,
    largest: u8,
    writes: AtomicU8,
    finished: OnceLock<Finished>,
}

/// The rows in one spelling, with 0s for the prefix.
#[derive(Debug)]
struct Finished {
    characters: [u8; CHUNK],
    width: usize,
    bytes: Vec<u8>,
}

#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    pub(super) prefix: &'a [u8],
    pub(super) tails: &'a ByteTails,
    pub(super) level: Level,
}

impl ByteTails {
    /// The tails of so many `letters`, from a column for each of their places.
    pub(super) fn of_columns(columns: &[u8], letters: usize) -> Self {
        let rows = columns.len() / letters;
        let mut bytes = vec![0; columns.len() + 5 * CHUNK];
        for (place, column) in columns.chunks(rows).enumerate() {
            let own = bytes[CHUNK + place..].iter_mut().step_by(letters);
            own.zip(column).for_each(|(byte, &letter)| *byte = letter);
        }
        let largest = columns.iter().copied().max().unwrap_or(0);
        Self { bytes, rows, letters, largest, ..Self::default() }
    }

    pub(super) fn row(&self, row: usize) -> &[u8] {
        &self.bytes[CHUNK + row * self.letters..][..self.letters]
    }
}

impl Tails<Vec<u8>> for ByteTails {
    type Table = Self;

    const MOST_LETTERS: usize = 128;

    fn most_rows(letters: usize) -> usize {
        (1 << 15) / letters.max(8)
    }

    fn rows(&self) -> usize {
        self.rows
    }

    fn bytes(&self) -> usize {
        self.bytes.capacity()
    }

    fn bytes_when_sent(&self, length: usize) -> usize {
        if self.rows >= FINISHED_ROWS && length <= FINISHED_LETTERS {
            self.rows * (length + 1)
        } else {
            0
        }
    }

    fn of_empty() -> Self {
        Self { bytes: vec![0; 2 * CHUNK], rows: 1, ..Self::default() }
    }

    fn joined(parts: &[(u8, &Self)], letters: usize, _: usize, space: &Workspace) -> Self {
        let rows = parts.iter().map(|(_, part)| part.rows).sum();
        let (mut bytes, mut start, mut largest) = (vec![0; rows * letters + 5 * CHUNK], CHUNK, 0);
        for &(letter, tails) in parts.iter().filter(|(_, part)| part.rows > 0) {
            let block = Block { prefix: &[letter], tails, level: space.level };
            block.write_each(0..tails.rows, &Spelling::PLAIN, &[letter], &mut bytes[start..]);
            (start, largest) =
                (start + tails.rows * letters, largest.max(letter).max(tails.largest));
        }
        Self { bytes, rows, letters, largest, ..Self::default() }
    }

    fn retained(&self, prefix: &[u8], _: usize, test: &mut dyn FnMut(&Vec<u8>) -> bool) -> Self {
        let (mut kept, mut word) = (
            Self {
                bytes: vec![0; CHUNK],
                letters: self.letters,
                largest: self.largest,
                ..Self::default()
            },
            prefix.to_vec(),
        );
        for tail in (0..self.rows).map(|row| self.row(row)) {
            word.truncate(prefix.len());
            word.extend_from_slice(tail);
            if test(&word) {
                kept.bytes.extend_from_slice(tail);
                kept.rows += 1;
            }
        }
        kept.bytes.extend([0; 2 * CHUNK]);
        kept
    }

    fn send(
        &self,
        prefix: &[u8],
        _: usize,
        space: &mut Workspace,
        sink: &mut dyn Sink<Vec<u8>>,
    ) -> ControlFlow<()> {
        sink.block(&mut Block { prefix, tails: self, level: space.level })
    }

    fn filled(prefix: &[u8], letter: u8, length: usize) -> Vec<u8> {
        let mut word = vec![letter; length];
        word[..prefix.len()].copy_from_slice(prefix);
        word
    }
}

impl RowBlock for Block<'_> {
    fn len(&self) -> usize {
        self.tails.rows
    }

    fn word_length(&self) -> usize {
        self.prefix.len() + self.tails.letters
    }

    fn write(&self, rows: Range<usize>, spelling: &Spelling, out: &mut [u8]) {
        let spell = |&letter: &u8| spelling.bytes[usize::from(letter)];
        let spelt = SmallVec::<[u8; 64]>::from_iter(self.prefix.iter().map(spell));
        let Some(Finished { width, bytes, .. }) = self.finished(spelling) else {
            return self.write_each(rows, spelling, &spelt, out);
        };
        // The prefixes of as many rows as fill whole vectors, and of some more to start anywhere.
        let (mut prefixes, period) = ([0; 32 * (FINISHED_LETTERS + 3)], 32 * width);
        prefixes[..spelt.len()].copy_from_slice(&spelt);
        let mut filled = *width;
        while filled < period + 64 {
            let more = filled.min(period + 64 - filled);
            prefixes.copy_within(..more, filled);
            filled += more;
        }
        let (bytes, len, skipped) =
            (&bytes[rows.start * width..], rows.len() * width, out.as_ptr().align_offset(32) % 32);
        dispatch!(self.level, simd => {
            let mut join = |start: usize, prefixes: &[u8]| {
                let pairs = bytes[start..].as_chunks::<32>().0.iter().zip(prefixes.as_chunks::<32>().0);
                for ((own, shared), out) in pairs.zip(out[start..len + 32].as_chunks_mut::<32>().0) {
                    (u8x32::from_slice(simd, own) | u8x32::from_slice(simd, shared)).store_slice(out);
                }
            };
            join(0, &prefixes[..32]);
            for start in (skipped..len).step_by(period) {
                join(start, &prefixes[skipped..][..period]);
            }
        });
    }
}

impl Block<'_> {
    fn finished(&self, spelling: &Spelling) -> Option<&Finished> {
        let (tails, length) = (self.tails, self.word_length());
        if tails.bytes_when_sent(length) == 0 || usize::from(tails.largest) >= CHUNK {
            return None;
        }
        if let writes @ ..FINISHED_AFTER = tails.writes.load(Relaxed) {
            tails.writes.store(writes + 1, Relaxed);
            return None;
        }
        let (&characters, width) =
            (spelling.bytes.first_chunk()?, length + usize::from(spelling.ends_lines));
        let finished = tails.finished.get_or_init(|| {
            let mut bytes = vec![0; tails.rows * width + Spelling::OVERRUN];
            self.write_each(0..tails.rows, spelling, &[], &mut bytes);
            Finished { characters, width, bytes }
        });
        Some(finished).filter(|own| (own.characters, own.width) == (characters, width))
    }

    /// Writes row by row, with the prefix `spelt` so.
    pub(super) fn write_each(
        &self,
        rows: impl Iterator<Item = usize>,
        spelling: &Spelling,
        spelt: &[u8],
        out: &mut [u8],
    ) {
        let (Self { prefix, tails, level }, length) = (*self, self.word_length());
        let width = length + usize::from(spelling.ends_lines);
        let spell = |&letter: &u8| spelling.bytes[usize::from(letter)];
        // What all rows share, in whole chunks.
        let mut shared = Chunks::from_elem([0; CHUNK], width / CHUNK + 1);
        let bytes = shared.as_flattened_mut();
        bytes[..spelt.len()].copy_from_slice(spelt);
        bytes[length] = b'\n';
        if usize::from(tails.largest) >= CHUNK {
            for (row, out) in rows.zip(out.chunks_mut(width)) {
                out.copy_from_slice(&bytes[..width]);
                let tail = out[prefix.len()..].iter_mut().zip(tails.row(row));
                tail.for_each(|(byte, letter)| *byte = spell(letter));
            }
            return;
        }
        // The last chunk of a row ends with it, and holds the tail if that is short enough.
        let split = prefix.len().min(width.saturating_sub(CHUNK));
        let (front, back) = (split.div_ceil(CHUNK), (width - split).div_ceil(CHUNK).max(1));
        let (mut ends, mut is_tail) = (Chunks::from_elem([0; CHUNK], back), Chunks::new());
        ends.as_flattened_mut()[..width - split].copy_from_slice(&bytes[split..width]);
        is_tail.resize(back, [0; CHUNK]);
        is_tail.as_flattened_mut()[prefix.len() - split..length - split].fill(u8::MAX);
        let kernel = Kernel {
            tails: &tails.bytes[CHUNK + split - prefix.len()..],
            characters: &spelling.bytes[..CHUNK],
            steps: [tails.letters, width],
            rows,
            split,
        };
        dispatch!(level, simd => match (front, back) {
            (0, 1) => kernel.write(simd, &[], &[ends[0]], &[is_tail[0]], out),
            (1, 1) => kernel.write(simd, &[shared[0]], &[ends[0]], &[is_tail[0]], out),
            (2, 1) => kernel.write(simd, &[shared[0], shared[1]], &[ends[0]], &[is_tail[0]], out),
            _ => kernel.write(simd, &shared[..front], &ends, &is_tail, out),
        });
    }
}

struct Kernel<'a, R> {
    /// From where the first tail's `split` falls among them.
    tails: &'a [u8],
    characters: &'a [u8],
    /// From one tail to the next, and from one row to the next.
    steps: [usize; 2],
    /// The numbers of the tails to write.
    rows: R,
    split: usize,
}

impl<R: Iterator<Item = usize>> Kernel<'_, R> {
    /// A row is the chunks `front`, and from `split` on those of `back` with the tail where `is_tail`.
    #[inline(always)]
    fn write<S: Simd>(
        self,
        simd: S,
        front: &[[u8; CHUNK]],
        back: &[[u8; CHUNK]],
        is_tail: &[[u8; CHUNK]],
        out: &mut [u8],
    ) {
        let Self { tails, steps: [letters, width], rows, split, .. } = self;
        let characters = u8x16::from_slice(simd, self.characters);
        let (read, written) = (CHUNK * back.len(), split + CHUNK * back.len());
        let sources = rows.map(|row| row * letters);
        for (source, target) in sources.zip((0..).step_by(width.max(1))) {
            let (tail, out) = (&tails[source..source + read], &mut out[target..target + written]);
            for (index, chunk) in front.iter().enumerate() {
                out[CHUNK * index..][..CHUNK].copy_from_slice(chunk);
            }
            for (index, (shared, is_tail)) in back.iter().zip(is_tail).enumerate() {
                let letters = u8x16::from_slice(simd, &tail[CHUNK * index..][..CHUNK]);
                let spelt = characters.swizzle_dyn_within_blocks(letters);
                let chunk =
                    spelt & u8x16::from_slice(simd, is_tail) | u8x16::from_slice(simd, shared);
                chunk.store_slice(&mut out[split + CHUNK * index..][..CHUNK]);
            }
        }
    }
}
