//! Blocks, by two comparisons that are made for 512 heads at once.
//!
//! The head `u` of a word `u·r` must be a prenecklace. It passes if it is above the rival's first
//! 16 letters, and if `r` begins below the 16 letters that continue `u` with its own period: then
//! the word begins with a Lyndon word that covers `u`. The rare ties go to the exact test.

use std::sync::OnceLock;

use bubble_core::{Candidates, HeadSet, Heads, Node, Word};
use fearless_simd::prelude::*;
use fearless_simd::{dispatch, u64x8};

use super::rule::{Rival, Rule, repeat};

const LETTERS: usize = Heads::LETTERS;
const HEAD_SHIFT: usize = 64 - LETTERS;
/// No weight has more prenecklaces than fit this many sets.
const MAX_SETS: usize = 4;

/// A 16-bit number for each of 512 heads, as the sets in which each hexadecimal digit, from the
/// lowest, reaches each value.
struct Numbers([[HeadSet; 17]; 4]);

/// The prenecklaces of 16 letters and one weight.
struct SortedHeads {
    heads: Candidates,
    /// Each head again, with its period.
    periods: Vec<(u16, u8)>,
    /// The heads again, and their continuations.
    numbers: Vec<[Numbers; 2]>,
}

/// The period of a prenecklace, or `None` for any other head.
fn period(head: u16) -> Option<usize> {
    let letter = |index: usize| head >> (LETTERS - 1 - index) & 1;
    (1..LETTERS).try_fold(1, |period, index| {
        match letter(index - period).checked_sub(letter(index))? {
            0 => Some(period),
            _ => Some(index + 1),
        }
    })
}

impl Numbers {
    fn new(numbers: &[u16]) -> Self {
        let mut digits = [[HeadSet::default(); 17]; 4];
        for (index, number) in numbers.iter().enumerate() {
            for (place, sets) in digits.iter_mut().enumerate() {
                for set in &mut sets[..=usize::from(number >> (4 * place) & 15)] {
                    set.insert(index);
                }
            }
        }
        Self(digits)
    }

    /// The heads whose number is above `threshold`, and those of `if_equal` whose number equals it.
    #[inline(always)]
    fn above<S: Simd>(&self, simd: S, threshold: u16, if_equal: u64x8<S>) -> u64x8<S> {
        let mut above = if_equal;
        for (place, sets) in self.0.iter().enumerate() {
            let digit = usize::from(threshold >> (4 * place) & 15);
            above &= sets[digit].load(simd);
            above |= sets[digit + 1].load(simd);
        }
        above
    }
}

impl SortedHeads {
    #[cold]
    fn new(ones: usize) -> Self {
        let with_period = |&head: &u16| Some((head, period(head)? as u8));
        let periods: Vec<_> = Heads::all(ones).iter().filter_map(with_period).collect();
        let with_continuation = |&(head, period): &(u16, u8)| {
            let repeated = repeat(u64::from(head) << HEAD_SHIFT, period.into());
            (head, (repeated >> (HEAD_SHIFT - LETTERS)) as u16)
        };
        let (heads, continuations): (Vec<_>, Vec<_>) =
            periods.iter().map(with_continuation).unzip();
        let sets = heads.chunks(HeadSet::CAPACITY).zip(continuations.chunks(HeadSet::CAPACITY));
        let numbers =
            sets.map(|(heads, continuations)| [heads, continuations].map(Numbers::new)).collect();
        Self { heads: heads.into_iter().collect(), periods, numbers }
    }
}

impl Rule {
    /// `Oracle::block`. The few children of a node with two leading 1s are quicker one by one.
    #[inline(always)]
    pub(crate) fn block(self, node: Node<'_>, rival: &Rival, heads: &mut Heads) -> bool {
        (3..LETTERS).contains(&node.ones()) && {
            self.fill(node.word(), node.ones(), rival, heads);
            true
        }
    }

    fn fill(self, word: &Word, ones: usize, rival: &Rival, heads: &mut Heads) {
        static TABLES: [OnceLock<SortedHeads>; LETTERS] = [const { OnceLock::new() }; _];
        let table = TABLES[ones].get_or_init(|| SortedHeads::new(ones));
        let rival_head = (rival.letters >> HEAD_SHIFT) as u16;
        let rest = (word.window(LETTERS) >> HEAD_SHIFT) as u16;
        // A short word's rest ties with every continuation that begins with it.
        let last_tie = rest | u16::MAX.unbounded_shr(word.len().saturating_sub(LETTERS) as u32);
        let (mut keep, mut ties) = ([[0; 8]; MAX_SETS], [[0; 8]; MAX_SETS]);
        let any_tie = dispatch!(heads.instruction_set().level(), simd => {
            let (all, none) = (u64x8::splat(simd, u64::MAX), u64x8::splat(simd, 0));
            let mut any_tie = none;
            for ([heads, continuations], (keep, ties)) in table.numbers.iter().zip(keep.iter_mut().zip(&mut ties)) {
                let reaching = heads.above(simd, rival_head, all) & continuations.above(simd, rest, all);
                let sure = heads.above(simd, rival_head, none) & continuations.above(simd, last_tie, none);
                reaching.store_slice(keep);
                (reaching ^ sure).store_slice(ties);
                any_tie |= reaching ^ sure;
            }
            any_tie.simd_eq(none).any_false()
        });
        let keep = keep.as_flattened_mut();
        if any_tie {
            for (group, &ties) in
                ties.as_flattened().iter().enumerate().filter(|(_, ties)| **ties != 0)
            {
                keep[group] ^= self.failing(word, rival, table, group, ties);
            }
        }
        heads.extend_selected(&table.heads, keep);
    }

    /// The bits of `ties`, for one group of 64 heads, whose heads fail the exact test.
    fn failing(
        self,
        word: &Word,
        rival: &Rival,
        table: &SortedHeads,
        group: usize,
        mut ties: u64,
    ) -> u64 {
        let mut failing = 0;
        while ties != 0 {
            let bit = ties.trailing_zeros() as usize;
            let (head, period) = table.periods[64 * group + bit];
            let change = (word.window(0) >> HEAD_SHIFT ^ u64::from(head)) << HEAD_SHIFT;
            let window = |start: usize| word.window(start) ^ change.unbounded_shl(start as u32);
            let holds = |split| self.holds(window, split, word.len());
            failing |= u64::from(!(holds(period.into()) && holds(rival.start))) << bit;
            ties &= ties - 1;
        }
        failing
    }
}
