//! Lines of a word and the change that led to it.

use bubble_core::{Change, WideBlock, Word};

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
    halves: Vec<[Piece<16>; 2]>,
    /// The first word, and where its letters end.
    pub(super) first: Option<(Word, usize)>,
    pub(super) last: Word,
    pub(super) text: Text,
}

impl Changes {
    pub(super) fn new(lines: Lines) -> Self {
        let halves = |position: usize| {
            [format!(" swap({position},"), format!("{position})")].map(Piece::from)
        };
        let (first, last, text) = Default::default();
        Self { lines, halves: (1..=TABLED).map(halves).collect(), first, last, text }
    }

    pub(super) fn push(&mut self, block: WideBlock<'_>) {
        let Self { lines, halves, first, last, text } = self;
        lines.clear();
        lines.push(block);
        let (mut words, planes) = (lines.bytes(), [block.limbs(0), block.limbs(1)]);
        let front = |row: usize| {
            let [high, low] = planes.map(|plane| u128::from(plane.get(row).copied().unwrap_or(0)));
            high << 64 | low
        };
        let (mut before, is_in_front) = (front(0), block.letters().end <= TABLED);
        for row in 0..block.len() {
            let (line, own) = (lines.first_line(words), front(row));
            words = &words[line.len() + 1..];
            text.reserve(line.len() + 2 * STEP_BYTES);
            text.extend(line);
            let (mut lost, mut gained) = (before & !own, own & !before);
            if is_in_front && lost != 0 && (before ^ own).count_ones() == 2 * lost.count_ones() {
                text.reserve(STEP_BYTES * lost.count_ones() as usize);
                while lost != 0 {
                    let (from, to) = (lost.leading_zeros(), gained.leading_zeros());
                    text.push(&halves[from.min(to) as usize][0]);
                    text.push(&halves[from.max(to) as usize][1]);
                    (lost, gained) = (lost ^ 1 << 127 >> from, gained ^ 1 << 127 >> to);
                }
            } else {
                let mut pair = block.words().skip(row.saturating_sub(1));
                if row > 0 {
                    *last = pair.next().unwrap_or_default();
                }
                let word = pair.next().unwrap_or_default();
                match first {
                    Some(_) => write_change(last, &word, text),
                    None => *first = Some((word, text.len())),
                }
            }
            text.end_line(false);
            before = own;
        }
        block.words().next_back().into_iter().for_each(|word| *last = word);
    }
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
