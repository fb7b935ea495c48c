//! The counts of necklaces and Lyndon words: `(1/n) Σ c(k) W(n/k, d/k)` over the common divisors
//! `k` of length and weight, where `W` counts all binary words, and `c` is Euler's function for
//! necklaces and Möbius's for Lyndon words.

use std::ops::RangeInclusive;

use bubble_core::{BigUint, Count, Result, binomials};

use super::Rule;

/// Each divisor of `length` with its coefficient, unless that is 0.
fn terms(rule: Rule, length: usize) -> Vec<(usize, isize)> {
    let (mut terms, mut rest) = (vec![(1, 1)], length);
    while rest > 1 {
        let prime = (2..=rest.isqrt()).find(|&factor| rest.is_multiple_of(factor)).unwrap_or(rest);
        let (coprime, mut power) = (terms.clone(), 1);
        while rest.is_multiple_of(prime) {
            let factor = match rule {
                Rule::Necklace => ((prime - 1) * power) as isize,
                _ => -isize::from(power == 1),
            };
            (rest, power) = (rest / prime, power * prime);
            let scaled = coprime.iter().map(|&(divisor, c)| (divisor * power, c * factor));
            terms.extend(scaled.filter(|&(_, coefficient)| coefficient != 0));
        }
    }
    terms
}

/// `(1/length) Σ coefficient · words`.
fn mean(length: usize, terms: impl Iterator<Item = (isize, BigUint)>) -> BigUint {
    let (mut added, mut removed) = (BigUint::ZERO, BigUint::ZERO);
    for (coefficient, words) in terms {
        *(if coefficient > 0 { &mut added } else { &mut removed }) +=
            words * coefficient.unsigned_abs();
    }
    (added - removed) / length
}

/// The necklaces or the Lyndon words of all weights, for a positive length.
pub(crate) fn total(rule: Rule, length: usize) -> BigUint {
    let words = |(divisor, coefficient)| (coefficient, BigUint::from(1_u8) << (length / divisor));
    mean(length, terms(rule, length).into_iter().map(words))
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
    let mut rows: Vec<_> = terms(rule, length).into_iter().map(row).collect::<Result<_>>()?;
    Ok(weights.map(move |weight| match length {
        0 => u8::from(rule == Rule::Necklace && weight == 0).into(),
        _ => {
            let due = rows.iter_mut().filter(|(divisor, ..)| weight.is_multiple_of(*divisor));
            mean(
                length,
                due.map(|(_, coefficient, row)| (*coefficient, row.next().unwrap_or_default())),
            )
        }
    }))
}

/// `Oracle::formula` for necklaces or Lyndon words.
pub fn count<C: Count>(rule: Rule, length: usize, weights: RangeInclusive<usize>) -> Result<C> {
    if length > 0 && weights == (0..=length) {
        return total(rule, length).convert();
    }
    by_weight(rule, length, weights)?.sum::<BigUint>().convert()
}

/// `Oracle::formula_by_weight` for necklaces or Lyndon words.
pub fn count_by_weight<C: Count>(
    rule: Rule,
    length: usize,
    weights: RangeInclusive<usize>,
) -> Result<Vec<C>> {
    by_weight(rule, length, weights)?.map(|count| count.convert()).collect()
}
