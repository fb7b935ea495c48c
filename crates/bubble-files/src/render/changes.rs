//! Lines of a word and the change that led to it.

use bubble_core::{Change, InstructionSet, WideBlock, Word};
use fearless_simd::{Level, dispatch};
use num_traits::PrimInt;

use super::lines::Lines;
use super::text::{Piece, Text};

/// The most bytes of one swap or flip.
const STEP_BYTES: usize = 20;
/// The indices that a head can reach.
const TABLED: usize = 128;
/// Room for two swaps among those, and for the padding of their pieces.
const SWAPS_ROOM: usize = 80;

/// ` swap(I,` and `J)` for each index.
type Halves = [(Piece<16>, Piece<4>); TABLED];

/// A batch cannot know the word before its first, so its first line lacks its change.
pub(crate) struct Changes {
    /// The words alone.
    lines: Lines,
    halves: Halves,
    level: Level,
    /// The first word, and where its letters end.
    pub(super) first: Option<(Word, usize)>,
    pub(super) last: Word,
    pub(super) text: Text,
}

impl Changes {
    pub(super) fn new(lines: Lines, instruction_set: InstructionSet) -> Self {
        let halves =
            |position: usize| (format!(" swap({position},").into(), format!("{position})").into());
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
            let line_len = line.len();
            (row, read) = (row + 1, read + line_len + 1);
            let Self { lines, halves, text, level, .. } = self;
            if block.letters().end > TABLED {
                continue;
            }
            let (source, first, second) = (&lines.bytes()[read..], block.limbs(0), block.limbs(1));
            let out = text.room(source.len() + 2 * STEP_BYTES * (block.len() - row));
            let run = Run { halves, level: *level, source, out };
            let limbs = first.get(row - 1..).unwrap_or_default();
            let [rows, taken, written] = match &*lines {
                Lines::Bits(_) if line_len <= 32 => {
                    run.write::<32, _>(limbs.iter().copied(), |_| line_len.min(32))
                }
                Lines::Bits(_) if line_len <= 64 => {
                    run.write::<64, _>(limbs.iter().copied(), |_| line_len.min(64))
                }
                _ => {
                    let limb =
                        |plane: &[u64], row| u128::from(plane.get(row).copied().unwrap_or(0));
                    let fronts = (row - 1..block.len())
                        .map(|row| limb(first, row) << 64 | limb(second, row));
                    run.write::<0, _>(fronts, |source| lines.first_line(source).len())
                }
            };
            text.advance(written);
            (row, read) = (row + rows, read + taken);
        }
        block.words().next_back().into_iter().for_each(|word| self.last = word);
    }
}

/// Lines of a block that follow one another by a swap or two.
struct Run<'a> {
    halves: &'a Halves,
    level: Level,
    /// The words alone.
    source: &'a [u8],
    out: &'a mut [u8],
}

impl Run<'_> {
    /// Writes a line for each of `fronts` but the first, until a change is of another kind. It counts
    /// the lines, and the bytes read and written. Up to `PADDED` bytes are copied at a fixed size.
    #[inline(never)]
    fn write<const PADDED: usize, T: PrimInt>(
        self,
        mut fronts: impl Iterator<Item = T>,
        line_len: impl Fn(&[u8]) -> usize,
    ) -> [usize; 3] {
        let Self { halves, level, source, out } = self;
        dispatch!(level, _ => {
            let (mut from, [mut rows, mut read, mut len]) = (fronts.next().unwrap_or(T::zero()), [0; 3]);
            for to in fronts {
                let (source, letters) = (&source[read..], line_len(&source[read..]));
                let out = &mut out[len..len + letters.max(PADDED) + SWAPS_ROOM];
                match source.first_chunk::<PADDED>().filter(|_| letters <= PADDED) {
                    Some(padded) => out[..PADDED].copy_from_slice(padded),
                    None => out[..letters].copy_from_slice(&source[..letters]),
                }
                let Some(swaps) = write_swaps(halves, from, to, &mut out[letters..]) else { break };
                out[letters + swaps] = b'\n';
                (from, rows, read, len) = (to, rows + 1, read + letters + 1, len + letters + swaps + 1);
            }
            [rows, read, len]
        })
    }
}

/// Writes one swap or two, if that is the change, and counts the bytes.
#[inline(always)]
fn write_swaps<T: PrimInt>(halves: &Halves, from: T, to: T, out: &mut [u8]) -> Option<usize> {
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
        let middle = ends[swap] + halves[a.min(b) % TABLED].0.write(&mut out[ends[swap]..]);
        ends[swap + 1] = middle + halves[a.max(b) % TABLED].1.write(&mut out[middle..]);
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
