//! Lines whose letters take varying room: positions, and letters outside ASCII.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use bubble_core::{InstructionSet, Letters, WideBlock, Word};
use fearless_simd::{Level, dispatch};

use super::text::{AHEAD, Piece, Prefetcher, Text};

/// Bytes have tables for as far as a head can reach.
const TABLED_BYTES: usize = 16;
/// The most bytes of text for eight letters of a head.
const EIGHT: usize = 32;
/// Room for the text of the letters that vary: a power of two, and one more copy.
const VARYING: usize = 512 + EIGHT;

/// The text of each value of one byte of a word, with its length.
#[derive(Debug)]
#[repr(C, align(64))]
struct ByteTable([[u8; EIGHT]; 256], [u8; 256]);

#[derive(Debug)]
struct Spellings {
    /// Of a 0 and a 1; or of a 1 at each index, followed by a space, in whole limbs.
    pieces: Vec<Piece<8>>,
    bytes: [OnceLock<Box<ByteTable>>; TABLED_BYTES],
    are_positions: bool,
    length: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Pieces {
    spellings: Arc<Spellings>,
    level: Level,
    /// The shared letters before those that vary, and after them with the line's end.
    ends: [Text; 2],
    pub(super) text: Text,
}

impl Spellings {
    /// The most bytes for one of the first `letters`.
    fn widest(&self, letters: usize) -> usize {
        let pieces = if self.are_positions { &self.pieces[..letters] } else { &self.pieces };
        pieces.iter().rev().take(2).map(|piece| piece.bytes().len()).max().unwrap_or(0)
    }

    fn byte(&self, place: usize) -> &ByteTable {
        self.bytes[place].get_or_init(|| {
            let (mut table, mut text) =
                (Box::new(ByteTable([[0; EIGHT]; 256], [0; 256])), Text::default());
            for byte in 0..256 {
                text.clear();
                text.reserve(EIGHT);
                let letters = 8 * place..self.length.min(8 * place + 8);
                self.spell_limb((byte as u64) << 56, 8 * place, &letters, &mut text);
                table.0[byte][..text.len()].copy_from_slice(text.bytes());
                table.1[byte] = text.len() as u8;
            }
            table
        })
    }

    /// Appends the `letters` of a limb whose first has the index `start`.
    #[inline(always)]
    fn spell_limb(&self, limb: u64, start: usize, letters: &Range<usize>, out: &mut Text) {
        if !self.are_positions {
            for index in letters.start.max(start)..letters.end.min(start + 64) {
                out.push(&self.pieces[(limb << (index - start) >> 63) as usize]);
            }
            return;
        }
        let mut ones = limb & within(letters, start);
        while ones != 0 {
            let offset = ones.leading_zeros();
            out.push(&self.pieces[start + offset as usize]);
            ones ^= 1 << 63 >> offset;
        }
    }

    #[inline(always)]
    fn spell(&self, word: &Word, letters: Range<usize>, out: &mut Text) {
        out.clear();
        out.reserve(8 * letters.len());
        for start in (letters.start / 64 * 64..letters.end).step_by(64) {
            self.spell_limb(word.window(start), start, &letters, out);
        }
    }
}

/// The bits of `letters` in the limb whose first letter has the index `start`.
#[inline(always)]
fn within(letters: &Range<usize>, start: usize) -> u64 {
    let from = |index: usize| u64::MAX.unbounded_shr(index.saturating_sub(start) as u32);
    from(letters.start) & !from(letters.end)
}

/// What all lines of a block have, and their room.
struct Frame<'a> {
    level: Level,
    front: &'a Text,
    back: &'a Text,
    /// So many bytes of `back` replace the last before them.
    overlap: usize,
    out: &'a mut [u8],
}

