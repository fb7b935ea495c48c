//! Wide blocks of prefix normal words, as bounds on where the 1s or the 0s stand.
//!
//! With positions from 1, a word is prefix normal exactly when its 1s keep `p(i+j-1) >= p(i) + p(j) - 1`,
//! or, which is the same, its 0s keep `z(i+j) <= z(i) + z(j)`. For a word made of a prefix normal head
//! and a node's suffix `γ`, that leaves two kinds of rule:
//!
//! - inside `γ`: the head's `i`-th 1 is no later, and its `i`-th 0 no earlier, than that of `F(γ)`;
//! - across the seam: the head alone sets how early each 1 of `γ` may be, and how late each 0.
//!
//! Each rule is one number of the head against one of the node. The rarer letter needs fewer.

use bubble_core::{Node, Sieve, Word};

/// A head has at most this many of its rarer letter.
const RARER: usize = 64;
/// As a position it is past every rule.
const FAR: u8 = u8::MAX;
const LANES: usize = 16;
const PADDED: usize = 2 * RARER + LANES;

/// Writes the positions of the first 1s of `letters`, which follow `skipped` others, and counts them.
#[inline(always)]
fn positions(letters: u64, skipped: usize, out: &mut [u8]) -> usize {
    let (mut letters, count) =
        (letters.reverse_bits(), out.len().min(letters.count_ones() as usize));
    for position in &mut out[..count] {
        *position = (skipped + 1 + letters.trailing_zeros() as usize).min(FAR.into()) as u8;
        letters &= letters.wrapping_sub(1);
    }
    count
}

/// The same for the 1s of a head.
#[inline(always)]
fn head_positions(head: u128, out: &mut [u8]) -> usize {
    let count = positions((head >> 64) as u64, 0, out);
    if head as u64 == 0 { count } else { count + positions(head as u64, 64, &mut out[count..]) }
}

/// The same for the letters of a word from `start` on, which is followed by 0s.
#[inline(always)]
fn word_positions(word: &Word, start: usize, letter: bool, out: &mut [u8]) {
    let (mut count, end) = (0, if letter { word.len().min(FAR.into()) } else { FAR.into() });
    for start in (start..end).step_by(64) {
        let window = word.window(start);
        count += positions(if letter { window } else { !window }, start, &mut out[count..]);
        if count == out.len() {
            return;
        }
    }
    out[count..].fill(FAR);
}

/// The 0s of a head before its last 1.
fn inner_zeros(head: u128) -> u128 {
    !head & u128::MAX.unbounded_shl(head.trailing_zeros())
}

/// So many positions from `start` on. Tables take a few rules for each head, so they are checked side by side.
#[inline(always)]
fn lanes(at: &[u8; PADDED], start: usize) -> [u8; LANES] {
    at[start..].first_chunk().copied().unwrap_or_default()
}

pub(crate) fn is_normal(head: u128) -> bool {
    let zeros = inner_zeros(head);
    let by_ones = head.count_ones() <= zeros.count_ones();
    let mut at = [if by_ones { FAR } else { 0 }; PADDED];
    let count = head_positions(if by_ones { head } else { zeros }, &mut at[..RARER]);
    if !by_ones {
        // Past the last 1 stand only 0s, the first of which is bound too.
        at[count] = 129 - head.trailing_zeros() as u8;
    }
    let mut excess = [0; LANES];
    for start in (0..count).step_by(LANES) {
        let others = lanes(&at, start);
        for i in 0..count.div_ceil(2) {
            let joint = lanes(&at, start + i + usize::from(!by_ones));
            for lane in 0..LANES {
                excess[lane] |= match by_ones {
                    true => others[lane].saturating_add(at[i] - 1).saturating_sub(joint[lane]),
                    false => joint[lane].saturating_sub(others[lane].saturating_add(at[i])),
                };
            }
        }
    }
    excess == [0; LANES]
}

pub(crate) fn sift(node: Node<'_>, most_ones: &Word, sieve: &mut Sieve<'_>) {
    let (ones, zeros, mut bounds) =
        (node.ones(), sieve.most_letters() - node.ones(), [0; 3 * RARER]);
    if ones <= 2 * zeros && ones <= RARER {
        let (inside, across) = bounds[..2 * ones - 1].split_at_mut(ones);
        word_positions(most_ones, 0, true, inside);
        word_positions(node.word(), node.suffix_start(), true, across);
        return sieve.within(&bounds[..2 * ones - 1], measure_ones);
    }
    // These bounds are from below, so both sides are turned over.
    let (inside, across) = bounds[..3 * zeros].split_at_mut(zeros);
    word_positions(most_ones, 0, false, inside);
    if let Some(in_suffix) = across.get_mut(node.zeros()..) {
        word_positions(node.word(), node.suffix_start(), false, in_suffix);
    }
    bounds[..3 * zeros].iter_mut().for_each(|bound| *bound = FAR - *bound);
    sieve.within(&bounds[..3 * zeros], measure_zeros);
}

/// Where each 1 of the head stands, and the earliest place for each 1 of a suffix.
fn measure_ones(head: u128, out: &mut [u8]) {
    let ((own, earliest), mut at) = (out.split_at_mut(out.len().div_ceil(2)), [0; PADDED]);
    let count = head_positions(head, &mut at[..own.len()]);
    own.copy_from_slice(&at[..count]);
    for (start, earliest) in (0..).step_by(LANES).zip(earliest.chunks_mut(LANES)) {
        let mut most = [0; LANES];
        for first in count / 2..count {
            let seconds = lanes(&at, start + count - first);
            for lane in 0..LANES {
                most[lane] = most[lane].max(seconds[lane].saturating_add(at[first] - 1));
            }
        }
        earliest.copy_from_slice(&most[..earliest.len()]);
    }
}

/// Where each 0 of the head stands, and the latest place for each 0 of the word; turned over.
fn measure_zeros(head: u128, out: &mut [u8]) {
    let (at, latest) = out.split_at_mut(out.len() / 3);
    let inner = inner_zeros(head).count_ones() as usize;
    head_positions(!head, at);
    for (i, j) in (0..inner).flat_map(|i| (i..inner).map(move |j| (i, j))) {
        latest[i + j + 1] = latest[i + j + 1].max(FAR - (at[i] + at[j]));
    }
    at.iter_mut().for_each(|position| *position = FAR - *position);
}

#[cfg(test)]
mod tests {
    use bubble_verify::definitions::prefix_normal;

    use super::*;

    #[test]
    fn a_head_is_normal_by_its_ones_or_by_its_zeros() {
        for (bits, ones) in (1..1_u128 << 13).flat_map(|bits| [0, 3, 115].map(|ones| (bits, ones)))
        {
            let head = !(u128::MAX >> ones) | bits << (115 - ones);
            let word = Word::from_limbs(128, [(head >> 64) as u64, head as u64]);
            assert_eq!(is_normal(head), prefix_normal(&word), "{word}");
        }
    }
}
