//! The filed allowances, and the order in which they are settled.

use fearless_simd::{prelude::*, u64x8};

use super::merge::Merger;
use super::pile::{LANES, Pile, pack};
use super::{MAX_TAIL, entry};

/// Merging a pile of at most this many entries costs more than it saves.
const SMALL_PILE: usize = 32;

/// The piles of allowances with one number of 1s, by their number of letters.
type Row = [Pile; MAX_TAIL + 1];

/// Entries that wait to be settled.
///
/// The entries in row `k` all come from prefixes whose first `k` 1s stand where those of the walk's
/// current prefix do.
pub(super) struct Ledger {
    rows: Vec<Row>,
    /// What a tag loses when a 1 falls off the end of its allowance.
    loss: u64,
    merger: Merger,
    scratch: Pile,
}

impl Ledger {
    /// A ledger for allowances of up to `tail` letters. If `tags_count_ones`, a tag includes the
    /// 1s of its allowance, and drops when one is lost.
    pub(super) fn new(tail: usize, tags_count_ones: bool) -> Self {
        Self {
            rows: vec![std::array::from_fn(|_| Pile::default()); tail + 1],
            loss: tags_count_ones.into(),
            merger: Merger::default(),
            scratch: Pile::default(),
        }
    }

    /// Files the allowance of one prefix.
    #[inline(always)]
    pub(super) fn file(&mut self, allowance: u64, tag: usize) {
        let row = &mut self.rows[allowance.count_ones() as usize];
        row[entry::letters(allowance)].push(entry::new(allowance, tag));
    }

    /// Empties row `k` into row `k - 1`, given the `indices` of the word's first `k` 1s.
    #[inline(always)]
    pub(super) fn settle<S: Simd>(&mut self, simd: S, indices: &[i8]) {
        let tail = self.rows.len() - 1;
        // An allowance's 1s lie at least as far apart as the pattern's, so none is shorter.
        let Some(span) = indices.last().map(|&last| last as usize + 1) else { return };
        if span > tail {
            return;
        }
        let pattern = indices.iter().fold(0, |bits, &index| bits | 1 << (tail - 1) >> index);
        let (lower_rows, upper_rows) = self.rows.split_at_mut(indices.len());
        let (below, row) = (&mut lower_rows[indices.len() - 1], &mut upper_rows[0]);

        // Longest first, so that a pile has all its entries when it is merged.
        for letters in (span..=tail).rev() {
            let (shorter, longer) = row.split_at_mut(letters);
            let pile = &mut longer[0];
            if pile.len() == 0 {
                continue;
            }
            if pile.len() > SMALL_PILE {
                self.merger.merge(simd, pile, entry::key_mask(letters));
            }
            let falls_off = letters == span;
            let (target, loss) = match falls_off {
                true => (&mut below[letters - 1], self.loss << (letters - 1)),
                false => (&mut shorter[letters - 1], 0),
            };
            let pattern: u64 = pattern >> (tail + 1 - letters);
            let len = pile.len();
            let room = target.spare(len).as_chunks_mut::<LANES>().0.as_chunks_mut::<2>().0;
            for ([low, high], to) in pile.vector_pairs().iter().zip(room) {
                let pair = [u64x8::load_array_ref(simd, low), u64x8::load_array_ref(simd, high)];
                let [low, high] = entry::postpone_all(pair, letters, pattern, falls_off);
                *to = [(low - loss).to_array(), (high - loss).to_array()];
            }
            target.commit(len);
            write_first_ones(simd, pile, letters, below, &mut self.scratch);
        }
    }

    /// The tags and counts of the words that are complete. A tag may come more than once.
    pub(super) fn totals(&self) -> impl Iterator<Item = (usize, u64)> {
        self.rows[0][0].entries().iter().map(|&entry| entry::tag_and_count(entry))
    }
}

/// Empties `pile`, whose entries have `from` letters, into `below`, writing the first 1 of each.
#[inline(always)]
fn write_first_ones<S: Simd>(
    simd: S,
    pile: &mut Pile,
    from: usize,
    below: &mut Row,
    scratch: &mut Pile,
) {
    // Each pass takes the entries whose second 1 is the next letter: about half of those left.
    let (mut left, mut passed_over) = (pile, scratch);
    for to in (1..from).rev() {
        let len = left.len();
        if len <= LANES {
            break;
        }
        let (written, waiting) = (below[to].spare(len), passed_over.spare(len));
        let (mut written_len, mut waiting_len) = (0, 0);
        for vector in left.vectors() {
            let entries = u64x8::load_array_ref(simd, vector);
            let due = (entries & 1 << (to - 1)).simd_ne(0);
            pack(entry::write_all(entries, from, to), due, written, &mut written_len);
            pack(entries, !due & entries.simd_ne(0), waiting, &mut waiting_len);
        }
        below[to].commit(written_len);
        passed_over.commit(waiting_len);
        left.clear();
        std::mem::swap(&mut left, &mut passed_over);
    }
    for &entry in left.entries() {
        let (to, written) = entry::write(entry, from);
        below[to].push(written);
    }
    left.clear();
}

#[cfg(test)]
mod tests {
    use bubble_core::InstructionSet;
    use fearless_simd::dispatch;

    use super::*;

    /// Calls `found` with the indices of the 1s of each ending of `MAX_TAIL` letters that extends
    /// `ones`, has no 1 earlier than in `earliest`, and keeps its 1s as far apart as `pattern`.
    fn endings(pattern: &[i8], earliest: &[i8], ones: &mut Vec<i8>, found: &mut impl FnMut(&[i8])) {
        found(ones);
        let Some(&first) = earliest.get(ones.len()) else { return };
        for index in first..MAX_TAIL as i8 {
            if ones.iter().rev().zip(&pattern[1..]).all(|(one, gap)| index - one >= *gap) {
                ones.push(index);
                endings(pattern, earliest, ones, found);
                ones.pop();
            }
        }
    }

    /// No count that is quick enough for a test has allowances this long.
    #[test]
    fn settling_the_longest_allowances_counts_their_endings_by_weight() {
        let pattern = [0, 5, 12, 17, 26];
        let mut allowances = Vec::new();
        endings(&pattern, &pattern, &mut Vec::new(), &mut |ones| allowances.push(ones.to_vec()));
        allowances = allowances.into_iter().step_by(11).collect();

        let mut expected = [0; 6];
        for allowance in &allowances {
            endings(&pattern, allowance, &mut Vec::new(), &mut |ones| expected[ones.len()] += 1);
        }
        for set in InstructionSet::available() {
            let mut ledger = Ledger::new(MAX_TAIL, true);
            for ones in &allowances {
                let bits = ones.iter().map(|&index| 1 << (MAX_TAIL - 1) >> index).sum();
                ledger.file(bits, ones.len());
            }
            for ones in (1..=pattern.len()).rev() {
                dispatch!(set.level(), simd => ledger.settle(simd, &pattern[..ones]));
            }
            let mut counted = [0; 6];
            ledger.totals().for_each(|(weight, count)| counted[weight] += count);
            assert_eq!(counted, expected, "{set}");
        }
    }
}
