//! Blocks, by two vector comparisons for each head.
//!
//! The head `u` of a word `u·r` must be a prenecklace. It passes if it is above the rival's first
//! 16 letters, and if `r` begins below the 16 letters that continue `u` with its own period: then
//! the word begins with a Lyndon word that covers `u`. The rare ties go to the exact test.

use std::sync::OnceLock;

use bubble_core::{Heads, Node};
use fearless_simd::prelude::*;
use fearless_simd::{dispatch, u16x32};

use super::{Rival, Rule};

const LETTERS: usize = Heads::LETTERS;
const HEAD_SHIFT: usize = 64 - LETTERS;
/// No weight has more prenecklaces than fit this many groups of 64.
const MAX_GROUPS: usize = 32;

/// The prenecklaces of 16 letters and one weight, padded with 0s to a multiple of 64.
struct Table {
    heads: Vec<u16>,
    continuations: Vec<u16>,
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

/// The first `period` of these letters, repeated.
#[inline]
fn repeat(letters: u64, period: usize) -> u64 {
    let (mut repeated, mut filled) = (letters & !u64::MAX.unbounded_shr(period as u32), period);
    while filled < 2 * LETTERS {
        (repeated, filled) = (repeated | repeated >> filled, 2 * filled);
    }
    repeated
}

impl Table {
    #[cold]
    fn new(ones: usize) -> Self {
        let with_continuation = |&head: &u16| {
            let repeated = repeat(u64::from(head) << HEAD_SHIFT, period(head)?);
            Some((head, (repeated >> (HEAD_SHIFT - LETTERS)) as u16))
        };
        let (mut heads, mut continuations): (Vec<_>, Vec<_>) =
            Heads::all(ones).iter().filter_map(with_continuation).unzip();
        heads.resize(heads.len().next_multiple_of(64), 0);
        continuations.resize(heads.len(), 0);
        Self { heads, continuations }
    }
}

/// What a head and its continuation must reach. Up to `sure_rest`, the continuation only ties.
#[derive(Clone, Copy)]
struct Thresholds {
    rival: u16,
    rest: u16,
    sure_rest: u16,
}

/// Sets the bits of the heads that reach the thresholds, and of those among them that only tie.
/// Says whether any does.
#[inline(always)]
fn sieve<S: Simd>(
    simd: S,
    table: &Table,
    Thresholds { rival, rest, sure_rest }: Thresholds,
    keep: &mut [u64],
    ties: &mut [u64],
) -> bool {
    let groups =
        table.heads.as_chunks::<64>().0.iter().zip(table.continuations.as_chunks::<64>().0);
    let mut any_tie = 0;
    for ((heads, continuations), (keep, ties)) in groups.zip(keep.iter_mut().zip(ties)) {
        let (mut reaching, mut sure) = (0, 0);
        for from in [0, 32] {
            let heads = u16x32::from_slice(simd, &heads[from..from + 32]);
            let continuations = u16x32::from_slice(simd, &continuations[from..from + 32]);
            reaching |= (heads.simd_ge(rival) & continuations.simd_ge(rest)).to_bitmask() << from;
            sure |= (heads.simd_gt(rival) & continuations.simd_gt(sure_rest)).to_bitmask() << from;
        }
        (*keep, *ties) = (reaching, reaching ^ sure);
        any_tie |= *ties;
    }
    any_tie != 0
}

impl Rule {
    /// `Oracle::block`.
    #[inline]
    pub fn block(self, node: Node<'_>, rival: &Rival, heads: &mut Heads) -> bool {
        static TABLES: [OnceLock<Table>; LETTERS] = [const { OnceLock::new() }; _];
        let Some(table) = TABLES.get(node.ones()) else { return false };
        let table = table.get_or_init(|| Table::new(node.ones()));
        let (word, len) = (node.word(), node.word().len());
        let rival_letters = match (self, rival.start) {
            // Every head begins with 1, and no padding does.
            (_, 0) => 1 << 62,
            (Self::Prenecklace, start) => word.window(start),
            (_, start) => repeat(word.window(start), len - start),
        };
        let rest = (word.window(LETTERS) >> HEAD_SHIFT) as u16;
        let thresholds = Thresholds {
            rival: (rival_letters >> HEAD_SHIFT) as u16,
            rest,
            sure_rest: rest | u16::MAX.unbounded_shr(len.saturating_sub(LETTERS) as u32),
        };
        let (mut keep, mut ties) = ([0; MAX_GROUPS], [0; MAX_GROUPS]);
        let level = heads.instruction_set().level();
        if dispatch!(level, simd => sieve(simd, table, thresholds, &mut keep, &mut ties)) {
            for ((heads, keep), &ties) in table.heads.chunks(64).zip(&mut keep).zip(&ties) {
                *keep ^= self.failing(node, rival, heads, ties);
            }
        }
        heads.extend_selected(&table.heads, &keep);
        true
    }

    /// The bits of `ties` whose heads fail the exact test.
    #[inline(always)]
    fn failing(self, node: Node<'_>, rival: &Rival, heads: &[u16], mut ties: u64) -> u64 {
        let (word, mut failing) = (node.word(), 0);
        while ties != 0 {
            let index = ties.trailing_zeros();
            let head = heads[index as usize];
            let change = (word.window(0) >> HEAD_SHIFT ^ u64::from(head)) << HEAD_SHIFT;
            let window = |start: usize| word.window(start) ^ change.unbounded_shl(start as u32);
            let holds = |split| self.holds(window, split, word.len());
            failing |= u64::from(!(period(head).is_some_and(holds) && holds(rival.start))) << index;
            ties &= ties - 1;
        }
        failing
    }
}
