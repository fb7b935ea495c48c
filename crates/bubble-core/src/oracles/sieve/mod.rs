//! Wide blocks: an oracle strikes out, many at a time, the candidates that are not its words.

mod bubble;
mod gauges;
mod kernel;
mod operands;
mod picked;
mod scale;
mod table;

use std::ops::{Range, RangeInclusive};

use fearless_simd::{Level, dispatch};
use rustc_hash::FxHashMap;

use self::gauges::Gauges;
pub(crate) use self::kernel::{widen, widen_onto};
pub(crate) use self::picked::{Picked, Scratch, room};
use self::scale::Scale;
pub(crate) use self::table::{MAX_HEAD_LETTERS, Table};
use crate::oracles::{HeadSet, Key};
use crate::words::leading_ones_128;

/// Fewer doubtful candidates than this are looked up one by one.
const FEW_DOUBTS: usize = 64;

/// Up to thousands of words below a node, from which [`Oracle::sift`](crate::Oracle::sift) strikes
/// those that are not in the language.
///
/// A word below `1^s 0^t γ` is known by its *head*: the first 128 letters without `γ`, the first
/// most significant, which hold `s` 1s. Each method *measures* heads. A measure may depend on the
/// head, the oracle and the length, but not on the node: it is taken once, and a bound then costs
/// about one instruction for 512 words.
///
/// ```
/// use bubble_core::{Node, Oracle, Sieve};
///
/// /// Words whose 1s have indices that add up to at most this.
/// struct IndexSum(u128);
///
/// fn sum(head: u128) -> u128 {
///     (0..128).filter(|index| head << index >> 127 == 1).sum()
/// }
///
/// impl Oracle for IndexSum {
///     /// What is left of the sum.
///     type State = u128;
///
///     fn root(&self, root: Node<'_>) -> Option<u128> {
///         self.0.checked_sub((0..root.ones() as u128).sum())
///     }
///     fn children(&self, node: Node<'_>, &spare: &u128) -> usize {
///         spare.min(node.zeros() as u128) as usize
///     }
///     fn descend(&self, child: Node<'_>, spare: &u128) -> u128 {
///         spare - child.zeros() as u128
///     }
///     fn sift(&self, node: Node<'_>, spare: &u128, sieve: &mut Sieve<'_>) -> bool {
///         sieve.at_most(0, sum, spare + (0..node.ones() as u128).sum::<u128>());
///         true
///     }
/// }
///
/// // The partitions of 0, 1, …, 50.
/// assert_eq!(IndexSum(50 * 49 / 2 + 50).words(100)?.weight(50).count::<u64>()?, 1_295_971);
/// # Ok::<(), bubble_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Sieve<'a> {
    table: &'a Table,
    memo: &'a mut Memo,
    /// The candidates that are left, from set number `first_set` on.
    keep: &'a mut [Set],
    first_set: usize,
    letters: usize,
    level: Level,
    costs: &'a mut Costs,
}

/// What one oracle has worked out about one table.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memo {
    /// The heads themselves first, then the oracle's own measures.
    scales: Vec<(Option<usize>, Scale)>,
    gauges: Option<Gauges>,
    /// For each 64 candidates, an ancestor of them all.
    guards: Vec<u64>,
    /// Whether few of the last node's candidates passed.
    is_sparse: bool,
    possible: Vec<HeadSet>,
    by_shape: FxHashMap<(usize, Key), Vec<HeadSet>>,
    spare: Vec<Set>,
    doubtful: Vec<u16>,
    operands: Option<Box<[Memo; 2]>>,
}

/// What the memos of one table have taken.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Costs {
    pub(crate) bytes: usize,
    /// How often the candidates had to be followed one by one.
    pub(crate) shapes: usize,
}

/// A [`HeadSet`] that can be seen as limbs, at the price of its alignment.
type Set = [u64; 8];

