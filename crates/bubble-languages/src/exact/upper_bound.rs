//! Exactly uniform choices from numbers that are only rounded up.
//!
//! A table of exact counts has numbers as long as its words. Here each is rounded up to one machine word. A choice
//! then takes each alternative with exactly its true weight over the rounded total, and with the small chance that
//! is left it takes none, so that the whole draw begins again.

use bubble_core::BigUint;
use bubble_core::verbs::Random;

/// The bits of a mantissa. The test of this file takes so few that any neglect of the rounding would show.
const PRECISION: u32 = if cfg!(test) { 3 } else { 32 };
/// A weight may be rounded up by at most 2 to the minus this of itself. That allows for 2^18 roundings.
const TRUSTED_BITS: u32 = PRECISION.saturating_sub(20);

/// `mantissa · 2^exponent`, where the mantissa has [`PRECISION`] bits unless it is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct UpperBound {
    mantissa: u32,
    exponent: i32,
}

impl UpperBound {
    pub(super) const ZERO: Self = Self { mantissa: 0, exponent: i32::MIN / 4 };

    #[inline]
    fn rounded(number: u64, exponent: i32) -> Self {
        if number == 0 {
            return Self::ZERO;
        }
        let shift = (u64::BITS - number.leading_zeros()) as i32 - PRECISION as i32;
        let mantissa = if shift > 0 { ((number - 1) >> shift) + 1 } else { number << -shift };
        let carry = (mantissa >> PRECISION) as i32;
        Self { mantissa: (mantissa >> carry) as u32, exponent: exponent + shift + carry }
    }

    pub(super) fn of(number: u64) -> Self {
        Self::rounded(number, 0)
    }

    pub(super) fn of_big(number: &BigUint) -> Self {
        let shift = number.bits().saturating_sub(60);
        let top = (number >> shift).iter_u64_digits().next().unwrap_or(0);
        Self::rounded(top + u64::from(shift > 0), shift as i32)
    }

    #[inline]
    pub(super) fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    #[inline]
    pub(super) fn times(self, other: Self) -> Self {
        let product = u64::from(self.mantissa) * u64::from(other.mantissa);
        Self::rounded(product, self.exponent + other.exponent)
    }

    /// How many units of `2^exponent` cover it. That exponent is at least its own.
    #[inline]
    fn units(self, exponent: i32) -> u64 {
        let shift = (exponent - self.exponent).min(32);
        (u64::from(self.mantissa) + (1 << shift) - 1) >> shift
    }

    /// The sum, and the exponent of the units in which it was added up.
    #[inline]
    fn sum_in_units(terms: &[Self]) -> (Self, i32) {
        let exponent = terms.iter().fold(Self::ZERO.exponent, |most, term| most.max(term.exponent));
        let units = terms.iter().map(|term| term.units(exponent)).sum();
        (Self::rounded(units, exponent), exponent)
    }

    #[inline]
    pub(super) fn sum(terms: &[Self]) -> Self {
        Self::sum_in_units(terms).0
    }

    /// Its value, which is a whole number if it was made from such.
    pub(super) fn to_big(self) -> BigUint {
        match u32::try_from(self.exponent) {
            Ok(shift) => BigUint::from(self.mantissa) << shift,
            Err(_) => self.units(0).into(),
        }
    }

    /// The same on every machine, as are all floating-point numbers on which a seed's words rest.
    pub(super) fn log2(self) -> f64 {
        libm::log2(self.mantissa.into()) + f64::from(self.exponent)
    }

    /// Its quotient by a bound that is not 0.
    pub(super) fn over(self, total: Self) -> f64 {
        let quotient = f64::from(self.mantissa) / f64::from(total.mantissa);
        libm::scalbn(quotient, self.exponent - total.exponent)
    }

    /// The index of one of `terms`, or seldom none. Each has the chance of its `exact` weight, which its term
    /// bounds, over the [`sum`](Self::sum) of the terms. That sum must not be 0.
    #[inline]
    pub(super) fn choose(
        terms: &[Self],
        exact: impl FnOnce(usize) -> BigUint,
        random: &mut Random,
    ) -> Option<usize> {
        let (sum, exponent) = Self::sum_in_units(terms);
        let mut unit = random.below_small(u64::from(sum.mantissa) << (sum.exponent - exponent));
        for (index, term) in terms.iter().enumerate() {
            let units = term.units(exponent);
            if unit < units {
                let is_surely_within = unit + (units >> TRUSTED_BITS) + 2 < units;
                return (is_surely_within || is_within(unit, exponent, &exact(index), random))
                    .then_some(index);
            }
            unit -= units;
        }
        None
    }
}

/// Whether a uniform point of the unit with this number, among units of `2^exponent`, lies below `weight`.
#[cold]
fn is_within(unit: u64, exponent: i32, weight: &BigUint, random: &mut Random) -> bool {
    match u32::try_from(exponent) {
        Ok(shift) => {
            (BigUint::from(unit) << shift) + random.below(&(BigUint::from(1_u8) << shift)) < *weight
        }
        Err(_) => BigUint::from(unit) < weight << exponent.unsigned_abs(),
    }
}
