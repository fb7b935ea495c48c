//! Bracelets.

use std::ops::RangeInclusive;

use bubble_core::{AnyReader, BigUint, Count, Node, Oracle, Result, Sieve, Word, binomials};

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
/// A word costs two necklaces, each compared with the few rotations of its reversal that begin
/// with as many 1s. Counts take a formula; ranks pass blocks.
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

    /// After its first run, a necklace is compared with its reversal. That settles it, unless it has
    /// another run as long.
    fn sift(&self, node: Node<'_>, rival: &Rival, sieve: &mut Sieve<'_>) -> bool {
        Rule::Necklace.sift(node, rival, sieve);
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
            !((head | !first_letters(shown)).unbounded_shl(head.leading_ones())
                | !first_letters(128 - head.leading_ones() as usize))
        };
        sieve.at_most(5 + shown, largest, !(reversal & known));
        sieve.above(2, |head| head << head.leading_ones(), 0..=reversal | !known, exact);
        let only_run = |head: u128| {
            let run = head.leading_ones();
            if later_runs(head).any(|start| (head << start).leading_ones() >= run) {
                0
            } else {
                run.into()
            }
        };
        sieve.above(3, only_run, 0..=rival.ones as u128, exact);
        // A head's last run may go on in the suffix.
        let lacking = |head: u128| {
            let (after, run) = (head.trailing_zeros(), head.leading_ones());
            u128::from(after << 8 | run.saturating_sub((head >> after).trailing_ones()))
        };
        if let Some(after) = 128_usize.checked_sub(end) {
            sieve.above(
                4,
                lacking,
                0..=(after << 8 | word.run_length(end, true).min(255)) as u128,
                exact,
            );
        }
        true
    }

    fn may_begin(&self, head: u128) -> bool {
        rotation::may_begin(head)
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
        Some(AnyReader::new(BothWays))
    }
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
