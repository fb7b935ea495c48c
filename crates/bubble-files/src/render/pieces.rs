//! Lines whose letters take varying room: positions, and letters outside ASCII.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use bubble_core::{InstructionSet, Letters, WideBlock, Word};
use fearless_simd::{Level, dispatch};

use super::text::{Piece, Prefetcher, Text};

/// Bytes have tables for as far as a head can reach.
const TABLED_BYTES: usize = 16;
/// The most bytes of text for eight letters of a head.
const EIGHT: usize = 32;

/// The text of each value of one byte of a word, with its length.
#[derive(Debug)]
#[repr(C, align(64))]
struct ByteTable([[u8; EIGHT]; 256], [u8; 256]);

#[derive(Debug)]
struct Spellings {
    /// Of a 0 and a 1; or of a 1 at each index, followed by a space.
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

/// Writes a line for each row: `front`, what `varying` writes and counts, and `back`. The first
/// `overlap` bytes of `back` replace the last before them.
#[inline(always)]
fn write_lines(
    [front, back]: &[Text; 2],
    overlap: usize,
    rows: usize,
    out: &mut [u8],
    varying: impl Fn(usize, &mut [u8]) -> usize,
) -> usize {
    let (mut len, mut prefetcher) = (0, Prefetcher::default());
    if front.len() <= 16 && back.len() <= 48 {
        let (short_front, short_back) = (front.padded::<16>(), back.padded::<48>());
        let (front_len, back_len) = (front.len(), back.len() - overlap);
        for row in 0..rows {
            prefetcher.pass(out, len);
            if front_len > 0 {
                out[len..][..16].copy_from_slice(&short_front);
            }
            len += front_len;
            len += varying(row, &mut out[len..]);
            out[len - overlap..][..48].copy_from_slice(&short_back);
            len += back_len;
        }
        return len;
    }
    for row in 0..rows {
        out[len..][..front.len()].copy_from_slice(front.bytes());
        len += front.len();
        len = len + varying(row, &mut out[len..]) - overlap;
        out[len..][..back.len()].copy_from_slice(back.bytes());
        len += back.len();
    }
    len
}

#[inline(always)]
fn by_tables(tables: &[&ByteTable], mut limb: u64, out: &mut [u8]) -> usize {
    let (out, mut len) = (&mut out[..256 + EIGHT], 0);
    for ByteTable(texts, lens) in tables {
        out[len % 256..][..EIGHT].copy_from_slice(&texts[(limb >> 56) as usize]);
        (len, limb) = (len + usize::from(lens[(limb >> 56) as usize]), limb << 8);
    }
    len
}

/// `pieces` begin at the limb's first letter.
#[inline(always)]
fn by_ones(pieces: &[Piece<8>], mut ones: u64, out: &mut [u8]) -> usize {
    let mut len = 0;
    while ones != 0 {
        let offset = ones.leading_zeros();
        len += pieces[offset as usize].write(&mut out[len..]);
        ones ^= 1 << 63 >> offset;
    }
    len
}

impl Pieces {
    pub(crate) fn of_positions(length: usize, instruction_set: InstructionSet) -> Self {
        let pieces = (1..=length).map(|position| format!("{position} ").into()).collect();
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
        let Spellings { pieces, are_positions, length, .. } = &*self.spellings;
        let widest =
            pieces.iter().rev().take(2).map(|piece| piece.bytes().len()).max().unwrap_or(0);
        widest * if *are_positions { weight } else { *length } + 1
    }

    pub(super) fn push(&mut self, block: WideBlock<'_>) {
        dispatch!(self.level, _ => self.push_inline(block));
    }

    #[inline(always)]
    fn push_inline(&mut self, block: WideBlock<'_>) {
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
        let pieces = |plane: usize| spellings.pieces.get(start + 64 * plane..).unwrap_or_default();
        let (rows, [first, second], out) = (block.len(), planes, text.room(room));
        let len = match (is_tabled, &tables[0][..], second.is_empty()) {
            (true, &[a, b, c], true) => write_lines(
                ends,
                overlap,
                rows,
                out,
                #[inline(always)]
                |row, out| by_tables(&[a, b, c], first[row], out),
            ),
            (true, own, _) => write_lines(
                ends,
                overlap,
                rows,
                out,
                #[inline(always)]
                |row, out| {
                    let len = by_tables(own, first[row], out);
                    len + second
                        .get(row)
                        .map_or(0, |&limb| by_tables(&tables[1], limb, &mut out[len..]))
                },
            ),
            (false, _, true) => write_lines(
                ends,
                overlap,
                rows,
                out,
                #[inline(always)]
                |row, out| by_ones(pieces(0), first[row] & masks[0], out),
            ),
            (false, _, false) => write_lines(
                ends,
                overlap,
                rows,
                out,
                #[inline(always)]
                |row, out| {
                    let len = by_ones(pieces(0), first[row] & masks[0], out);
                    len + by_ones(pieces(1), second[row] & masks[1], &mut out[len..])
                },
            ),
        };
        text.advance(len);
    }

    fn push_singly(&mut self, block: WideBlock<'_>) {
        block.words().for_each(|word| WideBlock::of_word(&word, |block| self.push(block)));
    }
}