impl Frame<'_> {
    /// Writes a line for each row, around what `varying` writes and counts. Copies are kept short,
    /// since long ones that overlap are slow.
    #[inline(never)]
    fn fill<R>(
        self,
        rows: impl Iterator<Item = R>,
        varying: impl Fn(R, &mut [u8]) -> usize,
    ) -> usize {
        dispatch!(self.level, _ => match (self.front.len(), self.back.len()) {
            (0, ..=16) => self.fill_padded::<0, 16, R>(rows, varying),
            (..=16, ..=32) => self.fill_padded::<16, 32, R>(rows, varying),
            _ => self.fill_exact(rows, varying),
        })
    }

    #[inline(always)]
    fn fill_padded<const FRONT: usize, const BACK: usize, R>(
        self,
        rows: impl Iterator<Item = R>,
        varying: impl Fn(R, &mut [u8]) -> usize,
    ) -> usize {
        let (front, back) = (self.front.padded::<FRONT>(), self.back.padded::<BACK>());
        let (front_len, back_len) = (self.front.len().min(FRONT), self.back.len());
        let (mut len, mut prefetcher) = (0, Prefetcher::default());
        for row in rows {
            let line = &mut self.out[len..len + AHEAD + 1];
            prefetcher.pass(line, 0);
            line[..FRONT].copy_from_slice(&front);
            let own = varying(row, &mut line[front_len..][..VARYING]);
            let end = front_len + own - self.overlap;
            line[end..end + BACK].copy_from_slice(&back);
            len += end + back_len;
        }
        len
    }

    #[inline(always)]
    fn fill_exact<R>(
        self,
        rows: impl Iterator<Item = R>,
        varying: impl Fn(R, &mut [u8]) -> usize,
    ) -> usize {
        let (Self { front, back, overlap, out, .. }, mut len) = (self, 0);
        for row in rows {
            if front.len() > 0 {
                out[len..][..front.len()].copy_from_slice(front.bytes());
            }
            len += front.len();
            len = len + varying(row, &mut out[len..len + VARYING]) - overlap;
            out[len..][..back.len()].copy_from_slice(back.bytes());
            len += back.len();
        }
        len
    }
}

/// Writes after the first `len` bytes, and counts them all. No text is longer than `MOST`.
#[inline(always)]
fn by_tables<const MOST: usize>(
    tables: &[&ByteTable],
    mut limb: u64,
    out: &mut [u8],
    mut len: usize,
) -> usize {
    for ByteTable(texts, lens) in tables {
        let byte = (limb >> 56) as usize;
        out[len % (VARYING - EIGHT)..][..MOST].copy_from_slice(&texts[byte][..MOST]);
        (len, limb) = (len + usize::from(lens[byte]), limb << 8);
    }
    len
}

/// The same by the `pieces` of a limb's letters.
#[inline(always)]
fn by_ones(pieces: &[Piece<8>; 64], mut ones: u64, out: &mut [u8], mut len: usize) -> usize {
    while ones != 0 {
        let offset = ones.leading_zeros();
        len += pieces[offset as usize].write(&mut out[len % (VARYING - EIGHT)..]);
        ones ^= 1 << 63 >> offset;
    }
    len
}

impl Pieces {
    pub(crate) fn of_positions(length: usize, instruction_set: InstructionSet) -> Self {
        let pieces = (1..=length.max(1).next_multiple_of(64))
            .map(|position| format!("{position} ").into())
            .collect();
        Self::new(
            Spellings { pieces, bytes: Default::default(), are_positions: true, length },
            instruction_set,
        )
    }

    pub(crate) fn of_letters(
        length: usize,
        letters: Letters,
        instruction_set: InstructionSet,
    ) -> Self {
        let pieces = [false, true].map(|letter| letters.of(letter).to_string().into()).into();
        Self::new(
            Spellings { pieces, bytes: Default::default(), are_positions: false, length },
            instruction_set,
        )
    }

    fn new(spellings: Spellings, instruction_set: InstructionSet) -> Self {
        let (ends, text) = Default::default();
        Self { spellings: Arc::new(spellings), level: instruction_set.level(), ends, text }
    }

