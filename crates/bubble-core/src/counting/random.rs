//! Random numbers and binary words. A seed must keep its words, so each draw is fixed.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::oracles::{Oracle, Settings};
use crate::traversal::Path;
use crate::words::{FIRST_LETTER, Result, Word, binomials};

/// The binary words that rejection draws from: a set that holds the whole listing.
pub(super) struct Pool {
    length: usize,
    pub(super) size: BigUint,
    /// Each weight, with the number of words up to and including it. Empty for all weights.
    weights: Vec<(usize, BigUint)>,
}

impl Pool {
    pub(super) fn new<O: Oracle>(oracle: &O, settings: &Settings) -> Result<Self> {
        let length = settings.length;
        let mut rooted = Vec::new();
        for weight in settings.tree_weights() {
            if !Path::root(oracle, length, weight)?.is_empty() {
                rooted.push(weight);
            }
        }
        // The weights within one standard deviation of the middle hold most words.
        let mut middle = (length - length.isqrt()) / 2..=(length + length.isqrt()) / 2;
        if middle.all(|weight| rooted.binary_search(&weight).is_ok()) {
            return Ok(Self { length, size: BigUint::from(1_u8) << length, weights: Vec::new() });
        }
        let (mut size, mut weights) = (BigUint::zero(), Vec::new());
        for run in rooted.chunk_by(|a, b| a + 1 == *b) {
            for (&weight, words) in run.iter().zip(binomials(length, run[0]..=length)?) {
                size += words;
                weights.push((weight, size.clone()));
            }
        }
        Ok(Self { length, size, weights })
    }

    pub(super) fn draw(&self, random: &mut Random) -> Word {
        let length = self.length;
        let weight = match &self.weights[..] {
            [] => return Word::from_limbs(length, std::iter::repeat_with(|| random.0.next_u64())),
            [(weight, _)] => *weight,
            weights => {
                let rank = random.below(&self.size);
                weights[weights.partition_point(|(_, up_to)| *up_to <= rank)].0
            }
        };
        // Floyd's method: each step adds one 1, and keeps all subsets equally likely.
        // A place past `last` is drawn again, without a branch that could not be predicted.
        let (mut limbs, mut last) = (vec![0; length.div_ceil(64)], length - weight);
        while last < length {
            let index = random.masked(last as u64 + 1) as usize;
            let (is_valid, index) = (index <= last, index.min(last));
            let is_taken = limbs[index / 64] << (index % 64) >= FIRST_LETTER;
            let index = std::hint::select_unpredictable(is_taken, last, index);
            limbs[index / 64] |= u64::from(is_valid) << (63 - index % 64);
            last += usize::from(is_valid);
        }
        Word::from_limbs(length, limbs)
    }

    /// About how many nanoseconds a draw and a quick test of it take.
    pub(super) fn cost(&self) -> u64 {
        let weight = self.weights.last().map_or(0, |(weight, _)| *weight);
        (100 + self.length / 12 + 8 * weight) as u64
    }
}

/// `rand`'s ranges may change between its releases, and a seed must keep its words.
/// So only the raw stream of ChaCha8, which is fixed, is used.
#[allow(clippy::doc_markdown, reason = "ChaCha8 is a name, not code")]
#[derive(Debug)]
pub struct Random(ChaCha8Rng);

impl Random {
    /// The stream of this seed.
    pub fn new(seed: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Self(ChaCha8Rng::from_seed(key))
    }

    /// A number with as many bits as the largest below `bound`.
    #[inline]
    fn masked(&mut self, bound: u64) -> u64 {
        self.0.next_u64() & u64::MAX.unbounded_shr((bound - 1).leading_zeros())
    }

    /// A uniform number below `bound`.
    #[inline]
    pub fn below_small(&mut self, bound: u64) -> u64 {
        loop {
            let value = self.masked(bound);
            if value < bound {
                return value;
            }
        }
    }

    /// The same for a bound of any size.
    pub fn below(&mut self, bound: &BigUint) -> BigUint {
        if let Some(bound) = bound.to_u64() {
            return self.below_small(bound).into();
        }
        let digits = bound.bits().div_ceil(32);
        loop {
            let value = BigUint::new((0..digits).map(|_| self.0.next_u32()).collect());
            let value = value >> (32 * digits - bound.bits());
            if value < *bound {
                return value;
            }
        }
    }
}
