//! The words with one given normal form, found without trying the others.
//!
//! The unknowns are the prefix counts `P(0)` to `P(n)`. No window may hold more 1s than `F` allows,
//! which is a system of bounds `P(j) − P(i) ≤ F(j − i)`. Once the system is closed under
//! shortest paths, fixing one count narrows the interval of every other in a single step, and any
//! value left in an interval leads to a solution. A word of the class must also *reach* `F` at each
//! length, so a branch ends as soon as the intervals rule that out for some length. Counts are
//! fixed from both ends inwards, because long windows have the fewest places to reach their bound.

use std::array;

use bubble_core::{Error, InstructionSet, Result, Word};
use fearless_simd::{Simd, dispatch, i8x64, prelude::*};

use crate::normal_form::{check_length, most_ones};

/// One vector lane for each count but the last, which is the weight.
const LANES: usize = 64;

/// What one search may spend.
#[derive(Clone, Copy)]
struct Limits {
    words: usize,
    steps: u64,
}

/// The hardest known words of 40 letters need 5.8 million words and 21 million steps.
const LIMITS: Limits = Limits { words: 16_000_000, steps: 100_000_000 };

/// All words with the same prefix normal form as `word`, in rising lexicographic order.
///
/// ```
/// let class = bubble_pnw::class_of(&"10110".parse()?)?;
/// let class: Vec<String> = class.iter().map(ToString::to_string).collect();
/// assert_eq!(class, ["01011", "01101", "10110", "11010"]);
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLong`] past 64 letters. [`Error::TooLarge`] if the class has more than 16 million
/// words, or the search takes more than 100 million steps (about ten seconds). The error of
/// [`InstructionSet::active`] if `BUBBLE_SIMD` is set wrongly.
pub fn class_of(word: &Word) -> Result<Vec<Word>> {
    check_length(word.len(), LANES)?;
    search(&most_ones(word)?, InstructionSet::active()?, LIMITS)
}

/// The words whose function `F` is `most_ones`, rising.
fn search(most_ones: &[usize], set: InstructionSet, limits: Limits) -> Result<Vec<Word>> {
    let system = System::new(most_ones);
    let mut limbs = dispatch!(set.level(), simd => system.solve(simd, limits))?;
    limbs.sort_unstable();
    Ok(limbs.into_iter().map(|limb| Word::from_limbs(system.len, [limb])).collect())
}

/// The closed system of bounds on the prefix counts of a class's words.
struct System {
    len: usize,
    /// `F`.
    most_ones: Vec<i8>,
    /// `rise[i][j]` is the most by which `P(j)` can exceed `P(i)`, or 0 if `j` is past the end.
    rise: Vec<[i8; LANES]>,
    /// `fall[j][i]` is `rise[i][j]`.
    fall: Vec<[i8; LANES]>,
    /// For each length, a bit for each start at which the system lets a window reach `F`.
    possible_starts: Vec<u64>,
    /// The positions from both ends inwards.
    order: Vec<usize>,
}

/// A branch of the search: each prefix count lies between its lanes of `low` and `high`.
#[derive(Clone, Copy)]
struct Branch<S: Simd> {
    low: i8x64<S>,
    high: i8x64<S>,
    /// How many positions of [`System::order`] are known to be fixed.
    fixed: usize,
}

impl System {
    fn new(most_ones: &[usize]) -> Self {
        let len = most_ones.len() - 1;
        let most_ones: Vec<i8> = most_ones.iter().map(|&ones| ones as i8).collect();
        // Going left, a count cannot rise, and from the end to the start it drops by the weight.
        let mut rise = [[0_i8; LANES + 1]; LANES + 1];
        for (start, row) in rise.iter_mut().enumerate().take(len + 1) {
            row[start..=len].copy_from_slice(&most_ones[..=len - start]);
        }
        rise[len][0] = -most_ones[len];
        for via in 0..=len {
            for from in 0..=len {
                for to in 0..=len {
                    let detour = rise[from][via].saturating_add(rise[via][to]);
                    rise[from][to] = rise[from][to].min(detour);
                }
            }
        }
        let possible_starts = |window: usize| {
            (0..LANES.min(len + 1 - window))
                .filter(|&start| rise[start][start + window] == most_ones[window])
                .fold(0, |starts, start| starts | 1 << start)
        };
        let inwards = |step: usize| if step % 2 == 1 { step.div_ceil(2) } else { len - step / 2 };
        Self {
            len,
            rise: (0..=len).map(|from| array::from_fn(|to| rise[from][to])).collect(),
            fall: (0..=len).map(|to| array::from_fn(|from| rise[from][to])).collect(),
            possible_starts: (0..=len).map(possible_starts).collect(),
            order: (1..len).map(inwards).collect(),
            most_ones,
        }
    }

    /// The limb of each solution, in no particular order.
    #[inline(always)]
    fn solve<S: Simd>(&self, simd: S, limits: Limits) -> Result<Vec<u64>> {
        let high = i8x64::from_slice(simd, &self.rise[0]);
        let low = i8x64::splat(simd, 0) - i8x64::from_slice(simd, &self.fall[0]);
        let mut branches = vec![Branch { low, high, fixed: 0 }];
        let mut limbs = Vec::new();
        // `high` again, with room to read it from any offset. No lane ever covers P(64).
        let mut ends = [self.most_ones[self.len]; 2 * LANES];

        for step in 0..limits.steps {
            if step % 4096 == 0 {
                bubble_core::Progress::abandon_point();
            }
            let Some(Branch { low, high, fixed }) = branches.pop() else { return Ok(limbs) };
            high.store_slice(&mut ends[..LANES]);
            if !self.can_reach_every_bound(simd, low, &ends) {
                continue;
            }
            let open = low.simd_lt(high).to_bitmask();
            if let Some(next) = (fixed..self.order.len()).find(|&i| open >> self.order[i] & 1 == 1)
            {
                let position = self.order[next];
                let rise = i8x64::from_slice(simd, &self.rise[position]);
                let fall = i8x64::from_slice(simd, &self.fall[position]);
                // A neighbouring count is fixed already, so the interval holds just its two ends.
                for count in [ends[position] - 1, ends[position]] {
                    let count = i8x64::splat(simd, count);
                    branches.push(Branch {
                        low: low.max(count.saturating_sub(fall)),
                        high: high.min(count.saturating_add(rise)),
                        fixed: next + 1,
                    });
                }
            } else if limbs.len() < limits.words {
                // Bits past the word's end mean nothing, but cannot disturb the order of limbs.
                let ones = i8x64::from_slice(simd, &ends[1..=LANES]).simd_gt(high);
                limbs.push(ones.to_bitmask().reverse_bits());
            } else {
                return Err(Error::TooLarge(format!(
                    "the class has more than {} words, too many to hold; try a shorter word",
                    limits.words
                )));
            }
        }
        Err(Error::TooLarge(format!(
            "the search for the class passed its limit of {} steps; try a shorter word",
            limits.steps
        )))
    }

    /// Whether each length still has a window that may hold as many 1s as `F` says.
    #[inline(always)]
    fn can_reach_every_bound<S: Simd>(
        &self,
        simd: S,
        low: i8x64<S>,
        ends: &[i8; 2 * LANES],
    ) -> bool {
        for window in (1..self.len).rev() {
            let most = i8x64::from_slice(simd, &ends[window..window + LANES]) - low;
            let reaches = most.simd_ge(i8x64::splat(simd, self.most_ones[window]));
            if reaches.to_bitmask() & self.possible_starts[window] == 0 {
                return false;
            }
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn every_instruction_set_finds_every_class() {
        const LEN: usize = 11;
        let mut classes: BTreeMap<Vec<usize>, Vec<Word>> = BTreeMap::new();
        for value in 0..1_u32 << LEN {
            let ones = |start: usize, len: usize| {
                (value >> start & !(u32::MAX << len)).count_ones() as usize
            };
            let most = |len| (0..=LEN - len).map(|start| ones(start, len)).max().unwrap();
            let class = classes.entry((0..=LEN).map(most).collect()).or_default();
            class.push(Word::from_int(value, LEN).unwrap());
        }
        // A single 1 can stand anywhere, so this class uses every lane.
        let single_ones = (0..LANES).map(|bit| Word::from_limbs(LANES, [1 << bit])).collect();
        classes.insert((0..=LANES).map(|len| len.min(1)).collect(), single_ones);

        for set in InstructionSet::available() {
            for (most_ones, words) in &classes {
                assert_eq!(&search(most_ones, set, LIMITS).unwrap(), words, "{set}");
            }
        }
    }

    #[test]
    fn each_limit_ends_the_search() {
        let five_words = |limits| search(&[0, 1, 1, 1, 1, 1], InstructionSet::Portable, limits);
        assert_eq!(five_words(Limits { words: 5, ..LIMITS }).unwrap().len(), 5);
        assert!(matches!(five_words(Limits { words: 4, ..LIMITS }), Err(Error::TooLarge(_))));
        assert!(matches!(five_words(Limits { steps: 4, ..LIMITS }), Err(Error::TooLarge(_))));
    }
}
