//! Choices from rounded numbers. In a test those have three bits, so any neglect of the rounding shows.

use bubble_core::BigUint;
use bubble_core::verbs::Random;
use rstest::rstest;

use crate::upper_bound::UpperBound;

/// Each weight is a product of two numbers, which are rounded one by one.
#[rstest]
#[case(&[(1, 1), (1, 2), (0, 5), (3, 1)])]
#[case(&[(9, 9), (17, 1), (1, 1), (11, 13)])]
#[case(&[(1 << 40, 33), (129 << 35, 9), (5 << 20, 5 << 20)])]
fn each_choice_has_its_exact_weight_over_the_rounded_sum(#[case] factors: &[(u64, u64)]) {
    const DRAWS: u32 = 400_000;
    let term = |&(a, b): &(u64, u64)| UpperBound::of(a).times(UpperBound::of_big(&b.into()));
    let terms = Vec::from_iter(factors.iter().map(term));
    let exact = |index: usize| BigUint::from(factors[index].0) * factors[index].1;
    let mut random = Random::new(1);
    let mut times = vec![0.0; terms.len()];
    for index in (0..DRAWS).filter_map(|_| UpperBound::choose(&terms, exact, &mut random)) {
        times[index] += 1.0;
    }
    let total = UpperBound::sum(&terms).log2().exp2();
    for (&(a, b), times) in factors.iter().zip(times) {
        let expected = f64::from(DRAWS) * a as f64 * b as f64 / total;
        assert!(
            (times - expected).abs() <= 5.0 * expected.sqrt(),
            "{a} × {b}: {times}, not {expected}"
        );
    }
}
