//! The vector kernels that turn a set of candidates into words.

use fearless_simd::prelude::*;
use fearless_simd::{mask32x8, mask32x16, mask64x4, mask64x8, u32x8, u32x16, u64x4, u64x8};

/// How far past its last value an output must reach, as whole vectors are stored.
pub(super) const SLACK: usize = 80;

/// 64 values, on whole cache lines.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(crate) struct Group<T>(pub(super) [T; 64]);

/// The last group is padded with 0s.
pub(super) fn groups<T: Copy + Default>(
    heads: &[u128],
    value: impl Fn(u128) -> T,
) -> Vec<Group<T>> {
    let group = |heads: &[u128]| {
        let mut group = [T::default(); 64];
        group.iter_mut().zip(heads).for_each(|(own, &head)| *own = value(head));
        Group(group)
    };
    heads.chunks(64).map(group).collect()
}

/// Defines a function that writes `finish` of each value whose bit is set in `keep` to the front
/// of `out`. The vector types differ by level and have no common trait for this.
macro_rules! picker {
    ($name:ident, $value:ty, [$(($vector:ident, $mask:ident, $lanes:literal)),*]) => {
        #[inline(always)]
        pub(super) fn $name<S: Simd>(
            simd: S,
            groups: &[Group<$value>],
            keep: &[u64],
            [flipped, shift]: [$value; 2],
            out: &mut [$value],
        ) {
            let (mut len, shift) = (0, shift as u32 % <$value>::BITS);
            for (groups, keep) in groups.chunks(64).zip(keep.chunks(64)) {
                // Whether a group is empty cannot be predicted, so that is not asked by a branch.
                let is_used = |(index, &bits): (usize, &u64)| u64::from(bits != 0) << index;
                let mut used = keep.iter().enumerate().map(is_used).fold(0, |all, bit| all | bit);
                while used != 0 {
                    let index = used.trailing_zeros() as usize;
                    used &= used - 1;
                    let (Group(group), mut bits) = (&groups[index], keep[index]);
                    let (out, mut filled) = (&mut out[len..][..SLACK], 0);
                    len += bits.count_ones() as usize;
                    $(if S::u8s::LEN == $lanes * size_of::<$value>() {
                        for values in group.as_chunks::<$lanes>().0 {
                            let own = bits & u64::MAX >> (64 - $lanes);
                            let picked = $vector::from_slice(simd, values).compress($mask::from_bitmask(simd, own));
                            ((picked ^ flipped) >> shift).store_slice(&mut out[filled % 64..][..$lanes]);
                            (filled, bits) = (filled + own.count_ones() as usize, bits >> $lanes);
                        }
                    })*
                    while bits != 0 {
                        out[filled % 64] = (group[bits.trailing_zeros() as usize] ^ flipped) >> shift;
                        (filled, bits) = (filled + 1, bits & (bits - 1));
                    }
                }
            }
        }
    };
}

picker!(pick_short, u32, [(u32x16, mask32x16, 16), (u32x8, mask32x8, 8)]);
picker!(pick_long, u64, [(u64x8, mask64x8, 8), (u64x4, mask64x4, 4)]);

/// Writes `number` of each head.
#[inline(always)]
pub(crate) fn widen<T: Copy>(heads: &[T], out: &mut [u64], number: impl Fn(T) -> u64) {
    #[inline(always)]
    fn in_groups<T: Copy, const N: usize>(heads: &[T], out: &mut [u64], number: impl Fn(T) -> u64) {
        let write =
            |heads: &[T; N], out: &mut [u64; N]| *out = std::array::from_fn(|i| number(heads[i]));
        // The first and last groups overlap the others, which then lie on whole cache lines.
        let skipped = out.as_ptr().align_offset(64).min(7);
        if let (Some(heads), Some(out)) = (heads.first_chunk(), out.first_chunk_mut()) {
            write(heads, out);
        }
        for (heads, out) in
            heads[skipped..].as_chunks().0.iter().zip(out[skipped..].as_chunks_mut().0)
        {
            write(heads, out);
        }
        if let (Some(heads), Some(out)) = (heads.last_chunk(), out.last_chunk_mut()) {
            write(heads, out);
        }
    }
    let out = &mut out[..heads.len()];
    match heads.len() {
        ..8 => out.iter_mut().zip(heads).for_each(|(out, &head)| *out = number(head)),
        8..32 => in_groups::<T, 8>(heads, out, number),
        _ => in_groups::<T, 32>(heads, out, number),
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::words::InstructionSet;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn every_level_matches_a_filter(
            keep in vec(prop_oneof![any::<u64>(), Just(0), Just(u64::MAX)], 0..70),
            (seed, flipped, shift) in (any::<u128>(), any::<u64>(), 0..32_u64),
        ) {
            let heads = Vec::from_iter((0..64 * keep.len() as u128).map(|index| seed.wrapping_mul(index)));
            let kept = heads.iter().enumerate().filter(|(i, _)| keep[i / 64] >> (i % 64) & 1 == 1);
            let naive = Vec::from_iter(kept.map(|(_, &head)| head as u64 ^ flipped));
            for set in InstructionSet::available() {
                let (mut short, mut long) = (vec![0; naive.len() + SLACK], vec![0; naive.len() + SLACK]);
                let mut widened = vec![0; naive.len()];
                dispatch!(set.level(), simd => {
                    pick_short(simd, &groups(&heads, |head| head as u32), &keep, [flipped as u32, 0], &mut short);
                    pick_long(simd, &groups(&heads, |head| head as u64), &keep, [flipped, shift], &mut long);
                    widen(&short[..naive.len()], &mut widened, u64::from);
                });
                prop_assert!(widened.into_iter().eq(naive.iter().map(|value| value & 0xffff_ffff)), "{}", set);
                prop_assert!(naive.iter().zip(long).all(|(value, own)| value >> shift == own), "{}", set);
            }
        }
    }
}
