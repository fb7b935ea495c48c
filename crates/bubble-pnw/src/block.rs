//! Blocks of prefix normal words, as intersections of precomputed sets.
//!
//! Let `r` be a node's word after its first 16 letters. A word `u·r` of its block is prefix normal
//! exactly when the head `u` is, and for each `k <= 16`:
//!
//! - no window of the suffix beats it: `F(γ, k) <= P(u, k)`;
//! - no window across the seam does: `P(r, k) <= P(u, a + k) - (1s in the last a letters of u)`.
//!
//! Both say that a 16-letter word, `F(γ)` or `r`, keeps its prefix sums under bounds that depend
//! on `u` alone. So for each four letters of such a word, and each number of 1s before them, a
//! table holds the set of heads that allow it. A block is the intersection of eight sets.

use std::array;
use std::sync::OnceLock;

use bubble_core::{Candidates, HeadSet, Heads};
use fearless_simd::prelude::*;
use fearless_simd::{dispatch, u64x8};

const LETTERS: usize = Heads::LETTERS;

/// No weight has more prefix normal heads than fit this many sets.
const MAX_SETS: usize = 3;

/// Where the rows of each quarter start: quarter `q` follows `0..=4q` 1s, and has 16 values.
const FIRST_ROWS: [usize; 5] = [0, 16, 96, 240, 448];

/// `P(u, k)` for each `k`.
type Sums = [u8; LETTERS + 1];

/// The most 1s that the first `k + 1` letters of a word may hold, for each `k`.
type Bounds = [u8; LETTERS];

/// For each quarter of a word, those of 512 heads whose bounds allow it.
struct Sieve(Vec<HeadSet>);

struct HeadSets {
    /// The prefix normal heads of one weight.
    heads: Candidates,
    /// For each 512 of them, the sieves for windows inside the suffix and across the seam.
    sieves: Vec<[Sieve; 2]>,
}

/// Appends the block of a node with `ones` leading 1s, from the first 16 letters of `F(γ)` and `r`.
pub(crate) fn fill(ones: usize, most_ones: u16, rest: u16, heads: &mut Heads) {
    static TABLES: [OnceLock<HeadSets>; LETTERS] = [const { OnceLock::new() }; _];
    let Some(table) = TABLES.get(ones) else { return };
    let table = table.get_or_init(|| HeadSets::new(ones));
    let mut keep = [[0; 8]; MAX_SETS];
    dispatch!(heads.instruction_set().level(), simd => {
        let rows = [rows_for(most_ones), rows_for(rest)];
        for (sieves, keep) in table.sieves.iter().zip(&mut keep) {
            let mut kept = u64x8::splat(simd, u64::MAX);
            for (Sieve(sets), rows) in sieves.iter().zip(&rows) {
                for &row in rows {
                    kept &= sets[row].load(simd);
                }
            }
            kept.store_slice(keep);
        }
    });
    heads.extend_selected(&table.heads, keep.as_flattened());
}

impl HeadSets {
    #[cold]
    fn new(ones: usize) -> Self {
        let is_normal = |&head: &u16| {
            let sums = prefix_sums(head);
            (1..LETTERS).all(|a| (a..=LETTERS - a).all(|b| sums[a + b] <= sums[a] + sums[b]))
        };
        let heads: Vec<u16> = Heads::all(ones).iter().copied().filter(is_normal).collect();
        let inside = |sums: Sums| array::from_fn(|k| sums[k + 1]);
        let across = |sums: Sums| {
            let room = |k: usize, a: usize| sums[a + k] - (sums[LETTERS] - sums[LETTERS - a]);
            array::from_fn(|k| (0..LETTERS - k).map(|a| room(k + 1, a)).fold(u8::MAX, u8::min))
        };
        let sieves = heads
            .chunks(HeadSet::CAPACITY)
            .map(|heads| [Sieve::new(heads, inside), Sieve::new(heads, across)])
            .collect();
        Self { heads: heads.into_iter().collect(), sieves }
    }
}

fn prefix_sums(word: u16) -> Sums {
    let mut sums = [0; LETTERS + 1];
    for k in 0..LETTERS {
        sums[k + 1] = sums[k] + (word >> (LETTERS - 1 - k) & 1) as u8;
    }
    sums
}

impl Sieve {
    fn new(heads: &[u16], bounds: impl Fn(Sums) -> Bounds) -> Self {
        // `allowing[k][v]` holds the heads that allow `v` 1s in the first `k + 1` letters.
        let mut allowing = vec![[HeadSet::default(); LETTERS + 1]; LETTERS];
        for (index, &head) in heads.iter().enumerate() {
            for (sets, bound) in allowing.iter_mut().zip(bounds(prefix_sums(head))) {
                for set in &mut sets[..=bound.into()] {
                    set.insert(index);
                }
            }
        }
        let row_set = |row: usize| {
            let quarter = FIRST_ROWS.partition_point(|&first| first <= row) - 1;
            let (before, letters) = ((row - FIRST_ROWS[quarter]) / 16, row % 16);
            let set = |k: usize| {
                allowing[4 * quarter + k][before + (letters >> (3 - k)).count_ones() as usize]
            };
            (1..4).map(set).fold(set(0), HeadSet::intersection)
        };
        Self((0..FIRST_ROWS[4]).map(row_set).collect())
    }
}

/// The row of a sieve for each quarter of `word`.
#[inline(always)]
fn rows_for(word: u16) -> [usize; 4] {
    let row = |quarter: usize| {
        let letters = usize::from(word) >> (12 - 4 * quarter);
        FIRST_ROWS[quarter] + 16 * (letters >> 4).count_ones() as usize + letters % 16
    };
    [row(0), row(1), row(2), row(3)]
}