    /// The most bytes in a line of a word with up to `weight` 1s.
    pub(crate) fn widest_line(&self, weight: usize) -> usize {
        let Spellings { are_positions, length, .. } = *self.spellings;
        self.spellings.widest(length) * if are_positions { weight } else { length } + 1
    }

    pub(super) fn push(&mut self, block: WideBlock<'_>) {
        let Self { spellings, ends, text, .. } = self;
        let (word, mut letters) = (block.template(), block.letters());
        let start = letters.start / 64 * 64;
        let planes = [block.limbs(start / 64), block.limbs(start / 64 + 1)];
        let masks = [within(&letters, start), within(&letters, start + 64)];
        let ones = |plane: usize| {
            planes[plane].first().map_or(0, |limb| (limb & masks[plane]).count_ones())
        };
        // Among sorted words may be the one whose line has no space to lose.
        let has_blank_line =
            letters == (0..word.len()) && (1..=64).contains(&word.len()) && planes[0].contains(&0);
        let lacks_tables = letters.end > 8 * TABLED_BYTES && !spellings.are_positions;
        if lacks_tables || has_blank_line {
            return self.push_singly(block);
        }
        // A few 1s are written sooner than all the bytes that they stand in.
        let bytes = letters.start / 8..letters.end.div_ceil(8);
        let is_tabled = !spellings.are_positions
            || bytes.end <= TABLED_BYTES && 2 * (ones(0) + ones(1)) as usize > bytes.len() + 2;
        let mut tables = [Vec::new(), Vec::new()];
        if is_tabled && !letters.is_empty() {
            letters = start..word.len().min(8 * bytes.end);
            (start / 8..bytes.end)
                .for_each(|place| tables[place / 8 - start / 64].push(spellings.byte(place)));
        }
        spellings.spell(word, 0..letters.start, &mut ends[0]);
        spellings.spell(word, letters.end..word.len(), &mut ends[1]);
        let has_space = spellings.are_positions && (ends[0].len() > 0 || ones(0) + ones(1) > 0);
        let overlap = usize::from(has_space && ends[1].len() == 0);
        ends[1].end_line(spellings.are_positions);
        let room = block.len() * (ends[0].len() + 6 * letters.len() + ends[1].len()) + 256;
        let (out, [first, second]) = (text.room(room), planes);
        let frame = Frame { level: self.level, front: &ends[0], back: &ends[1], overlap, out };
        let pairs = first.iter().zip(if second.is_empty() { first } else { second });
        let len = match (is_tabled, &tables[0][..], spellings.widest(letters.end) <= 3) {
            (true, &[a, b], true) => {
                frame.fill(first.iter(), |&limb, out| by_tables::<24>(&[a, b], limb, out, 0))
            }
            (true, &[a, b, c], true) => {
                frame.fill(first.iter(), |&limb, out| by_tables::<24>(&[a, b, c], limb, out, 0))
            }
            (true, own, true) if second.is_empty() => {
                frame.fill(first.iter(), |&limb, out| by_tables::<24>(own, limb, out, 0))
            }
            (true, own, _) => frame.fill(pairs, |(&first, &second), out| {
                let len = by_tables::<EIGHT>(own, first, out, 0);
                by_tables::<EIGHT>(&tables[1], second, out, len)
            }),
            (false, ..) => {
                let pieces = &spellings.pieces.as_chunks().0[start / 64..];
                let (own, next) = (&pieces[0], &pieces[usize::from(!second.is_empty())]);
                match second.is_empty() {
                    true => frame
                        .fill(first.iter(), move |limb, out| by_ones(own, limb & masks[0], out, 0)),
                    false => frame.fill(pairs, move |(first, second), out| {
                        let len = by_ones(own, first & masks[0], out, 0);
                        by_ones(next, second & masks[1], out, len)
                    }),
                }
            }
        };
        text.advance(len);
    }

    fn push_singly(&mut self, block: WideBlock<'_>) {
        block.words().for_each(|word| WideBlock::of_word(&word, |block| self.push(block)));
    }
}
