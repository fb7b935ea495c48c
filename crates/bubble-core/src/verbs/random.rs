//! Random numbers. A seed must keep its words, so each draw is fixed.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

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

    #[inline]
    pub(crate) fn limb(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number with as many bits as the largest below `bound`.
    #[inline]
    pub(crate) fn masked(&mut self, bound: u64) -> u64 {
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

    /// Puts `items` into a uniform order, by the method of Fisher and Yates from the last.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        // A place past `last` is drawn again, without a branch that could not be predicted.
        let mut last = items.len().saturating_sub(1);
        while last > 0 {
            let place = self.masked(last as u64 + 1) as usize;
            items.swap(last, place.min(last));
            last -= usize::from(place <= last);
        }
    }

    /// A uniform number below a `bound` of any size.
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
