//! The check of an oracle's formulas, each asked by name.

use std::ops::RangeInclusive;

use bubble_core::{CountRequest, Oracle, Statistic, Word};

use crate::Fault;
use crate::opaque::Opaque;

/// `by_weight` has the members of one length.
pub(crate) fn check_counts(oracle: &Opaque<'_>, by_weight: &[Vec<Word>]) -> Result<(), Fault> {
    let length = by_weight.len() - 1;
    let row = |statistic, weights: RangeInclusive<usize>| -> Vec<u128> {
        let (trees, words) =
            (by_weight[weights.clone()].iter(), by_weight[weights].iter().flatten());
        match statistic {
            Statistic::WordsByWeight => trees.map(|words| words.len() as u128).collect(),
            Statistic::CriticalPrefixes => {
                let lengths = words.clone().map(|word| word.critical_prefix_len() as u128);
                vec![words.count() as u128, lengths.sum()]
            }
            _ => vec![words.count() as u128],
        }
    };
    let check = |method, statistic, weights: RangeInclusive<usize>, claimed: Option<Vec<u128>>| {
        let actual = row(statistic, weights.clone());
        match claimed.filter(|claimed| *claimed != actual) {
            Some(claimed) => Err(Fault::WrongRow { method, length, weights, claimed, actual }),
            None => Ok(()),
        }
    };
    for weight in [None].into_iter().chain((0..=length).map(Some)) {
        let weights = weight.map_or(0..=length, |weight| weight..=weight);
        let actual = row(Statistic::Words, weights.clone())[0] as u64;
        let claimed = oracle.formula(length, weights).transpose()?;
        if let Some(claimed) = claimed.filter(|&claimed| claimed != actual) {
            return Err(Fault::WrongCount { length, weight, claimed, actual });
        }
    }
    for weights in [0..=length, length / 3..=length / 2, length.div_ceil(2)..=length] {
        let claimed = oracle.formula(length, weights.clone()).transpose()?;
        check("formula", Statistic::Words, weights.clone(), claimed.map(|words| vec![words]))?;
        let claimed = oracle.formula_by_weight(length, weights.clone()).transpose()?;
        check("formula_by_weight", Statistic::WordsByWeight, weights.clone(), claimed)?;
        for statistic in [Statistic::Words, Statistic::WordsByWeight, Statistic::CriticalPrefixes] {
            let claimed =
                sum_of_parts(oracle, &CountRequest::new(length, weights.clone(), statistic))?;
            check("count_in_parts", statistic, weights.clone(), claimed)?;
        }
    }
    // Each hook is right by now, so this checks that the library counts rightly with them.
    let listing = oracle.clone().words(length)?;
    check("Listing::count", Statistic::Words, 0..=length, Some(vec![listing.count()?]))?;
    let one_by_one = (0..=length).map(|weight| listing.clone().weight(weight).count::<u128>());
    for claimed in [listing.count_by_weight()?, one_by_one.collect::<Result<_, _>>()?] {
        check("Listing::count_by_weight", Statistic::WordsByWeight, 0..=length, Some(claimed))?;
    }
    Ok(())
}

fn sum_of_parts(oracle: &Opaque<'_>, request: &CountRequest) -> Result<Option<Vec<u128>>, Fault> {
    let Some(count) = oracle.count_in_parts(request).transpose()? else { return Ok(None) };
    let mut sums = Vec::new();
    for part in 0..count.parts() {
        let row = count.count_part(part)?;
        sums.resize(sums.len().max(row.len()), 0_u128);
        sums.iter_mut().zip(row).for_each(|(sum, value)| *sum = sum.saturating_add(value));
    }
    Ok(Some(sums))
}
