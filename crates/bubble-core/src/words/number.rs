//! The arithmetic of counts.

use std::any::Any;
use std::fmt::{Debug, Display, LowerHex};

use num_bigint::BigUint;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, FromPrimitive, ToPrimitive, Unsigned};

use crate::words::{Error, Result};

/// A type for exact counts and ranks: any unsigned integer, `BigUint` among them.
/// A result that does not fit is an [`Error::Overflow`].
pub trait Count:
    Unsigned
    + Clone
    + Ord
    + CheckedAdd
    + CheckedSub
    + CheckedMul
    + FromPrimitive
    + ToPrimitive
    + LowerHex
    + Debug
    + Display
    + Send
    + Sync
    + 'static
{
    /// This number in another type.
    ///
    /// # Errors
    /// [`Error::Overflow`] if it does not fit.
    fn convert<C: Count>(&self) -> Result<C> {
        if let Some(same) = (self as &dyn Any).downcast_ref::<C>() {
            return Ok(same.clone());
        }
        match self.to_u128() {
            Some(small) => C::from_u128(small),
            // Hexadecimal digits convert in linear time, and every such type has them.
            None => C::from_str_radix(&format!("{self:x}"), 16).ok(),
        }
        .ok_or(Error::Overflow)
    }
}

impl<T> Count for T where
    T: Unsigned
        + Clone
        + Ord
        + CheckedAdd
        + CheckedSub
        + CheckedMul
        + FromPrimitive
        + ToPrimitive
        + LowerHex
        + Debug
        + Display
        + Send
        + Sync
        + 'static
{
}

/// The number of words of `length` letters with `weight` 1s, for an oracle's own formula.
///
/// ```
/// use bubble_core::{Error, binomial};
///
/// assert_eq!(binomial::<u128>(68, 34), Ok(28_453_041_475_240_576_740));
/// assert_eq!(binomial::<u64>(68, 34), Err(Error::Overflow));
/// ```
///
/// # Errors
/// [`Error::Overflow`] if the result does not fit, and [`Error::TooLong`] past
/// [`MAX_LENGTH`](crate::MAX_LENGTH).
pub fn binomial<C: Count>(length: usize, weight: usize) -> Result<C> {
    super::check_length(length)?;
    let Some(zeros) = length.checked_sub(weight) else { return Ok(C::zero()) };
    // A product of primes never passes the result, so an overflow on the way is a true one.
    let multiply =
        |product: &C, factor: u64| product.checked_mul(&factor.convert()?).ok_or(Error::Overflow);
    let (mut product, mut gathered) = (C::one(), 1_u64);
    let mut is_composite = vec![false; length + 1];
    for prime in 2..=length {
        if is_composite[prime] {
            continue;
        }
        (prime..=length).step_by(prime).for_each(|multiple| is_composite[multiple] = true);
        let in_factorial = |mut n: usize| {
            std::iter::from_fn(|| (n >= prime).then(|| n /= prime).map(|()| n)).sum::<usize>()
        };
        for _ in 0..in_factorial(length) - in_factorial(weight) - in_factorial(zeros) {
            if gathered.checked_mul(prime as u64).is_none() {
                product = multiply(&product, std::mem::replace(&mut gathered, 1))?;
            }
            gathered *= prime as u64;
        }
    }
    multiply(&product, gathered)
}

/// [`binomial`] for each of `weights`, at the cost of one short multiplication each.
///
/// ```
/// let row: Vec<_> = bubble_core::binomials(4, 1..=5)?.map(|words| words.to_string()).collect();
/// assert_eq!(row, ["4", "6", "4", "1", "0"]);
/// # Ok::<(), bubble_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLong`] past [`MAX_LENGTH`](crate::MAX_LENGTH).
pub fn binomials(
    length: usize,
    weights: std::ops::RangeInclusive<usize>,
) -> Result<impl Iterator<Item = BigUint>> {
    let mut next: BigUint = binomial(length, *weights.start())?;
    Ok(weights.map(move |weight| {
        let following = &next * length.saturating_sub(weight) / weight.saturating_add(1);
        std::mem::replace(&mut next, following)
    }))
}

pub(crate) fn add<C: Count>(a: &C, b: &C) -> Result<C> {
    a.checked_add(b).ok_or(Error::Overflow)
}

/// The first number below `len` that fails a test, which no later one passes.
pub(crate) fn partition_point(len: usize, mut passes: impl FnMut(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low.midpoint(high);
        if passes(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

/// The binomial coefficient for `k <= n`, rounded, or infinity.
pub(crate) fn approximate_binomial(n: usize, k: usize) -> f64 {
    let mut product = 1.0_f64;
    for step in 0..k.min(n - k) {
        product *= (n - step) as f64 / (step + 1) as f64;
        if product.is_infinite() {
            break;
        }
    }
    product
}

/// The first output of `SplitMix64` (Steele, Lea and Flood, 2014). It is spelt out because the
/// rules of the shards rest on it.
#[inline]
pub fn mix(seed: u64) -> u64 {
    let mut bits = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
