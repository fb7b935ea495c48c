//! The vector kernels that turn the heads of a block into words.

use std::ops::{BitXor, Shl, Shr};

use fearless_simd::prelude::*;
use fearless_simd::{
    Level, dispatch, mask32x16, mask64x4, mask64x8, u8x32, u32x4, u32x8, u32x16, u64x4, u64x8,
};

/// How far past its last value an output must reach, as whole vectors are stored.
pub(crate) const SLACK: usize = 80;

/// Room for the limbs of one block after another. It never shrinks, so that it is not filled twice.
#[derive(Clone, Debug)]
#[allow(unreachable_pub, reason = "`Tails` names it, which Rust 1.89 overlooks")]
pub struct Workspace {
    pub(crate) level: Level,
    pub(super) planes: [Vec<u64>; 2],
    /// The numbers of the tails that a block of bytes picks.
    pub(super) rows: Vec<u32>,
}

impl Workspace {
    pub(crate) fn new(level: Level) -> Self {
        Self { level, planes: Default::default(), rows: Vec::new() }
    }
}

/// Tails of binary words: the last 32 or 64 letters of each, or its first so many if it is shorter.
#[derive(Clone, Debug)]
pub(super) enum LastLetters {
    Short(Vec<u32>),
    Long(Vec<u64>),
}

/// Runs `$work` on either kind of [`LastLetters`], with the index of their first letter.
macro_rules! with_last_letters {
    ($letters:expr, $length:expr, |$tails:ident, $base:pat_param| $work:expr) => {
        match $letters {
            LastLetters::Short($tails) => {
                let $base = usize::saturating_sub($length, 32);
                $work
            }
            LastLetters::Long($tails) => {
                let $base = usize::saturating_sub($length, 64);
                $work
            }
        }
    };
}
pub(super) use with_last_letters;

/// 64 values, on whole cache lines.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(crate) struct Group<T>(pub(crate) [T; 64]);

/// The heads of a table, laid out for [`pick`]: of up to 32 letters, or in one or two limbs.
#[derive(Clone, Debug)]
pub(crate) enum Planes {
    Short(Vec<Group<u32>>),
    Long([Vec<Group<u64>>; 2]),
}

/// The first `len` values of a buffer that never shrinks.
#[inline]
pub(crate) fn room<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) -> &mut [T] {
    if buffer.len() < len {
        buffer.resize(len, T::default());
    }
    &mut buffer[..len]
}

