//! Wide blocks: an oracle strikes out, many at a time, the candidates that are not its words.

mod bounds;
mod bubble;
mod operands;
mod ranking;
mod table;

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use fearless_simd::{Level, dispatch};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use self::bounds::Bounds;
use self::ranking::{LastRanks, Ranking};
pub(crate) use self::table::{CandidateTable, Judge, MAX_HEAD_LETTERS};
use crate::forms::Picked;
use crate::oracles::head_set::{HeadSet, Set};
use crate::words::{Key, TableStore, leading_ones_128};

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
    table: &'a CandidateTable,
    memo: &'a mut Memo,
    /// The candidates that are left, from set number `first_set` on.
    keep: &'a mut [Set],
    first_set: usize,
    letters: usize,
    level: Level,
    store: &'a TableStore,
}

type Scope = SmallVec<[usize; 6]>;

/// What one oracle has worked out about one table.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memo {
    /// The table's leading 1s and size, and the way to an operand. Threads share what has the same scope.
    scope: Scope,
    /// The heads themselves first, then the oracle's own measures.
    rankings: Vec<(Option<usize>, Arc<Ranking>, LastRanks)>,
    bounded: Option<Arc<Bounds>>,
    /// For each 64 candidates, an ancestor of them all.
    guards: Vec<u64>,
    /// Whether few of the last node's candidates passed.
    is_sparse: bool,
    possible: Option<Arc<Vec<HeadSet>>>,
    /// A set is empty if the oracle is faulty.
    by_shape: FxHashMap<(usize, Key), Arc<Vec<HeadSet>>>,
    /// How often the candidates had to be followed one by one.
    followed: usize,
    /// The class of each head, and the first head of each class.
    classes: Option<Arc<(Vec<u16>, Vec<u128>)>>,
    spare: Vec<Set>,
    doubtful: Vec<u16>,
    operands: Option<Box<[Memo; 2]>>,
}

/// The candidates that a sieve has kept, from set number `first_set` on.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kept {
    keep: Vec<Set>,
    first_set: usize,
}

impl Kept {
    pub(crate) fn among<'a>(&'a self, table: &'a CandidateTable) -> Picked<'a> {
        let (keep, first_group) = (self.keep.as_flattened(), 8 * self.first_set);
        Picked { planes: &table.planes, keep, first_group, ones: table.ones, base: 0 }
    }
}

impl Memo {
    pub(crate) fn new(ones: usize, size: usize) -> Self {
        Self { scope: Scope::from_slice(&[ones, size]), ..Self::default() }
    }

    /// How often it or an operand has had to follow the candidates one by one.
    pub(crate) fn shapes(&self) -> usize {
        self.followed
            + self.operands.iter().flat_map(|both| &**both).map(Self::shapes).sum::<usize>()
    }

    /// Whether the oracle itself has sifted by its key.
    pub(crate) fn is_keyed(&self) -> bool {
        !self.by_shape.is_empty()
    }

    /// Whether it has sifted by a method of its own, and not as a combination.
    pub(crate) fn is_own(&self) -> bool {
        !self.is_keyed() && self.operands.is_none()
    }

    pub(crate) fn has_ranks(&self) -> bool {
        !self.rankings.is_empty()
    }
}