#[inline(always)]
fn intersect(keep: &mut [Set], others: &[HeadSet]) {
    keep.iter_mut()
        .zip(others)
        .for_each(|(keep, other)| *keep = HeadSet(*keep).intersection(*other).0);
}

impl Memo {
    /// Whether the oracle itself has sifted by its key.
    pub(crate) fn is_keyed(&self) -> bool {
        !self.by_shape.is_empty()
    }

    /// Whether it has sifted by a method of its own, and not as a combination.
    pub(crate) fn is_own(&self) -> bool {
        !self.is_keyed() && self.operands.is_none()
    }

    pub(crate) fn has_ranks(&self) -> bool {
        !self.scales.is_empty()
    }
}

impl<'a> Sieve<'a> {
    /// All candidates below these children of a node.
    pub(crate) fn new(
        (table, memo, costs): (&'a Table, &'a mut Memo, &'a mut Costs),
        children: &Range<usize>,
        scratch: &'a mut Scratch,
        level: Level,
    ) -> Self {
        let Range { start, end } = table.places(children);
        let (first_set, keep) = (start / HeadSet::CAPACITY, &mut scratch.keep);
        let [start, end] = [start, end].map(|place| place - first_set * HeadSet::CAPACITY);
        keep.clear();
        keep.resize(end.div_ceil(HeadSet::CAPACITY), [u64::MAX; 8]);
        let below = |count: usize, limb: usize| {
            !u64::MAX.unbounded_shl(count.saturating_sub(64 * limb) as u32)
        };
        if let (len, Some(last)) = (keep.len(), keep.last_mut()) {
            *last = std::array::from_fn(|limb| below(end, 8 * (len - 1) + limb));
            (0..8).for_each(|limb| keep[0][limb] &= !below(start, limb));
        }
        scratch.first_set = first_set;
        Self { table, memo, keep, first_set, letters: table.ones + children.end - 1, level, costs }
    }

    /// At this node, the heads have their 1s within so many letters.
    #[inline]
    pub fn letters(&self) -> usize {
        self.letters
    }

    /// The most that [`letters`](Self::letters) can be for as long as the measures are kept. They
    /// may depend on this.
    #[inline]
    pub fn most_letters(&self) -> usize {
        self.table.ones + self.table.reach()
    }

    #[inline]
    fn scale(&mut self, number: Option<usize>, measure: &dyn Fn(u128) -> u128) -> usize {
        let scales = &mut self.memo.scales;
        scales.iter().position(|(own, _)| *own == number).unwrap_or_else(|| {
            let scale = Scale::new(&self.table.heads, measure);
            self.costs.bytes += scale.bytes();
            scales.push((number, scale));
            scales.len() - 1
        })
    }

    /// Keeps the heads whose `measure` is at most `bound`. Each of an oracle's measures needs a
    /// `number` of its own.
    pub fn at_most(&mut self, number: usize, measure: impl Fn(u128) -> u128, bound: u128) {
        let scale = self.scale(Some(number), &|head| !measure(head));
        self.keep_from(scale, self.memo.scales[scale].1.rank(|value| value < !bound));
    }

    fn keep_from(&mut self, scale: usize, rank: usize) {
        let Self { memo, keep, first_set, .. } = self;
        if rank > 0 {
            dispatch!(self.level, _ => memo.scales[scale].1.keep_from(rank, keep, *first_set));
        }
    }

    /// Keeps the heads whose `measure` is above `doubtful`, and those within it that `passes` allows.
    /// Each of an oracle's measures needs a `number` of its own.
    #[inline]
    pub fn above(
        &mut self,
        number: usize,
        measure: impl Fn(u128) -> u128,
        doubtful: RangeInclusive<u128>,
        passes: impl FnMut(u128) -> bool,
    ) {
        let scale = self.scale(Some(number), &measure);
        self.settle(scale, doubtful, passes);
    }

    /// Keeps the heads whose first `letters` are lexicographically above those of `bound`, and
    /// those with the same that `passes` allows.
    #[inline]
    pub fn begin_above(&mut self, bound: u128, letters: usize, passes: impl FnMut(u128) -> bool) {
        let (scale, known) = (self.scale(None, &|head| head), leading_ones_128(letters));
        self.settle(scale, bound & known..=bound | !known, passes);
    }

    #[inline]
    fn settle(
        &mut self,
        scale: usize,
        doubtful: RangeInclusive<u128>,
        mut passes: impl FnMut(u128) -> bool,
    ) {
        if self.find_doubtful(scale, doubtful) {
            let Self { table, memo: Memo { doubtful, .. }, keep, first_set, .. } = self;
            let (heads, keep) =
                (&table.heads[*first_set * HeadSet::CAPACITY..], keep.as_flattened_mut());
            dispatch!(self.level, _ => for &place in &*doubtful {
                keep[usize::from(place / 64)] &= !(u64::from(!passes(heads[usize::from(place)])) << (place % 64));
            });
        }
    }

    /// Strikes the heads below `doubtful`, and lists those within it, if there are any.
    fn find_doubtful(&mut self, scale: usize, doubtful: RangeInclusive<u128>) -> bool {
        let ranks = self.memo.scales[scale].1.ranks(*doubtful.start(), *doubtful.end());
        self.keep_from(scale, ranks.start);
        let Self { memo: Memo { scales, spare, doubtful, .. }, keep, first_set, .. } = self;
        let (scale, first) = (&scales[scale].1, (*first_set * HeadSet::CAPACITY) as u16);
        doubtful.clear();
        if ranks.len() < FEW_DOUBTS {
            let limb =
                |place: u16| keep.as_flattened().get(usize::from(place / 64)).copied().unwrap_or(0);
            let places = scale.places(ranks).iter().map(|place| place.wrapping_sub(first));
            doubtful.extend(places.filter(|&place| limb(place) >> (place % 64) & 1 == 1));
        } else {
            spare.clear();
            spare.extend_from_slice(keep);
            scale.keep_from(ranks.end, spare, *first_set);
            for (start, (keep, sure)) in
                (0..).step_by(64).zip(keep.as_flattened().iter().zip(spare.as_flattened()))
            {
                let mut left = keep & !sure;
                doubtful.extend((0..left.count_ones()).map(|_| {
                    let place = start + left.trailing_zeros() as u16;
                    left &= left - 1;
                    place
                }));
            }
        }
        !doubtful.is_empty()
    }

    /// Keeps the heads for which each number that `measure` writes is at most its bound. The numbers
    /// start at 0. An oracle has one such measure, with a fixed number of bounds.
    #[inline]
    pub fn within(&mut self, bounds: &[u8], measure: impl Fn(u128, &mut [u8])) {
        self.within_gauges(bounds, &measure);
    }

    fn within_gauges(&mut self, bounds: &[u8], measure: &dyn Fn(u128, &mut [u8])) {
        let Self { table, memo, keep, first_set, .. } = self;
        let before = memo.gauges.as_ref().map_or(0, Gauges::bytes);
        let gauges =
            memo.gauges.get_or_insert_with(|| Gauges::new(&table.heads, bounds.len(), measure));
        dispatch!(self.level, simd => gauges.keep_within(simd, bounds, keep, *first_set));
        self.costs.bytes += gauges.bytes() - before;
    }

    /// Keeps the heads that pass, one by one. It sees only those that are left, so call it last.
    #[inline]
    pub fn retain(&mut self, mut passes: impl FnMut(u128) -> bool) {
        let heads = self.table.heads[self.first_set * HeadSet::CAPACITY..].chunks(64);
        for (keep, heads) in self.keep.as_flattened_mut().iter_mut().zip(heads) {
            let mut left = *keep;
            while left != 0 {
                let bit = left.trailing_zeros();
                *keep &= !(u64::from(!passes(heads[bit as usize])) << bit);
                left &= left - 1;
            }
        }
    }
}
