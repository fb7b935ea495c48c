//! The counts of necklaces and Lyndon words: `(1/n) Σ c(k) W(n/k, d/k)` over the common divisors
//! `k` of length and weight, where `W` counts all binary words, and `c` is Euler's function for
//! necklaces and Möbius's for Lyndon words.

use std::ops::RangeInclusive;

use bubble_core::rotations::Orbits;
use bubble_core::{BigUint, Count, Result, binomials};

use super::rule::Rule;

pub(super) fn orbits(rule: Rule) -> Orbits {
    if rule == Rule::Necklace { Orbits::All } else { Orbits::Aperiodic }
}

/// The necklaces or the Lyndon words of all weights, for a positive length.
pub(crate) fn total(rule: Rule, length: usize) -> BigUint {
    orbits(rule).count(length, |times| BigUint::from(1_u8) << (length / times))
}

pub(crate) fn by_weight(
    rule: Rule,
    length: usize,
    weights: RangeInclusive<usize>,
) -> Result<impl Iterator<Item = BigUint>> {
    let row = |(divisor, coefficient): (usize, isize)| {
        let row = binomials(length / divisor, weights.start().div_ceil(divisor)..=length)?;
        Ok((divisor, coefficient, row))
    };
    let mut rows: Vec<_> =
        orbits(rule).terms(length).into_iter().map(row).collect::<Result<_>>()?;
    Ok(weights.map(move |weight| match length {
        0 => u8::from(rule == Rule::Necklace && weight == 0).into(),
        _ => {
            let due = rows.iter_mut().filter(|(divisor, ..)| weight.is_multiple_of(*divisor));
            Orbits::mean(
                length,
                due.map(|(_, coefficient, row)| (*coefficient, row.next().unwrap_or_default())),
            )
        }
    }))
}

/// `Oracle::formula` for necklaces or Lyndon words.
pub(crate) fn count<C: Count>(
    rule: Rule,
    length: usize,
    weights: RangeInclusive<usize>,
) -> Result<C> {
    if length > 0 && weights == (0..=length) {
        return total(rule, length).convert();
    }
    by_weight(rule, length, weights)?.sum::<BigUint>().convert()
}

/// `Oracle::formula_by_weight` for necklaces or Lyndon words.
pub(crate) fn count_by_weight<C: Count>(
    rule: Rule,
    length: usize,
    weights: RangeInclusive<usize>,
) -> Result<Vec<C>> {
    by_weight(rule, length, weights)?.map(|count| count.convert()).collect()
}