impl<'a> Sieve<'a> {
    /// All candidates below these children of a node.
    pub(crate) fn new(
        (table, memo, store): (&'a CandidateTable, &'a mut Memo, &'a TableStore),
        children: &Range<usize>,
        kept: &'a mut Kept,
        level: Level,
    ) -> Self {
        let Range { start, end } = table.places(children);
        let (first_set, keep) = (start / HeadSet::CAPACITY, &mut kept.keep);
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
        kept.first_set = first_set;
        Self { table, memo, keep, first_set, letters: table.ones + children.end - 1, level, store }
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
    fn ranking(&mut self, number: Option<usize>, measure: &dyn Fn(u128) -> u128) -> usize {
        let Memo { rankings, scope, .. } = self.memo;
        rankings.iter().position(|(own, ..)| *own == number).unwrap_or_else(|| {
            let ranking = self
                .store
                .get((scope.clone(), number), || Ranking::new(&self.table.heads, measure));
            rankings.push((number, ranking, None));
            rankings.len() - 1
        })
    }

    /// Keeps the heads whose `measure` is at most `bound`. Each of an oracle's measures needs a
    /// `number` of its own.
    pub fn at_most(&mut self, number: usize, measure: impl Fn(u128) -> u128, bound: u128) {
        let ranking = self.ranking(Some(number), &|head| !measure(head));
        self.keep_from(ranking, self.memo.rankings[ranking].1.rank(|value| value < !bound));
    }

    fn keep_from(&mut self, ranking: usize, rank: usize) {
        let Self { memo, keep, first_set, .. } = self;
        if rank > 0 {
            dispatch!(self.level, _ => memo.rankings[ranking].1.keep_from(rank, keep, *first_set));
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
        let ranking = self.ranking(Some(number), &measure);
        self.settle(ranking, doubtful, passes);
    }

    /// Keeps the heads whose first `letters` are lexicographically above those of `bound`, and
    /// those with the same that `passes` allows.
    #[inline]
    pub fn begin_above(&mut self, bound: u128, letters: usize, passes: impl FnMut(u128) -> bool) {
        let (ranking, known) = (self.ranking(None, &|head| head), leading_ones_128(letters));
        self.settle(ranking, bound & known..=bound | !known, passes);
    }

    #[inline]
    fn settle(
        &mut self,
        ranking: usize,
        doubtful: RangeInclusive<u128>,
        mut passes: impl FnMut(u128) -> bool,
    ) {
        if self.find_doubtful(ranking, doubtful) {
            let Self { table, memo: Memo { doubtful, .. }, keep, first_set, .. } = self;
            let (heads, keep) =
                (&table.heads[*first_set * HeadSet::CAPACITY..], keep.as_flattened_mut());
            dispatch!(self.level, _ => for &place in &*doubtful {
                keep[usize::from(place / 64)] &= !(u64::from(!passes(heads[usize::from(place)])) << (place % 64));
            });
        }
    }

    /// Strikes the heads below `doubtful`, and lists those within it, if there are any.
    fn find_doubtful(&mut self, ranking: usize, doubtful: RangeInclusive<u128>) -> bool {
        let (_, ranked, last) = &mut self.memo.rankings[ranking];
        let ranks = ranked.ranks(*doubtful.start(), *doubtful.end(), last);
        self.keep_from(ranking, ranks.start);
        let Self { memo: Memo { rankings, spare, doubtful, .. }, keep, first_set, .. } = self;
        let (ranking, first) = (&rankings[ranking].1, (*first_set * HeadSet::CAPACITY) as u16);
        doubtful.clear();
        if ranks.len() < FEW_DOUBTS {
            let limb =
                |place: u16| keep.as_flattened().get(usize::from(place / 64)).copied().unwrap_or(0);
            let places = ranking.places(ranks).iter().map(|place| place.wrapping_sub(first));
            doubtful.extend(places.filter(|&place| limb(place) >> (place % 64) & 1 == 1));
        } else {
            spare.clear();
            spare.extend_from_slice(keep);
            ranking.keep_from(ranks.end, spare, *first_set);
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
        self.within_bounds(bounds, &measure);
    }

    fn within_bounds(&mut self, bounds: &[u8], measure: &dyn Fn(u128, &mut [u8])) {
        let Self { table, memo, keep, first_set, store, .. } = self;
        let new =
            || store.get(memo.scope.clone(), || Bounds::new(&table.heads, bounds.len(), measure));
        let bounded = memo.bounded.get_or_insert_with(new);
        dispatch!(self.level, simd => bounded.keep_within(simd, bounds, keep, *first_set, store));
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
