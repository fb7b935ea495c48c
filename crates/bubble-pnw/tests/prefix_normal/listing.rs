//! The listing of prefix normal words, against the definition and the paper.

use bubble_core::{Change, Error, Order, Shard};
use bubble_pnw::{Oracle, PrefixNormal, Word};
use bubble_verify::definitions::prefix_normal;
use bubble_verify::{
    Fault, GrayCheck, check_fast_path, check_listing, check_oracle, check_stretches,
};
use rstest::rstest;

#[test]
fn five_letters_give_the_papers_listing() -> Result<(), Error> {
    let words: Vec<_> = PrefixNormal.words(5)?.iter().map(|word| word.to_string()).collect();
    let paper =
        "00000 10000 10100 10010 10001 11000 11010 10101 11001 11100 11011 11101 11110 11111";
    assert_eq!(words.join(" "), paper);
    Ok(())
}

#[test]
fn conforms_to_twenty_letters() -> Result<(), Fault> {
    check_oracle(&PrefixNormal, prefix_normal, 20)
}

/// OEIS A194850. The last length is the first at which all 16 letters after a head matter.
#[rstest]
#[case(21, 162_456)]
#[case(22, 299_947)]
#[case(23, 562_345)]
#[case(24, 1_043_212)]
#[case(25, 1_962_589)]
#[case(26, 3_657_530)]
#[case(32, 163_756_708)]
fn blocks_hold_the_published_number_of_words(
    #[case] length: usize,
    #[case] count: usize,
) -> Result<(), Fault> {
    let listing = PrefixNormal.words(length)?;
    if length <= 26 {
        check_fast_path(&listing)?;
    }
    let mut words = 0;
    listing.visit_blocks(|block| words += block.heads().len())?;
    assert_eq!(words, count);
    Ok(())
}

#[rstest]
fn sparse_and_dense_words_at_the_edges_of_limbs(
    #[values(31, 32, 33, 63, 64, 65, 127, 128, 129)] length: usize,
) -> Result<(), Fault> {
    for weight in [2, 3, length - 2] {
        assert!(check_listing(&PrefixNormal, prefix_normal, length, weight)? > 0);
    }
    check_fast_path(&PrefixNormal.words(length)?.weights(..=4))
}

#[rstest]
fn stretches_of_long_words(
    #[values(40, 57, 64, 65, 100, 129, 200)] length: usize,
) -> Result<(), Fault> {
    for weight in [6, length / 4, length / 2, length - 5] {
        check_stretches(&PrefixNormal, prefix_normal, length, weight, &[])?;
    }
    Ok(())
}

#[test]
fn the_cyclic_order_needs_three_steps_where_the_weight_changes() -> Result<(), Error> {
    let cyclic = PrefixNormal.words(10)?.order(Order::Cyclic);
    let mut gray = GrayCheck::new(3);
    cyclic.visit(|word| gray.push(word))??;
    assert!(gray.is_cyclic());
    let last_of_five: Word = "1111100000".parse()?;
    let next = cyclic.after(&last_of_five)?.unrank(0_u8)?;
    assert_eq!(next.to_string(), "1111011100");
    assert_eq!(Change::between(&last_of_five, &next)?.distance(), 3);
    Ok(())
}

#[rstest]
#[case(28, 0..=28)]
#[case(28, 3..=6)]
#[case(30, 14..=15)]
fn the_census_and_the_blocks_count_alike(
    #[case] length: usize,
    #[case] weights: std::ops::RangeInclusive<usize>,
) -> Result<(), Error> {
    let listing = PrefixNormal.words(length)?.weights(weights);
    let by_blocks = |weight| listing.by_ref().weight(weight).fold(0, |words, _| words + 1);
    let expected = listing.weight_range().map(by_blocks).collect::<Result<Vec<u64>, _>>()?;
    assert_eq!(listing.count_by_weight(), Ok(expected.clone()));
    assert_eq!(listing.count(), Ok(expected.iter().sum::<u64>()));
    Ok(())
}

/// With 1s at indices `0 < a < b < c < d`, the definition is `x[i + j] >= x[i] + x[j]`.
#[test]
fn sparse_long_words_are_counted() -> Result<(), Error> {
    let mut expected = 0_u64;
    for a in 1..200_u64 {
        for b in 2 * a..200 {
            expected +=
                (a + b..200).map(|c| 200_u64.saturating_sub((a + c).max(2 * b))).sum::<u64>();
        }
    }
    assert_eq!(PrefixNormal.words(200)?.weight(5).count(), Ok(expected));
    Ok(())
}

#[test]
fn hopeless_counts_are_refused() -> Result<(), Error> {
    let listing = PrefixNormal.words(500)?;
    assert!(matches!(listing.count::<u128>(), Err(Error::TooLarge(_))));
    assert!(matches!(listing.count_by_weight::<u128>(), Err(Error::TooLarge(_))));
    assert_eq!(listing.iter().count(), usize::MAX);
    assert!(matches!(listing.weight(250).count::<u128>(), Err(Error::TooLarge(_))));
    Ok(())
}

#[test]
fn sixteen_shards_are_within_a_quarter_of_their_mean() -> Result<(), Error> {
    let size = |number| PrefixNormal.words(32)?.shard(Shard::new(number, 16)?).count::<u64>();
    let sizes = (1..=16).map(size).collect::<Result<Vec<_>, _>>()?;
    assert_eq!(sizes.iter().sum::<u64>(), 163_756_708);
    assert!(sizes.iter().all(|size| 4 * 16 * size <= 5 * 163_756_708), "{sizes:?}");
    Ok(())
}

#[rstest]
#[case(100, 0..=100)]
#[case(100, 50..=50)]
#[case(200, 4..=4)]
fn long_words_can_be_sampled(
    #[case] length: usize,
    #[case] weights: std::ops::RangeInclusive<usize>,
) -> Result<(), Error> {
    let listing = PrefixNormal.words(length)?.weights(weights.clone());
    for word in listing.samples(1)?.take(20) {
        let word = word?;
        assert!(word.len() == length && weights.contains(&word.weight()) && prefix_normal(&word));
    }
    Ok(())
}

/// With a census for each weight, or for a short way into one, these would take many minutes.
#[test]
fn jumps_count_no_more_than_they_must() -> Result<(), Fault> {
    let half = PrefixNormal.words(70)?.weight(35);
    assert_eq!(half.rank::<u64>(&half.unrank(5_000_000_u64)?)?, 5_000_000);
    // The cyclic order ends with weight 0, after all other words of OEIS A194850(44).
    let cyclic = PrefixNormal.words(44)?.order(bubble_pnw::Order::Cyclic);
    assert_eq!(cyclic.rank::<u64>(&Word::zeros(44))?, 372_044_041_333 - 1);
    assert_eq!(cyclic.unrank(372_044_041_333_u64 - 1)?, Word::zeros(44));
    Ok(())
}
