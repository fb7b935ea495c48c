//! The paper's oracle for prefix normal words.

use std::hint::select_unpredictable;
use std::ops::RangeInclusive;

use bubble_core::{
    AnyReader, Count, CountInParts, CountRequest, Heads, Node, Oracle, Result, Sieve, Superset,
    Word,
};
use smallvec::SmallVec;

use crate::census_ranks::CensusRanks;
use crate::reader::Sums;
use crate::{Census, block, census_parts, is_prefix_normal, sift};

/// The words in which no substring has more 1s than the prefix of its length (OEIS A194850).
/// [`dual`](crate::Listing::dual) gives those with respect to 0.
///
/// ```
/// use bubble_pnw::{Oracle, PrefixNormal};
///
/// let words: Vec<_> = PrefixNormal.words(4)?.iter().map(|word| word.to_string()).collect();
/// assert_eq!(words, ["0000", "1000", "1010", "1001", "1100", "1101", "1110", "1111"]);
/// # Ok::<(), bubble_pnw::Error>(())
/// ```
///
/// A node costs time in proportion to its leading 1s, and most words come in blocks of thousands
/// for one node. Counts and lexicographic ranks use a [`Census`] where that is quicker; other ranks
/// pass blocks.
///
/// Source: Burcsi, Fici, Lipták, Ruskey and Sawada, *On Combinatorial Generation of Prefix Normal
/// Words* (2014).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PrefixNormal;

/// The paper's `F(γ, k)` for `k <= s + t`, as the word whose first `k` letters hold that many 1s.
/// Trailing 0s may be missing.
#[derive(Clone, Debug, Default)]
pub struct MostOnes(Word);

impl Oracle for PrefixNormal {
    type State = MostOnes;

    fn root(&self, _: Node<'_>) -> Option<MostOnes> {
        Some(MostOnes::default())
    }

    /// Lemma 2, solved for `i`. Child `i` is prefix normal unless
    /// 1. `F(γ, s + i - 1) >= s`, or
    /// 2. `P(γ, s + 2(i - 1) - t) >= s - 1`.
    #[inline(always)]
    fn children(&self, node: Node<'_>, MostOnes(most_ones): &MostOnes) -> usize {
        let (s, t) = (node.ones(), node.zeros());
        if s <= 1 {
            return 0;
        }
        let inside = letters_to_reach(s, most_ones, 0, s + t) - s;
        let across = (letters_to_reach(s - 1, node.word(), s + t, s + t) + t + 1 - s) / 2;
        t.min(inside).min(across)
    }

    /// Lemma 3: for the child's suffix `γ'`, `F(γ', k)` is the larger of `P(γ', k)` and `F(γ, k)`.
    #[inline(always)]
    fn descend(&self, child: Node<'_>, MostOnes(inherited): &MostOnes) -> MostOnes {
        let len = child.suffix_start();
        MostOnes(match len {
            _ if child.ones() <= 1 => Word::default(),
            ..=64 => {
                let limb = earlier_ones(child.word().window(len), inherited.window(0), len);
                Word::from_limbs(len, [limb])
            }
            _ => earlier_ones_of_long(child.word(), len, inherited),
        })
    }

    #[inline(always)]
    fn block(&self, node: Node<'_>, MostOnes(most_ones): &MostOnes, heads: &mut Heads) -> bool {
        if node.ones() <= 2 {
            // So few words are quicker one by one.
            return false;
        }
        let first_sixteen = |letters: u64| (letters >> (64 - Heads::LETTERS)) as u16;
        let rest = first_sixteen(node.word().window(Heads::LETTERS));
        block::fill(node.ones(), first_sixteen(most_ones.window(0)), rest, heads);
        true
    }

    fn sift(&self, node: Node<'_>, MostOnes(most_ones): &MostOnes, sieve: &mut Sieve<'_>) -> bool {
        sift::sift(node, most_ones, sieve);
        true
    }

    /// Only the rules on the first run change: it must be as long as each other.
    fn chain(&self, node: Node<'_>, _: &MostOnes) -> Option<usize> {
        let (word, ones) = (node.word(), node.ones());
        let mut start = ones + 1 + word.run_length(ones + 1, true);
        let mut least = start / 2;
        while start < word.len() {
            start += word.run_length(start, false);
            let run = word.run_length(start, true);
            (least, start) = (least.max(run), start + run);
        }
        Some(ones - least)
    }

    fn may_begin(&self, head: u128) -> bool {
        sift::is_normal(head)
    }

