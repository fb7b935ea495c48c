//! Bracelets.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use bubble_core::{
    AnyReader, BigUint, Count, Node, Oracle, Result, Sieve, Superset, Word, binomials,
};

use crate::Necklaces;
use crate::both_ways::BothWays;
use crate::rotation::{self, Rival, Rule, first_letters, later_runs};

/// The [necklaces](Necklaces) that are also at least as large as each rotation of their reversal
/// (OEIS A000029, A052307). They are no bubble language, and so no Gray code.
///
/// ```
/// use bubble_necklace::{Bracelets, Oracle};
///
/// let listing = Bracelets.words(6)?.weight(3);
/// let words: Vec<_> = listing.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["110100", "101010", "111000"]);
/// # Ok::<(), bubble_necklace::Error>(())
/// ```
///
/// A word costs two necklaces, and a few more comparisons for each block. Counts take a formula; ranks pass blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bracelets;

impl Oracle for Bracelets {
    type State = Rival;

    fn root(&self, root: Node<'_>) -> Option<Rival> {
        Necklaces.root(root)
    }

    #[inline(always)]
    fn children(&self, node: Node<'_>, rival: &Rival) -> usize {
        Necklaces.children(node, rival)
    }

    #[inline(always)]
    fn descend(&self, child: Node<'_>, rival: &Rival) -> Rival {
        Necklaces.descend(child, rival)
    }

    /// A word must be at least each reading backwards. One from within the head is settled by the head alone,
    /// unless it begins with a palindrome: the rest must then be at least its reversal, and the longest
    /// decides for all. One from within the suffix is a bound on the head.
    fn sift(&self, node: Node<'_>, rival: &Rival, sieve: &mut Sieve<'_>) -> bool {
        Rule::Necklace.sift(node, rival, sieve);
        sieve.at_most(3, |head| palindrome(head).is_none().into(), 0);
        let (word, end, most) = (node.word(), node.suffix_start(), sieve.most_letters());
        let (reversal, shared) = (node.reversed_letters(), node.shared_letters());
        let known = first_letters(word.len() - sieve.letters());
        // Inlined, it is compiled for the sieve's instruction set.
        let exact = std::convert::identity(
            #[inline(always)]
            |head: u128| match word.len() {
                len @ ..=64 => short_beats_reversal(((head | shared) >> 64) as u64, len),
                _ => long_beats_reversal(&node.with_head(head)),
            },
        );
        // A head shows the letters before the suffix; a few such lengths serve all nodes.
        let shown = if end >= most { most } else { end / 4 * 4 };
        let largest = |head: u128| {
            let start = palindrome(head).unwrap_or(0);
            !((head | !first_letters(shown)).unbounded_shl(start)
                | !first_letters(128 - start as usize))
        };
        sieve.at_most(5 + shown, largest, !(reversal & known));
        let rest = |head: u128| head.unbounded_shl(palindrome(head).unwrap_or(0));
        sieve.above(2, rest, 0..=reversal | !known, exact);
        if let Some((reading, tied)) = strongest_reading(node, rival.ones, end - sieve.letters()) {
            sieve.begin_above(reading, tied.min(end), exact);
        }
        // The suffix's first run is read on into the head. With 0s between, those decide.
        let seam = word.run_length(end, true).min(255) as u128;
        let by_gap = |head: u128| {
            let (run, length) = (head.leading_ones(), 128 - head.trailing_zeros());
            u128::from(run << 8 | 255_u32.saturating_sub((head << run).leading_zeros() + length))
        };
        if seam >= rival.ones as u128 {
            let tie = seam << 8 | 255_u128.saturating_sub(end as u128);
            sieve.above(1, by_gap, tie..=tie, exact);
        }
        // With none, it joins the head's last run, and the letters before that decide.
        let by_middle = |head: u128| {
            let (after, run) = (head.trailing_zeros(), head.leading_ones());
            let last = (head >> after).trailing_ones();
            let inner = first_letters((128 - after - last).saturating_sub(run) as usize);
            match (head << run & inner)
                .cmp(&(head.reverse_bits().unbounded_shl(after + last) & inner))
            {
                Ordering::Greater => u128::MAX,
                ordering => {
                    u128::from(after << 9 | run.saturating_sub(last) << 1)
                        | u128::from(ordering.is_eq())
                }
            }
        };
        if let Some(after) = 128_usize.checked_sub(end).filter(|_| end == sieve.letters()) {
            let tie = (after as u128) << 9 | seam << 1 | 1;
            sieve.above(4, by_middle, tie..=tie, exact);
        }
        true
    }

    fn may_begin(&self, head: u128) -> bool {
        rotation::may_begin(head)
    }

    fn may_keep(&self, head: u128, _: usize) -> bool {
        palindrome(head).is_some()
    }

    fn is_filtered(&self) -> bool {
        true
    }

