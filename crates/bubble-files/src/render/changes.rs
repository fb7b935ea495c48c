//! Lines of a word and the change that led to it.

use bubble_core::{Change, InstructionSet, WideBlock, Word};
use fearless_simd::{Level, dispatch};
use num_traits::PrimInt;

use super::batch::Lines;
use super::text::{Piece, Text};

/// The most bytes of one swap or flip.
const STEP_BYTES: usize = 20;
/// The indices that a head can reach.
const TABLED: usize = 128;

/// A batch cannot know the word before its first, so its first line lacks its change.
pub(crate) struct Changes {
    /// The words alone.
    lines: Lines,
    /// ` swap(I,` and `J)` for each index.
    halves: [[Piece<16>; 2]; TABLED],
    level: Level,
    /// The first word, and where its letters end.
    pub(super) first: Option<(Word, usize)>,
    pub(super) last: Word,
    pub(super) text: Text,
}

impl Changes {
    pub(super) fn new(lines: Lines, instruction_set: InstructionSet) -> Self {
        let halves = |position: usize| {
            [format!(" swap({position},"), format!("{position})")].map(Piece::from)
        };
        let (first, last, text) = Default::default();
        Self {
            lines,
            halves: std::array::from_fn(|index| halves(index + 1)),
            level: instruction_set.level(),
            first,
            last,
            text,
        }
    }

    pub(super) fn push(&mut self, block: WideBlock<'_>) {
        self.lines.clear();
        self.lines.push(block);
        let (mut row, mut read) = (0, 0);
        while row < block.len() {
            // The first word of a block, and any that the quick way does not suit.
            let line = self.lines.first_line(&self.lines.bytes()[read..]);
            self.text.reserve(line.len() + 1);
            self.text.extend(line);
            let mut pair = block.words().skip(row.saturating_sub(1));
            if row > 0 {
                self.last = pair.next().unwrap_or_default();
            }
            let word = pair.next().unwrap_or_default();
            match self.first {
                Some(_) => write_change(&self.last, &word, &mut self.text),
                None => self.first = Some((word, self.text.len())),
            }
            self.text.end_line(false);
            (row, read) = (row + 1, read + line.len() + 1);
            let Self { lines, halves, text, level, .. } = self;
            let planes = [block.limbs(0), block.limbs(1)];
            let front = |row: usize| planes.map(|plane| plane.get(row).copied().unwrap_or(0));
            let out = text.room(lines.bytes().len() - read + 2 * STEP_BYTES * (block.len() - row));
            let (mut len, is_in_front) = (0, block.letters().end <= TABLED);
            dispatch!(*level, _ => while row < block.len() && is_in_front {
                let line = lines.first_line(&lines.bytes()[read..]);
                let out = &mut out[len..];
                match lines.bytes()[read..].first_chunk::<64>().filter(|_| line.len() <= 64) {
                    Some(padded) => out[..64].copy_from_slice(padded),
                    None => out[..line.len()].copy_from_slice(line),
                }
                let (pair, out) = ([front(row - 1), front(row)], &mut out[line.len()..]);
                let swaps = match planes[1].is_empty() && !planes[0].is_empty() {
                    true => write_swaps(halves, pair[0][0], pair[1][0], out),
                    false => write_swaps(halves, joined(pair[0]), joined(pair[1]), out),
                };
                let Some(swaps) = swaps else { break };
                out[swaps] = b'\n';
                (row, read, len) = (row + 1, read + line.len() + 1, len + line.len() + swaps + 1);
            });
            text.advance(len);
        }
        block.words().next_back().into_iter().for_each(|word| self.last = word);
    }
}

#[inline(always)]
fn joined([high, low]: [u64; 2]) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Writes one swap or two, if that is the change, and counts the bytes.
#[inline(always)]
fn write_swaps<T: PrimInt>(
    halves: &[[Piece<16>; 2]; TABLED],
    from: T,
    to: T,
    out: &mut [u8],
) -> Option<usize> {
    let (mut lost, mut gained) = (from & !to, to & !from);
    let (swaps, first, mut ends) = (lost.count_ones(), T::one().rotate_right(1), [0; 3]);
    if gained.count_ones() != swaps || !(1..=2).contains(&swaps) {
        return None;
    }
    // The second swap is written in any case, as a branch could not be predicted.
    for swap in 0..2 {
        let (a, b) = (
            (lost | T::one()).leading_zeros() as usize,
            (gained | T::one()).leading_zeros() as usize,
        );
        let middle = ends[swap] + halves[a.min(b) % TABLED][0].write(&mut out[ends[swap]..]);
        ends[swap + 1] = middle + halves[a.max(b) % TABLED][1].write(&mut out[middle..]);
        (lost, gained) = (lost & !(first >> a), gained & !(first >> b));
    }
    Some(std::hint::select_unpredictable(swaps == 2, ends[2], ends[1]))
}

/// Writes what [`Change`] prints, after a space, without the cost of a formatter.
pub(super) fn write_change(from: &Word, to: &Word, text: &mut Text) {
    let Ok(change) = Change::between(from, to) else { return };
    text.reserve(STEP_BYTES * change.distance() + 1);
    let mut step = |name: &[u8], indices: &[usize]| {
        text.extend(name);
        for (index, closing) in indices.iter().zip(&b",)"[2 - indices.len()..]) {
            text.extend(itoa::Buffer::new().format(index + 1).as_bytes());
            text.extend(&[*closing]);
        }
    };
    change.swaps().for_each(|(a, b)| step(b" swap(", &[a.min(b), a.max(b)]));
    change.flips().for_each(|index| step(b" flip(", &[index]));
}
