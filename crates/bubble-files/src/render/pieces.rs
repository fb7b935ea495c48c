//! Lines whose letters take varying room: positions, and letters outside ASCII.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use bubble_core::{Letters, WideBlock, Word};

use super::text::{Piece, Text};

/// Bytes have tables for as far as a head can reach.
const TABLED_BYTES: usize = 16;

#[derive(Debug)]
struct Spellings {
    /// By index, then by letter.
    letters: Vec<[Piece<8>; 2]>,
    /// For each byte of a word, the text of each value.
    bytes: [OnceLock<Vec<Piece<32>>>; TABLED_BYTES],
    /// Whether a 0 takes no room, and each 1 ends in a space, which the line's last must lose.
    is_spaced: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Pieces {
    spellings: Arc<Spellings>,
    /// The shared letters before those that vary, and after them.
    ends: [Text; 2],
    pub(super) text: Text,
}

impl Spellings {
    fn byte(&self, place: usize) -> &[Piece<32>] {
        self.bytes[place].get_or_init(|| {
            let spell = |byte: usize| {
                let eight = self.letters.iter().skip(8 * place).take(8).enumerate();
                eight
                    .flat_map(|(bit, pieces)| pieces[byte >> (7 - bit) & 1].bytes())
                    .copied()
                    .collect()
            };
            (0..256).map(spell).collect()
        })
    }

    /// Appends the `letters` of a limb whose first has the index `start`.
    #[inline(always)]
    fn spell_limb(&self, limb: u64, start: usize, letters: &Range<usize>, out: &mut Text) {
        let own = letters.start.max(start)..letters.end.min(start + 64);
        if !self.is_spaced {
            return own.for_each(|index| {
                out.push(&self.letters[index][(limb << (index - start) >> 63) as usize]);
            });
        }
        let from = |index: usize| u64::MAX.unbounded_shr(index.saturating_sub(start) as u32);
        let mut ones = limb & from(own.start) & !from(own.end);
        while ones != 0 {
            let offset = ones.leading_zeros();
            out.push(&self.letters[start + offset as usize][1]);
            ones ^= 1 << 63 >> offset;
        }
    }

    fn spell(&self, word: &Word, letters: Range<usize>, out: &mut Text) {
        out.clear();
        out.reserve(8 * if self.is_spaced { word.weight() } else { letters.len() });
        for start in (letters.start / 64 * 64..letters.end).step_by(64) {
            self.spell_limb(word.window(start), start, &letters, out);
        }
    }
}

impl Pieces {
    pub(crate) fn of_positions(length: usize) -> Self {
        let spell = |index: usize| [String::new(), format!("{} ", index + 1)].map(Piece::from);
        Self::new((0..length).map(spell).collect(), true)
    }

    pub(crate) fn of_letters(length: usize, letters: Letters) -> Self {
        Self::new(
            vec![[false, true].map(|letter| letters.of(letter).to_string().into()); length],
            false,
        )
    }

    fn new(letters: Vec<[Piece<8>; 2]>, is_spaced: bool) -> Self {
        let spellings = Arc::new(Spellings { letters, bytes: Default::default(), is_spaced });
        Self { spellings, ends: Default::default(), text: Text::default() }
    }

    /// The most bytes in a line of a word with up to `weight` 1s.
    pub(crate) fn widest_line(&self, weight: usize) -> usize {
        let letters = &self.spellings.letters;
        letters.last().map_or(0, |[zero, one]| {
            zero.bytes().len() * letters.len() + one.bytes().len() * weight
        }) + 1
    }

    pub(super) fn push(&mut self, block: WideBlock<'_>) {
        let Self { spellings, ends: [front, back], text } = self;
        let (word, mut letters) = (block.template(), block.letters());
        let (first, bytes) = (letters.start / 64, letters.end.div_ceil(8));
        let planes = [block.limbs(first), block.limbs(first + 1)];
        let ones =
            planes.iter().filter_map(|plane| plane.first()).map(|limb| limb.count_ones() as usize);
        let ones = ones
            .sum::<usize>()
            .saturating_sub(word.ones_in(letters.end..letters.end.next_multiple_of(64)));
        // A few 1s are written sooner than all the bytes that they stand in.
        let by_bytes =
            letters.start == 0 && block.len() > 1 && (!spellings.is_spaced || 2 * ones > bytes);
        if by_bytes {
            letters.end = word.len().min(8 * bytes);
        }
        spellings.spell(word, 0..letters.start, front);
        spellings.spell(word, letters.end..word.len(), back);
        text.reserve(block.len() * (front.len() + 6 * letters.len() + back.len() + 1));
        let mut tables = [&[][..]; TABLED_BYTES];
        (0..bytes).take_while(|_| by_bytes).for_each(|place| tables[place] = spellings.byte(place));
        // A local text keeps its length in a register.
        let mut out = std::mem::take(text);
        for (row, &limb) in planes[0].iter().enumerate() {
            let (start, next) = (out.len(), planes[1].get(row).copied().unwrap_or(0));
            if by_bytes {
                let mut letters = u128::from(limb) << 64 | u128::from(next);
                for table in &tables[..bytes] {
                    out.push(&table[(letters >> 120) as usize]);
                    letters <<= 8;
                }
            } else {
                out.append(front);
                spellings.spell_limb(limb, 64 * first, &letters, &mut out);
                if !planes[1].is_empty() {
                    spellings.spell_limb(next, 64 * first + 64, &letters, &mut out);
                }
            }
            out.append(back);
            out.end_line(spellings.is_spaced && out.len() > start);
        }
        *text = out;
    }
}