    fn formula<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<C>> {
        let counts = match weights == (0..=length) {
            true => Census::total(length).map(|census| census.count()),
            false => self.formula_by_weight(length, weights)?,
        };
        Some(counts.and_then(|counts| counts.iter().sum::<u128>().convert()))
    }

    fn formula_by_weight<C: Count>(
        &self,
        length: usize,
        weights: RangeInclusive<usize>,
    ) -> Option<Result<Vec<C>>> {
        (weights == (0..=length) || Census::suits(length, weights.clone())).then(|| {
            let counts = Census::by_weight(length)?.count();
            weights.map(|weight| counts.get(weight).unwrap_or(&0).convert()).collect()
        })
    }

    fn formula_steps(&self, length: usize, weights: RangeInclusive<usize>) -> Option<f64> {
        let is_whole = weights == (0..=length) && length <= Census::MAX_LENGTH;
        (is_whole || Census::suits(length, weights)).then(|| 6.0 * 1.47_f64.powi(length as i32))
    }

    fn count_in_parts(&self, request: &CountRequest) -> Option<Result<Box<dyn CountInParts>>> {
        census_parts::plan(request).transpose()
    }

    fn contains(&self, word: &Word) -> Result<bool> {
        Ok(is_prefix_normal(word))
    }

    fn reader(&self, _: usize) -> Option<AnyReader> {
        Some(AnyReader::new(Sums).within(Superset::Prenecklaces).ranked_by(CensusRanks::new))
    }
}

/// The fewest letters of `word`, from `start` on, that hold `ones` 1s, or `limit` if that is less.
#[inline(always)]
fn letters_to_reach(mut ones: usize, word: &Word, start: usize, limit: usize) -> usize {
    let mut offset = 0;
    loop {
        let letters = word.window(start + offset) & first_letters(limit - offset);
        let found = letters.count_ones() as usize;
        if offset + 64 >= limit || found >= ones || start + offset + 64 >= word.len() {
            // The node is prefix normal, so there is at most one 1 too many.
            let letters = letters & letters.wrapping_sub((found > ones).into());
            let reached = offset + 64 - letters.trailing_zeros() as usize;
            return select_unpredictable(found >= ones, reached, limit);
        }
        (ones, offset) = (ones - found, offset + 64);
    }
}

#[inline(always)]
fn first_letters(count: usize) -> u64 {
    !u64::MAX.unbounded_shr(count as u32)
}

/// The `len` letters whose prefixes each hold as many 1s as the better of `a`'s and `b`'s: every
/// 1 stands at the earlier of its two places.
#[inline(always)]
fn earlier_ones(a: u64, b: u64, len: usize) -> u64 {
    let first_one = |letters: u64| letters & 1 << (letters | 1).ilog2();
    let (mut a, mut b, mut merged) = (a & first_letters(len), b & first_letters(len), 0);
    while a | b != 0 {
        merged |= first_one(a).max(first_one(b));
        (a, b) = (a ^ first_one(a), b ^ first_one(b));
    }
    merged
}

/// [`earlier_ones`] of `word`'s suffix after `len` letters and `inherited`, at any length.
fn earlier_ones_of_long(word: &Word, len: usize, inherited: &Word) -> Word {
    let windows = (len..).step_by(64).map(|start| word.window(start));
    let suffix = Word::from_limbs(len.min(word.len() - len), windows);
    if 4 * word.weight() > 3 * word.len() {
        return later_zeros([&suffix, inherited], len);
    }
    let (mut a, mut b) = (suffix.one_indices(), inherited.one_indices());
    let mut next = || a.next().unwrap_or(len).min(b.next().unwrap_or(len));
    let (mut limbs, mut end) = (SmallVec::<[u64; 4]>::from_elem(0, len.div_ceil(64)), 0);
    while let index = next()
        && index < len
    {
        limbs[index / 64] |= 1 << (63 - index % 64);
        end = index + 1;
    }
    Word::from_limbs(end, limbs)
}

/// The same for dense words: every 0 stands at the later of its two places.
fn later_zeros(words: [&Word; 2], len: usize) -> Word {
    let complements = words.map(Word::complement);
    let zeros = complements[0].weight().max(complements[1].weight());
    let end = len.min(words[0].weight().max(words[1].weight()) + zeros);
    let [a, b] = complements.each_ref().map(|word| word.one_indices().chain(word.len()..));
    let mut limbs = SmallVec::<[u64; 4]>::from_elem(u64::MAX, end.div_ceil(64));
    for index in a.zip(b).map(|(a, b)| a.max(b)).take_while(|&index| index < end) {
        limbs[index / 64] ^= 1 << (63 - index % 64);
    }
    Word::from_limbs(end, limbs)
}
