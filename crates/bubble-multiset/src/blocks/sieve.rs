//! Striking the heads that give no word.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::collections::hash_map::Entry;
use std::fmt;

use bubble_core::automata::SuffixStates;
use bubble_core::verbs::TableStore;
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x32};
use smallvec::SmallVec;

use super::table::{Chunk, Derived, LANES, ShapeTable, with_bytes};

/// An automaton's words are walked if fewer than one head in this many gives one.
const RARE: f64 = 48.0;

/// The arrangements of a node's prefix, its *heads*, from which [`Oracle::sift`](crate::Oracle::sift)
/// strikes those that give no word with the node's suffix. They are at most 127 letters long.
///
/// A head's *pattern* has each letter replaced by its rank from 0 among the head's letters. What a
/// function finds out about patterns is kept for later nodes, so it may capture nothing.
///
/// ```
/// use bubble_multiset::{Node, Oracle, Sieve};
///
/// /// The words that begin with their largest letter.
/// struct LedByLargest;
///
/// impl Oracle for LedByLargest {
///     type State = ();
///
///     fn root(&self, _: Node<'_>) -> Option<()> {
///         Some(())
///     }
///     fn children(&self, node: Node<'_>, letter: u8, (): &()) -> usize {
///         let is_leader = letter > node.prefix()[1];
///         if is_leader { 0 } else { node.places(letter) }
///     }
///     fn descend(&self, _: Node<'_>, (): &()) {}
///     fn sift(&self, _: Node<'_>, (): &(), sieve: &mut Sieve<'_>) -> bool {
///         sieve.retain_patterns(|pattern| pattern.first() == pattern.iter().max());
///         true
///     }
/// }
///
/// assert_eq!(LedByLargest.words(&[3, 3, 3])?.count::<u64>()?, 1680 / 3);
/// # Ok::<(), bubble_multiset::Error>(())
/// ```
pub struct Sieve<'a> {
    pub(super) table: &'a ShapeTable,
    pub(super) derived: &'a mut Derived,
    /// The letter of each rank.
    pub(super) letters: &'a Chunk,
    pub(super) word: &'a [u8],
    pub(super) keep: &'a mut [u64],
    pub(super) tied: &'a mut Vec<u64>,
    pub(super) level: Level,
    pub(super) store: &'a TableStore,
}

/// What becomes of a head whose view is shorter than itself, and agrees with a bound as far as it goes.
#[derive(Clone, Copy)]
pub(crate) enum Ending {
    /// Such a view is empty.
    Struck,
    Tied,
}

