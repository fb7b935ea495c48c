use std::collections::BTreeMap;

use bubble_core::{BigUint, Error, Oracle, Result, Shard, binomial};
use rstest::rstest;

use crate::model::{Guise, Inversions, Request, places, requests};

#[test]
fn counts_and_ranks_match_the_listing() -> Result<()> {
    for request in requests() {
        let (listing, expected) = (request.listing(), request.expected());
        assert_eq!(listing.count(), Ok(expected.len()), "{request:?}");
        let of_weight = |weight| expected.iter().filter(|word| word.weight() == weight).count();
        assert_eq!(listing.count_by_weight(), Ok((0..=request.length).map(of_weight).collect()));
        let undone =
            expected.iter().map(|word| if request.dual { word.complement() } else { word.clone() });
        let critical: usize = undone.map(|word| word.critical_prefix_len()).sum();
        assert_eq!(listing.sum_critical_prefixes(), Ok(critical), "{request:?}");
        for rank in places(expected.len()) {
            assert_eq!(listing.rank(&expected[rank]), Ok(rank), "{request:?}");
            assert_eq!(listing.unrank(rank).as_ref(), Ok(&expected[rank]), "{request:?}");
        }
        assert_eq!(listing.unrank(expected.len()), Err(Error::RankOutOfRange));
    }
    Ok(())
}

#[test]
fn counts_and_ranks_respect_a_start_and_a_shard() -> Result<()> {
    for request in Request::all(22, 18) {
        let start = request.listing().unrank(700_u32)?;
        let listing = request.listing().after(&start)?.shard(Shard::new(2, 3)?);
        let words: Vec<_> = listing.iter().collect();
        assert_eq!(listing.count(), Ok(words.len()));
        assert_eq!(listing.rank::<u64>(&start), Err(Error::NotListed(start)));
        for rank in places(words.len()) {
            assert_eq!(listing.rank(&words[rank]), Ok(rank), "{request:?}");
            assert_eq!(listing.unrank(rank).as_ref(), Ok(&words[rank]), "{request:?}");
        }
    }
    Ok(())
}

#[test]
fn keys_count_what_no_walk_could() -> Result<()> {
    let all = |guise| Inversions { most: usize::MAX, guise }.words(300).map(|all| all.weight(150));
    assert_eq!(all(Guise::Keyed)?.count::<BigUint>(), binomial(300, 150));
    assert_eq!(all(Guise::Keyed)?.count::<u128>(), Err(Error::Overflow));
    let far = all(Guise::Keyed)?.iter().nth(usize::MAX).unwrap();
    assert_eq!(all(Guise::Keyed)?.rank(&far), Ok(usize::MAX));

    assert_eq!(all(Guise::Keyed)?.walk_limit(0).unrank(usize::MAX), Ok(far));
    assert!(matches!(all(Guise::Plain)?.count::<BigUint>(), Err(Error::TooLarge(_))));
    assert!(matches!(all(Guise::Plain)?.unrank(u128::MAX), Err(Error::TooLarge(_))));
    assert!(matches!(all(Guise::Plain)?.parts(), Err(Error::TooLarge(_))));
    Ok(())
}

#[test]
fn a_far_rank_is_refused_though_each_weight_is_within_the_limit() -> Result<()> {
    // No weight has more than C(40, 20) = 1.4e11 words.
    let all = Inversions { most: usize::MAX, guise: Guise::Plain }.words(40)?.walk_limit(1 << 39);
    assert!(all.unrank(3_u64 << 38).unwrap_err().to_string().contains("would take too long"));
    assert_eq!(all.unrank(1_u64 << 41), Err(Error::RankOutOfRange));
    let few = Inversions { most: 2, guise: Guise::Plain }.words(300)?;
    assert_eq!(few.unrank(u128::MAX), Err(Error::RankOutOfRange));
    Ok(())
}

#[test]
fn binomials_follow_pascals_rule() -> Result<()> {
    let mut row = vec![1_u128];
    for length in 0..130 {
        let computed = (0..=length).map(|weight| binomial(length, weight));
        assert_eq!(computed.collect::<Result<Vec<u128>>>()?, row);
        row = [0].iter().chain(&row).zip(row.iter().chain(&[0])).map(|(a, b)| a + b).collect();
    }
    Ok(())
}

/// The first is sampled by rejection, the second by keys, the others by passing the listing.
#[rstest]
#[case(6, 5, Guise::Plain)]
#[case(14, 3, Guise::Keyed)]
#[case(14, 3, Guise::Plain)]
#[case(17, 2, Guise::Blocks)]
fn samples_are_uniform_and_repeatable(
    #[case] length: usize,
    #[case] most: usize,
    #[case] guise: Guise,
) -> Result<()> {
    let listing = Inversions { most, guise }.words(length)?.dual();
    let mut counts: BTreeMap<_, _> = listing.iter().map(|word| (word, 0.0_f64)).collect();
    let words = counts.len();
    for word in listing.samples(5)?.take(400 * words) {
        *counts.get_mut(&word?).expect("a sample is listed") += 1.0;
    }
    let chi_squared: f64 = counts.values().map(|count| (count - 400.0).powi(2) / 400.0).sum();
    let freedom = (words - 1) as f64;
    assert!((chi_squared - freedom).abs() < 4.0 * (2.0 * freedom).sqrt(), "{chi_squared} {words}");

    let draw = |seed| listing.samples(seed)?.take(30).collect::<Result<Vec<_>>>();
    assert_eq!(draw(1)?, draw(1)?);
    assert_ne!(draw(1)?, draw(2)?);
    Ok(())
}

#[test]
fn an_empty_listing_has_no_sample() -> Result<()> {
    let empty = Inversions { most: 9, guise: Guise::Plain }.words(3)?.weight(5);
    assert_eq!(empty.samples(0).unwrap_err(), Error::Empty);
    Ok(())
}

#[test]
fn a_table_that_cannot_fit_is_refused_by_its_limit() -> Result<()> {
    let listing = Inversions { most: 100_000, guise: Guise::Keyed }.words(2000)?.weight(1000);
    let refusal = listing.count::<bubble_core::BigUint>().unwrap_err();
    assert!(refusal.to_string().contains("512 MiB and 5e8 steps"), "{refusal}");
    Ok(())
}

#[test]
fn a_cancelled_job_ends() -> Result<()> {
    let progress = bubble_core::Progress::new();
    progress.cancel();
    for guise in [Guise::Plain, Guise::Keyed] {
        let listing = Inversions { most: 300, guise }.words(50)?.progress(&progress);
        assert_eq!(listing.count::<u64>(), Err(Error::Cancelled));
        assert_eq!(listing.unrank(1_u64 << 45), Err(Error::Cancelled));
    }
    Ok(())
}
