//! What is particular to this crate's verbs. `bubble-languages` tests those that all listings share.

use std::collections::HashMap;
use std::ops::ControlFlow;

use bubble_multiset::*;

#[test]
fn long_arrangements_are_ranked_by_arithmetic() -> Result<()> {
    for listing in [
        All.words(&[500, 0, 700, 300, 500])?,
        All.words_over(5, 2000)?.order(Order::CoLex).reversed(),
    ] {
        let rank = listing.count::<BigUint>()? / 7_u8;
        let word = listing.unrank(rank.clone())?;
        let next = listing.clone().after(&word)?.iter().nth(99).unwrap();
        assert_eq!(listing.rank::<BigUint>(&next)?, rank + 100_u8);
    }
    Ok(())
}

#[test]
fn samples_are_uniform_by_either_method() -> Result<()> {
    let listing = Necklaces.words(&[2, 3, 2])?.dual();
    for samples in [listing.samples(7)?, listing.samples_by_rank(7)?] {
        let mut seen = HashMap::new();
        samples.take(30_000).for_each(|word| *seen.entry(word.unwrap()).or_insert(0.0) += 1.0);
        assert!(seen.len() == 30 && seen.keys().all(|word| listing.contains(word)));
        // The chi-squared distribution with 29 degrees of freedom passes 58.3 once in a thousand times.
        assert!(
            seen.values().map(|count: &f64| (count - 1000.0).powi(2) / 1000.0).sum::<f64>() < 58.3
        );
    }
    assert_eq!(
        listing.samples(1)?.distinct(30)?.collect::<Result<std::collections::HashSet<_>>>()?.len(),
        30
    );
    assert!(matches!(listing.samples(1)?.distinct(31).err(), Some(Error::BadParameter(_))));
    Ok(())
}

#[test]
fn hopeless_jobs_and_bad_input_are_refused() -> Result<()> {
    let is_too_large = |error| matches!(error, Some(Error::TooLarge(_)));
    assert!(is_too_large(PrefixNormal.words_over(4, 100)?.count::<BigUint>().err()));
    assert!(is_too_large(
        PrefixNormal.intersection(Palindromes).words(&[40; 4])?.count::<BigUint>().err()
    ));
    assert!(is_too_large(Necklaces.words(&[20; 4])?.unrank(BigUint::from(10_u8).pow(40)).err()));
    let unread = All.with_reader(|_| None).words_over(4, 20)?;
    assert!(is_too_large(unread.order(Order::Lex).check_limit().err()));
    assert!(
        All.words(&[]).is_err()
            && All.words(&[usize::MAX, 2]).is_err()
            && All.words_over(257, 1).is_err()
    );
    assert!(All.words(&[1, 1])?.order(Order::Cyclic).iter().try_next().is_err());
    assert_eq!(All.words(&[1, 1])?.after(&[0, 9]).err(), Some(Error::NotAmong(vec![0, 9])));
    Ok(())
}

#[test]
fn a_visit_stops_early_or_when_cancelled() -> Result<()> {
    let (progress, endless) = (Progress::new(), All.words(&[9; 4])?);
    for threads in [1, 3] {
        let stop = endless.visit_batches(Batching::default().threads(threads), Rows::new, |_| {
            ControlFlow::Break(7)
        });
        assert_eq!(stop, Ok(ControlFlow::Break(7)));
    }
    assert_eq!(endless.progress(&progress).visit(|_| progress.cancel()), Err(Error::Cancelled));
    Ok(())
}
