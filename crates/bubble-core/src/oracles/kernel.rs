//! The vector kernel that picks a block's heads from their candidates.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, mask16x8, mask16x32, u16x8, u16x32};

use super::candidates::{Candidates, Group};

/// How far past the candidates' length the output must reach, as whole vectors are stored.
pub(super) const SLACK: usize = 64;

/// Copies the candidates whose bit is set in `keep` to the front of `out`, and counts them.
pub(super) fn select(
    level: Level,
    candidates: &Candidates,
    keep: &[u64],
    out: &mut [u16],
) -> usize {
    dispatch!(level, simd => select_with(simd, candidates, keep, out))
}

#[inline(always)]
fn select_with<S: Simd>(simd: S, candidates: &Candidates, keep: &[u64], out: &mut [u16]) -> usize {
    let mut len = 0;
    for (Group(group), &bits) in candidates.groups.iter().zip(keep) {
        let out = &mut out[len..len + 64];
        if S::u16s::LEN == 32 {
            let low = (bits as u32).count_ones() as usize;
            let half = |from: usize| {
                let mask = mask16x32::from_bitmask(simd, bits >> from);
                u16x32::from_slice(simd, &group[from..from + 32]).compress(mask)
            };
            half(0).store_slice(&mut out[..32]);
            half(32).store_slice(&mut out[low..low + 32]);
        } else if !has_byte_shuffle(simd) {
            select_one_by_one(group, bits, out);
        } else if bits != 0 {
            let mut filled = 0;
            for (eight, byte) in group.as_chunks::<8>().0.iter().zip(bits.to_le_bytes()) {
                let mask = mask16x8::from_bitmask(simd, byte.into());
                u16x8::from_slice(simd, eight).compress(mask).store_slice(&mut out[filled..][..8]);
                filled += byte.count_ones() as usize;
            }
        }
        len += bits.count_ones() as usize;
    }
    // Any padding that was picked comes last.
    let padding = keep.get(candidates.len() / 64).filter(|_| !candidates.len().is_multiple_of(64));
    len - padding.map_or(0, |bits| (bits >> (candidates.len() % 64)).count_ones() as usize)
}

/// Without one, as on SSE2, `compress` is slower than a scalar loop.
#[inline(always)]
fn has_byte_shuffle<S: Simd>(_: S) -> bool {
    S::u16s::LEN > 8 || cfg!(target_arch = "aarch64")
}

#[inline(always)]
fn select_one_by_one(group: &[u16; 64], mut bits: u64, out: &mut [u16]) {
    let mut len = 0;
    while bits != 0 {
        out[len] = group[bits.trailing_zeros() as usize];
        bits &= bits - 1;
        len += 1;
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::words::InstructionSet;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn every_level_matches_a_filter(
            candidates in vec(any::<u16>(), 0..300),
            keep in vec(prop_oneof![any::<u64>(), Just(0), Just(u64::MAX)], 0..6),
        ) {
            let is_kept = |i: &usize| keep.get(i / 64).is_some_and(|bits| bits >> (i % 64) & 1 == 1);
            let naive: Vec<_> = (0..candidates.len()).filter(is_kept).map(|i| candidates[i]).collect();
            for set in InstructionSet::available() {
                let mut out = vec![0; candidates.len() + SLACK];
                let len = select(set.level(), &candidates.iter().copied().collect(), &keep, &mut out);
                prop_assert_eq!(&out[..len], &naive[..], "{}", set);
            }
        }
    }
}