/// The last group is padded with 0s.
pub(crate) fn groups<T: Copy + Default>(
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

/// How a head becomes a number: its limb, shifted right, with the `shared` bits flipped.
#[derive(Clone, Copy)]
pub(super) struct Finish<const UP: bool> {
    shared: u64,
    by: u32,
    /// 2 to the power of `by`, or 0 if that does not fit.
    factor: u32,
}

impl<const UP: bool> Finish<UP> {
    #[inline(always)]
    fn of<V: Shl<V, Output = V> + Shr<V, Output = V> + BitXor<Output = V>>(
        self,
        heads: V,
        splat: impl Fn(u64) -> V,
    ) -> V {
        let by = splat(u64::from(self.by % 64));
        (if UP { heads << by } else { heads >> by }) ^ splat(self.shared)
    }
}

/// Runs `$work` with the level's token and the finish for heads of type `$head`.
macro_rules! finishing {
    ($level:expr, $head:ty, $shared:expr, $shift:expr, |$simd:ident, $finish:ident| $work:expr) => {{
        let (unused, shift) = (64 - 8 * size_of::<$head>() as u32, $shift as u32 % 64);
        let (shared, by) = ($shared, unused.abs_diff(shift));
        let factor = 1_u32.unbounded_shl(by);
        dispatch!($level, $simd => if unused >= shift {
            let $finish = Finish::<true> { shared, by, factor };
            $work
        } else {
            let $finish = Finish::<false> { shared, by, factor };
            $work
        })
    }};
}

/// A head that candidates are stored as.
pub(super) trait Candidate: Copy + Into<u64> {
    /// Writes the numbers of those of `group` whose bit is set.
    fn pick<S: Simd, const UP: bool>(
        simd: S,
        group: &[Self; 64],
        bits: u64,
        finish: Finish<UP>,
        out: &mut [u64; SLACK],
    );
}

/// For each choice among four heads of 32 bits, the byte shuffle that gives each a lane of 64 bits. Every index
/// is in range, as processors differ on the others. So the upper halves hold stray bytes.
static SPREADS: Spreads = {
    let (mut spreads, mut choice) = ([[0; 32]; 16], 0);
    while choice < 16 {
        let (mut byte, mut place) = (0, 0);
        while byte < 16 {
            if choice >> (byte / 4) & 1 == 1 {
                spreads[choice][place / 4 * 8 + place % 4] = byte;
                place += 1;
            }
            byte += 1;
        }
        choice += 1;
    }
    Spreads(spreads)
};

#[repr(align(64))]
struct Spreads([[u8; 32]; 16]);

impl Candidate for u32 {
    #[inline(always)]
    fn pick<S: Simd, const UP: bool>(
        simd: S,
        group: &[u32; 64],
        bits: u64,
        finish: Finish<UP>,
        out: &mut [u64; SLACK],
    ) {
        if S::u64s::LEN == 8 {
            let mut filled = 0;
            for (turn, heads) in group.as_chunks::<16>().0.iter().enumerate() {
                let own = bits >> (16 * turn) & 0xffff;
                let picked =
                    u32x16::from_slice(simd, heads).compress(mask32x16::from_bitmask(simd, own));
                let (low, high) = simd.widen_u32x16(picked);
                finish
                    .of(low, |value| u64x8::splat(simd, value))
                    .store_slice(&mut out[filled % 64..][..8]);
                finish
                    .of(high, |value| u64x8::splat(simd, value))
                    .store_slice(&mut out[filled % 64 + 8..][..8]);
                filled += own.count_ones() as usize;
            }
            return;
        }
        let splat = |value| u64x4::splat(simd, value);
        let low = splat(u32::MAX.into());
        // A product of 32-bit halves is one instruction, which both drops the stray bytes and shifts.
        match (UP, finish.factor) {
            (true, 0) => spread(
                simd,
                group,
                bits,
                out,
                #[inline(always)]
                |heads| finish.of(heads, splat),
            ),
            (true, factor) => spread(
                simd,
                group,
                bits,
                out,
                #[inline(always)]
                |heads| ((heads & low) * splat(factor.into())) ^ splat(finish.shared),
            ),
            (false, _) => spread(
                simd,
                group,
                bits,
                out,
                #[inline(always)]
                |heads| finish.of(heads & low, splat),
            ),
        }
    }
}

/// Picks four heads at a time, by the [`SPREADS`].
#[inline(always)]
fn spread<S: Simd>(
    simd: S,
    group: &[u32; 64],
    bits: u64,
    out: &mut [u64; SLACK],
    finish: impl Fn(u64x4<S>) -> u64x4<S>,
) {
    let mut filled = 0;
    // The compiler does not unroll a loop with the product, which then takes a third longer.
    macro_rules! turns {
        ($($turn:literal)*) => {$(
            // Four bits, where they make the offset of their shuffle.
            let own = bits.rotate_right(u32::wrapping_sub(4 * $turn, 5)) & 0xf << 5;
            let twice: u8x32<S> = u32x8::block_splat(u32x4::from_slice(simd, &group.as_chunks::<4>().0[$turn])).bitcast();
            let places = u8x32::from_slice(simd, &SPREADS.0.as_flattened()[own as usize..][..32]);
            let picked = twice.swizzle_dyn_within_blocks(places).bitcast();
            finish(picked).store_slice(&mut out[filled % 64..][..4]);
            filled += own.count_ones() as usize;
        )*};
    }
    turns!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    debug_assert_eq!(filled, bits.count_ones() as usize);
}

impl Candidate for u64 {
    #[inline(always)]
    fn pick<S: Simd, const UP: bool>(
        simd: S,
        group: &[u64; 64],
        bits: u64,
        finish: Finish<UP>,
        out: &mut [u64; SLACK],
    ) {
        let mut filled = 0;
        for (turn, heads) in group.as_chunks::<8>().0.iter().enumerate() {
            let own = bits >> (8 * turn) & 0xff;
            if S::u64s::LEN == 8 {
                let picked =
                    u64x8::from_slice(simd, heads).compress(mask64x8::from_bitmask(simd, own));
                finish
                    .of(picked, |value| u64x8::splat(simd, value))
                    .store_slice(&mut out[filled % 64..][..8]);
                filled += own.count_ones() as usize;
                continue;
            }
            for (heads, own) in [(&heads[..4], own & 0xf), (&heads[4..], own >> 4)] {
                let picked =
                    u64x4::from_slice(simd, heads).compress(mask64x4::from_bitmask(simd, own));
                finish
                    .of(picked, |value| u64x4::splat(simd, value))
                    .store_slice(&mut out[filled % 64..][..4]);
                filled += own.count_ones() as usize;
            }
        }
    }
}

/// Writes the numbers of the candidates whose bit is set in `keep` to the front of `out`. `shared` is
/// shifted already.
pub(super) fn pick<T: Candidate>(
    level: Level,
    groups: &[Group<T>],
    keep: &[u64],
    shared: u64,
    shift: usize,
    out: &mut [u64],
) {
    finishing!(level, T, shared, shift, |simd, finish| pick_with(simd, groups, keep, finish, out));
}

#[inline(always)]
fn pick_with<S: Simd, T: Candidate, const UP: bool>(
    simd: S,
    groups: &[Group<T>],
    keep: &[u64],
    finish: Finish<UP>,
    out: &mut [u64],
) {
    let mut len = 0;
    for (groups, keep) in groups.chunks(64).zip(keep.chunks(64)) {
        // Whether a group is empty cannot be predicted, so that is not asked by a branch.
        let mut used = 0_u64;
        for (turn, eight) in keep.as_chunks::<8>().0.iter().enumerate() {
            used |= u64x8::from_slice(simd, eight).simd_ne(0).to_bitmask() << (8 * turn);
        }
        while used != 0 {
            let index = used.trailing_zeros() as usize;
            let (Group(group), mut bits) = (&groups[index], keep[index]);
            let Some(out) = out[len..].first_chunk_mut::<SLACK>() else { return };
            (used, len) = (used & (used - 1), len + bits.count_ones() as usize);
            if bits == u64::MAX {
                for (heads, out) in group.as_chunks().0.iter().zip(out.as_chunks_mut().0) {
                    write_all(simd, heads, finish, out);
                }
            } else if S::u64s::LEN >= 4 {
                T::pick(simd, group, bits, finish, out);
            } else {
                // Narrow vectors may lack the shuffle.
                for out in out.iter_mut().take(bits.count_ones() as usize) {
                    *out =
                        finish.of(group[bits.trailing_zeros() as usize % 64].into(), |value| value);
                    bits &= bits - 1;
                }
            }
        }
    }
}

#[inline(always)]
fn write_all<S: Simd, T: Copy + Into<u64>, const UP: bool>(
    simd: S,
    heads: &[T; 32],
    finish: Finish<UP>,
    out: &mut [u64; 32],
) {
    // Two lanes gain nothing on plain instructions, which the compiler may pair up itself.
    if S::u64s::LEN < 4 {
        for (out, head) in out.iter_mut().zip(*heads) {
            *out = finish.of(head.into(), |value| value);
        }
        return;
    }
    // This becomes one widening load. Widening vectors takes two steps, which cross their lanes.
    for (heads, out) in heads.as_chunks::<8>().0.iter().zip(out.as_chunks_mut::<8>().0) {
        let wide = u64x8::from_fn(simd, |lane| heads[lane].into());
        finish.of(wide, |value| u64x8::splat(simd, value)).store_slice(out);
    }
}

/// Writes the numbers of all `heads`. `shared` is shifted already.
pub(super) fn widen<T: Copy + Into<u64>>(
    level: Level,
    heads: &[T],
    shared: u64,
    shift: usize,
    out: &mut [u64],
) {
    finishing!(level, T, shared, shift, |simd, finish| widen_with(simd, heads, finish, out));
}

#[inline(always)]
fn widen_with<S: Simd, T: Copy + Into<u64>, const UP: bool>(
    simd: S,
    heads: &[T],
    finish: Finish<UP>,
    out: &mut [u64],
) {
    let out = &mut out[..heads.len()];
    let (Some(first), Some(last)) = (heads.first_chunk(), heads.last_chunk()) else {
        for (out, &head) in out.iter_mut().zip(heads) {
            *out = finish.of(head.into(), |value| value);
        }
        return;
    };
    // The first and last groups overlap the others, which then lie on whole cache lines.
    let skipped = out.as_ptr().align_offset(64).min(7);
    write_all(simd, first, finish, &mut out.as_chunks_mut().0[0]);
    for (heads, out) in heads[skipped..].as_chunks().0.iter().zip(out[skipped..].as_chunks_mut().0)
    {
        write_all(simd, heads, finish, out);
    }
    write_all(simd, last, finish, &mut out[heads.len() - 32..].as_chunks_mut().0[0]);
}

/// [`widen`] from `out[start]` on, which is at most its end.
#[inline]
pub(crate) fn append_widened<T: Copy + Into<u64>>(
    level: Level,
    heads: &[T],
    shared: u64,
    shift: usize,
    out: &mut Vec<u64>,
    start: usize,
) {
    match start < out.len() {
        true => widen(level, heads, shared, shift, &mut room(out, start + heads.len())[start..]),
        false => widen_onto(level, heads, shared, shift, out),
    }
}

/// [`widen`] onto the end of `out`, which then need not be zeroed first.
fn widen_onto<T: Copy + Into<u64>>(
    level: Level,
    heads: &[T],
    shared: u64,
    shift: usize,
    out: &mut Vec<u64>,
) {
    let (before_line, rest) =
        heads.split_at(out.as_ptr_range().end.align_offset(64).min(heads.len()));
    out.reserve(heads.len());
    finishing!(level, T, shared, shift, |_simd, finish| for heads in [before_line, rest] {
        out.extend(heads.iter().map(|&head| finish.of(head.into(), |value| value)));
    });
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
            keep in vec(prop_oneof![any::<u64>(), Just(0), Just(u64::MAX)], 72),
            (seed, shared, shift, len) in (any::<u128>(), any::<u64>(), 0..64_usize, 0..99_usize),
        ) {
            let heads = Vec::from_iter((0..64 * keep.len() as u128).map(|index| seed.wrapping_mul(index)));
            let kept = heads.iter().enumerate().filter(|(i, _)| keep[i / 64] >> (i % 64) & 1 == 1);
            let kept = Vec::from_iter(kept.map(|(_, &head)| head as u64));
            let naive = |unused: u32| Vec::from_iter(kept.iter().map(|head| (head << unused ^ shared) >> shift));
            for set in InstructionSet::available() {
                let (level, mut out) = (set.level(), vec![0; kept.len() + SLACK]);
                pick(level, &groups(&heads, |head| head as u32), &keep, shared >> shift, shift, &mut out);
                prop_assert_eq!(&out[..kept.len()], naive(32), "{}", set);
                pick(level, &groups(&heads, |head| head as u64), &keep, shared >> shift, shift, &mut out);
                prop_assert_eq!(&out[..kept.len()], naive(0), "{}", set);
                let short = Vec::from_iter(kept.iter().take(len).map(|&head| head as u16));
                widen(level, &short, shared >> shift, shift, &mut out[1..]);
                prop_assert_eq!(&out[1..=short.len()], &naive(48)[..short.len()], "{}", set);
                out.truncate(1);
                widen_onto(level, &short, shared >> shift, shift, &mut out);
                prop_assert_eq!(&out[1..], &naive(48)[..short.len()], "{}", set);
            }
        }
    }
}
