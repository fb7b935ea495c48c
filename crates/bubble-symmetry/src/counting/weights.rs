//! Pólya's theorem: the classes of binary words of each weight, as the coefficients of one polynomial.

use std::ops::RangeInclusive;

use bubble_core::{BigUint, Progress};
use num_traits::Zero;

use super::cycle_types::{CycleType, Cycles};

/// No element may exchange 0 and 1.
pub(crate) fn counts_by_weight(
    cycle_types: &[CycleType],
    length: usize,
    weights: RangeInclusive<usize>,
) -> Vec<BigUint> {
    // Complements have the same counts, so only the lighter half is worked out.
    let lighter = |weight: usize| weight.min(length - weight);
    let degree = weights.clone().map(lighter).max().unwrap_or(0);
    let mut sums = vec![BigUint::ZERO; degree + 1];
    for cycle_type in cycle_types {
        let mut fixed = vec![BigUint::from(cycle_type.elements.len())];
        for &cycles in &cycle_type.places {
            fixed = with_cycles(&fixed, cycles, degree);
        }
        sums.iter_mut().zip(fixed).for_each(|(sum, fixed)| *sum += fixed);
    }
    let order: usize = cycle_types.iter().map(|own| own.elements.len()).sum();
    weights.map(|weight| &sums[lighter(weight)] / order).collect()
}

/// Multiplies a polynomial by `(1 + x^length)^count`, up to a degree.
fn with_cycles(polynomial: &[BigUint], cycles: Cycles, degree: usize) -> Vec<BigUint> {
    let Cycles { count, length } = cycles;
    let mut product = vec![BigUint::ZERO; (polynomial.len() + count * length).min(degree + 1)];
    let mut binomial = BigUint::from(1_u8);
    for taken in 0..=count.min(degree / length) {
        Progress::abandon_point();
        let pairs = product[taken * length..].iter_mut().zip(polynomial);
        for (sum, coefficient) in pairs.filter(|(_, coefficient)| !coefficient.is_zero()) {
            *sum += coefficient * &binomial;
        }
        binomial = binomial * (count - taken) / (taken + 1);
    }
    product
}
