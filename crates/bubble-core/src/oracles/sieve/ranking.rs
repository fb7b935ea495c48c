//! One number for each candidate, ranked, so that those above any bound are a stored set and a few
//! corrections.

use std::ops::Range;

use crate::oracles::head_set::{HeadSet, Set, intersect};

/// A set is stored for every so many ranks.
const STRIDE: usize = 64;

/// The last question to a ranking, and its answer. Neighbouring nodes often ask the same.
pub(super) type LastRanks = Option<([u128; 2], Range<usize>)>;

#[derive(Debug)]
pub(super) struct Ranking {
    /// Rising, with each one's candidate beside it.
    values: Vec<u128>,
    places: Vec<u16>,
    /// The first of each `STRIDE` values: a search among them stays in the cache.
    marks: Vec<u128>,
    /// For each mark, the candidates from there on.
    sets: Vec<HeadSet>,
    sets_per_mark: usize,
}

impl Ranking {
    /// With its bytes.
    #[cold]
    pub(super) fn new(heads: &[u128], measure: &dyn Fn(u128) -> u128) -> (Self, usize) {
        let mut ranked = Vec::from_iter(heads.iter().map(|&head| measure(head)).zip(0_u16..));
        ranked.sort_unstable_by_key(|&(value, _)| value);
        let (values, places): (Vec<_>, Vec<_>) = ranked.into_iter().unzip();
        let sets_per_mark = heads.len().div_ceil(HeadSet::CAPACITY);
        let mut sets = Vec::with_capacity(sets_per_mark * (heads.len() / STRIDE + 1));
        let mut left = vec![[u64::MAX; 8]; sets_per_mark];
        sets.extend(left.iter().copied().map(HeadSet));
        for places in places.chunks_exact(STRIDE) {
            remove(&mut left, 0, places);
            sets.extend(left.iter().copied().map(HeadSet));
        }
        let marks = values.iter().copied().step_by(STRIDE).collect();
        let bytes = 18 * values.len() + size_of_val(&sets[..]);
        (Self { values, places, marks, sets, sets_per_mark }, bytes)
    }

    /// The ranks of the values from `low` to `high`.
    #[inline]
    pub(super) fn ranks(&self, low: u128, high: u128, last: &mut LastRanks) -> Range<usize> {
        if let Some((_, ranks)) = last.as_ref().filter(|(asked, _)| *asked == [low, high]) {
            return ranks.clone();
        }
        let start = self.rank(|value| value < low);
        let has_any = self.values.get(start).is_some_and(|&value| value <= high);
        let ranks = start..if has_any { self.rank(|value| value <= high) } else { start };
        *last = Some(([low, high], ranks.clone()));
        ranks
    }

    #[inline]
    pub(super) fn rank(&self, is_below: impl Fn(u128) -> bool) -> usize {
        let Some(mark) = self.marks.partition_point(|&value| is_below(value)).checked_sub(1) else {
            return 0;
        };
        let near = &self.values[STRIDE * mark..];
        STRIDE * mark + near[..near.len().min(STRIDE)].partition_point(|&value| is_below(value))
    }

    #[inline]
    pub(super) fn places(&self, ranks: Range<usize>) -> &[u16] {
        &self.places[ranks]
    }

    /// Removes the candidates below `rank` from `keep`, whose first set has the number `first_set`.
    #[inline(always)]
    pub(super) fn keep_from(&self, rank: usize, keep: &mut [Set], first_set: usize) {
        if rank >= STRIDE {
            intersect(keep, &self.sets[rank / STRIDE * self.sets_per_mark + first_set..]);
        }
        remove(keep, first_set, &self.places[rank - rank % STRIDE..rank]);
    }
}

#[inline(always)]
fn remove(keep: &mut [Set], first_set: usize, places: &[u16]) {
    let limbs = keep.as_flattened_mut();
    // A place outside the sets changes nothing in the last limb, which spares a branch.
    let Some(last) = limbs.len().checked_sub(1) else { return };
    for &place in places {
        let limb = usize::from(place / 64).wrapping_sub(8 * first_set);
        limbs[limb.min(last)] &= !(u64::from(limb <= last) << (place % 64));
    }
}