impl Sieve<'_> {
    /// Keeps the heads whose whole word passes `test`. This is the slow way, so call it last.
    pub fn retain(&mut self, test: impl FnMut(&[u8]) -> bool) {
        self.tied.clear();
        self.tied.extend_from_slice(self.keep);
        self.settle_ties(test);
    }

    /// Keeps the heads whose pattern passes `test`.
    pub fn retain_patterns<F: Fn(&[u8]) -> bool + 'static>(&mut self, test: F) {
        let set = self.derived.sets::<F>(self.store, || self.table.set(test));
        self.keep.iter_mut().zip(set).for_each(|(keep, set)| *keep &= set);
    }

    /// Keeps the heads whose *view* is lexicographically above `bound`. Where the two agree as far as
    /// both go, `breaks_tie` is asked about the whole word.
    ///
    /// `view` gets a pattern, and fills as many places with ranks from it; or it returns `false` to
    /// strike the head.
    pub fn retain_above<V: Fn(&[u8], &mut [u8]) -> bool + 'static>(
        &mut self,
        view: V,
        bound: impl IntoIterator<Item = u8>,
        breaks_tie: impl FnMut(&[u8]) -> bool,
    ) {
        let view =
            move |head: &[u8], seen: &mut [u8]| if view(head, seen) { head.len() } else { 0 };
        if !self.compare_views(view, bound, Ending::Struck) {
            self.settle_ties(breaks_tie);
        }
    }

    /// Strikes the heads whose view is below `bound`, and says whether none is tied with it. `view` gives the
    /// number of places that it has filled.
    pub(crate) fn compare_views<V: Fn(&[u8], &mut [u8]) -> usize + 'static>(
        &mut self,
        view: V,
        bound: impl IntoIterator<Item = u8>,
        ending: Ending,
    ) -> bool {
        let Self { table, letters, keep, tied, .. } = self;
        let ladder = self.derived.sets::<V>(self.store, || table.ladder(&view));
        let places = ladder.chunks_exact((table.ranks + 1) * keep.len()).zip(bound);
        tied.resize(keep.len(), 0);
        dispatch!(self.level, _ => match ending {
            Ending::Struck => {
                for ((keep, tied), has_view) in keep.iter_mut().zip(&mut **tied).zip(ladder) {
                    *keep &= has_view;
                    *tied = *keep;
                }
                compare::<false>(places, &letters[..table.ranks], keep, tied)
            }
            Ending::Tied => {
                tied.copy_from_slice(keep);
                compare::<true>(places, &letters[..table.ranks], keep, tied)
            }
        })
    }

    /// Strikes the tied heads whose pattern loses case `number`, and leaves tied those that draw it. `judge` takes
    /// each number below the heads' length.
    pub(crate) fn judge_ties<F: Fn(&[u8], usize) -> Ordering + 'static>(
        &mut self,
        judge: F,
        number: usize,
    ) {
        let Self { table, keep, tied, .. } = self;
        let sets = self.derived.sets::<F>(self.store, || {
            let limbs = keep.len();
            let mut sets = vec![0; 2 * table.letters * limbs];
            for index in 0..table.len {
                for (number, sets) in sets.chunks_exact_mut(2 * limbs).enumerate() {
                    let verdict = judge(table.head(index), number);
                    sets[index / 64] |= u64::from(verdict.is_lt()) << (index % 64);
                    sets[limbs + index / 64] |= u64::from(verdict.is_eq()) << (index % 64);
                }
            }
            sets
        });
        let (loses, draws) = sets[2 * number * keep.len()..].split_at(keep.len());
        dispatch!(self.level, _ => {
            for ((keep, tied), (loses, draws)) in keep.iter_mut().zip(&mut **tied).zip(loses.iter().zip(draws)) {
                *keep &= !(*tied & loses);
                *tied &= draws;
            }
        });
    }

    /// Keeps the heads for which `test` says `true`. It gets [`LANES`] heads side by side, an array
    /// for each place, and is compiled for the processor's vectors if it is `#[inline(always)]`.
    #[inline]
    pub fn retain_lanes(&mut self, mut test: impl FnMut(&[[u8; LANES]]) -> [bool; LANES]) {
        let Self { table, derived, letters, keep, .. } = self;
        let new = || self.store.get(derived.shape, || with_bytes(table.columns()));
        let columns = derived.columns.get_or_insert_with(new);
        let mut heads = SmallVec::<[[u8; LANES]; 16]>::from_elem([0; LANES], table.letters);
        dispatch!(self.level, simd => {
            let letters = u8x32::block_splat(u8x16::from_slice(simd, &letters[..]));
            for (group, ranks) in columns.chunks_exact(table.letters).enumerate() {
                let (keep, shift) = (&mut keep[group / 2], group % 2 * LANES);
                if (*keep >> shift) as u32 == 0 {
                    continue;
                }
                for (column, ranks) in heads.iter_mut().zip(ranks) {
                    letters.swizzle_dyn_within_blocks(u8x32::from_slice(simd, ranks)).store_slice(column);
                }
                let mut passes = [0; LANES];
                passes.iter_mut().zip(test(&heads)).for_each(|(byte, passes)| *byte = passes.into());
                let passes = u8x32::from_slice(simd, &passes);
                *keep &= !(passes.simd_eq(0).to_bitmask() << shift);
            }
        });
    }

    /// Keeps the heads that lead an automaton to one of `states`. It gives `false` where those are so few
    /// that a walk finds them sooner.
    pub(crate) fn retain_reaching(&mut self, states: &SuffixStates) -> bool {
        let Self { table, derived, letters, keep, tied, .. } = self;
        let key = (states.automaton_id(), **letters);
        let (reached, sets) = &**match derived.by_state.entry(key) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(_) if RARE * states.rough_size() < table.len as f64 => return false,
            Entry::Vacant(unknown) => unknown.insert(self.store.get((derived.shape, key), || {
                let head =
                    |index| table.head(index).iter().map(|&rank| letters[usize::from(rank % 16)]);
                let ends =
                    Vec::from_iter((0..table.len).map(|index| states.state_after(head(index))));
                let reached = Vec::from_iter(BTreeSet::from_iter(ends.iter().flatten().copied()));
                let mut sets = vec![0; reached.len() * keep.len()];
                for (index, end) in ends.into_iter().enumerate() {
                    if let Some(Ok(set)) = end.map(|end| reached.binary_search(&end)) {
                        sets[set * keep.len() + index / 64] |= 1 << (index % 64);
                    }
                }
                let (sets, bytes) = with_bytes(sets);
                ((reached, sets), bytes)
            })),
        };
        tied.clear();
        tied.resize(keep.len(), 0);
        dispatch!(self.level, _ => {
            let mut known = reached.iter().zip(sets.chunks_exact(keep.len())).peekable();
            for state in states.states() {
                while let Some((&own, set)) = known.next_if(|(own, _)| **own <= state) {
                    if own == state {
                        tied.iter_mut().zip(set).for_each(|(kept, set)| *kept |= set);
                    }
                }
            }
            keep.iter_mut().zip(&**tied).for_each(|(keep, kept)| *keep &= kept);
        });
        true
    }

    /// Keeps the tied heads only if their whole word passes `test`.
    pub(crate) fn settle_ties(&mut self, mut test: impl FnMut(&[u8]) -> bool) {
        let mut word = SmallVec::<[u8; 64]>::from_slice(self.word);
        for (limb, (keep, mut tied)) in
            self.keep.iter_mut().zip(self.tied.iter().copied()).enumerate()
        {
            while tied != 0 {
                let bit = tied.trailing_zeros() as usize;
                for (letter, &rank) in word.iter_mut().zip(self.table.head(64 * limb + bit)) {
                    *letter = self.letters[usize::from(rank % 16)];
                }
                *keep &= !(u64::from(!test(&word)) << bit);
                tied &= tied - 1;
            }
        }
    }

    /// Strikes the heads that `sift` keeps, and gives them.
    pub(crate) fn take(&mut self, sift: impl FnOnce(&mut Sieve<'_>) -> bool) -> Option<Vec<u64>> {
        let mut taken = self.keep.to_vec();
        let has_sifted =
            sift(&mut Sieve { derived: self.derived, keep: &mut taken, tied: self.tied, ..*self });
        self.keep.iter_mut().zip(&taken).for_each(|(keep, taken)| *keep &= !taken);
        has_sifted.then_some(taken)
    }

    /// Keeps exactly the heads that were taken.
    pub(crate) fn restore(&mut self, taken: [&[u64]; 2]) {
        self.keep.fill(0);
        for set in taken {
            self.keep.iter_mut().zip(set).for_each(|(keep, taken)| *keep |= taken);
        }
    }
}

