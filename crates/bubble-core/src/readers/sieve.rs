//! The rules by which a reader strikes tails, and the vector kernel that applies them.

use std::fmt;
use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u64x8};

use super::endings::{CHUNK_LIMBS, Chunk, Endings};

/// So many rules are applied together. A chunk with no tail left is spared the later ones.
const RULES_AT_ONCE: usize = 32;
const VECTORS: usize = CHUNK_LIMBS / 8;

/// All endings of a prefix, from which a [`Reader`](crate::Reader) strikes those that make no word.
///
/// An ending is called a *tail* here. The reader states *rules*. A rule is a list of cases, each with a
/// verdict, that ends with [`otherwise`](Self::otherwise). The first case that a tail matches decides
/// whether the rule keeps it, and a tail stays only if every rule keeps it. Each case costs one or two vector
/// operations for some hundreds of tails.
///
/// ```
/// use bubble_core::{Prefix, Reader, TailSieve};
///
/// /// The words whose last letter is not less than their first.
/// struct Rising;
///
/// impl Reader for Rising {
///     type State = ();
///     fn start(&self, _: Prefix<'_>) {}
///     fn step(&self, _: &(), _: u8, _: Prefix<'_>) -> Option<()> {
///         Some(())
///     }
///     fn accepts(&self, _: &(), word: &[u8]) -> bool {
///         word.first() <= word.last()
///     }
///     fn sifts(&self, _: Prefix<'_>) -> bool {
///         true
///     }
///     fn sift(&self, _: &(), prefix: Prefix<'_>, sieve: &mut TailSieve<'_>) {
///         let first = usize::from(prefix.letters()[0]);
///         sieve.case(prefix.word_length() - 1, 0..first, false);
///         sieve.otherwise(true);
///     }
/// }
/// ```
pub struct TailSieve<'a> {
    endings: &'a Endings,
    /// For each letter and one more, how many smaller letters the tails have.
    ranks: &'a [u16],
    /// The place in the word of a tail's first letter.
    start: usize,
    kept: &'a mut [u64],
    is_empty: bool,
    rules: &'a mut Rules,
    level: Level,
}

/// The rules that are yet to be applied.
#[derive(Default)]
pub(super) struct Rules {
    cases: Vec<Case>,
    /// Where the cases of each rule end.
    ends: Vec<usize>,
    /// The numbers of stored sets whose common tails match a case.
    intersections: Vec<[[u32; 2]; 2]>,
}

#[derive(Clone, Copy)]
struct Case {
    /// The number of a stored set, or of an intersection.
    set: u32,
    /// The stored sets that it takes: 1, 2 or 4.
    operands: u8,
    keeps: bool,
}

impl<'a> TailSieve<'a> {
    pub(super) fn new(
        endings: &'a Endings,
        ranks: &'a [u16],
        start: usize,
        kept: &'a mut [u64],
        rules: &'a mut Rules,
        level: Level,
    ) -> Self {
        Self { endings, ranks, start, kept, is_empty: false, rules, level }
    }

    /// Adds to the rule the case of the tails that have one of `letters` at a place. Places count from the
    /// start of the word, and one outside the tails matches none.
    #[inline]
    pub fn case(&mut self, place: usize, letters: Range<usize>, keeps: bool) {
        let Some(sets) = self.sets(place, letters) else { return };
        match single(sets) {
            Some(set) => self.rules.cases.push(Case { set, operands: 1, keeps }),
            None => self.intersection([sets, sets], 2, keeps),
        }
    }

    /// Adds the case of the tails that have, at each of two places, one of the letters given for it.
    #[inline]
    pub fn case_of_both(
        &mut self,
        (first_place, first_letters): (usize, Range<usize>),
        (second_place, second_letters): (usize, Range<usize>),
        keeps: bool,
    ) {
        if let Some(first) = self.sets(first_place, first_letters)
            && let Some(second) = self.sets(second_place, second_letters)
        {
            match single(first).zip(single(second)) {
                Some(pair) => self.intersection([pair.into(); 2], 2, keeps),
                None => self.intersection([first, second], 4, keeps),
            }
        }
    }

    /// Ends the rule, with the verdict on the tails that match none of its cases.
    #[inline]
    pub fn otherwise(&mut self, keeps: bool) {
        let Rules { cases, ends, .. } = self.rules;
        let start = ends.last().copied().unwrap_or(0);
        // The kernel takes the opposite of a rule's last verdict for the other tails.
        while cases.len() > start && cases.pop_if(|last| last.keeps == keeps).is_some() {}
        if cases.len() > start {
            ends.push(cases.len());
        } else if !keeps {
            self.kept.fill(0);
            self.is_empty = true;
        }
        if ends.len() == RULES_AT_ONCE {
            self.apply();
        }
    }