    #[inline]
    fn keeps(&self, node: Node<'_>, _: &Rival) -> bool {
        beats_reversal(node.word())
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        if length > 0 && weights == (0..=length) {
            let mirrored = BigUint::from(3 - length % 2) << ((length - 1) / 2);
            return Some(((rotation::total(Rule::Necklace, length) + mirrored) / 2_u8).convert());
        }
        Some(by_weight(length, weights).and_then(|row| row.sum::<BigUint>().convert()))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        Some(by_weight(length, weights).and_then(|row| row.map(|count| count.convert()).collect()))
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        Ok(Necklaces.contains(word)? && beats_reversal(word))
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        Some(AnyReader::new(BothWays).within(Superset::Necklaces))
    }
}

/// The length of the longest palindrome that a prenecklace begins with and that ends in a 1, or `None` if a
/// prefix is larger backwards.
fn palindrome(head: u128) -> Option<u32> {
    let (run, reversal) = (head.leading_ones(), head.reverse_bits());
    let starts = later_runs(head).filter(|start| (head << start).leading_ones() >= run);
    starts.map(|start| start + run).try_fold(run, |longest, end| {
        match (reversal << (128 - end)).cmp(&(head & first_letters(end as usize))) {
            Ordering::Greater => None,
            Ordering::Equal => Some(end),
            Ordering::Less => Some(longest),
        }
    })
}

/// The largest reading backwards from the end of a longest `run` of the suffix but its first, as far as the
/// suffix and a `gap` of 0s before it go. With it, the fewest letters after which such a reading may still tie with it.
fn strongest_reading(node: Node<'_>, run: usize, gap: usize) -> Option<(u128, usize)> {
    let (length, reversal) = (node.word().len(), node.reversed_letters());
    if length > 128 {
        return (run > 0).then(|| (first_letters(run), run + 1));
    }
    let suffix = length - node.suffix_start();
    let backwards = reversal & first_letters(suffix);
    let mut starts = (1..run).fold(backwards, |starts, _| starts & starts << 1)
        & first_letters(suffix.saturating_sub(run));
    let (mut strongest, mut tied) = (0, 0);
    // The shortest reading comes first.
    while starts != 0 {
        let start = 127 - starts.trailing_zeros() as usize;
        let reading = backwards << start;
        if reading > strongest | !first_letters(tied) || tied == 0 {
            tied = suffix - start + gap;
        }
        (strongest, starts) = (strongest.max(reading), starts & (starts - 1));
    }
    (tied > 0).then_some((strongest, tied))
}

/// Reversal pairs up the necklaces, but for those that are their own mirror image.
fn by_weight(
    length: usize,
    weights: RangeInclusive<usize>,
) -> Result<impl Iterator<Item = BigUint>> {
    let row = |parity: usize| {
        binomials(length.saturating_sub(parity) / 2, (weights.start() + 1 - parity) / 2..=length)
    };
    let mut mirrored = [row(0)?, row(1)?];
    let necklaces = rotation::by_weight(Rule::Necklace, length, weights.clone())?;
    Ok(necklaces.zip(weights).map(move |(necklaces, weight)| {
        (necklaces + mirrored[weight % 2].next().unwrap_or_default()) / 2_u8
    }))
}

/// Whether a necklace is at least each rotation of its reversal. Its first run of 1s is its
/// longest, so only the rotations that begin with such a run can beat it.
#[inline(always)]
fn beats_reversal(necklace: &Word) -> bool {
    match necklace.len() {
        len @ ..=64 => short_beats_reversal(necklace.window(0), len),
        _ => long_beats_reversal(necklace),
    }
}

#[inline(always)]
fn short_beats_reversal(own: u64, len: usize) -> bool {
    let run = own.leading_ones();
    if run == 0 || run as usize == len {
        return true;
    }
    let reversal = own.reverse_bits() << (64 - len);
    // Neither the run nor the outcome can be predicted, so the usual case takes no branch.
    let (mut starts, mut covered) = (reversal, 1);
    for _ in 0..if run <= 16 { 4 } else { 6 } {
        let step = covered.min(run - covered);
        (starts, covered) = (starts & starts << step, covered + step);
    }
    let mut largest = 0;
    loop {
        for _ in 0..2 {
            let start = 63 - starts.trailing_zeros().min(63);
            let wrapped = reversal.unbounded_shr(len as u32 - start) & u64::MAX << (64 - len);
            (largest, starts) =
                (largest.max(reversal << start | wrapped), starts & starts.wrapping_sub(1));
        }
        if starts == 0 {
            return largest <= own;
        }
    }
}

fn long_beats_reversal(necklace: &Word) -> bool {
    let (reversal, run) = (necklace.reversed(), necklace.run_length(0, true));
    let mut start = reversal.run_length(0, false);
    while start < reversal.len() {
        let ones = reversal.run_length(start, true);
        if ones == run && reversal.rotated(start) > *necklace {
            return false;
        }
        start += ones + reversal.run_length(start + ones, false);
    }
    true
}