/// Strikes the tied heads that fall below the bound, place by place; `true` if no tie is left.
#[inline(always)]
fn compare<'a, const MAY_END: bool>(
    places: impl Iterator<Item = (&'a [u64], u8)>,
    letters: &[u8],
    keep: &mut [u64],
    tied: &mut [u64],
) -> bool {
    let limbs = keep.len();
    for (sets, bound) in places {
        let step = |ranks: usize| sets[ranks * limbs..][..limbs].as_chunks::<4>().0;
        let at_least = step(letters.iter().filter(|&&letter| letter < bound).count());
        let above = step(letters.iter().filter(|&&letter| letter <= bound).count());
        let mut left = [0; 4];
        let own = keep.as_chunks_mut::<4>().0.iter_mut().zip(tied.as_chunks_mut::<4>().0);
        for ((keep, tied), ((at_least, above), goes_on)) in
            own.zip(at_least.iter().zip(above).zip(step(0)))
        {
            for limb in 0..4 {
                let ended = if MAY_END { !goes_on[limb] } else { 0 };
                keep[limb] &= !tied[limb] | at_least[limb] | ended;
                tied[limb] &= at_least[limb] & !above[limb] | ended;
                left[limb] |= tied[limb] & !ended;
            }
        }
        if left == [0; 4] {
            return !MAY_END;
        }
    }
    false
}

impl fmt::Debug for Sieve<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sieve").field("word", &self.word).finish_non_exhaustive()
    }
}