    /// Whether all tails are known to be struck, so that more rules would be wasted. It may lag behind them.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    /// The two stored sets whose common tails have one of `letters` at a place, unless none has.
    #[inline]
    fn sets(&self, place: usize, letters: Range<usize>) -> Option<[u32; 2]> {
        let endings = self.endings;
        let rank = |letter| self.ranks.get(letter).map_or(endings.ranks, |&rank| usize::from(rank));
        let ranks = rank(letters.start)..rank(letters.end);
        let place = place.wrapping_sub(self.start);
        (place < endings.letters && !ranks.is_empty()).then(|| {
            [
                if ranks.start == 0 { Endings::ALL } else { endings.at_least(place, ranks.start) },
                if ranks.end == endings.ranks {
                    Endings::ALL
                } else {
                    endings.below(place, ranks.end)
                },
            ]
        })
    }

    #[inline]
    fn intersection(&mut self, sets: [[u32; 2]; 2], operands: u8, keeps: bool) {
        let set = self.rules.intersections.len() as u32;
        self.rules.intersections.push(sets);
        self.rules.cases.push(Case { set, operands, keeps });
    }

    /// Applies the rules that have been ended.
    pub(super) fn apply(&mut self) {
        let Self { endings, kept, rules, .. } = self;
        let mut is_empty = true;
        dispatch!(self.level, simd => {
            for (sets, kept) in endings.chunks().zip(kept.as_chunks_mut().0) {
                if has_tails(kept) {
                    rules.apply(simd, sets, kept);
                    is_empty &= !has_tails(kept);
                }
            }
        });
        self.is_empty = is_empty;
        rules.cases.clear();
        rules.ends.clear();
        rules.intersections.clear();
    }
}

/// The one stored set that two have in common, if either is that of all tails.
#[inline]
fn single(sets: [u32; 2]) -> Option<u32> {
    match sets {
        [set, Endings::ALL] | [Endings::ALL, set] => Some(set),
        _ => None,
    }
}

#[inline(always)]
fn has_tails(kept: &[u64; CHUNK_LIMBS]) -> bool {
    kept.iter().fold(0, |any, limb| any | limb) != 0
}

impl Rules {
    /// A rule is worked from its last case to its first, which needs no record of the tails that are decided.
    #[inline(always)]
    fn apply<S: Simd>(&self, simd: S, sets: &[Chunk], kept: &mut [u64; CHUNK_LIMBS]) {
        let mut start = 0;
        for &end in &self.ends {
            let cases = &self.cases[start..end];
            start = end;
            // The tails on which the cases so far give `verdict`.
            let mut tails = [u64x8::splat(simd, 0); VECTORS];
            let mut verdict = cases.last().is_some_and(|last| last.keeps);
            for case in cases.iter().rev() {
                let flip = all_bits(simd, case.keeps != verdict);
                verdict = case.keeps;
                if case.operands == 1 {
                    add(simd, &mut tails, flip, sets, [case.set]);
                    continue;
                }
                let [[first, second], [third, fourth]] = self.intersections[case.set as usize];
                match case.operands {
                    2 => add(simd, &mut tails, flip, sets, [first, second]),
                    _ => add(simd, &mut tails, flip, sets, [first, second, third, fourth]),
                }
            }
            let flip = all_bits(simd, !verdict);
            for (index, tails) in tails.into_iter().enumerate() {
                (load(simd, kept, index) & (tails ^ flip)).store_slice(&mut kept[8 * index..][..8]);
            }
        }
    }
}

/// Flips `tails`, and then adds those that are in all the stored sets with these numbers.
#[inline(always)]
fn add<S: Simd, const N: usize>(
    simd: S,
    tails: &mut [u64x8<S>; VECTORS],
    flip: u64x8<S>,
    sets: &[Chunk],
    numbers: [u32; N],
) {
    for (index, tails) in tails.iter_mut().enumerate() {
        let mut matching = all_bits(simd, true);
        for number in numbers {
            matching &= load(simd, &sets[number as usize].0, index);
        }
        *tails = (*tails ^ flip) | matching;
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, limbs: &[u64; CHUNK_LIMBS], index: usize) -> u64x8<S> {
    u64x8::from_slice(simd, &limbs[8 * index..][..8])
}

#[inline(always)]
fn all_bits<S: Simd>(simd: S, is_set: bool) -> u64x8<S> {
    u64x8::splat(simd, u64::from(is_set).wrapping_neg())
}

impl fmt::Debug for TailSieve<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TailSieve").field("tails", &self.endings.rows).finish_non_exhaustive()
    }
}
